#include "core/link/tcptransport.h"

#include <QNetworkProxy>
#include <QSslSocket>

using namespace std::chrono_literals;

#ifdef Q_OS_LINUX
#include <sys/socket.h>
#endif

namespace mullion {
namespace {

/// Long enough for a lost first packet to be sent again twice.
constexpr Millis connectWait = 4s;
/// A resolver turns to its second name server after five seconds.
constexpr Millis lookUpWait = 8s;
constexpr qsizetype mostAddresses = 4;
/// A busy event loop makes connecting look slower than the network is.
constexpr Millis longestRoundTrip = 300ms;

} // namespace

TcpTransport::TcpTransport(const Endpoint &endpoint, bool maySecure)
    : m_endpoint(endpoint)
    , m_maySecure(maySecure)
    , m_owned(maySecure ? std::make_unique<QSslSocket>() : std::make_unique<QTcpSocket>())
{
    m_socket.setProxy(QNetworkProxy::NoProxy);
    m_socket.setReadBufferSize(readBufferSize);
    connect(&m_socket, &QTcpSocket::connected, this, [this] {
        m_stage = Stage::Connected;
        m_timer.stop();
        m_roundTrip = std::min(Millis(m_attempt.elapsed()), longestRoundTrip);
        m_socket.setSocketOption(QAbstractSocket::LowDelayOption, 1);
        emit opened();
    });
    connect(&m_socket, &QTcpSocket::readyRead, this, [this] {
        if (!m_socket.isOpen())
            return;
        // Unlike readAll(), this takes the socket's buffer away, which each would otherwise keep at its full size.
        QByteArray bytes = m_socket.read(m_socket.bytesAvailable());
        bytes.squeeze();
        emit received(bytes);
    });
    connect(&m_socket, &QTcpSocket::errorOccurred, this, &TcpTransport::onError);
    connect(&m_timer, &QTimer::timeout, this, [this] {
        if (m_stage == Stage::Starting)
            start();
        else if (m_stage == Stage::LookingUp)
            failToConnect(tr("looking that name up got no answer. Check the name server, or give the address."));
        else if (m_causes.size() < m_tried)
            onError(QAbstractSocket::SocketTimeoutError);
        else
            tryNextAddress();
    });
    m_timer.setSingleShot(true);
    m_timer.start(0);
}

void TcpTransport::start()
{
    if (const QHostAddress literal(m_endpoint.host); m_addresses.isEmpty() && !literal.isNull())
        m_addresses << literal;
    if (!m_addresses.isEmpty()) {
        tryNextAddress();
        return;
    }
    m_stage = Stage::LookingUp;
    m_timer.start(lookUpWait);
    QHostInfo::lookupHost(m_endpoint.host, this, &TcpTransport::onLookedUp);
}

void TcpTransport::onLookedUp(const QHostInfo &info)
{
    if (m_stage != Stage::LookingUp)
        return;
    m_addresses = info.addresses();
    // Displays and serial servers seldom listen on IPv6.
    std::stable_partition(m_addresses.begin(), m_addresses.end(),
                          [](const QHostAddress &a) { return a.protocol() == QAbstractSocket::IPv4Protocol; });
    m_addresses = m_addresses.mid(0, mostAddresses);
    if (m_addresses.isEmpty())
        failToConnect(tr("that name is not known on this network."));
    else
        tryNextAddress();
}

void TcpTransport::tryNextAddress()
{
    m_stage = Stage::Connecting;
    m_socket.abort();
    m_timer.start(connectWait);
    m_attempt.start();
    m_socket.connectToHost(m_addresses.at(m_tried++), m_endpoint.tcpPort);
}

void TcpTransport::onError(QAbstractSocket::SocketError error)
{
    if (m_stage == Stage::Connected) {
        // So Qt reports that poll() found nothing.
        if (error == QAbstractSocket::SocketTimeoutError && m_socket.state() == QAbstractSocket::ConnectedState)
            return;
        emit failed({LinkFault::Kind::Dropped,
                     tr("%1 closed the connection. It may have restarted, or another program may be using it.")
                         .arg(m_endpoint.describe())});
        return;
    }
    const QString address = m_addresses.at(m_tried - 1).toString();
    const bool isNamed = QHostAddress(m_endpoint.host).isNull();
    m_causes << (isNamed ? tr("at %1, %2").arg(address, causeOf(error)) : causeOf(error));
    // A socket cannot connect again from within its own signal.
    if (m_tried < m_addresses.size())
        m_timer.start(0);
    else
        failToConnect(m_causes.join(tr(" And ")));
}

void TcpTransport::failToConnect(const QString &cause)
{
    emit failed({LinkFault::Kind::CannotConnect, tr("Cannot connect to %1: %2").arg(m_endpoint.describe(), cause)});
}

QString TcpTransport::causeOf(QAbstractSocket::SocketError error) const
{
    if (error == QAbstractSocket::ConnectionRefusedError)
        return tr("nothing accepts connections on that port. Check the port, and that LAN control is switched on.");
    if (error == QAbstractSocket::SocketTimeoutError || error == QAbstractSocket::NetworkError)
        return tr("nothing answers there. Check the address, the cable, and that standby leaves the LAN port on.");
    if (error == QAbstractSocket::SocketResourceError)
        return tr("this computer allows the program no more open connections. Raise its open-file limit.");
    return m_socket.errorString() + '.';
}

void TcpTransport::secure()
{
    auto *socket = static_cast<QSslSocket *>(m_owned.get());
    connect(socket, &QSslSocket::encrypted, this,
            [this, socket] { emit secured(socket->peerCertificate().digest(QCryptographicHash::Sha256).toHex()); });
    // Displays sign their own.
    socket->setPeerVerifyMode(QSslSocket::QueryPeer);
    socket->startClientEncryption();
}

void TcpTransport::poll()
{
    if (!m_maySecure)
        m_socket.waitForReadyRead(0);
}

void TcpTransport::write(const QByteArray &frame)
{
    qsizetype sent = 0;
#ifdef Q_OS_LINUX
    // Qt would keep 32 KB for each socket that it has written to. What fails here fails there too, and is reported.
    if (!m_maySecure && m_socket.state() == QAbstractSocket::ConnectedState && m_socket.bytesToWrite() == 0)
        sent =
            std::max<qsizetype>(::send(int(m_socket.socketDescriptor()), frame.data(), frame.size(), MSG_NOSIGNAL), 0);
#endif
    if (sent == frame.size())
        return;
    m_socket.write(frame.sliced(sent));
    // It saves a turn of the event loop, which looks at every open socket.
    m_socket.flush();
}

void TcpTransport::close()
{
    m_stage = Stage::Closed;
    m_timer.stop();
    m_socket.disconnect(this);
    m_socket.abort();
}

} // namespace mullion
