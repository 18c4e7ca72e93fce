#pragma once

#include "core/base/async.h"
#include "core/link/endpoint.h"

// Wake-on-LAN.

namespace mullion {

/// "02:00:00:12:34:56", from that or the same with hyphens or nothing between.
Result<QString> parseHardwareAddress(const QString &typed);

/// What this computer knows of a host on its own network that it has just spoken to. Otherwise empty.
Task<QString> neighbourAddress(const QString &host);
/// The same from Linux's table of them.
QString neighbourAddressIn(const QByteArray &table, const QString &address);

/// Sends the packet to the host, and to all on its network if this computer is on that too.
Task<> sendWakePacket(Endpoint endpoint, QString hardwareAddress);

} // namespace mullion
