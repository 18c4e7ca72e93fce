#pragma once

#include "core/protocol/protocol.h"

namespace mullion::necprojector {

/// NEC projectors.
const Protocol &protocol();

} // namespace mullion::necprojector
