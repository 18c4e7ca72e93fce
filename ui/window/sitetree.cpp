#include "ui/window/sitetree.h"

#include "ui/window/sitetreemodel.h"
#include "ui/workspace/workspace.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QPainter>
#include <QScopedValueRollback>
#include <QSortFilterProxyModel>
#include <QStyledItemDelegate>
#include <QTreeView>
#include <QVBoxLayout>

namespace mullion {
namespace {

/// Gives a name first claim on its row. The state has what is left, and gives way entirely unless it asks "Why?".
class NameFirst : public QStyledItemDelegate
{
public:
    explicit NameFirst(QTreeView *view)
        : QStyledItemDelegate(view)
        , m_view(view)
    {
    }

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        // Both cells paint the whole row, each within its own clip.
        const QModelIndex nameCell = index.siblingAtColumn(SiteTreeModel::Name);
        const QModelIndex stateCell = index.siblingAtColumn(SiteTreeModel::State);
        QStyleOptionViewItem name = option;
        QStyleOptionViewItem state = option;
        initStyleOption(&name, nameCell);
        initStyleOption(&state, stateCell);
        const QRect row = m_view->visualRect(nameCell) | m_view->visualRect(stateCell);
        const int gap = option.fontMetrics.height() / 2;
        const int left =
            row.width() - name.fontMetrics.horizontalAdvance(name.text) - m_view->iconSize().width() - 2 * gap;
        if (state.fontMetrics.horizontalAdvance(state.text) + gap > left)
            state.text = stateCell.data(SiteTreeModel::WhyRole).toBool() ? SiteTree::tr("Why?") : QString();
        const int taken = state.text.isEmpty() ? 0 : state.fontMetrics.horizontalAdvance(state.text) + gap;
        name.rect = row.adjusted(0, 0, -taken, 0);
        state.rect = row.adjusted(row.width() - taken, 0, 0, 0);
        painter->save();
        painter->setClipRect(option.rect, Qt::IntersectClip);
        for (const QStyleOptionViewItem *part : {&name, &state}) {
            if (part->rect.intersects(option.rect))
                m_view->style()->drawControl(QStyle::CE_ItemViewItem, part, painter, m_view);
        }
        painter->restore();
    }

private:
    QTreeView *m_view;
};

} // namespace

SiteTree::SiteTree(Workspace &workspace, QWidget *parent)
    : QWidget(parent)
    , m_workspace(workspace)
    , m_model(new SiteTreeModel(workspace, this))
    , m_filtered(new QSortFilterProxyModel(this))
    , m_filter(new QLineEdit)
    , m_view(new QTreeView)
{
    m_filtered->setSourceModel(m_model);
    m_filtered->setFilterRole(SiteTreeModel::SearchRole);
    m_filtered->setFilterCaseSensitivity(Qt::CaseInsensitive);
    m_filtered->setRecursiveFilteringEnabled(true);
    m_filtered->setAutoAcceptChildRows(true);

    m_filter->setPlaceholderText(tr("Filter by name, model or address"));
    m_filter->setAccessibleName(tr("Filter"));
    m_filter->setClearButtonEnabled(true);
    m_view->setObjectName("siteTree");
    m_view->setAccessibleName(tr("Site"));
    m_view->setModel(m_filtered);
    m_view->setHeaderHidden(true);
    m_view->setUniformRowHeights(true);
    m_view->setIndentation(14);
    m_view->setIconSize({16, 20});
    m_view->setAllColumnsShowFocus(true);
    m_view->setTextElideMode(Qt::ElideMiddle);
    m_view->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_view->header()->setStretchLastSection(false);
    m_view->header()->setSectionResizeMode(SiteTreeModel::Name, QHeaderView::Stretch);
    m_view->header()->setMinimumSectionSize(0);
    m_view->setColumnWidth(SiteTreeModel::State, fontMetrics().horizontalAdvance(tr("Why?")) + 16);
    m_view->setItemDelegate(new NameFirst(m_view));
    m_view->setMinimumWidth(11 * fontMetrics().height());

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 2, 0, 0);
    layout->setSpacing(4);
    layout->addWidget(m_filter);
    layout->addWidget(m_view);

    connect(m_filter, &QLineEdit::textChanged, this, [this](const QString &text) {
        {
            const QScopedValueRollback syncing(m_syncing, true);
            m_filtered->setFilterFixedString(text.trimmed());
        }
        m_view->expandAll();
        pullSelection();
    });
    connect(m_filtered, &QAbstractItemModel::modelReset, m_view, &QTreeView::expandAll);
    connect(m_view->selectionModel(), &QItemSelectionModel::selectionChanged, this, &SiteTree::pushSelection);
    connect(m_view, &QTreeView::clicked, this, [this](const QModelIndex &cell) {
        if (cell.data(SiteTreeModel::WhyRole).toBool())
            emit m_workspace.whyRequested(
                m_workspace.fleet().display(cell.data(SiteTreeModel::KeysRole).toStringList().first()));
    });
    connect(&workspace, &Workspace::selectionChanged, this, [this] {
        if (!m_syncing)
            m_pull.ask();
    });
    connect(&workspace, &Workspace::sectionsChanged, &m_pull, &SitePass::ask);
    // Repainting what is in view is far cheaper than telling the model which of thousands of rows changed.
    connect(&workspace, &Workspace::siteChanged, &m_repaint, &SitePass::ask);
    connect(&workspace, &Workspace::liveStateChanged, this, &SiteTree::repaintChanged);
}

