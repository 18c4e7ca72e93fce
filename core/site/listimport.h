#pragma once

#include "core/site/displaylist.h"

namespace mullion {

/// What a display list would do to a site. A row updates the display of its name, or else adds one; none is removed.
struct ListImport
{
    Q_DECLARE_TR_FUNCTIONS(ListImport)

public:
    enum class Effect { Add, Change, Keep };

    /// With a name in every row, and with the problems that only show beside the site or the other rows.
    DisplayList list;
    /// For each row, if there are no problems.
    QList<Effect> effects;
    /// "Row 4: There is no model…"
    QStringList problems;
    /// The site afterwards. With any problem it is the site as it was.
    Site site;

    static ListImport plan(const DisplayList &list, const Site &site, const Catalog &catalog);
    /// "12 added, 1 changed, 2 unchanged"
    QString summary() const;
};

} // namespace mullion
