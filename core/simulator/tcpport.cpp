#include "core/simulator/tcpport.h"

#include "core/simulator/cable.h"
#include "core/simulator/telnetserver.h"
#include "core/simulator/tls.h"

#include <QNetworkDatagram>

#include <QTcpSocket>

namespace mullion::sim {

TcpPort::TcpPort(Cable &cable, const QHostAddress &address, quint16 port, QObject *parent)
    : Port(parent)
    , m_cable(cable)
    , m_address(address)
    , m_number(port)
    , m_server(this)
{
    m_server.maySecure = !cable.options().password.isEmpty();
    connect(&m_server, &QTcpServer::newConnection, this, [this] {
        while (QTcpSocket *socket = m_server.nextPendingConnection())
            admit(socket);
    });
}

void TcpPort::Server::incomingConnection(qintptr descriptor)
{
    QTcpSocket *socket = maySecure ? new QSslSocket(this) : new QTcpSocket(this);
    socket->setSocketDescriptor(descriptor);
    addPendingConnection(socket);
}

TcpPort::~TcpPort()
{
    TcpPort::close();
}

QString TcpPort::open()
{
    if (!m_server.isListening() && !m_server.listen(m_address, m_number))
        return tr("Cannot listen on %1: %2").arg(TcpPort::endpoint(), m_server.errorString());
    m_number = m_server.serverPort();
    if (m_cable.model().wakesOnLan && !m_datagrams) {
        m_datagrams = new QUdpSocket(this);
        m_datagrams->bind(m_address, m_number);
        connect(m_datagrams, &QUdpSocket::readyRead, this, [this] {
            while (m_datagrams->hasPendingDatagrams())
                m_cable.hearWakePacket(m_datagrams->receiveDatagram(1024).data());
        });
    }
    return {};
}

void TcpPort::close()
{
    m_server.close();
    TcpPort::dropClients();
}

void TcpPort::dropClients()
{
    for (QTcpSocket *socket : m_clients.keys())
        dismiss(socket);
}

QString TcpPort::endpoint() const
{
    const QString pattern = m_address.protocol() == QAbstractSocket::IPv6Protocol ? "[%1]:%2" : "%1:%2";
    return pattern.arg(m_address.toString(), QString::number(m_number));
}

void TcpPort::admit(QTcpSocket *socket)
{
    connect(socket, &QTcpSocket::disconnected, socket, &QObject::deleteLater);
    if (m_cable.isRestarting()) {
        socket->disconnectFromHost();
        return;
    }
    if (m_cable.options().singleClient) {
        // A client that reconnects at once must find its old place free, so look for its goodbye first.
        for (QTcpSocket *other : m_clients.keys())
            other->waitForReadyRead(0);
        if (!m_clients.isEmpty()) {
            socket->disconnectFromHost();
            return;
        }
    }
    countConnection();
    socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    const auto session = std::make_shared<Session>();
    session->overLan = true;
    const auto write = [socket](const QByteArray &data) {
        socket->write(data);
        socket->flush();
    };
    const auto telnet = strikes(FaultKind::Telnet) ? std::make_shared<TelnetServer>(write) : nullptr;
    session->send = [this, write, telnet](const QByteArray &data) {
        constexpr qsizetype repliesKept = 3;
        constexpr qsizetype longestKept = 64;
        if (data.size() <= longestKept)
            m_lastReplies << data;
        if (m_lastReplies.size() > repliesKept)
            m_lastReplies.removeFirst();
        write(telnet ? TelnetServer::escaped(data) : data);
    };
    session->drop = [this, socket] { dismiss(socket); };
    session->backlog = [socket] { return socket->bytesToWrite(); };
    m_clients.insert(socket, session);
    const auto gate = std::make_shared<std::unique_ptr<Gate>>();
    connect(socket, &QTcpSocket::readyRead, this, [this, socket, session, telnet, gate] {
        QByteArray data = telnet ? telnet->receive(socket->readAll()) : socket->readAll();
        if (*gate)
            data = (*gate)->receive(data);
        if (!data.isEmpty() && (!telnet || telnet->baud() == 0 || telnet->baud() == m_cable.baud()))
            m_cable.receive(SessionPtr(session), data);
    });
    connect(socket, &QTcpSocket::disconnected, this, [this, socket] { dismiss(socket); });
    greet(*session);
    if (m_cable.model().makeGate && session->open && !session->stalled)
        *gate = m_cable.model().makeGate(
            m_cable, {write, session->drop, [socket] { startTlsOn(*static_cast<QSslSocket *>(socket)); }});
}

bool TcpPort::strikes(FaultKind kind)
{
    return m_cable.faults().draw(kind, 0, m_cable.random());
}

void TcpPort::greet(Session &session)
{
    const QByteArrayList kept = m_lastReplies;
    const bool taken = strikes(FaultKind::PortTaken);
    session.stalled = !taken && strikes(FaultKind::Login);
    QByteArray opening;
    if (taken)
        opening = "Port already in use\r\n";
    else if (session.stalled)
        opening = "\r\nSimulated serial server\r\nlogin: ";
    else if (strikes(FaultKind::Greeting))
        opening = "\r\nSimulated serial server, port 1\r\n";
    if (!taken && !kept.isEmpty() && strikes(FaultKind::StaleReply))
        opening += kept.join();
    if (!opening.isEmpty())
        session.send(opening);
    m_lastReplies = kept;
    if (taken && session.open)
        session.drop();
}

void TcpPort::dismiss(QTcpSocket *socket)
{
    if (const SessionPtr session = m_clients.take(socket)) {
        session->open = false;
        socket->disconnect(this);
        socket->disconnectFromHost();
    }
}

} // namespace mullion::sim
