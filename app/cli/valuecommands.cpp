#include "app/cli/output.h"
#include "app/cli/target.h"
#include "core/jobs/settings.h"

namespace mullion::cli {
namespace {

/// A control that only some of a site's displays lack is reported for those. One that all lack is a mistake.
Result<> checkKnown(const Displays &displays, const QString &control)
{
    if (std::any_of(displays.begin(), displays.end(), [&](const DisplayPtr &d) { return d->model().control(control); }))
        return Done{};
    const Model &model = displays.first()->model();
    return Error{Text::tr("%1 has no control named \"%2\". See \"mullionctl controls --model %3\".")
                     .arg(model.name, control, model.id)};
}

Task<int> getValues(Invocation *invocation)
{
    const Result<Target> target = openTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    if (invocation->arguments.isEmpty())
        co_return refuse(Text::tr("Name the controls to read, such as power input."));
    if (target->displays.first()->address().isBroadcast())
        co_return refuse(Text::tr("A value can be read only from one ID at a time. Give IDs such as 1-9."));
    QStringList controlIds;
    for (const QString &argument : std::as_const(invocation->arguments)) {
        controlIds << argument.trimmed().toLower();
        if (const Result<> known = checkKnown(target->displays, controlIds.last()); !known)
            co_return refuse(known.message());
    }

    const auto job = std::make_shared<Job>();
    const ProgressLine progress(job);
    co_await readSettings(job, target->displays, controlIds);
    co_return printResults(*invocation, *job, target->displays);
}

/// Adds one CONTROL=VALUE to each display's assignment, or reports to the job that a display cannot take it.
Result<> assign(QList<Assignment> &assignments, const Displays &displays, const QString &argument, Job &job)
{
    const QString control = argument.section('=', 0, 0).trimmed().toLower();
    if (Result<> known = checkKnown(displays, control); !known)
        return known;
    QString firstError;
    bool anyTakesIt = false;
    for (Assignment &assignment : assignments) {
        const Control *own = assignment.display->model().control(control);
        if (own && own->kind != ControlKind::Action && !argument.contains('='))
            return Error{Text::tr("Give a value, as in %1=VALUE.").arg(control)};
        const Result<Setting> setting = parseSetting(*assignment.display, control, argument.section('=', 1));
        if (setting) {
            assignment.settings << *setting;
            anyTakesIt = true;
            continue;
        }
        job.report(assignment.display, {Status::Unsupported, control, std::nullopt, setting.message()});
        if (own && firstError.isEmpty())
            firstError = setting.message();
    }
    return anyTakesIt ? Result<>() : Error{firstError};
}

Task<int> setValues(Invocation *invocation)
{
    const Result<Target> target = openTarget(*invocation);
    if (!target)
        co_return refuse(target.message());
    if (invocation->arguments.isEmpty())
        co_return refuse(Text::tr("Give the values to set, such as power=on input=hdmi1."));

    const auto job = std::make_shared<Job>();
    QList<Assignment> assignments;
    for (const DisplayPtr &display : target->displays)
        assignments.append({display, {}});
    for (const QString &argument : std::as_const(invocation->arguments)) {
        if (const Result<> assigned = assign(assignments, target->displays, argument, *job); !assigned)
            co_return refuse(assigned.message());
    }

    ApplyOptions options;
    options.verify = invocation->has("no-verify") ? Verify::No : Verify::ReadBack;
    const ProgressLine progress(job);
    co_await applySettings(job, assignments, options);
    co_return printResults(*invocation, *job, target->displays);
}

const Registration getCommand([] {
    return Command{"get",    "TARGET CONTROL...", Text::tr("Read values from displays."), targetOptions(), true,
                   getValues};
});

const Registration setCommand([] {
    const QCommandLineOption noVerify("no-verify", Text::tr("Do not read the values back."));
    return Command{"set",
                   "TARGET CONTROL=VALUE...",
                   Text::tr("Set values, in the order given, and read them back."),
                   targetOptions() << noVerify,
                   true,
                   setValues};
});

} // namespace
} // namespace mullion::cli
