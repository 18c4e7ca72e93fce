#include "core/link/serialports.h"

#include "core/base/text.h"

#include <QCoroFuture>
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
    // An adapter is what a laptop user is looking for.
    std::stable_partition(ports.begin(), ports.end(), [](const auto &port) { return !port.adapter.isEmpty(); });
    return ports;
}

} // namespace

Task<QList<SerialPortEntry>> listSerialPorts()
{
    if (serialPortSource())
        co_return serialPortSource()();
    QFuture<QList<SerialPortEntry>> future = QtConcurrent::run(systemSerialPorts);
    co_return co_await future;
}

void setSerialPortSource(std::function<QList<SerialPortEntry>()> source)
{
    serialPortSource() = std::move(source);
}

QString currentDevice(const Endpoint &endpoint, const QList<SerialPortEntry> &ports)
{
    // Without a serial number another adapter of the same make would pass for ours, and lead to other displays.
    if (endpoint.adapter.isEmpty() || endpoint.adapter.endsWith(':'))
        return endpoint.device;
    QStringList candidates;
    for (const SerialPortEntry &port : ports) {
        if (port.adapter == endpoint.adapter)
            candidates << port.device;
    }
    // The ports of a multi-port adapter share one identity.
    return candidates.size() == 1 ? candidates.first() : endpoint.device;
}

} // namespace mullion
