#pragma once

#include "core/protocol/protocol.h"

namespace mullion::necmonitor {

/// NEC MultiSync LCDs.
const Protocol &protocol();

} // namespace mullion::necmonitor
