#pragma once

#include "app/cli/command.h"
#include "core/site/fleet.h"

namespace mullion::cli {

/// Each is empty where the option is not given.
Result<std::optional<int>> numberOption(const Invocation &invocation, const QString &name, int lowest, int highest);
Result<std::optional<int>> choiceOption(const Invocation &invocation, const QString &name, const QStringList &choices);

/// For commands that work on a site's file, and on none of its displays.
QCommandLineOption siteOption();
Result<Site> loadNamedSite(const Invocation &invocation);
Result<> changeNamedSite(const Invocation &invocation, const std::function<Result<>(Site &)> &edit);

/// --port, --baud and --host.
QList<QCommandLineOption> linkOptions();
/// Those, with --model and --id, and --site with its selectors.
QList<QCommandLineOption> targetOptions();

/// The link that the options name, without the model's defaults.
Result<Endpoint> parseLink(const Invocation &invocation);

/// The displays that a command is for. A link given by options stands as a site of its own that has no path.
struct Target
{
    Site site;
    QString sitePath;
    std::shared_ptr<Fleet> fleet;
    /// In the order asked for; a wall's in reading order.
    Displays displays;
    /// Set by --wall.
    QString wallKey;
};

/// What --site means without --all, --group, --wall or --display.
enum class SiteDefault { Refuse, All };

Result<Target> openTarget(const Invocation &invocation, SiteDefault siteDefault = SiteDefault::Refuse);
/// For a command that works on exactly one display.
Result<Target> openOneDisplay(const Invocation &invocation);

} // namespace mullion::cli
