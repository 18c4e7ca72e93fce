#pragma once

#include "core/base/async.h"
#include "core/link/endpoint.h"

namespace mullion {

struct SerialPortEntry
{
    /// Ready for Endpoint::device.
    QString device;
    /// The adapter's maker and product name.
    QString description;
    /// "vendor:product:serial number" of a USB adapter; otherwise empty.
    QString adapter;
};

/// Asks the system on another thread, as that can take a second on Windows.
Task<QList<SerialPortEntry>> listSerialPorts();

/// Replaces the system's list, which holds no pseudo-terminals. An empty function restores it.
void setSerialPortSource(std::function<QList<SerialPortEntry>()> source);

/// The name under which the endpoint's adapter is now, or its own when that cannot be told.
QString currentDevice(const Endpoint &endpoint, const QList<SerialPortEntry> &ports);

} // namespace mullion
