#include "core/service/timetable.h"

#include "core/base/text.h"
#include "core/schedules/scheduletext.h"

namespace mullion {
namespace {

ScheduleEntry asScheduleEntry(const TimerRule &rule)
{
    ScheduleEntry entry;
    entry.days = rule.days;
    entry.on = rule.time;
    entry.date = rule.date;
    entry.repeat = rule.date.isValid() ? ScheduleEntry::Repeat::Date : ScheduleEntry::Repeat::Weekly;
    return entry;
}

bool runsOn(const SiteTimer &timer, const QList<Holiday> &holidays, QDate date)
{
    if (timer.at.date.isValid())
        return date == timer.at.date;
    if ((timer.at.days >> (date.dayOfWeek() - 1) & 1) == 0)
        return false;
    const bool isHoliday = std::ranges::any_of(holidays, [date](const Holiday &each) { return each.covers(date); });
    return timer.holidays == OnHolidays::Run || isHoliday == (timer.holidays == OnHolidays::Only);
}

} // namespace

Result<TimerRule> parseTimerRule(const QString &typed)
{
    const Result<ScheduleEntry> entry = parseScheduleEntry(typed.trimmed() + '-');
    const TimerRule rule =
        entry ? TimerRule{entry->date.isValid() ? 0 : entry->days, entry->date, entry->on} : TimerRule();
    if (entry && rule.time.isValid() && (rule.days != 0 || rule.date.isValid()) && entry->input.isEmpty()
        && entry->off.isNull() && entry->pictureMode.isEmpty())
        return rule;
    return Error{ServiceSetup::tr("\"%1\" is not a timer's time. Write \"daily 08:00\", \"mon-fri 07:30\", "
                                  "\"sat,sun 10:00\" or \"2026-12-24 18:00\".")
                     .arg(printable(typed.left(80)))};
}

QString spellTimerRule(const TimerRule &rule)
{
    return spellScheduleEntry(asScheduleEntry(rule)).chopped(1);
}

QString describeTimer(const SiteTimer &timer, bool siteHasHolidays)
{
    const QString when = ServiceSetup::tr("%1 at %2")
                             .arg(describeScheduleDays(asScheduleEntry(timer.at)), timer.at.time.toString("HH:mm"));
    if (timer.at.date.isNull() && timer.holidays == OnHolidays::Only)
        return ServiceSetup::tr("%1, only on holidays").arg(when);
    if (timer.at.date.isNull() && timer.holidays == OnHolidays::Skip && siteHasHolidays)
        return ServiceSetup::tr("%1, not on holidays").arg(when);
    return when;
}

QDateTime instantOf(QDate date, QTime time, const QTimeZone &zone)
{
    const QDateTime shown(date, time, Qt::UTC);
    const int before = zone.offsetFromUtc(shown.addDays(-1));
    const int after = zone.offsetFromUtc(shown.addDays(1));
    for (const int offset : {before, after}) {
        if (const QDateTime instant = shown.addSecs(-offset); zone.offsetFromUtc(instant) == offset)
            return instant;
    }
    QDateTime instant = shown.addSecs(-after);
    while (zone.offsetFromUtc(instant) == before && instant < shown.addSecs(-before))
        instant = instant.addSecs(60);
    return instant;
}

QList<QDateTime> runsBetween(const SiteTimer &timer, const QList<Holiday> &holidays, const QTimeZone &zone,
                             const QDateTime &after, const QDateTime &until)
{
    QList<QDateTime> runs;
    const QDate last = until.toTimeZone(zone).date();
    for (QDate date = after.toTimeZone(zone).date().addDays(-1); timer.enabled && date <= last;
         date = date.addDays(1)) {
        if (!runsOn(timer, holidays, date))
            continue;
        if (const QDateTime run = instantOf(date, timer.at.time, zone); run > after && run <= until)
            runs << run;
    }
    return runs;
}

QDateTime nextRun(const SiteTimer &timer, const QList<Holiday> &holidays, const QTimeZone &zone, const QDateTime &after)
{
    for (const int days : {8, 10 * 366}) {
        if (const QList<QDateTime> runs = runsBetween(timer, holidays, zone, after, after.addDays(days));
            !runs.isEmpty())
            return runs.first();
    }
    return {};
}

} // namespace mullion
