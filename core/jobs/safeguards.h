#pragma once

#include "core/jobs/bulkwrite.h"

namespace mullion {

/// The controls that lock a display's own keys and its remote control.
QStringList lockControls();
Task<> setLocks(JobPtr job, Displays displays, bool locked, SnapshotKeeper keep);

/// The controls with a choice that would put this display out of reach in standby. None on a serial link.
QStringList standbyControls(const Display &display);
/// "Standby mode is ECO", for each such choice that the display has reported.
QStringList standbyRisks(const Display &display);
/// Reads those controls, and changes the ones that are at such a choice.
Task<> keepReachableInStandby(JobPtr job, Displays displays, SnapshotKeeper keep);

} // namespace mullion
