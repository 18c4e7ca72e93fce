#include "app/cli/output.h"
#include "app/cli/target.h"
#include "core/service/timetable.h"

namespace mullion::cli {
namespace {

Result<> addTimerTo(const Invocation &invocation, Site &site)
{
    if (invocation.arguments.size() != 1 || !invocation.has("at") || !invocation.has("preset"))
        return Error{Text::tr("Give one name, --at and --preset. Put a name with spaces in quotes.")};
    const Result<TimerRule> rule = parseTimerRule(invocation.value("at"));
    const auto holidays = choiceOption(invocation, "holidays", onHolidaysNames);
    const auto catchUp = numberOption(invocation, "catch-up", 0, int(SiteTimer::longestCatchUp.count()));
    if (!rule || !holidays || !catchUp)
        return Error{rule.message() + holidays.message() + catchUp.message()};
    const Preset *preset = byName(std::as_const(site.presets), invocation.value("preset"));
    if (!preset)
        return Error{
            Text::tr("The site has no preset \"%1\". See \"mullionctl preset list\".").arg(invocation.value("preset"))};
    SiteTimer timer{Site::newKey(), invocation.arguments.first().simplified(), *rule, preset->key};
    timer.holidays = OnHolidays(holidays->value_or(0));
    timer.catchUp = std::chrono::minutes(catchUp->value_or(int(timer.catchUp.count())));
    timer.enabled = !invocation.has("disabled");
    timer.since = QDateTime::currentDateTimeUtc();
    if (rule->date.isValid() && instantOf(rule->date, rule->time, QTimeZone::systemTimeZone()) <= timer.since)
        return Error{Text::tr("%1 is past.").arg(spellTimerRule(*rule))};
    site.service.timers << timer;
    return Done{};
}

Result<> removeTimersFrom(const Invocation &invocation, Site &site)
{
    if (invocation.arguments.isEmpty())
        return Error{Text::tr("Name a timer.")};
    for (const QString &name : invocation.arguments) {
        const SiteTimer *timer = byName(std::as_const(site.service.timers), name);
        if (!timer)
            return Error{Text::tr("The site has no timer \"%1\". See \"mullionctl timer list\".").arg(name)};
        site.service.timers.removeOne(SiteTimer(*timer));
    }
    return Done{};
}

Result<> changeHolidaysOf(bool adds, const Invocation &invocation, Site &site)
{
    if (invocation.arguments.isEmpty())
        return Error{Text::tr("Give days, such as 2026-04-03, 12-25 or 12-24..01-02.")};
    for (const QString &typed : invocation.arguments) {
        const Result<Holiday> holiday = Holiday::parse(typed);
        if (!holiday)
            return holiday.error();
        if (site.service.holidays.removeAll(*holiday) == 0 && !adds)
            return Error{
                Text::tr("The site has no holiday %1. See \"mullionctl service show\".").arg(holiday->spell())};
        if (adds)
            site.service.holidays << *holiday;
    }
    return Done{};
}

using TimerEdit = std::function<Result<>(const Invocation &, Site &)>;

Task<int> editTimers(TimerEdit edit, Invocation *invocation)
{
    const Result<> changed = changeNamedSite(*invocation, [&](Site &site) { return edit(*invocation, site); });
    co_return changed ? Success : refuse(changed.message());
}

Command timerEditCommand(const QString &name, const QString &synopsis, const QString &summary, const TimerEdit &edit)
{
    return {name, synopsis, summary, {siteOption()}, true, std::bind_front(editTimers, edit)};
}

Task<int> listTimers(Invocation *invocation)
{
    const Result<Site> site = loadNamedSite(*invocation);
    if (!site)
        co_return refuse(site.message());
    const ServiceSetup &setup = site->service;
    QList<QStringList> rows;
    for (const SiteTimer &timer : setup.timers) {
        const QDateTime next =
            nextRun(timer, setup.holidays, QTimeZone::systemTimeZone(), QDateTime::currentDateTimeUtc());
        const QString preset = byKey(site->presets, timer.preset)->name;
        if (invocation->json()) {
            printJson({{"name", timer.name},
                       {"at", spellTimerRule(timer.at)},
                       {"preset", preset},
                       {"holidays", onHolidaysNames.at(int(timer.holidays))},
                       {"catch_up_minutes", int(timer.catchUp.count())},
                       {"enabled", timer.enabled},
                       {"next_utc", next.isValid() ? next.toString(Qt::ISODate) : QJsonValue()}});
        } else {
            rows.append({timer.name, describeTimer(timer, !setup.holidays.isEmpty()), preset,
                         next.isValid() ? next.toLocalTime().toString("yyyy-MM-dd HH:mm") : Text::tr("none")});
        }
    }
    printTable({Text::tr("NAME"), Text::tr("WHEN"), Text::tr("PRESET"), Text::tr("NEXT")}, rows);
    co_return Success;
}

const Registration timerAddCommand([] {
    Command command = timerEditCommand("timer add", R"(NAME --site SITE --at "daily HH:MM" --preset NAME)",
                                       Text::tr("Have the service run a preset at a time."), addTimerTo);
    command.options += QList<QCommandLineOption>{
        {"at", Text::tr("daily 08:00, mon-fri 07:30, sat,sun 10:00 or 2026-12-24 18:00."), "WHEN"},
        {"preset", Text::tr("The preset to run."), "NAME"},
        {"holidays", Text::tr("On the site's holidays: skip (the default), run, or only then."), "RULE"},
        {"catch-up", Text::tr("How late a missed run is still made. The default is 15."), "MINUTES"},
        {"disabled", Text::tr("Store it, but do not run it.")}};
    return command;
});

const Registration timerListCommand([] {
    return Command{"timer list",   "--site SITE", Text::tr("List a site's timers, with their next runs."),
                   {siteOption()}, false,         listTimers};
});

const Registration timerRemoveCommand([] {
    return timerEditCommand("timer remove", "NAME... --site SITE", Text::tr("Remove timers."), removeTimersFrom);
});

const Registration holidayAddCommand([] {
    return timerEditCommand("holiday add", "DAYS... --site SITE",
                            Text::tr("Add holidays: 2026-04-03, or 12-24..01-02 for every year."),
                            std::bind_front(changeHolidaysOf, true));
});

const Registration holidayRemoveCommand([] {
    return timerEditCommand("holiday remove", "DAYS... --site SITE", Text::tr("Remove holidays."),
                            std::bind_front(changeHolidaysOf, false));
});

} // namespace
} // namespace mullion::cli
