#pragma once

#include "ui/workspace/sitepass.h"

#include <QTreeView>

class QLineEdit;
class QSortFilterProxyModel;

namespace mullion {

class SiteTreeModel;
class Workspace;

/// The filter box and the tree, kept in step with the workspace's selection.
class SiteTree : public QWidget
{
    Q_OBJECT

public:
    explicit SiteTree(Workspace &workspace, QWidget *parent = nullptr);

    QTreeView *view() const { return m_view; }
    void focusFilter();

private:
    void pushSelection();
    void pullSelection();
    void repaintChanged();

    Workspace &m_workspace;
    SiteTreeModel *m_model;
    QSortFilterProxyModel *m_filtered;
    QLineEdit *m_filter;
    QTreeView *m_view;
    bool m_syncing = false;
    SitePass m_repaint{m_workspace, [this] { m_view->viewport()->update(); }};
    SitePass m_pull{m_workspace, [this] { pullSelection(); }};
};

} // namespace mullion
