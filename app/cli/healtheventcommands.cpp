#include "app/cli/output.h"
#include "app/cli/target.h"
#include "core/health/history.h"

namespace mullion::cli {
namespace {

void printAvailability(const Invocation &invocation, const Site &site, const HistoryView &view)
{
    QList<QStringList> rows;
    for (const SiteDisplay &display : site.displays) {
        const Availability own = view.availability.value(display.key);
        const std::optional<double> percent = own.percent();
        if (invocation.json()) {
            printJson({{"display", display.name},
                       {"key", display.key},
                       {"availability_percent", percent ? *percent : QJsonValue()},
                       {"watched_s", own.watchedSeconds},
                       {"silent_s", own.silentSeconds}});
        } else {
            rows.append({display.name, percent ? QString::number(*percent) + '%' : Text::tr("not watched"),
                         QString::number(double(own.watchedSeconds) / 3600, 'f', 1)});
        }
    }
    printTable({Text::tr("DISPLAY"), Text::tr("ANSWERED"), Text::tr("HOURS WATCHED")}, rows);
}

Task<int> printEvents(Invocation *invocation)
{
    const Result<Site> site = loadNamedSite(*invocation);
    const auto days = numberOption(*invocation, "days", 1, ServiceSetup::mostKeepDays);
    if (!site || !days)
        co_return refuse(site ? days.message() : site.message());
    const QString path = invocation->value("site");
    const QDateTime from = QDateTime::currentDateTimeUtc().addDays(-days->value_or(history::availabilityDays));
    const bool onlyAvailability = invocation->has("availability");
    const HistoryQuery query{*days ? from : QDateTime(), onlyAvailability ? 0 : -1, from};
    const Result<HistoryView> view = co_await history::read(history::besideSite(path), query);
    if (!view)
        co_return refuse(view.message());
    QList<QStringList> rows;
    for (const SiteEvent &event : view->events) {
        if (invocation->json())
            printJson(event.toJson(site->titleAt(path)));
        else
            rows.append({event.time.toString("yyyy-MM-dd HH:mm:ss"), event.display, nameOf(event.kind),
                         nameOf(event.severity), event.text});
    }
    printTable({Text::tr("TIME"), Text::tr("DISPLAY"), Text::tr("EVENT"), Text::tr("SEVERITY"), Text::tr("TEXT")},
               rows);
    if (!onlyAvailability && !invocation->json())
        printText(rows.isEmpty() ? Text::tr("No events.\n") : QString());
    if (onlyAvailability || !invocation->json())
        printAvailability(*invocation, *site, *view);
    co_return Success;
}

const Registration eventsCommand([] {
    return Command{"events",
                   "--site SITE [--days N] [--availability]",
                   Text::tr("List a site's events, and how much of the time each display answered."),
                   {siteOption(),
                    {"days", Text::tr("Only the last so many days. Availability is usually of 30."), "N"},
                    {"availability", Text::tr("Only the availability.")}},
                   false,
                   printEvents};
});

} // namespace
} // namespace mullion::cli
