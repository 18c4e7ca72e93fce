#pragma once

#include "core/proofofplay/collector.h"

// Work on displays' logs. Links run side by side, and each display's end is reported to the job.

namespace mullion {

/// What a job learned of one display, beside its outcome.
struct PlayLogResult
{
    DisplayPtr display;
    Outcome outcome;
    std::optional<PlayLogState> state;
    /// Records new to the archive.
    qint64 added = 0;
    QStringList findings;
    /// Those that readPlayRange() was asked for.
    QList<PlayRecord> records;

    /// The findings and the state's warnings.
    QStringList warnings() const { return state ? findings + state->warnings() : findings; }
};

/// In the order of the displays. Empty if the archive cannot be used, which the job is told.
using PlayLogResults = QList<PlayLogResult>;

Displays withPlayLog(const Displays &displays);

/// With the newest record.
Task<PlayLogResults> readPlayLogs(JobPtr job, Displays displays);
/// Reads as much of the range as each log has, and stores nothing.
Task<PlayLogResults> readPlayRange(JobPtr job, Displays displays, int first, int last, RangeLength ranges);
Task<PlayLogResults> collectPlayLogs(JobPtr job, Displays displays, CollectOptions options);
/// Starts or stops logging. If the options name an archive, it learns that the time between is unknown.
Task<PlayLogResults> switchPlayLogs(JobPtr job, Displays displays, bool running, CollectOptions options);
/// Collects, pauses logging, collects what came meanwhile, erases, and lets logging go on as before.
Task<PlayLogResults> erasePlayLogs(JobPtr job, Displays displays, CollectOptions options);
/// Sets clocks between two collections, so that the archive knows which records carry the wrong time.
Task<PlayLogResults> correctPlayClocks(JobPtr job, Displays displays, CollectOptions options);

} // namespace mullion
