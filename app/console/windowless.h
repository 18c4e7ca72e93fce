#pragma once

#include "core/base/async.h"
#include "core/base/result.h"

namespace mullion {

/// `mullion --serve`: what `mullionctl serve` does, but with the keychain's passwords and, on Windows, no console.
/// Ends on an interrupt, for an installer, and when the site is no longer to start at log-on.
Task<Result<>> serveWithoutWindow(QString sitePath);

} // namespace mullion