void SiteTree::repaintChanged()
{
    QWidget *viewport = m_view->viewport();
    for (QModelIndex row = m_view->indexAt({0, 0}); row.isValid(); row = m_view->indexBelow(row)) {
        const QRect cell = m_view->visualRect(row);
        if (cell.top() >= viewport->height())
            break;
        const bool isSection = !row.parent().isValid();
        if (isSection || m_workspace.mayHaveChanged(row.data(SiteTreeModel::KeysRole).toStringList().value(0)))
            viewport->update(0, cell.top(), viewport->width(), cell.height());
    }
}

void SiteTree::focusFilter()
{
    m_filter->setFocus();
    m_filter->selectAll();
}

void SiteTree::pushSelection()
{
    if (m_syncing)
        return;
    const QScopedValueRollback syncing(m_syncing, true);
    QModelIndexList rows = m_view->selectionModel()->selection().indexes();
    rows.removeIf([](const QModelIndex &index) { return index.column() != 0; });
    const bool filtering = !m_filter->text().trimmed().isEmpty();
    const QString wall = rows.size() == 1 ? rows.first().data(SiteTreeModel::WallRole).toString() : QString();
    if (!wall.isEmpty() && !filtering) {
        m_workspace.selectWall(wall);
        return;
    }
    QStringList keys;
    for (const QModelIndex &row : std::as_const(rows)) {
        // What the filter hides is not switched by surprise.
        for (int child = 0; child < m_filtered->rowCount(row); ++child)
            keys += m_filtered->index(child, 0, row).data(SiteTreeModel::KeysRole).toStringList();
        if (row.parent().isValid())
            keys += row.data(SiteTreeModel::KeysRole).toStringList();
    }
    m_workspace.select(keys);
}

void SiteTree::pullSelection()
{
    if (m_syncing)
        return;
    const QScopedValueRollback syncing(m_syncing, true);
    QSet<QString> wanted(m_workspace.selection().begin(), m_workspace.selection().end());
    const Wall *wall = m_workspace.currentWall();
    QItemSelection selection;
    // Neighbouring rows make one range: a view's work grows with the square of their number.
    const auto add = [&](const QModelIndex &source) {
        const QModelIndex row = m_filtered->mapFromSource(source);
        if (!row.isValid())
            return;
        if (!selection.isEmpty() && selection.last().parent() == row.parent()
            && selection.last().bottom() + 1 == row.row())
            selection.last() = QItemSelectionRange(selection.last().topLeft(), row);
        else
            selection.select(row, row);
    };
    for (int row = 0; row < m_model->sections().size(); ++row) {
        const SiteSection &section = m_model->sections().at(row);
        const QModelIndex top = m_model->index(row, 0);
        const auto isWanted = [&](const QString &key) { return wanted.contains(key); };
        const bool whole = section.tiles.size() > 1 || (wall && wall->key == section.key);
        if (whole && std::all_of(section.tiles.begin(), section.tiles.end(), isWanted)) {
            add(top);
            for (const QString &key : section.tiles)
                wanted.remove(key);
        }
        for (int child = 0; child < section.tiles.size() && !wanted.isEmpty(); ++child) {
            if (wanted.remove(section.tiles[child]))
                add(m_model->index(child, 0, top));
        }
    }
    if (!selection.isEmpty())
        m_view->selectionModel()->setCurrentIndex(selection.first().topLeft(), QItemSelectionModel::NoUpdate);
    m_view->selectionModel()->select(selection, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    m_view->viewport()->update();
}

} // namespace mullion
