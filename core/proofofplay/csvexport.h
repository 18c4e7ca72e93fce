#pragma once

#include "core/proofofplay/archivework.h"
#include "core/proofofplay/selection.h"

namespace mullion {

/// A row for each record, streamed.
ArchiveExport playRecordsCsv(const PlaySelection &selection, char separator);
/// A row for each panel and day.
ArchiveExport playSummaryCsv(const PlaySelection &selection, char separator);

/// Why what an export has gathered must not be saved, if so.
Result<> mayFinishExport(const PlayArchive &archive, const ArchiveProgress &progress);

} // namespace mullion
