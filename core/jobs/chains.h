#pragma once

#include "core/device/display.h"

namespace mullion {

/// Works on all links side by side, and on each link on one display at a time, in the order given.
Task<> inTurnOnEachChain(Displays displays, std::function<Task<>(DisplayPtr)> work);

} // namespace mullion
