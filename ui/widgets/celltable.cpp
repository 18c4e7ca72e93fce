#include "ui/widgets/celltable.h"

#include "core/base/text.h"

#include <QApplication>
#include <QHeaderView>

#include <numeric>

namespace mullion {
namespace {

/// Pads numbers, so that "Lobby 2" comes before "Lobby 10".
QString naturalSortKey(const QString &text)
{
    QString key;
    QString digits;
    for (const QChar c : text.toCaseFolded() + ' ') {
        if (c.isDigit()) {
            digits += c;
            continue;
        }
        if (!digits.isEmpty())
            key += std::exchange(digits, {}).rightJustified(10, '0');
        key += c;
    }
    return key;
}

} // namespace

class CellTableModel : public QAbstractTableModel
{
public:
    CellTableModel(QList<CellTable::Column> columns, CellTable::Source source, QObject *parent)
        : QAbstractTableModel(parent)
        , m_columns(std::move(columns))
        , m_source(std::move(source))
    {
    }

    int ownersRow(int shown) const { return m_order[shown]; }

    void setRowCount(int count)
    {
        beginResetModel();
        m_order = sorted(count);
        endResetModel();
    }

    void sortAgain()
    {
        const QList<int> order = sorted(rowCount());
        if (order == m_order)
            return;
        emit layoutAboutToBeChanged();
        QList<int> shownAt(order.size());
        for (int i = 0; i < order.size(); ++i)
            shownAt[order[i]] = i;
        const QModelIndexList from = persistentIndexList();
        QModelIndexList to;
        for (const QModelIndex &old : from)
            to << index(shownAt[m_order[old.row()]], old.column());
        m_order = order;
        changePersistentIndexList(from, to);
        emit layoutChanged();
    }

    void sort(int column, Qt::SortOrder order) override
    {
        m_sortColumn = column;
        m_descending = order == Qt::DescendingOrder;
        sortAgain();
    }

    int rowCount(const QModelIndex &parent = {}) const override { return parent.isValid() ? 0 : int(m_order.size()); }
    int columnCount(const QModelIndex &parent) const override { return parent.isValid() ? 0 : int(m_columns.size()); }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        return orientation == Qt::Horizontal && role == Qt::DisplayRole ? m_columns.value(section).title : QVariant();
    }

    QVariant data(const QModelIndex &index, int role) const override
    {
        if (!index.isValid()
            || (role != Qt::DisplayRole && role != Qt::ToolTipRole && role != Qt::DecorationRole
                && role != Qt::ForegroundRole))
            return {};
        const CellTable::Cell cell = m_source(m_order[index.row()], index.column());
        if (role == Qt::DisplayRole)
            return printable(QString(cell.text).replace('\n', ' '));
        if (role == Qt::ToolTipRole)
            return plainToolTip(cell.toolTip.isEmpty() ? cell.text : cell.toolTip);
        if (role == Qt::DecorationRole)
            return cell.badge.iconName.isEmpty() ? QVariant() : cell.badge.icon();
        const bool plain = cell.badge.tone == Tone::Plain || cell.badge.tone == Tone::Good;
        return plain ? QVariant() : colourOf(cell.badge.tone, QApplication::palette());
    }

private:
    QList<int> sorted(int count) const
    {
        QList<int> order(count);
        std::iota(order.begin(), order.end(), 0);
        if (m_sortColumn < 0)
            return order;
        // Empty cells stay at the bottom in both directions.
        QList<std::pair<int, std::pair<double, QString>>> keys;
        keys.reserve(count);
        const auto &rank = m_columns.at(m_sortColumn).rank;
        for (int row = 0; row < count; ++row) {
            const CellTable::Cell cell = rank ? CellTable::Cell{{}, {}, rank(row)} : m_source(row, m_sortColumn);
            const int tier = cell.rank ? 0 : 1 + int(cell.text.isEmpty());
            keys.append({tier, {cell.rank.value_or(0), cell.rank ? QString() : naturalSortKey(cell.text)}});
        }
        const auto comesFirst = [this, &keys = std::as_const(keys)](int a, int b) {
            if (keys[a].first != keys[b].first)
                return keys[a].first < keys[b].first;
            return m_descending ? keys[b].second < keys[a].second : keys[a].second < keys[b].second;
        };
        if (!std::is_sorted(order.cbegin(), order.cend(), comesFirst))
            std::stable_sort(order.begin(), order.end(), comesFirst);
        return order;
    }

    QList<CellTable::Column> m_columns;
    CellTable::Source m_source;
    QList<int> m_order;
    int m_sortColumn = -1;
    bool m_descending = false;
};

CellTable::CellTable(const QString &accessibleName, const QList<Column> &columns, Source source, QWidget *parent)
    : WithPlaceholder(parent)
    , m_model(new CellTableModel(columns, std::move(source), this))
{
    setAccessibleName(accessibleName);
    QTreeView::setModel(m_model);
    // With the table's own, each painting of the header would look at every selected row.
    header()->setSelectionModel(new QItemSelectionModel(m_model, this));
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAllColumnsShowFocus(true);
    setAlternatingRowColors(true);
    setIconSize({16, 18});
    header()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    for (int i = 0; i < columns.size(); ++i)
        setColumnWidth(i, columns[i].width * fontMetrics().averageCharWidth() + 8);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        if (!m_selecting)
            emit rowsPicked();
    });
    connect(this, &QTreeView::activated, this,
            [this](const QModelIndex &index) { emit rowActivated(m_model->ownersRow(index.row())); });
}

void CellTable::setRowCount(int count)
{
    m_model->setRowCount(count);
}

void CellTable::refresh()
{
    m_model->sortAgain();
    viewport()->update();
}

QList<int> CellTable::selectedRows() const
{
    QList<int> rows;
    for (const QItemSelectionRange &range : selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows << row;
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    for (int &row : rows)
        row = m_model->ownersRow(row);
    return rows;
}

void CellTable::selectRows(const std::function<bool(int)> &wanted)
{
    QItemSelection selection;
    const int count = m_model->rowCount();
    for (int row = 0; row < count; ++row) {
        const int first = row;
        while (row < count && wanted(m_model->ownersRow(row)))
            ++row;
        if (row > first)
            selection.select(m_model->index(first, 0), m_model->index(row - 1, m_model->columnCount({}) - 1));
    }
    m_selecting = true;
    selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect);
    m_selecting = false;
}

} // namespace mullion
