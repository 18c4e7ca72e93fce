#include "ui/workspace/displaytable.h"

#include "ui/workspace/displaylook.h"
#include "ui/workspace/workspace.h"

#include <QPainter>
#include <QStyledItemDelegate>

namespace mullion {
namespace {

/// A whole wall is often selected, and the usual solid bar would hide the colours of its states.
class TintedSelection : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        QStyleOptionViewItem plain = option;
        plain.state &= ~QStyle::State_Selected;
        if (index.column() == 0)
            plain.textElideMode = Qt::ElideMiddle;
        if (plain.state != option.state) {
            const QPalette &colours = option.palette;
            painter->fillRect(
                option.rect,
                blend(colours.color(QPalette::Base), colours.color(QPalette::Active, QPalette::Highlight), 0.2));
        }
        QStyledItemDelegate::paint(painter, plain, index);
    }

    /// The same whether or not the first row has an icon yet.
    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        return {QStyledItemDelegate::sizeHint(option, index).width(), std::max(option.fontMetrics.height() + 5, 20)};
    }
};

} // namespace

DisplayTable::DisplayTable(Workspace &workspace, const QString &accessibleName, const QList<Column> &columns,
                           DisplaySource source, Filter listed)
    : CellTable(accessibleName, QList<Column>{{tr("Display"), 16}} + columns,
                [this, source = std::move(source)](int row, int column) {
                    const Display &display = *m_displays.at(row);
                    return column > 0
                        ? source(display, column)
                        : Cell{display.name(), {}, {}, display.name() + '\n' + DisplayLook::whereabouts(display)};
                })
    , m_workspace(workspace)
    , m_listed(std::move(listed))
{
    setItemDelegate(new TintedSelection(this));
    setSelectionMode(QAbstractItemView::ExtendedSelection);
    connect(&workspace, &Workspace::siteChanged, &m_follow, &SitePass::ask);
    connect(&workspace, &Workspace::selectionChanged, this, &DisplayTable::followSelection);
    connect(&workspace, &Workspace::liveStateChanged, this, &DisplayTable::refreshIfShown);
    connect(this, &CellTable::rowsPicked, this, [this] {
        QStringList keys;
        for (const int row : selectedRows())
            keys << m_displays.at(row)->key();
        m_workspace.select(keys);
    });
    followSite();
}

void DisplayTable::refreshIfShown()
{
    if (isVisible())
        m_refresh.ask();
}

void DisplayTable::showEvent(QShowEvent *event)
{
    CellTable::showEvent(event);
    m_refresh.ask();
    followSelection();
}

void DisplayTable::followSite()
{
    Displays displays = m_workspace.fleet().displays();
    if (std::exchange(m_fleet, displays) != displays) {
        displays.removeIf([this](const DisplayPtr &display) { return m_listed && !m_listed(*display); });
        if (displays != m_displays) {
            setRowCount(0);
            m_displays = displays;
            setRowCount(int(displays.size()));
            int longest = 0;
            for (const DisplayPtr &display : displays.mid(0, 200))
                longest = std::max(longest, fontMetrics().horizontalAdvance(display->name()));
            setColumnWidth(0, std::max(columnWidth(0), std::min(longest + 16, 34 * fontMetrics().averageCharWidth())));
            followSelection();
        }
    }
    refreshIfShown();
}

void DisplayTable::followSelection()
{
    if (!isVisible())
        return;
    selectRows([this](int row) { return m_workspace.isSelected(*m_displays.at(row)); });
}

} // namespace mullion
