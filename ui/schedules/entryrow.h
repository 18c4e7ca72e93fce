#pragma once

#include "core/protocol/schedule.h"

#include <QWidget>

class QBoxLayout;
class QComboBox;

namespace mullion {

/// One entry of a schedule: its days, times and input.
class EntryRow : public QWidget
{
    Q_OBJECT

public:
    /// `number` counts from 1, as messages about the schedule do.
    EntryRow(int number, const ScheduleEntry &entry, const ScheduleLimits &limits);

    const ScheduleEntry &entry() const { return m_entry; }

signals:
    void edited();
    void removeRequested();

private:
    void addDays(QBoxLayout *layout);
    void addTime(QBoxLayout *layout, QTime ScheduleEntry::*field, const QString &label, const QTime &usual);
    void addChoice(QBoxLayout *layout, QString ScheduleEntry::*field, const Control &control, const QString &kept);

    ScheduleEntry m_entry;
};

} // namespace mullion
