#pragma once

#include "core/schedules/schedules.h"
#include "ui/widgets/celltable.h"

class QPushButton;

namespace mullion {

class DisplayTable;
class JobProgress;
class MainWindow;
class MessageBar;
class ScheduleEditor;
class StatusLabel;
class Workspace;

void installSchedules(MainWindow &window);

/// Edits the schedule of the selected displays, and lists what every display's clock and schedule hold.
class SchedulePage : public QWidget
{
    Q_OBJECT

public:
    explicit SchedulePage(Workspace &workspace);
    ~SchedulePage() override;

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    struct Known
    {
        /// Tells a display from the one that it replaced under the same key.
        std::weak_ptr<const Display> display;
        std::optional<ClockReading> clock;
        std::optional<Schedule> schedule;
        QString scheduleText;
        Outcome clockOutcome;
        Outcome scheduleOutcome;
        Clock::time_point learned;
    };
    using Work = std::function<Task<>(JobPtr, Displays, TimekeepingSink)>;

    void buildLayout();
    CellTable::Cell cell(const Display &display, int column) const;
    const Known &known(const Display &display) const;
    TimekeepingSink sink();
    void take(const DisplayPtr &display, const Timekeeping &found);
    /// The selected displays that store a schedule.
    Displays targets() const;
    Displays withClocks() const;

    void refresh();
    void refreshStatus(const Displays &displays, const DisplayPtr &source);
    /// Reads what is about to be looked at, behind all other work.
    void glance();
    void stopGlance();
    void run(const QString &title, const Displays &displays, const Work &work);
    void write();

    Workspace &m_workspace;
    QHash<QString, Known> m_known;
    /// The editor holds the user's work, which a new selection or reading must not replace.
    bool m_edited = false;
    /// For the schedule that the editor waits for, and for all else.
    JobPtr m_firstGlance;
    JobPtr m_glance;
    QTimer m_refreshTimer;
    StatusLabel *m_status;
    ScheduleEditor *m_editor;
    MessageBar *m_problem;
    QPushButton *m_add;
    QPushButton *m_discard;
    QPushButton *m_write;
    QPushButton *m_read;
    QPushButton *m_readClocks;
    QPushButton *m_correct;
    StatusLabel *m_clocks;
    JobProgress *m_progress;
    DisplayTable *m_table;
};

} // namespace mullion
