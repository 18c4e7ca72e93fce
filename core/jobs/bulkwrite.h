#pragma once

#include "core/jobs/settings.h"
#include "core/site/site.h"

namespace mullion {

/// The controls that place a display in a wall; see Tiling.
namespace tiles {
inline const QString columns = QStringLiteral("tile-columns");
inline const QString rows = QStringLiteral("tile-rows");
inline const QString position = QStringLiteral("tile-position");
inline const QString enable = QStringLiteral("tile-enable");
inline const QString memory = QStringLiteral("tile-memory");
inline const QString listed = QStringLiteral("tile");
} // namespace tiles

/// Takes an automatic snapshot into a site.
using SnapshotKeeper = std::function<void(const Snapshot &)>;

struct BulkOptions
{
    /// Is given what the displays held, before the first write. Not called if nothing is to change.
    SnapshotKeeper keep;
    /// For settings that make sense only together.
    bool stopAtFailure = false;
    /// Also where nothing differs, as an earlier try may have ended before its save.
    bool alwaysSave = false;
    /// What a display has reported since then is not asked for again.
    Clock::time_point since = Clock::now();
};

/// Reads a control, unless the display has confirmed it since then.
Task<Outcome> readUnlessKnown(DisplayPtr display, QString control, Call call, Clock::time_point since);

/// Reads what the displays hold, has it kept, writes what differs, reads that back, and has each changed display save.
/// Every setting of each display is reported to the job. Gives the number of displays that were written to.
Task<int> writeDifferences(JobPtr job, QList<Assignment> assignments, BulkOptions options);

} // namespace mullion
