#include "core/link/wake.h"

#include "core/base/background.h"
#include "core/base/files.h"
#include "core/base/text.h"

#include <QHostInfo>
#include <QNetworkInterface>
#include <QRegularExpression>
#include <QUdpSocket>
#include <QtEndian>

#ifdef Q_OS_WIN
#include <winsock2.h>
// Only after it.
#include <iphlpapi.h>
#endif

namespace mullion {
namespace {

constexpr quint16 discardPort = 9;

/// Waits for the name server. Null without an IPv4 address.
QHostAddress ipv4AddressOf(const QString &host)
{
    const QHostAddress literal(host);
    for (const QHostAddress &address : literal.isNull() ? QHostInfo::fromName(host).addresses() : QList{literal}) {
        if (address.protocol() == QAbstractSocket::IPv4Protocol)
            return address;
    }
    return {};
}

QString lookUpNeighbour(const QString &host)
{
    const QHostAddress address = ipv4AddressOf(host);
    if (address.isNull() || address.isLoopback())
        return {};
#ifdef Q_OS_WIN
    std::array<ULONG, 2> found{};
    ULONG size = 6;
    if (SendARP(qToBigEndian(address.toIPv4Address()), 0, found.data(), &size) != NO_ERROR || size != 6)
        return {};
    return QString::fromLatin1(QByteArray(reinterpret_cast<const char *>(found.data()), 6).toHex(':'));
#else
    const Result<QByteArray> table = readFile("/proc/net/arp", 1 << 24);
    return table ? neighbourAddressIn(*table, address.toString()) : QString();
#endif
}

bool wakeNow(const Endpoint &endpoint, const QString &hardwareAddress)
{
    const QHostAddress address = ipv4AddressOf(endpoint.host);
    if (address.isNull())
        return false;
    // A sleeping host answers no ARP, so only a broadcast is sure to reach it.
    QList<QHostAddress> targets{address};
    for (const QNetworkInterface &port :
         address.isLoopback() ? QList<QNetworkInterface>() : QNetworkInterface::allInterfaces()) {
        for (const QNetworkAddressEntry &entry : port.addressEntries()) {
            if (!entry.broadcast().isNull() && address.isInSubnet(entry.ip(), entry.prefixLength()))
                targets << entry.broadcast();
        }
    }
    const QByteArray packet = QByteArray(6, '\xFF') + QByteArray::fromHex(hardwareAddress.toLatin1()).repeated(16);
    for (const QHostAddress &target : std::as_const(targets))
        QUdpSocket().writeDatagram(packet, target, discardPort);
    // A router that forwards the control port may forward only that.
    QUdpSocket().writeDatagram(packet, address, endpoint.tcpPort);
    return true;
}

} // namespace

Result<QString> parseHardwareAddress(const QString &typed)
{
    static const QRegularExpression form(R"(\A[0-9A-Fa-f]{2}([:-]?[0-9A-Fa-f]{2}){5}\z)");
    if (!form.match(typed.trimmed()).hasMatch())
        return Error{
            Endpoint::tr("\"%1\" is not a hardware address such as 02:00:00:12:34:56.").arg(printable(typed.left(40)))};
    return QString::fromLatin1(QByteArray::fromHex(typed.toLatin1()).toHex(':'));
}

QString neighbourAddressIn(const QByteArray &table, const QString &address)
{
    for (const QByteArray &line : table.split('\n')) {
        const QStringList cells = QString::fromLatin1(line).simplified().split(' ');
        const Result<QString> found = parseHardwareAddress(cells.value(3));
        if (cells.first() == address && found && cells.value(2) != u"0x0")
            return *found;
    }
    return {};
}

Task<QString> neighbourAddress(const QString &host)
{
    return inBackground(lookUpNeighbour, host);
}

Task<> sendWakePacket(Endpoint endpoint, QString hardwareAddress)
{
    co_await inBackground(wakeNow, endpoint, hardwareAddress);
}

} // namespace mullion
