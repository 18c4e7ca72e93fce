#include "tests/support/servers.h"

#include "core/base/files.h"

namespace mullion::test {
namespace {

void runTool(const QString &program, const QStringList &arguments)
{
    Background tool;
    tool.start(program, arguments);
    if (tool.ends() != 0)
        qFatal("%s failed. Is it installed? %s", qPrintable(program), tool.output().constData());
}

void awaitListener(Background &server, quint16 port)
{
    waitUntil([&] { return server.state() == QProcess::NotRunning || isListening(port); });
    if (!isListening(port))
        qFatal("%s did not start. Is it installed? %s", qPrintable(server.program()), server.output().constData());
}

} // namespace

quint16 sparePort()
{
    QTcpServer server;
    server.listen(QHostAddress::LocalHost);
    return server.serverPort();
}

bool isListening(quint16 port)
{
    const Result<QByteArray> sockets = readFile("/proc/net/tcp", 1 << 26);
    return sockets && sockets->contains(QString::asprintf("0100007F:%04X 00000000:0000 0A", port).toLatin1());
}

Background::Background(const QStringList &arguments)
{
    start(MULLION_BIN_DIR "/mullionctl", arguments);
}

Background::~Background()
{
    kill();
    waitForFinished();
}

const QByteArray &Background::output()
{
    if (isOpen())
        m_output.append(readAllStandardOutput()).append(readAllStandardError());
    return m_output;
}

bool Background::prints(const QByteArray &text)
{
    waitUntil([&] { return output().contains(text) || state() == NotRunning; });
    return output().contains(text);
}

int Background::ends()
{
    const bool ended = waitUntil([this] { return state() == NotRunning; });
    return ended && exitStatus() == NormalExit && error() == UnknownError ? exitCode() : -1;
}

Certificate::Certificate(const QString &address)
{
    runTool("openssl",
            {"req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-days", "2",
             "-subj", "/CN=test", "-addext", "subjectAltName=IP:" + address, "-keyout", key(), "-out", path()});
}

Broker::Broker(const QString &config, const QString &accessList, const QStringList &users)
{
    // Started by root it would become another user, who cannot read the test's files.
    QString text = QString("user root\nlog_type error\nlistener %1 127.0.0.1\n%2\n").arg(m_port).arg(config);
    QByteArray passwords;
    for (const QString &user : users)
        passwords += (user + ":pw-" + user + '\n').toUtf8();
    if (!accessList.isEmpty())
        text += "password_file " + m_folder.filePath("passwords") + "\nacl_file " + m_folder.filePath("acl") + '\n';
    if (!writeFile(m_folder.filePath("passwords"), passwords)
        || !writeFile(m_folder.filePath("acl"), accessList.toUtf8())
        || !writeFile(m_folder.filePath("conf"), text.toUtf8()))
        qFatal("Cannot write the broker's files");
    if (!users.isEmpty())
        runTool("mosquitto_passwd", {"-U", m_folder.filePath("passwords")});
    start();
}

void Broker::start()
{
    m_process.emplace().start("/usr/sbin/mosquitto", {"-c", m_folder.filePath("conf")});
    awaitListener(*m_process, m_port);
}

void Broker::publish(const QString &topic, const QString &payload, const QStringList &more) const
{
    runTool("mosquitto_pub",
            QStringList{"-h", "127.0.0.1", "-p", QString::number(m_port), "-q", "1", "-t", topic, "-m", payload}
                + more);
}

Subscriber::Subscriber(const Broker &broker, const QStringList &more)
{
    m_process.start("mosquitto_sub",
                    QStringList{"-h", "127.0.0.1", "-p", QString::number(broker.port()), "-t", "#", "-F", "%t\t%p"}
                        + more);
}

QByteArrayList Subscriber::all(const QByteArray &topic)
{
    QByteArrayList payloads;
    const QByteArray output = m_process.output();
    for (const QByteArray &line : output.left(output.lastIndexOf('\n')).split('\n')) {
        if (line.startsWith(topic + '\t'))
            payloads << line.mid(topic.size() + 1);
    }
    return payloads;
}

QJsonObject Subscriber::object(const QByteArray &topic)
{
    return QJsonDocument::fromJson(last(topic)).object();
}

MailServer::MailServer(const Certificate *certificate)
{
    QStringList arguments{MULLION_SOURCE_DIR "/tests/support/mailserver.py", QString::number(m_port)};
    if (certificate)
        arguments << certificate->path() << certificate->key();
    m_process.start("/usr/bin/python3", arguments);
    awaitListener(m_process, m_port);
}

QList<QJsonObject> MailServer::mails()
{
    QList<QJsonObject> found;
    for (const QByteArray &line : m_process.output().split('\n')) {
        if (const QJsonDocument mail = QJsonDocument::fromJson(line); mail.isObject())
            found << mail.object();
    }
    return found;
}

Webhook::Webhook()
{
    listen(QHostAddress::LocalHost);
    connect(this, &QTcpServer::newConnection, this, [this] {
        QTcpSocket *client = nextPendingConnection();
        connect(client, &QTcpSocket::disconnected, client, &QObject::deleteLater);
        connect(client, &QTcpSocket::readyRead, client, [this, client] {
            const QByteArray request = client->peek(1 << 20);
            const QJsonDocument body = QJsonDocument::fromJson(request.mid(request.indexOf("\r\n\r\n")));
            if (!body.isObject() || !request.startsWith("POST /secret-path ") || !request.contains("application/json"))
                return;
            client->readAll();
            (status == 200 ? taken : turnedDown) << body.object();
            client->write("HTTP/1.1 " + QByteArray::number(status)
                          + " X\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
            client->disconnectFromHost();
        });
    });
}

QString Webhook::summary() const
{
    QStringList words;
    for (const QJsonObject &event : taken)
        words << event["event"].toString() + ':' + event["code"].toString();
    return words.join(' ');
}

} // namespace mullion::test
