#pragma once

#include "ui/widgets/placeholder.h"

#include <QTableView>

namespace mullion {

/// A read-only table of even rows. Unlike a tree view it keeps next to nothing for each row, so a million are quick.
class PlayTable : public WithPlaceholder<QTableView>
{
    Q_OBJECT

public:
    explicit PlayTable(const QString &accessibleName, QHeaderView *header = nullptr);

    /// Makes each column wide enough for its title and its sample. Call it once the model is set.
    void fitColumns(const QStringList &samples);
};

} // namespace mullion
