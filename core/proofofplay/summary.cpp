#include "core/proofofplay/summary.h"

#include <numeric>

namespace mullion {
namespace {

/// The seconds that really passed between two wall times.
qint64 secondsPassed(WallTime begin, WallTime end, const QList<ClockChange> &changes)
{
    qint64 seconds = end - begin;
    for (const ClockChange &change : changes) {
        const qint64 shared = std::max<qint64>(std::min(end, change.end) - std::max(begin, change.begin), 0);
        seconds += change.repeats ? shared : -shared;
    }
    return seconds;
}

PlayDay summariseDay(const PlaySummary &summary, QDate date)
{
    const WallTime begin = wallTime(date);
    const WallTime end = begin + secondsPerDay;
    const QList<ClockChange> &changes = summary.history.changes;
    PlayDay day{date};
    day.totals[Showing::Unknown] = secondsPassed(begin, end, changes);
    for (const PlaySpan &span : summary.spansOn(date)) {
        const qint64 seconds = secondsPassed(std::max(span.begin, begin), std::min(span.end, end), changes);
        day.totals[span.showing] += seconds;
        day.totals[Showing::Unknown] -= seconds;
    }
    return day;
}

} // namespace

QString PlayTotals::text(Showing showing) const
{
    const qint64 before = std::accumulate(seconds.begin(), seconds.begin() + int(showing), qint64(0));
    const qint64 minutes = (before + (*this)[showing] + 30) / 60 - (before + 30) / 60;
    return QString("%1:%2").arg(minutes / 60).arg(minutes % 60, 2, 10, QChar('0'));
}

PlaySummary PlaySummary::of(PlayArchive &archive, const PlayPanel &panel, const PlayPeriod &period,
                            ArchiveProgress &progress)
{
    PlaySummary summary;
    summary.panel = panel;
    summary.history = traceHistory(archive, panel, period, progress);

    std::set<QDate> landmarks = summary.history.recordedDays;
    for (const PlaySpan &span : summary.history.spans)
        landmarks.insert(dateOf(span.end - 1));
    for (const QDate end : {period.from, period.to}) {
        if (end.isValid())
            landmarks.insert(end);
    }
    QDate previous;
    for (const QDate landmark : landmarks) {
        if (wallTime(landmark) < period.begin() || wallTime(landmark) >= period.end())
            continue;
        // The years between a clock that fell back to 2000 and the present are not worth a row a day.
        const bool joins = previous.isValid() && previous.daysTo(landmark) <= 367;
        for (QDate date = joins ? previous.addDays(1) : landmark; date <= landmark; date = date.addDays(1))
            summary.days << summariseDay(summary, date);
        previous = landmark;
    }
    return summary;
}

std::span<const PlaySpan> PlaySummary::spansOn(QDate date) const
{
    const WallTime begin = wallTime(date);
    const auto &spans = history.spans;
    const auto first = std::partition_point(spans.begin(), spans.end(), [&](auto &s) { return s.end <= begin; });
    return {first, std::partition_point(first, spans.end(), [&](auto &s) { return s.begin < begin + secondsPerDay; })};
}

PlayTotals PlaySummary::totals() const
{
    PlayTotals sum;
    for (const PlayDay &day : days) {
        for (const Showing showing : allShowings)
            sum[showing] += day.totals[showing];
    }
    return sum;
}

QStringList PlaySummary::limits() const
{
    QStringList notes;
    if (!history.tellsOff)
        notes << tr("This model cannot tell off from on: time switched off counts as the state last logged.");
    if (history.backdatesOff)
        notes << tr("Off can start up to 15 minutes before the display was switched off.");
    if (history.inferred)
        notes << tr("The decoding of these records is inferred, not documented.");
    return notes;
}

QStringList PlaySummary::incidents() const
{
    QStringList notes;
    if (history.hasGaps)
        notes << tr("Logging was stopped, or the log was erased or overflowed; that time is unknown.");
    if (history.hasJumps)
        notes << tr("The display's clock jumped; that time is unknown.");
    if (history.hasInvalid)
        notes << tr("Some records have an impossible date; the time around them is unknown.");
    return notes;
}

} // namespace mullion
