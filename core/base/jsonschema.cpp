#include "core/base/jsonschema.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <QJsonArray>

#include <cmath>

namespace mullion {
namespace {

constexpr int maxSchemaFaults = 100;

bool hasJsonType(const QJsonValue &value, const QString &type)
{
    if (type == u"string")
        return value.isString();
    if (type == u"integer")
        return value.isDouble() && std::trunc(value.toDouble()) == value.toDouble();
    if (type == u"object")
        return value.isObject();
    if (type == u"array")
        return value.isArray();
    if (type == u"boolean")
        return value.isBool();
    return type == u"number" ? value.isDouble() : value.isNull();
}

QString jsonTypeWords(const QString &type)
{
    const QHash<QString, QString> words{
        {"string", JsonSchema::tr("text in quotes")}, {"integer", JsonSchema::tr("a whole number")},
        {"number", JsonSchema::tr("a number")},       {"object", JsonSchema::tr("an object in { }")},
        {"array", JsonSchema::tr("a list in [ ]")},   {"boolean", JsonSchema::tr("true or false")}};
    return words.value(type, type);
}

QString childField(const QString &field, const QString &key)
{
    return (field.isEmpty() ? field : field + '.') + printable(key.left(80));
}

} // namespace

JsonSchema::JsonSchema(const QString &name)
{
    const auto bytes = readFile(":/mullion/schemas/" + name + ".schema.json", 1 << 20);
    const auto root = bytes ? parseJsonObject(*bytes) : Result<QJsonObject>(bytes.error());
    if (!root)
        qFatal("The built-in schema %s is unreadable: %s", qPrintable(name), qPrintable(root.message()));
    m_root = *root;
}

QList<SchemaFault> JsonSchema::check(const QJsonValue &document)
{
    checkValue(document, m_root, {});
    return std::exchange(m_faults, {});
}

void JsonSchema::add(const QString &field, const QString &message)
{
    if (m_faults.size() < maxSchemaFaults)
        m_faults.append({field, message});
}

void JsonSchema::checkValue(const QJsonValue &value, const QJsonObject &rule, const QString &field)
{
    if (m_faults.size() >= maxSchemaFaults)
        return;
    if (const QString ref = rule[u"$ref"].toString(); !ref.isEmpty())
        checkValue(value, m_root.value(u"$defs")[ref.mid(ref.lastIndexOf('/') + 1)].toObject(), field);

    if (const QJsonValue type = rule[u"type"]; !type.isUndefined()) {
        const QStringList types = type.isArray() ? type.toVariant().toStringList() : QStringList{type.toString()};
        if (std::none_of(types.begin(), types.end(), [&](const QString &t) { return hasJsonType(value, t); })) {
            QStringList words;
            std::transform(types.begin(), types.end(), std::back_inserter(words), jsonTypeWords);
            add(field, tr("must be %1").arg(words.join(tr(" or "))));
            return;
        }
    }
    if (const QJsonValue allowed = rule[u"enum"]; allowed.isArray() && !allowed.toArray().contains(value))
        add(field, tr("must be one of: %1").arg(allowed.toVariant().toStringList().join(", ")));

    if (value.isObject()) {
        checkObject(value.toObject(), rule, field);
    } else if (value.isArray()) {
        checkArray(value.toArray(), rule, field);
    } else if (value.isString()) {
        checkString(value.toString(), rule, field);
    } else if (value.isDouble()) {
        if (value.toDouble() < rule[u"minimum"].toDouble(-INFINITY))
            add(field, tr("must be at least %1").arg(rule[u"minimum"].toInteger()));
        if (value.toDouble() > rule[u"maximum"].toDouble(INFINITY))
            add(field, tr("must be at most %1").arg(rule[u"maximum"].toInteger()));
    }
}

void JsonSchema::checkObject(const QJsonObject &object, const QJsonObject &rule, const QString &field)
{
    for (const auto &key : rule[u"required"].toArray()) {
        if (!object.contains(key.toString()))
            add(childField(field, key.toString()), tr("is missing"));
    }
    const QJsonObject properties = rule[u"properties"].toObject();
    const QJsonValue others = rule[u"additionalProperties"];
    const QJsonValue names = rule[u"propertyNames"];
    for (auto entry = object.begin(); entry != object.end(); ++entry) {
        const QString key = entry.key();
        const QString child = childField(field, key);
        if (names.isObject())
            checkValue(key, names.toObject(), child);
        if (const QJsonValue known = properties[key]; known.isObject())
            checkValue(entry.value(), known.toObject(), child);
        else if (others.isObject())
            checkValue(entry.value(), others.toObject(), child);
        else if (!others.toBool(true))
            add(child, tr("is not a known field (known here: %1)").arg(properties.keys().join(", ")));
    }
}

void JsonSchema::checkArray(const QJsonArray &array, const QJsonObject &rule, const QString &field)
{
    if (array.size() < rule[u"minItems"].toInt(0))
        add(field, tr("must have at least %1 entries").arg(rule[u"minItems"].toInt()));
    if (array.size() > rule[u"maxItems"].toInt(INT_MAX)) {
        add(field, tr("has more than the limit of %1 entries").arg(rule[u"maxItems"].toInt()));
        return;
    }
    const QJsonObject items = rule[u"items"].toObject();
    for (qsizetype i = 0; i < array.size() && !items.isEmpty(); ++i)
        checkValue(array[i], items, field + '[' + QString::number(i) + ']');
}

void JsonSchema::checkString(const QString &text, const QJsonObject &rule, const QString &field)
{
    if (text.size() < rule[u"minLength"].toInt(0))
        add(field, text.isEmpty() ? tr("must not be empty") : tr("is too short"));
    if (text.size() > rule[u"maxLength"].toInt(INT_MAX)) {
        add(field, tr("is longer than the limit of %1 characters").arg(rule[u"maxLength"].toInt()));
        return;
    }
    const QString pattern = rule[u"pattern"].toString();
    if (pattern.isEmpty())
        return;
    auto compiled = m_patterns.find(pattern);
    if (compiled == m_patterns.end())
        compiled = m_patterns.insert(pattern, QRegularExpression(pattern));
    if (!compiled->match(text).hasMatch()) {
        add(field,
            tr("\"%1\" is not of the right form: %2")
                .arg(printable(text.left(80)), rule[u"description"].toString(pattern)));
    }
}

} // namespace mullion
