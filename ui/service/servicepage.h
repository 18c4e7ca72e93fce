#pragma once

#include "ui/service/windowservice.h"
#include "ui/widgets/celltable.h"

class QPushButton;

namespace mullion {

class MainWindow;
class MessageBar;
class StatusLabel;

/// After installHealth().
void installService(MainWindow &window);

/// Who does the site's unattended work, its timers, and the way to its other settings.
class ServicePage : public QWidget
{
    Q_OBJECT

public:
    ServicePage(Workspace &workspace, HealthMonitor &monitor, HistoryReader &history);

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    QLayout *buildTimers();
    QLayout *buildSettings();
    CellTable::Cell timerCell(int row, int column) const;
    void editTimer(int row);
    void removeTimer();
    void refresh();
    void refreshDuty();
    void refreshSettings();

    Workspace &m_workspace;
    const HealthMonitor &m_monitor;
    HistoryReader &m_history;
    WindowService m_service;
    QList<SiteTimer> m_timers;
    QList<QDateTime> m_nextRuns;
    MessageBar *m_duty;
    CellTable *m_table = nullptr;
    QPushButton *m_add = nullptr;
    QPushButton *m_edit = nullptr;
    QPushButton *m_remove = nullptr;
    /// In the order of ServiceDialog::Part.
    QList<StatusLabel *> m_settings;
};

} // namespace mullion
