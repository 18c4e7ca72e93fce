#pragma once

#include <QCoreApplication>
#include <QHash>
#include <QJsonObject>
#include <QRegularExpression>

namespace mullion {

struct SchemaFault
{
    /// Such as "displays[2].id".
    QString field;
    QString message;
};

/// Checks documents against a JSON Schema that we ship, so that the published schema is the one enforced.
/// It knows the keywords those schemas use: $ref (to #/$defs), type, enum, required, properties,
/// additionalProperties, propertyNames, items, minItems, maxItems, minimum, maximum, minLength, maxLength, pattern.
/// A value that misses its pattern is told the schema's `description`.
class JsonSchema
{
    Q_DECLARE_TR_FUNCTIONS(JsonSchema)

public:
    /// `name` is a file in resources/schemas, without ".schema.json".
    explicit JsonSchema(const QString &name);

    /// Every fault, up to a hundred.
    QList<SchemaFault> check(const QJsonValue &document);

private:
    void checkValue(const QJsonValue &value, const QJsonObject &rule, const QString &field);
    void checkObject(const QJsonObject &object, const QJsonObject &rule, const QString &field);
    void checkArray(const QJsonArray &array, const QJsonObject &rule, const QString &field);
    void checkString(const QString &text, const QJsonObject &rule, const QString &field);
    void add(const QString &field, const QString &message);

    QJsonObject m_root;
    QHash<QString, QRegularExpression> m_patterns;
    QList<SchemaFault> m_faults;
};

} // namespace mullion
