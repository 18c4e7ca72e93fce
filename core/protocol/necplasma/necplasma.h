#pragma once

#include "core/protocol/protocol.h"

namespace mullion::necplasma {

/// NEC PlasmaSync displays.
const Protocol &protocol();

} // namespace mullion::necplasma
