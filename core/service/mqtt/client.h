#pragma once

#include "core/service/passwords.h"

#include <QDeadlineTimer>
#include <QSocketNotifier>
#include <QTimer>

namespace mullion {

/// A connection to a broker, in MQTT 5, that comes back by itself. It has no session: subscribe at each connected().
class MqttClient : public QObject
{
    Q_OBJECT

public:
    struct Setup
    {
        Server broker;
        /// A PEM file's path, or empty for the system's authorities.
        QString certificates = {};
        /// Empty lets the broker choose.
        QString clientId = {};
        /// The broker sets it to "offline" when the connection ends, however it does.
        QString statusTopic = {};

        bool operator==(const Setup &) const = default;
    };

    MqttClient(Setup setup, PasswordSource passwords);
    ~MqttClient() override;

    const Setup &setup() const { return m_setup; }
    bool isConnected() const { return m_connected; }
    /// So much is under way that more should wait for drained().
    bool isBusy() const;

    /// Does nothing while there is no connection.
    void publish(const QString &topic, const QByteArray &payload, bool retained);
    /// What this client publishes does not come back.
    void subscribe(const QString &filter);

signals:
    void connected();
    void subscribed();
    /// At each attempt that fails, too.
    void lost(const QString &cause);
    /// The broker's access list does not allow something.
    void refused(const QString &cause);
    /// `retained` also for a message that was published just now in order to be retained.
    void received(const QString &topic, const QByteArray &payload, bool retained);
    void drained();

private:
    struct Session;

    void connectToBroker();
    void attach(const std::shared_ptr<Session> &session);
    void pump();
    void fail(const QString &cause);

    Setup m_setup;
    PasswordSource m_passwords;
    std::shared_ptr<Session> m_session;
    QSocketNotifier m_readable{QSocketNotifier::Read};
    QSocketNotifier m_writable{QSocketNotifier::Write};
    bool m_connected = false;
    int m_failures = 0;
    QDeadlineTimer m_handshake;
    QTimer m_pulse;
};

} // namespace mullion
