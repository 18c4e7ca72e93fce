#pragma once

#include "core/protocol/schedule.h"

#include <QWidget>

class QScrollArea;

namespace mullion {

class WeekChart;

/// The entries of a schedule, beside the week that they make.
class ScheduleEditor : public QWidget
{
    Q_OBJECT

public:
    ScheduleEditor();

    const Schedule &schedule() const { return m_schedule; }
    /// `emptyText` stands in the place of the entries while there are none.
    void setSchedule(const Schedule &schedule, const ScheduleLimits &limits, const QString &emptyText);
    /// For the days that have none yet.
    void addEntry();

signals:
    void edited();

private:
    void rebuild();

    Schedule m_schedule;
    ScheduleLimits m_limits;
    QString m_emptyText;
    QScrollArea *m_scroll;
    WeekChart *m_chart;
};

} // namespace mullion
