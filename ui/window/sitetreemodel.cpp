#include "ui/window/sitetreemodel.h"

#include "core/base/text.h"
#include "ui/workspace/displaylook.h"
#include "ui/workspace/workspace.h"

#include <QApplication>

namespace mullion {

namespace {

QString stateText(const DisplayLook &look)
{
    return look.troubled ? SiteTreeModel::tr("%1. Why?").arg(look.state) : printable(look.brief());
}

} // namespace

SiteTreeModel::SiteTreeModel(Workspace &workspace, QObject *parent)
    : QAbstractItemModel(parent)
    , m_workspace(workspace)
{
    connect(&workspace, &Workspace::sectionsChanged, &m_reload, &SitePass::ask);
    reload();
}

void SiteTreeModel::reload()
{
    QList<SiteSection> sections = m_workspace.sections();
    for (SiteSection &section : sections)
        section.tiles.removeAll(QString());
    if (sections == m_sections)
        return;
    beginResetModel();
    m_sections = sections;
    endResetModel();
}

// A display's internal id is its section's row plus one.
QModelIndex SiteTreeModel::index(int row, int column, const QModelIndex &parent) const
{
    return hasIndex(row, column, parent) ? createIndex(row, column, quintptr(parent.row()) + 1) : QModelIndex();
}

QModelIndex SiteTreeModel::parent(const QModelIndex &child) const
{
    return child.internalId() == 0 ? QModelIndex() : createIndex(int(child.internalId()) - 1, 0, quintptr(0));
}

int SiteTreeModel::rowCount(const QModelIndex &parent) const
{
    if (!parent.isValid())
        return int(m_sections.size());
    return parent.internalId() == 0 && parent.column() == 0 ? int(m_sections[parent.row()].tiles.size()) : 0;
}

Qt::ItemFlags SiteTreeModel::flags(const QModelIndex &index) const
{
    // Or a view that expands all would keep track of every display as expanded.
    return QAbstractItemModel::flags(index) | (index.internalId() == 0 ? Qt::NoItemFlags : Qt::ItemNeverHasChildren);
}

QVariant SiteTreeModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    if (role == Qt::TextAlignmentRole && index.column() == State)
        return int(Qt::AlignRight | Qt::AlignVCenter);
    if (index.internalId() == 0)
        return sectionData(m_sections[index.row()], index.column(), role);
    return displayData(m_sections[qsizetype(index.internalId()) - 1].tiles[index.row()], index.column(), role);
}

QVariant SiteTreeModel::sectionData(const SiteSection &section, int column, int role) const
{
    switch (role) {
    case KeysRole:
        return section.tiles;
    case WallRole:
        return section.key;
    case SearchRole:
        return section.title;
    case Qt::DisplayRole:
        if (column == Name)
            return printable(section.title);
        return m_workspace.tally(section).text(true);
    case Qt::ToolTipRole:
        return plainToolTip(section.title + '\n' + m_workspace.tally(section).text());
    case Qt::DecorationRole:
        return column == Name ? icon(section.kind == SiteSection::Kind::Wall ? "wall" : "group") : QVariant();
    case Qt::FontRole:
        return column == Name ? scaledFont(QApplication::font(), 1, true) : QVariant();
    case Qt::ForegroundRole:
        return column == State ? colourOf(Tone::Dim, QApplication::palette()) : QVariant();
    default:
        return {};
    }
}

QVariant SiteTreeModel::displayData(const QString &key, int column, int role) const
{
    const DisplayPtr display = m_workspace.fleet().display(key);
    if (!display)
        return {};
    switch (role) {
    case KeysRole:
        return QStringList{key};
    case SearchRole:
        return display->name() + ' ' + DisplayLook::whereabouts(*display) + ' ' + display->identity().serial;
    case WhyRole:
        return column == State && DisplayLook::of(*display).troubled;
    case Qt::DisplayRole:
        if (column == Name)
            return printable(display->name());
        return stateText(DisplayLook::of(*display));
    case Qt::FontRole:
        if (displayData(key, column, WhyRole).toBool()) {
            QFont link = QApplication::font();
            link.setUnderline(true);
            return link;
        }
        return {};
    case Qt::AccessibleDescriptionRole:
        return DisplayLook::of(*display).text();
    case Qt::ToolTipRole:
        return DisplayLook::toolTip(*display);
    case Qt::DecorationRole:
        return column == Name ? DisplayLook::of(*display).badge.icon() : QVariant();
    case Qt::ForegroundRole:
        if (column == Name)
            return {};
        if (const DisplayLook look = DisplayLook::of(*display); look.troubled)
            return colourOf(look.badge.tone, QApplication::palette());
        return colourOf(Tone::Dim, QApplication::palette());
    default:
        return {};
    }
}

} // namespace mullion
