#include "core/link/tcptransport.h"

#include <QNetworkProxy>

namespace mullion {

TcpTransport::TcpTransport(const Endpoint &endpoint)
    : m_endpoint(endpoint)
{
    m_socket.setProxy(QNetworkProxy::NoProxy);
    m_socket.setReadBufferSize(readBufferSize);
    connect(&m_socket, &QTcpSocket::connected, this, [this] {
        m_connected = true;
        m_timer.stop();
        m_socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);
        emit opened();
    });
    connect(&m_socket, &QTcpSocket::readyRead, this, [this] { emit received(m_socket.readAll()); });
    connect(&m_socket, &QTcpSocket::errorOccurred, this, [this](auto error) { emit failed(explain(error)); });
    connect(&m_timer, &QTimer::timeout, this, [this] {
        if (std::exchange(m_started, true))
            emit failed(explain(QAbstractSocket::SocketTimeoutError));
        else
            connectToHost();
    });
    m_timer.setSingleShot(true);
    m_timer.start(0);
}

void TcpTransport::connectToHost()
{
    // Long enough for a lost first packet to be sent again twice.
    m_timer.start(std::chrono::seconds(4));
    m_socket.connectToHost(m_endpoint.host, m_endpoint.tcpPort);
}

LinkFault TcpTransport::explain(QAbstractSocket::SocketError error) const
{
    const QString where = m_endpoint.describe();
    if (m_connected) {
        return {LinkFault::Kind::Dropped,
                tr("%1 closed the connection. It may have restarted, or another program may be using it.").arg(where)};
    }
    QString cause = m_socket.errorString() + '.';
    if (error == QAbstractSocket::ConnectionRefusedError)
        cause = tr("nothing accepts connections on that port. Check the port, and that LAN control is switched on.");
    else if (error == QAbstractSocket::HostNotFoundError)
        cause = tr("that name is not known on this network.");
    else if (error == QAbstractSocket::SocketTimeoutError || error == QAbstractSocket::NetworkError)
        cause = tr("nothing answers there. Check the address, the cable, and that standby leaves the LAN port on.");
    else if (error == QAbstractSocket::SocketResourceError)
        cause = tr("this computer allows the program no more open connections. Raise its open-file limit.");
    return {LinkFault::Kind::CannotConnect, tr("Cannot connect to %1: %2").arg(where, cause)};
}

void TcpTransport::write(const QByteArray &frame)
{
    m_socket.write(frame);
    // It saves a turn of the event loop, which looks at every open socket.
    m_socket.flush();
}

void TcpTransport::close()
{
    m_timer.stop();
    m_socket.disconnect(this);
    m_socket.abort();
}

} // namespace mullion
