#include "core/link/serialports.h"

#include "core/base/text.h"

#include <QCoroFuture>
#include <QRegularExpression>
#include <QSerialPortInfo>
#include <QtConcurrentRun>

namespace mullion {
namespace {

std::function<QList<SerialPortEntry>()> &serialPortSource()
{
    static std::function<QList<SerialPortEntry>()> source;
    return source;
}

QList<SerialPortEntry> systemSerialPorts()
{
    QList<SerialPortEntry> ports;
    for (const QSerialPortInfo &info : QSerialPortInfo::availablePorts()) {
        SerialPortEntry entry;
        entry.device = Endpoint::serial(info.systemLocation()).device;
        entry.description = printable((info.manufacturer() + ' ' + info.description()).simplified());
        if (info.hasVendorIdentifier() && info.hasProductIdentifier()) {
            entry.adapter = QString::asprintf("%04x:%04x:", info.vendorIdentifier(), info.productIdentifier())
                + info.serialNumber();
        }
        ports << entry;
    }
    return withoutDialInTwins(ports);
}

/// An adapter first, as that is what a laptop user is looking for, and COM2 before COM10.
QList<SerialPortEntry> inPickingOrder(QList<SerialPortEntry> ports)
{
    static const QRegularExpression numbered(R"(^(.*?)(\d*)$)");
    std::ranges::stable_sort(ports, {}, [](const SerialPortEntry &port) {
        const QRegularExpressionMatch match = numbered.match(port.device);
        return std::tuple(port.adapter.isEmpty(), match.captured(1), match.captured(2).toInt());
    });
    return ports;
}

// Without a serial number another adapter of the same make would pass for ours, and lead to other displays.
bool namesOneAdapter(const Endpoint &endpoint)
{
    return !endpoint.adapter.isEmpty() && !endpoint.adapter.endsWith(':');
}

/// Windows gives serial numbers in capitals, and FTDI's driver there adds the port's letter. A site made on one
/// system must find its adapter on the other.
bool isSameAdapter(const QString &one, const QString &other)
{
    static const QRegularExpression ftdiPort("^(0403:.+:.+)[A-D]$");
    const auto same = [](const QString &a, const QString &b) { return a.compare(b, Qt::CaseInsensitive) == 0; };
    return !one.isEmpty() && !other.isEmpty()
        && (same(one, other) || same(ftdiPort.match(one).captured(1), other)
            || same(one, ftdiPort.match(other).captured(1)));
}

QStringList devicesOf(const Endpoint &endpoint, const QList<SerialPortEntry> &ports)
{
    QStringList devices;
    for (const SerialPortEntry &port : ports) {
        if (isSameAdapter(port.adapter, endpoint.adapter))
            devices << port.device;
    }
    return devices;
}

} // namespace

QList<SerialPortEntry> withoutDialInTwins(QList<SerialPortEntry> ports)
{
    QStringList twins;
    for (const SerialPortEntry &port : std::as_const(ports)) {
        if (port.device.startsWith(u"/dev/cu."))
            twins << QString(port.device).replace(0, 7, "/dev/tty");
    }
    ports.removeIf([&twins](const SerialPortEntry &port) { return twins.contains(port.device); });
    return ports;
}

bool isAdapterMissing(const Endpoint &endpoint, const QList<SerialPortEntry> &ports)
{
    return namesOneAdapter(endpoint) && devicesOf(endpoint, ports).isEmpty();
}

Task<QList<SerialPortEntry>> listSerialPorts()
{
    if (serialPortSource())
        co_return inPickingOrder(serialPortSource()());
    QFuture<QList<SerialPortEntry>> future = QtConcurrent::run(systemSerialPorts);
    co_return inPickingOrder(co_await future);
}

void setSerialPortSource(std::function<QList<SerialPortEntry>()> source)
{
    serialPortSource() = std::move(source);
}

QString currentDevice(const Endpoint &endpoint, const QList<SerialPortEntry> &ports)
{
    const QStringList candidates = namesOneAdapter(endpoint) ? devicesOf(endpoint, ports) : QStringList();
    // The ports of a multi-port adapter share one identity.
    return candidates.size() == 1 ? candidates.first() : endpoint.device;
}

} // namespace mullion
