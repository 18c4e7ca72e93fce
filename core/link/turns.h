#pragma once

#include <functional>

namespace mullion {

/// Runs `work` from this thread's event loop, in the order given. Much work is spread over several turns of the loop,
/// so that a click that wakes a thousand links does not stall the window.
void runInTurn(std::function<void()> work);

/// Whether this turn of the loop has room for more work that could wait for runInTurn().
bool turnHasRoom();

} // namespace mullion
