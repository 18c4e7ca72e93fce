#pragma once

#include "core/demo/demosite.h"
#include "core/device/display.h"

namespace mullion {

/// Stores the demo displays' logs up to yesterday morning, as if they had been collected then. Reading all their
/// weeks over the simulated cable would take minutes.
Task<Result<>> archiveDemoHistory(const DemoSite *demo, const Displays &displays, const QString &archive);

} // namespace mullion
