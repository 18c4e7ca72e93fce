#pragma once

#include "core/device/poller.h"
#include "core/health/healthmonitor.h"
#include "core/service/passwords.h"
#include "core/site/fleet.h"

#include <QDir>
#include <QTimeZone>

namespace mullion {

/// The path of a file that a site names. Empty stays empty.
inline QString besideSite(const QString &sitePath, const QString &name)
{
    return name.isEmpty() ? name : QFileInfo(sitePath).dir().absoluteFilePath(name);
}

/// What the parts of the service work on. The program that runs it keeps the fleet, the poller and the monitor in
/// line with the site.
struct ServiceContext
{
    Fleet *fleet = nullptr;
    Poller *poller = nullptr;
    HealthMonitor *monitor = nullptr;
    Catalog catalog;
    Site site;
    /// Where the site is, or for one that is not saved, would be in a folder that goes with it.
    QString sitePath;
    QString title;

    PasswordSource passwords = givenPasswords();
    std::function<QDateTime()> now = &QDateTime::currentDateTimeUtc;
    /// Of the timers. Left invalid, the computer's.
    QTimeZone zone;
    /// Is shown each job that the service starts.
    std::function<void(const JobPtr &)> started = [](const JobPtr &) {};
    /// Has the site remember its proof-of-play archive.
    std::function<void(const ArchiveTie &)> tied = [](const ArchiveTie &) {};

    const ServiceSetup &setup() const { return site.service; }
    QTimeZone timeZone() const { return zone.isValid() ? zone : QTimeZone::systemTimeZone(); }
    Millis scaled(Millis pause) const { return std::max(fleet->pacing().scaled(pause), Millis(5)); }
    QString besideSite(const QString &name) const { return mullion::besideSite(sitePath, name); }
};

} // namespace mullion
