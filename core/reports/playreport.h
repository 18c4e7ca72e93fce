#pragma once

#include "core/proofofplay/archivework.h"
#include "core/proofofplay/selection.h"

namespace mullion {

/// A PDF for a client: totals, then each display's days. `siteName` may be empty.
ArchiveExport playReportPdf(const PlaySelection &selection, const QString &siteName);

} // namespace mullion
