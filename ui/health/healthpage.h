#pragma once

#include "core/health/healthmonitor.h"
#include "ui/health/historyreader.h"
#include "ui/widgets/celltable.h"
#include "ui/workspace/sitepass.h"

class QCheckBox;
class QPushButton;

namespace mullion {

class DisplayTable;
class JobProgress;
class MainWindow;
class StatusLabel;
class TextLabel;
class Workspace;

void installHealth(MainWindow &window);

/// The condition of every display of the site, and what has changed in it.
class HealthPage : public QWidget
{
    Q_OBJECT

public:
    explicit HealthPage(Workspace &workspace);

    HealthMonitor &monitor() { return m_monitor; }
    HistoryReader &history() { return m_history; }

signals:
    void failed(const QString &message);

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    QWidget *buildDisplays();
    QWidget *buildEvents();
    CellTable::Cell displayCell(const Display &display, int column) const;
    CellTable::Cell eventCell(int row, int column) const;
    /// The first selected display that does not answer, or null.
    DisplayPtr selectedSilent() const;
    /// The selected displays at whose addresses other panels answer.
    Displays selectedStrangers() const;
    void refreshPanelButtons(const Displays &strangers);
    void acceptPanels();
    void followPanels();
    void followSite();
    void setPace();
    void refresh();
    void refreshEvents();
    void checkNow();
    void exportEvents(const QString &path);

    Workspace &m_workspace;
    HealthMonitor m_monitor;
    HistoryReader m_history;
    /// As the table last took them.
    QList<SiteEvent> m_events;
    StatusLabel *m_summary;
    QCheckBox *m_watch;
    QPushButton *m_check;
    QPushButton *m_why;
    QPushButton *m_follow;
    QPushButton *m_accept;
    QPushButton *m_export;
    JobProgress *m_progress;
    TextLabel *m_detail;
    DisplayTable *m_table = nullptr;
    CellTable *m_eventTable = nullptr;
    bool m_siteIsNew = false;
    SitePass m_followSite{m_workspace, [this] { followSite(); }};
    SitePass m_refresh{m_workspace, [this] { refresh(); }};
};

} // namespace mullion
