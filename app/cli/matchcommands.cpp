// Matching the displays of a wall, and protecting the result.

#include "app/cli/output.h"
#include "app/cli/walltarget.h"
#include "core/jobs/clocks.h"
#include "core/jobs/matching.h"
#include "core/jobs/safeguards.h"

namespace mullion::cli {
namespace {

Result<LevelShift> typedShift(const QString &argument, const Displays &displays)
{
    const QString control = argument.section('=', 0, 0).trimmed().toLower();
    bool ok = false;
    const int offset = argument.section('=', 1).toInt(&ok);
    QStringList known;
    for (const Control &level : matchableLevels(displays)) {
        known << level.id;
        if (level.id != control)
            continue;
        if (!ok || offset < -10'000 || offset > 10'000 || offset % level.scale != 0)
            return Error{
                Text::tr("Give an offset in steps of %1, as in %2=+%1 or %2=-%1.").arg(level.scale).arg(control)};
        return LevelShift{control, offset, {}};
    }
    return Error{Text::tr("\"%1\" is not a level that all of these displays have. They share: %2.")
                     .arg(control, known.isEmpty() ? Text::tr("none") : known.join(", "))};
}

Task<int> shiftWall(Invocation *invocation)
{
    const Result<Target> target = openAnsweringTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    if (invocation->arguments.size() != 1)
        co_return refuse(Text::tr("Give one level and its offset, such as red-gain=-5."));
    const Result<LevelShift> typed = typedShift(invocation->arguments.first(), target->displays);
    if (!typed)
        co_return refuse(typed.message());

    const auto job = std::make_shared<Job>("wall shift " + typed->control);
    const auto shift = std::make_shared<LevelShift>(*typed);
    const SnapshotKeeper keep = keeperFor(*invocation, *target);
    const ProgressLine progress(job);
    co_await shiftLevel(job, target->displays, shift, keep);
    if (shift->offset != typed->offset && job->error().isEmpty())
        job->fail(job->summary());
    co_return printResults(*invocation, *job, target->displays);
}

/// By name, or else by an ID that only one of them has.
DisplayPtr displayCalled(const Displays &displays, const QString &typed)
{
    Displays withId;
    for (const DisplayPtr &display : displays) {
        if (display->name().compare(typed, Qt::CaseInsensitive) == 0)
            return display;
        if (display->address() == Address::unit(typed.toInt()))
            withId << display;
    }
    return withId.size() == 1 ? withId.first() : nullptr;
}

Task<int> copyAcrossWall(Invocation *invocation)
{
    const Result<Target> target = openAnsweringTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    const DisplayPtr source = displayCalled(target->displays, invocation->value("from"));
    if (!source || target->displays.size() < 2)
        co_return refuse(Text::tr("Give two displays or more, and with --from the name or ID of one of them."));
    const auto job = std::make_shared<Job>("wall copy");
    const SnapshotKeeper keep = keeperFor(*invocation, *target);
    const bool withTrim = invocation->has("trim");
    const ProgressLine progress(job);
    co_await copySettings(job, source, target->displays, withTrim, keep);
    co_return printResults(*invocation, *job, target->displays);
}

/// Names on standard error the displays that could not be read, and gives the exit code.
int reportUnread(const Job &job)
{
    for (const JobResult &result : job.resultsByDisplay()) {
        if (result.outcome.status != Status::Confirmed)
            printError(result.display->name() + ": " + result.outcome.message);
    }
    return exitCodeOf(job);
}

Task<int> compareWall(Invocation *invocation)
{
    const Result<Target> target = openAnsweringTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    const auto job = std::make_shared<Job>();
    const ProgressLine progress(job);
    const Snapshot now = co_await readSnapshot(job, target->displays);

    QStringList header{Text::tr("CONTROL")};
    for (const DisplayPtr &display : target->displays)
        header << (target->sitePath.isEmpty() ? display->address().describe() : display->name());
    QList<QStringList> rows;
    for (const Control &control : keptSettingsOf(target->displays)) {
        QStringList values;
        for (const DisplayPtr &display : target->displays)
            values << now.panels.value(display->key()).settings.value(control.id);
        const QList<bool> odd = oddValues(control, values);
        for (qsizetype i = 0; i < values.size(); ++i) {
            QJsonObject line = displayJson(*target->displays[i]);
            line["control"] = control.id;
            line["value"] = values[i];
            line["odd"] = odd[i];
            if (invocation->json() && !values[i].isEmpty())
                printJson(line);
            values[i] += odd[i] ? " *" : "";
        }
        if (!invocation->json())
            rows << QStringList{control.id} + values;
    }
    printTable(header, rows);
    co_return reportUnread(*job);
}

Task<int> protectWall(Invocation *invocation)
{
    const Result<Target> target = openAnsweringTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    const bool clock = invocation->has("clock");
    const bool standby = invocation->has("standby");
    const bool lock = invocation->has("lock");
    const bool unlock = invocation->has("unlock");
    if (!(clock || standby || lock || unlock) || (lock && unlock))
        co_return refuse(Text::tr("Give any of --clock, --standby, and --lock or --unlock."));
    const auto job = std::make_shared<Job>("wall protect");
    const SnapshotKeeper keep = keeperFor(*invocation, *target);
    const ProgressLine progress(job);
    if (clock)
        co_await correctClocks(job, target->displays);
    if (standby)
        co_await keepReachableInStandby(job, target->displays, keep);
    if (lock || unlock)
        co_await setLocks(job, target->displays, lock, keep);
    co_return printResults(*invocation, *job, target->displays);
}

Result<Target> openSnapshotTarget(const Invocation &invocation)
{
    if (!invocation.has("site"))
        return Error{Text::tr("Snapshots are kept in a site. Give --site SITE.")};
    return openTarget(invocation);
}

QList<Snapshot> snapshotsOfTarget(const Target &target)
{
    QStringList keys;
    for (const DisplayPtr &display : target.displays)
        keys << display->key();
    return snapshotsOf(target.site, keys);
}

/// The one that --name gives by name or key, or else the newest that was taken on request.
Result<Snapshot> chosenSnapshot(const Invocation &invocation, const QList<Snapshot> &newestFirst)
{
    const QString name = invocation.value("name");
    for (const Snapshot &snapshot : newestFirst) {
        if (name.isEmpty() ? !snapshot.automatic
                           : snapshot.key == name || snapshot.name.compare(name, Qt::CaseInsensitive) == 0)
            return snapshot;
    }
    return Error{Text::tr("The site has no such snapshot of these displays. See \"mullionctl snapshot list\".")};
}

Task<int> takeSnapshot(Invocation *invocation)
{
    const Result<Target> target = openSnapshotTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    const QString name = invocation->value("name").trimmed();
    if (invocation->has("name") && (name.isEmpty() || name.size() > Site::maxNameLength))
        co_return refuse(Text::tr("A name must have 1 to %1 characters.").arg(Site::maxNameLength));
    const auto job = std::make_shared<Job>();
    const ProgressLine progress(job);
    Snapshot snapshot = co_await readSnapshot(job, target->displays);
    if (!name.isEmpty())
        snapshot.name = name;
    if (!snapshot.panels.isEmpty()) {
        const auto keep = [&](Site &site) { keepSnapshot(site, snapshot); };
        job->fail(changeSiteFile(*invocation, *target, keep).message());
    }
    co_return printResults(*invocation, *job, target->displays);
}

Task<int> listSnapshots(Invocation *invocation)
{
    const Result<Target> target = openSnapshotTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    QList<QStringList> rows;
    for (const Snapshot &snapshot : snapshotsOfTarget(*target)) {
        const QString taken = snapshot.taken.toUTC().toString(Qt::ISODate);
        if (invocation->json()) {
            printJson({{"key", snapshot.key},
                       {"name", snapshot.name},
                       {"taken", taken},
                       {"automatic", snapshot.automatic},
                       {"displays", snapshot.panels.size()}});
        } else {
            rows.append({snapshot.key, taken, QString::number(snapshot.panels.size()), snapshot.name});
        }
    }
    printTable({Text::tr("KEY"), Text::tr("TAKEN"), Text::tr("DISPLAYS"), Text::tr("NAME")}, rows);
    co_return Success;
}

Task<int> showDrift(Invocation *invocation)
{
    const Result<Target> target = openSnapshotTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    const Result<Snapshot> then = chosenSnapshot(*invocation, snapshotsOfTarget(*target));
    if (!then)
        co_return refuse(then.message());
    const auto job = std::make_shared<Job>();
    const ProgressLine progress(job);
    const Snapshot now = co_await readSnapshot(job, target->displays);

    QList<QStringList> rows;
    for (const DisplayPtr &display : target->displays) {
        const Snapshot::Panel was = then->panels.value(display->key());
        const Snapshot::Panel is = now.panels.value(display->key());
        const auto add = [&](const QString &control, const QString &before, const QString &after) {
            rows.append({display->name(), control, before, after});
            QJsonObject line = displayJson(*display);
            line["control"] = control;
            line["snapshot"] = before;
            line["value"] = after;
            if (invocation->json())
                printJson(line);
        };
        if (!then->panels.contains(display->key()))
            job->report(display, Outcome::from({Status::Unsupported, Text::tr("The snapshot does not hold it.")}));
        if (isReplacement(was, is.serial))
            add("serial", was.serial, is.serial);
        for (const QString &control : driftedControls(was, is))
            add(control, was.settings[control], is.settings[control]);
    }
    const int code = reportUnread(*job);
    if (!invocation->json() && rows.isEmpty() && code == Success)
        printText(Text::tr("Nothing has drifted."));
    else if (!invocation->json())
        printTable({Text::tr("DISPLAY"), Text::tr("CONTROL"), Text::tr("SNAPSHOT"), Text::tr("NOW")}, rows);
    co_return rows.isEmpty() ? code : int(Failed);
}

Task<int> restoreFromSnapshot(Invocation *invocation)
{
    const Result<Target> target = openSnapshotTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    RestoreOptions options{{}, invocation->has("trim"), keeperFor(*invocation, *target)};
    QList<Snapshot> candidates = snapshotsOfTarget(*target);
    if (invocation->has("from")) {
        const SiteDisplay *from = byName(target->site.displays, invocation->value("from"));
        if (!from || target->displays.size() != 1)
            co_return refuse(
                Text::tr("--from takes the name of a display of the site, and restores onto one --display."));
        options.from = from->key;
        candidates = snapshotsOf(target->site, {from->key});
    }
    const Result<Snapshot> snapshot = chosenSnapshot(*invocation, candidates);
    if (!snapshot)
        co_return refuse(snapshot.message());
    const auto job = std::make_shared<Job>("snapshot restore");
    const ProgressLine progress(job);
    co_await restoreSnapshot(job, target->displays, *snapshot, options);
    co_return printResults(*invocation, *job, target->displays);
}

QList<QCommandLineOption> snapshotOptions()
{
    return targetOptions() << QCommandLineOption(
               "name", Text::tr("The snapshot's name or key, in place of the newest that was taken on request."),
               "NAME");
}

const Registration wallShiftCommand([] {
    return Command{"wall shift",
                   "TARGET CONTROL=OFFSET",
                   Text::tr("Move a level on all displays, keeping each one's trim."),
                   targetOptions(),
                   true,
                   shiftWall};
});

const Registration wallCopyCommand([] {
    const QList<QCommandLineOption> own{{"from", Text::tr("The display to copy from."), "NAME|ID"},
                                        {"trim", Text::tr("Copy the colour trim too.")}};
    return Command{"wall copy",
                   "TARGET --from NAME|ID",
                   Text::tr("Copy one display's settings to the others."),
                   targetOptions() + own,
                   false,
                   copyAcrossWall};
});

const Registration wallCompareCommand([] {
    return Command{"wall compare",  "TARGET", Text::tr("List every setting by display, with * at the odd ones."),
                   targetOptions(), false,    compareWall};
});

const Registration wallProtectCommand([] {
    const QList<QCommandLineOption> own{{"clock", Text::tr("Set the clocks to this computer's time.")},
                                        {"standby", Text::tr("Keep the displays reachable over LAN in standby.")},
                                        {"lock", Text::tr("Lock the keys and the remote control.")},
                                        {"unlock", Text::tr("Unlock them.")}};
    return Command{"wall protect",
                   "TARGET [--clock] [--standby] [--lock]",
                   Text::tr("Set clocks, mend standby settings and lock keys."),
                   targetOptions() + own,
                   false,
                   protectWall};
});

const Registration snapshotTakeCommand([] {
    const QCommandLineOption name("name", Text::tr("A name for it."), "NAME");
    return Command{"snapshot take",         "TARGET", Text::tr("Read all settings into the site."),
                   targetOptions() << name, false,    takeSnapshot};
});

const Registration snapshotListCommand([] {
    return Command{"snapshot list", "TARGET", Text::tr("List the snapshots that hold these displays."),
                   targetOptions(), false,    listSnapshots};
});

const Registration snapshotDriftCommand([] {
    return Command{
        "snapshot drift",  "TARGET", Text::tr("List what differs from a snapshot. Exits with 1 if anything does."),
        snapshotOptions(), false,    showDrift};
});

const Registration snapshotRestoreCommand([] {
    const QList<QCommandLineOption> own{
        {"from", Text::tr("Restore another display's settings onto the one given."), "NAME"},
        {"trim", Text::tr("Give a replacement the old colour trim too.")}};
    return Command{"snapshot restore",      "TARGET", Text::tr("Write back what differs from a snapshot."),
                   snapshotOptions() + own, false,    restoreFromSnapshot};
});

} // namespace
} // namespace mullion::cli
