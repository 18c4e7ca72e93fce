#pragma once

#include "core/protocol/protocol.h"

namespace mullion::prestigio {

/// Prestigio televisions.
const Protocol &protocol();

} // namespace mullion::prestigio
