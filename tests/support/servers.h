#pragma once

#include "tests/support/rig.h"

#include <QJsonObject>
#include <QProcess>
#include <QTcpServer>

// Servers that a test starts on loopback, and that end with it.

namespace mullion::test {

quint16 sparePort();
/// Connecting to find out could take a server's one place. Linux only.
bool isListening(quint16 port);

/// A program that runs beside the test. It is killed if it is still there at the end.
class Background : public QProcess
{
public:
    Background() = default;
    /// mullionctl.
    explicit Background(const QStringList &arguments);
    ~Background() override;
    Q_DISABLE_COPY_MOVE(Background)

    /// All that it has printed, on either stream.
    const QByteArray &output();
    bool prints(const QByteArray &text);
    /// Gives its exit code.
    int ends();

private:
    QByteArray m_output;
};

/// A self-signed certificate for 127.0.0.1, or another address.
class Certificate
{
public:
    explicit Certificate(const QString &address = "127.0.0.1");
    QString path() const { return m_folder.filePath("certificate.pem"); }
    QString key() const { return m_folder.filePath("key.pem"); }

private:
    QTemporaryDir m_folder;
};

/// Debian's Mosquitto.
class Broker
{
public:
    /// `config` follows the listener. With `accessList`, each of `users` has the password "pw-" and its name.
    explicit Broker(const QString &config = "allow_anonymous true", const QString &accessList = {},
                    const QStringList &users = {});

    void start();
    void stop() { m_process.reset(); }
    quint16 port() const { return m_port; }
    QString url(const QString &scheme = "mqtt") const { return scheme + "://127.0.0.1:" + QString::number(m_port); }
    /// Through mosquitto_pub, with further arguments of its own.
    void publish(const QString &topic, const QString &payload, const QStringList &more = {}) const;

private:
    QTemporaryDir m_folder;
    quint16 m_port = sparePort();
    std::optional<Background> m_process;
};

/// mosquitto_sub, listening to everything.
class Subscriber
{
public:
    explicit Subscriber(const Broker &broker, const QStringList &more = {});

    QByteArrayList all(const QByteArray &topic);
    QByteArray last(const QByteArray &topic) { return (QByteArrayList(1) + all(topic)).constLast(); }
    QJsonObject object(const QByteArray &topic);

private:
    Background m_process;
};

/// aiosmtpd. Python reads each mail back, as `subject`, `text`, `to`, `headers`, `id` and `files`.
class MailServer
{
public:
    /// With a certificate it demands STARTTLS, and the login "av" with the password "s3cret pw".
    explicit MailServer(const Certificate *certificate = nullptr);

    QString url() const { return "smtp://127.0.0.1:" + QString::number(m_port); }
    QList<QJsonObject> mails();

private:
    quint16 m_port = sparePort();
    Background m_process;
};

/// Takes JSON that is posted to it.
class Webhook : public QTcpServer
{
public:
    Webhook();

    QString url() const { return QString("http://127.0.0.1:%1/secret-path").arg(serverPort()); }
    /// "began:no-signal ended:no-signal"
    QString summary() const;

    int status = 200;
    QList<QJsonObject> taken;
    QList<QJsonObject> turnedDown;
};

} // namespace mullion::test

#define MULLION_NEEDS_SERVERS()                                                                                        \
    if (QSysInfo::kernelType() != u"linux")                                                                            \
    QSKIP("It needs Debian's broker or mail server")
