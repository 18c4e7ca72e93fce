#pragma once

#include "ui/widgets/placeholder.h"

#include <QTreeView>

#include <functional>

namespace mullion {

class CellTableModel;

/// A read-only table of plain text that asks for each cell as it is painted, so that its length costs little.
/// Rows are numbered as the owner numbers them, however the table is sorted.
class CellTable : public WithPlaceholder<QTreeView>
{
    Q_OBJECT

public:
    struct Cell
    {
        QString text;
        /// Its tone colours the text too, unless that is Good.
        Badge badge;
        /// Sorts in place of the text. Cells with a rank come before those without.
        std::optional<double> rank;
        /// In place of the text.
        QString toolTip;
    };
    struct Column
    {
        QString title;
        /// In average characters. The last column takes what is left.
        int width = 12;
        /// Sorts in place of the cells, where those are costly to make for every row.
        std::function<double(int row)> rank = {};
    };
    using Source = std::function<Cell(int row, int column)>;

    CellTable(const QString &accessibleName, const QList<Column> &columns, Source source, QWidget *parent = nullptr);

    /// Drops the selection.
    void setRowCount(int count);
    /// The cells have changed.
    void refresh();
    /// From top to bottom.
    QList<int> selectedRows() const;
    /// Does not emit rowsPicked().
    void selectRows(const std::function<bool(int row)> &wanted);

signals:
    void rowsPicked();
    void rowActivated(int row);

private:
    CellTableModel *m_model;
    bool m_selecting = false;
};

} // namespace mullion
