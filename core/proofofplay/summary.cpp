#include "core/proofofplay/summary.h"

#include "core/proofofplay/observed.h"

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
    day.totals.byInput.resize(summary.inputs.size());
    day.totals[Showing::Unknown] = secondsPassed(begin, end, changes);
    for (const PlaySpan &span : summary.spansOn(date)) {
        const qint64 seconds = secondsPassed(std::max(span.begin, begin), std::min(span.end, end), changes);
        day.totals[span.showing] += seconds;
        if (span.showing == Showing::Picture)
            day.totals.byInput[summary.input(span.input) - summary.inputs.constData()] += seconds;
        day.totals[Showing::Unknown] -= seconds;
    }
    return day;
}

} // namespace

QString PlayTotals::text(Showing showing) const
{
    const qint64 before = std::accumulate(seconds.begin(), seconds.begin() + int(showing), qint64(0));
    return hoursText(60 * ((before + (*this)[showing] + 30) / 60 - (before + 30) / 60));
}

QString PlayTotals::otherInputText() const
{
    return hoursText(60 * ((sum() + 30) / 60 - (sum() - otherInput + 30) / 60));
}

QString PlayTotals::shareText() const
{
    return sum() > 0 ? QString("%1%").arg(100.0 * double((*this)[Showing::Picture]) / double(sum()), 0, 'f', 1)
                     : QString();
}

qint64 PlayTotals::sum() const
{
    return std::accumulate(seconds.begin(), seconds.end(), otherInput);
}

PlayTotals &PlayTotals::operator+=(const PlayTotals &other)
{
    for (const Showing showing : allShowings)
        (*this)[showing] += other[showing];
    otherInput += other.otherInput;
    return *this;
}

QString hoursText(qint64 seconds)
{
    const qint64 minutes = (seconds + 30) / 60;
    return QString("%1:%2").arg(minutes / 60).arg(minutes % 60, 2, 10, QChar('0'));
}

PlaySummary PlaySummary::of(PlayArchive &archive, const PlayPanel &panel, const PlayPeriod &period,
                            ArchiveProgress &progress)
{
    PlaySummary summary;
    summary.panel = panel;
    summary.history = traceHistory(archive, panel, period, progress);

    std::set<QDate> landmarks = summary.history.recordedDays;
    for (const PlaySpan &span : summary.history.spans) {
        landmarks.insert(dateOf(span.end - 1));
        if (span.showing == Showing::Picture && !summary.input(span.input))
            summary.inputs.append({span.input, {}, {}});
    }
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

void PlaySummary::sortByInput(const RecordText &text, const QString &only)
{
    for (qsizetype i = 0; i < inputs.size(); ++i) {
        PlayInput &each = inputs[i];
        each.id = text.spellInput(each.code);
        each.label = text.describeInput(each.code);
        each.socket = text.describeSocket(each.code);
        each.counted = only.isEmpty() || each.id.compare(only, Qt::CaseInsensitive) == 0;
        for (qsizetype day = 0; day < days.size() && !each.counted; ++day) {
            PlayTotals &totals = days[day].totals;
            totals[Showing::Picture] -= totals.byInput[i];
            totals.otherInput += totals.byInput[i];
        }
    }
}

const PlayInput *PlaySummary::input(int code) const
{
    const auto found = std::ranges::find(inputs, code, &PlayInput::code);
    return found == inputs.end() ? nullptr : &*found;
}

qint64 PlaySummary::secondsOn(const PlayTotals &totals, const QString &inputId) const
{
    qint64 seconds = 0;
    for (qsizetype i = 0; i < totals.byInput.size(); ++i)
        seconds += inputs[i].id == inputId ? totals.byInput[i] : 0;
    return seconds;
}

QList<PlayInput> countedInputs(const std::vector<PlaySummary> &summaries)
{
    QList<PlayInput> found;
    QHash<QString, qint64> seconds;
    for (const PlaySummary &summary : summaries) {
        const PlayTotals totals = summary.totals();
        for (qsizetype i = 0; i < summary.inputs.size(); ++i) {
            const PlayInput &input = summary.inputs[i];
            if (!input.counted || totals.byInput[i] == 0)
                continue;
            // Where displays have different names for it, the socket's is the one that holds for all.
            if (const auto known = std::ranges::find(found, input.id, &PlayInput::id); known == found.end())
                found << input;
            else if (known->label != input.label)
                known->label = input.socket;
            seconds[input.id] += totals.byInput[i];
        }
    }
    std::ranges::stable_sort(found, std::greater(), [&seconds](const PlayInput &input) { return seconds[input.id]; });
    return found;
}

QString PlaySummary::describeInputs(const PlayTotals &totals) const
{
    std::multimap<qint64, QString, std::greater<>> parts;
    for (qsizetype i = 0; i < totals.byInput.size(); ++i) {
        if (totals.byInput[i] > 0 && inputs[i].counted)
            parts.emplace(totals.byInput[i], inputs[i].label + ' ' + hoursText(totals.byInput[i]));
    }
    QStringList texts;
    for (const auto &part : parts)
        texts << part.second;
    return texts.join(", ");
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
    sum.byInput.resize(inputs.size());
    for (const PlayDay &day : days) {
        sum += day.totals;
        for (qsizetype i = 0; i < day.totals.byInput.size(); ++i)
            sum.byInput[i] += day.totals.byInput[i];
    }
    return sum;
}

QStringList PlaySummary::limits() const
{
    QStringList notes;
    if (neverCollected)
        notes << tr("Its log has never been collected, so all of its time is unknown.");
    if (!tellsOff())
        notes << tr("This model cannot tell off from on: time switched off counts as the state last logged.");
    if (history.backdatesOff)
        notes << tr("Off can start up to 15 minutes before the display was switched off.");
    if (panel.latest.protocol == observedProtocol) {
        notes << tr(
            "Observed by Mullion at intervals, not logged by the display. Time when nobody watched is unknown, and "
            "for a display that cannot say whether it has a signal, being on counts as picture.");
    }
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
