#include "ui/schedules/scheduleeditor.h"

#include "ui/schedules/entryrow.h"
#include "ui/schedules/weekchart.h"
#include "ui/widgets/labels.h"

#include <QBoxLayout>
#include <QScrollArea>
#include <QTimer>

namespace mullion {
namespace {

QStringList offeredInputs(const ScheduleLimits &limits)
{
    QStringList ids;
    for (const Choice &choice : limits.input.choices)
        ids << choice.id;
    return ids;
}

} // namespace

ScheduleEditor::ScheduleEditor()
    : m_scroll(new QScrollArea)
    , m_chart(new WeekChart)
{
    m_scroll->setAccessibleName(tr("Entries of the schedule"));
    m_scroll->setWidgetResizable(true);
    m_scroll->setFrameShape(QFrame::NoFrame);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_scroll, 5);
    layout->addWidget(m_chart, 2);
    // So that what stands below does not jump when the chart comes.
    setMinimumHeight(m_chart->minimumSizeHint().height());
}

void ScheduleEditor::setSchedule(const Schedule &schedule, const ScheduleLimits &limits, const QString &emptyText)
{
    // Building the rows again would take the keyboard from whoever is typing in them.
    const bool same = schedule == m_schedule && offeredInputs(limits) == offeredInputs(m_limits)
        && (emptyText == m_emptyText || !schedule.isEmpty());
    m_schedule = schedule;
    m_limits = limits;
    m_emptyText = emptyText;
    if (!same)
        rebuild();
}

void ScheduleEditor::addEntry()
{
    constexpr int mondayToFriday = 0x1F;
    int free = ScheduleEntry::everyDay;
    for (const ScheduleEntry &entry : std::as_const(m_schedule))
        free &= ~entry.days;
    m_schedule.append({m_schedule.isEmpty() || free == 0 ? mondayToFriday : free, QTime(8, 0), QTime(18, 0)});
    rebuild();
    QWidget *added = m_scroll->widget()->findChildren<EntryRow *>().constLast();
    QTimer::singleShot(0, added, [this, added] { m_scroll->ensureWidgetVisible(added); });
    emit edited();
}

void ScheduleEditor::rebuild()
{
    auto *body = new QWidget;
    auto *layout = new QVBoxLayout(body);
    layout->setContentsMargins(0, 2, 0, 2);
    layout->setSpacing(4);
    for (int index = 0; index < m_schedule.size(); ++index) {
        auto *row = new EntryRow(index + 1, m_schedule[index], m_limits);
        layout->addWidget(row);
        connect(row, &EntryRow::edited, this, [this, row, index] {
            m_schedule[index] = row->entry();
            m_chart->setSchedule(m_schedule);
            emit edited();
        });
        connect(row, &EntryRow::removeRequested, this, [this, index] {
            m_schedule.removeAt(index);
            rebuild();
            emit edited();
        });
    }
    if (m_schedule.isEmpty())
        layout->addWidget(TextLabel::note(m_emptyText));
    layout->addStretch();
    // One of the old rows may be in the middle of a click.
    if (QWidget *old = m_scroll->takeWidget()) {
        for (EntryRow *row : old->findChildren<EntryRow *>())
            row->disconnect(this);
        old->setParent(this);
        old->deleteLater();
    }
    m_scroll->setWidget(body);
    m_chart->setVisible(!m_schedule.isEmpty());
    m_chart->setSchedule(m_schedule);
}

} // namespace mullion
