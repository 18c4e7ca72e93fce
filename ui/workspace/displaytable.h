#pragma once

#include "core/device/display.h"
#include "ui/widgets/celltable.h"
#include "ui/workspace/sitepass.h"

namespace mullion {

class Workspace;

/// A row for each display of the site, with its name first. Its selection is the window's. It rests while hidden.
class DisplayTable : public CellTable
{
    Q_OBJECT

public:
    /// Columns are numbered from 1, after the name.
    using DisplaySource = std::function<Cell(const Display &, int column)>;
    using Filter = std::function<bool(const Display &)>;

    DisplayTable(Workspace &workspace, const QString &accessibleName, const QList<Column> &columns,
                 DisplaySource source, Filter listed = {});

    /// In the site's order.
    const Displays &displays() const { return m_displays; }
    void refreshIfShown();

protected:
    void showEvent(QShowEvent *event) override;

private:
    void followSite();
    void followSelection();

    Workspace &m_workspace;
    Filter m_listed;
    /// What m_displays was drawn from.
    Displays m_fleet;
    Displays m_displays;
    SitePass m_follow{m_workspace, [this] { followSite(); }};
    SitePass m_refresh{m_workspace, [this] { refresh(); }};
};

} // namespace mullion
