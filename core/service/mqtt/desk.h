#pragma once

#include "core/health/healthcheck.h"
#include "core/service/mqtt/client.h"

namespace mullion {

/// As its site last published it.
struct RemoteDisplay
{
    struct Input
    {
        QString id;
        QString label;

        bool operator==(const Input &) const = default;
    };

    QString name;
    QString model;
    /// Each is empty when it is not known.
    QString power;
    QString input;
    QList<Input> inputs;
    HealthLevel health = HealthLevel::Unknown;
    QString message;
    QDateTime changed;

    QString inputLabel() const;
};

struct RemoteSite
{
    /// Its level in topics.
    QString id;
    QString name;
    bool online = false;
    bool takesCommands = false;
    /// By key.
    QMap<QString, RemoteDisplay> displays;

    QMap<HealthLevel, int> counts() const;
    /// An offline site is critical.
    HealthLevel health() const;
};

/// Every site on one broker.
class Desk : public QObject
{
    Q_OBJECT

public:
    Desk(const MqttClient::Setup &setup, PasswordSource passwords);

    bool isConnected() const { return m_client.isConnected(); }
    /// By id. While there is no connection, what they hold is old.
    const QMap<QString, RemoteSite> &sites() const { return m_sites; }
    /// Their ids.
    QStringList worstFirst() const;

    /// Its outcome comes as answered(), if the site is there to give one.
    void set(const QString &site, const QString &key, const QString &control, const QString &value);

signals:
    /// What the broker had retained has most likely come.
    void settled();
    /// Changes that come close together are told as one.
    void changed();
    void failed(const QString &cause);
    void answered(const QString &site, const QString &key, mullion::Status status, const QString &message);

private:
    void take(const QString &topic, const QByteArray &payload);

    MqttClient m_client;
    QMap<QString, RemoteSite> m_sites;
    QTimer m_settling;
    QTimer m_telling;
};

} // namespace mullion
