#include "ui/schedules/weekchart.h"

#include "ui/widgets/theme.h"

#include <QPainter>

namespace mullion {
namespace {

constexpr int chartDays = 7;
constexpr int minutesInDay = 24 * 60;

} // namespace

WeekChart::WeekChart()
{
    setAccessibleName(tr("The week at a glance"));
}

QList<WeekChart::Span> WeekChart::spansOn(const Schedule &schedule)
{
    QMap<int, bool> switches;
    for (const ScheduleEntry &entry : schedule) {
        for (int day = 0; day < chartDays && entry.enabled && entry.repeat == ScheduleEntry::Repeat::Weekly; ++day) {
            for (const QTime &time : {entry.off, entry.on}) {
                if ((entry.days >> day & 1) != 0 && time.isValid())
                    switches[day * minutesInDay + time.hour() * 60 + time.minute()] = time == entry.on;
            }
        }
    }
    // The week starts as it ends.
    bool on = !switches.isEmpty() && switches.last();
    int since = 0;
    switches.insert(chartDays * minutesInDay, false);
    QList<Span> spans;
    for (auto next = switches.cbegin(); next != switches.cend(); ++next) {
        if (on && !next.value() && next.key() > since)
            spans.append({since, next.key()});
        if (!std::exchange(on, next.value()))
            since = next.key();
    }
    return spans;
}

void WeekChart::setSchedule(const Schedule &schedule)
{
    m_spans = spansOn(schedule);
    setAccessibleDescription(caption());
    update();
}

QString WeekChart::caption() const
{
    int minutes = 0;
    for (const auto &[from, to] : m_spans)
        minutes += to - from;
    return minutes == 0 ? tr("No weekly on time") : tr("On for %1 hours a week").arg(qRound(minutes / 6.0) / 10.0);
}

QSize WeekChart::minimumSizeHint() const
{
    return {fontMetrics().averageCharWidth() * 30, fontMetrics().height() * (chartDays + 2)};
}

void WeekChart::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    const int line = fontMetrics().height();
    const int left = fontMetrics().averageCharWidth() * 6;
    const double perMinute = double(width() - left - line) / minutesInDay;
    const int pitch = std::min((height() - 2 * line) / chartDays, 2 * line);
    const QColor dim = colourOf(Tone::Dim, palette());
    const QColor base = palette().color(QPalette::Base);

    painter.setPen(dim);
    for (int day = 0; day < chartDays; ++day) {
        const int top = line + day * pitch;
        painter.drawText(QRect(0, top, left, pitch), Qt::AlignVCenter,
                         QLocale().dayName(day + 1, QLocale::ShortFormat));
        const auto fill = [&](int from, int to, const QColor &colour) {
            painter.fillRect(
                QRectF(left + from * perMinute, top + 2, std::max((to - from) * perMinute, 1.0), pitch - 4), colour);
        };
        fill(0, minutesInDay, blend(base, dim, 0.2));
        for (const auto &[from, to] : std::as_const(m_spans)) {
            const int start = std::max(from - day * minutesInDay, 0);
            const int end = std::min(to - day * minutesInDay, minutesInDay);
            if (start < end)
                fill(start, end, blend(base, colourOf(Tone::Good, palette()), 0.8));
        }
    }
    for (int hour = 0; hour <= 24; hour += 6) {
        const int x = left + qRound(hour * 60 * perMinute);
        painter.drawText(QRect(x - line, 0, 2 * line, line), Qt::AlignCenter, QString::number(hour));
        painter.fillRect(x, line, 1, chartDays * pitch, palette().window());
    }
    painter.drawText(QRect(left, line + chartDays * pitch, width() - left, line), Qt::AlignVCenter, caption());
}

} // namespace mullion
