#pragma once

#include "ui/workspace/sitepass.h"
#include "ui/workspace/sitesections.h"

#include <QAbstractItemModel>

namespace mullion {

class Workspace;

/// Walls and groups, each with its displays and their live state.
class SiteTreeModel : public QAbstractItemModel
{
    Q_OBJECT

public:
    enum Column { Name, State, ColumnCount };
    enum Role {
        /// A QStringList of display keys.
        KeysRole = Qt::UserRole,
        WallRole,
        /// All that a filter should match.
        SearchRole,
        /// True for the cell that offers "Why?".
        WhyRole,
    };

    explicit SiteTreeModel(Workspace &workspace, QObject *parent = nullptr);

    const QList<SiteSection> &sections() const { return m_sections; }

    QModelIndex index(int row, int column, const QModelIndex &parent = {}) const override;
    QModelIndex parent(const QModelIndex &child) const override;
    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex & = {}) const override { return ColumnCount; }
    Qt::ItemFlags flags(const QModelIndex &index) const override;
    QVariant data(const QModelIndex &index, int role) const override;

private:
    void reload();
    QVariant sectionData(const SiteSection &section, int column, int role) const;
    QVariant displayData(const QString &key, int column, int role) const;

    Workspace &m_workspace;
    QList<SiteSection> m_sections;
    SitePass m_reload{m_workspace, [this] { reload(); }};
};

} // namespace mullion
