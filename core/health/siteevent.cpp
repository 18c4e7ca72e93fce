#include "core/base/csvwriter.h"
#include "core/base/text.h"
#include "core/health/history.h"

namespace mullion {

QString nameOf(SiteEvent::Kind kind)
{
    static constexpr std::array names{"began", "ended", "happened"};
    return names.at(size_t(kind));
}

QString nameOf(SiteEvent::Severity severity)
{
    static constexpr std::array names{"info", "warning", "critical"};
    return names.at(size_t(severity));
}

QJsonObject SiteEvent::toJson(const QString &site) const
{
    return {{"id", id},          {"site", site},          {"display", display},
            {"key", displayKey}, {"event", nameOf(kind)}, {"severity", nameOf(severity)},
            {"code", code},      {"text", text},          {"utc_time", time.toUTC().toString(Qt::ISODate)}};
}

QString SiteEvent::describe() const
{
    const QString what = kind == Kind::Ended ? HealthReport::tr("Ended: %1").arg(text) : text;
    return printable(display.isEmpty() ? what : HealthReport::tr("%1: %2").arg(display, what));
}

Result<> saveSiteEvents(const QList<SiteEvent> &events, const QString &path)
{
    CsvWriter csv(path);
    csv.row({"time", "utc_time", "display", "event", "severity", "code", "text"});
    for (const SiteEvent &event : events) {
        csv.row({event.time.toString("yyyy-MM-dd HH:mm:ss"), event.time.toUTC().toString(Qt::ISODate), event.display,
                 nameOf(event.kind), nameOf(event.severity), event.code, event.text});
    }
    return csv.commit();
}

HistoryChange &HistoryChange::operator+=(const HistoryChange &later)
{
    events += later.events;
    queued += later.queued;
    delivered += later.delivered;
    marks.insert(later.marks);
    watched.insert(later.watched);
    firstWatched.insert(later.firstWatched);
    if (later.keepFrom.isValid())
        keepFrom = later.keepFrom;
    return *this;
}

std::optional<double> Availability::percent() const
{
    if (watchedSeconds <= 0)
        return std::nullopt;
    const qint64 hundredths = (watchedSeconds - silentSeconds) * 10'000 / watchedSeconds;
    return double(hundredths) / 100;
}

} // namespace mullion
