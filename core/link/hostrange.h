#pragma once

#include "core/link/endpoint.h"

namespace mullion {

constexpr int maxRangeSize = 1024;

/// Reads one host, or IPv4 addresses written "192.168.0.10-40", "192.168.0.10-192.168.1.40" or "192.168.0.0/24".
/// Any of them may end in ":PORT".
Result<QList<Endpoint>> parseHostRange(const QString &typed);

} // namespace mullion
