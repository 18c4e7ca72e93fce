#pragma once

#include "core/service/server.h"
#include "core/service/timetable.h"
#include "tests/support/servers.h"

namespace mullion::test {

inline QDateTime utc(const char *text)
{
    return QDateTime::fromString(QString(text) + 'Z', Qt::ISODate);
}

/// A rig whose site is served in this process, by a clock that the test sets. Its timers go by Berlin's time.
struct Served : Rig
{
    QDateTime now = utc("2026-03-02T05:00:00");
    std::optional<SiteServer> server;

    Served() { site.service.collectEvery = std::chrono::seconds(0); }

    /// It sets the volume of every display.
    SiteTimer &addTimer(const QString &name, const QString &at, int volume)
    {
        Preset &preset = site.presets.emplace_back(Preset{name, name, {}, {}});
        for (const SiteDisplay &display : std::as_const(site.displays))
            preset.settings[display.key] = {{"volume", QString::number(volume)}};
        return site.service.timers.emplace_back(
            SiteTimer{.key = name, .name = name, .at = *parseTimerRule(at), .preset = name, .since = now});
    }

    void start(const PasswordSource &passwords = givenPasswords())
    {
        const ServiceContext context{.catalog = catalog(),
                                     .site = site,
                                     .sitePath = saveSite(),
                                     .passwords = passwords,
                                     .now = [this] { return now; },
                                     .zone = QTimeZone("Europe/Berlin")};
        server.emplace(
            context, [](ServiceSetup &) {}, quickPacing());
        if (!waitUntil([this] { return server->service().standing().duty == Service::Duty::Ours; }))
            qFatal("The service did not start: %s", qPrintable(server->service().standing().detail));
    }

    void stop()
    {
        await(server->service().stop());
        server.reset();
    }

    HistoryView history() const
    {
        return *await(history::read(history::besideSite(path("site.mullion")), {{}, -1, now.addDays(-30)}));
    }

    /// "+began -ended happened", by their codes.
    QString codes() const
    {
        QStringList words;
        for (const SiteEvent &event : history().events)
            words << QStringList{"+", "-", ""}.at(int(event.kind)) + event.code;
        return words.join(' ');
    }

    /// Gives codes(), once they are these or time is up.
    QString reaches(const QString &wanted) const
    {
        waitUntil([&] { return codes() == wanted; }, 30'000);
        return codes();
    }

    /// Until every display that answers has been read afresh.
    bool passesARound()
    {
        const QDateTime from = QDateTime::currentDateTime().addMSecs(300);
        return waitUntil([&] {
            return std::ranges::all_of(server->fleet().displays(), [&](const DisplayPtr &display) {
                return !display->problem().isEmpty() || server->monitor().report(*display).taken > from;
            });
        });
    }
};

} // namespace mullion::test
