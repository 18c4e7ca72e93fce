#pragma once

#include "core/protocol/protocol.h"

namespace mullion {

/// Reads "5", "1-9", "9-1" or "1,2,4,3", keeping the order. An ID may stand once.
Result<QList<int>> parseIds(const QString &typed, int maxId, int minId = 1);

/// The same for a protocol. Nothing typed gives its default address; "all" and "group-a" are broadcasts.
Result<QList<Address>> parseAddresses(const QString &typed, const ProtocolTraits &traits);

} // namespace mullion
