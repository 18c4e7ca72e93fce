#include "core/jobs/safeguards.h"

#include "core/jobs/matching.h"

namespace mullion {
namespace {

bool cutsLan(const Control &control, const std::optional<Value> &value)
{
    const Choice *choice = value ? control.choice(value->choice) : nullptr;
    return choice && choice->cutsLanInStandby;
}

Task<> planStandbyFix(JobPtr job, DisplayPtr display, QList<Assignment> *plan)
{
    const Call call = job->call();
    Assignment assignment{display, {}};
    const QStringList ids = standbyControls(*display);
    for (const QString &id : ids) {
        const Outcome now = co_await display->read(id, call);
        const Control &control = *display->model().control(id);
        const auto safe = std::find_if(control.choices.begin(), control.choices.end(),
                                       [](const Choice &choice) { return choice.code && !choice.cutsLanInStandby; });
        if (cutsLan(control, now.value) && safe != control.choices.end())
            assignment.settings.append({id, {*safe->code, safe->id}});
        else if (now.value || now.endsWork())
            job->report(display, now);
        if (now.endsWork())
            co_return;
    }
    if (!assignment.settings.isEmpty())
        plan->append(assignment);
}

} // namespace

QStringList lockControls()
{
    return {"key-lock", "remote-lock"};
}

Task<> setLocks(JobPtr job, Displays displays, bool locked, SnapshotKeeper keep)
{
    Settings typed;
    for (const QString &id : lockControls())
        typed.insert(id, locked ? controls::on : controls::off);
    return setOnAll(std::move(job), std::move(displays), typed, std::move(keep));
}

QStringList standbyControls(const Display &display)
{
    QStringList ids;
    if (display.link()->settings().endpoint.isSerial())
        return ids;
    for (const Control &control : display.model().controls) {
        const auto cuts = [](const Choice &choice) { return choice.cutsLanInStandby; };
        if (control.read && std::any_of(control.choices.begin(), control.choices.end(), cuts))
            ids << control.id;
    }
    return ids;
}

QStringList standbyRisks(const Display &display)
{
    QStringList risks;
    for (const QString &id : standbyControls(display)) {
        const Control &control = *display.model().control(id);
        if (const std::optional<Value> held = display.state(id).reported; cutsLan(control, held))
            risks << Job::tr("%1 is %2").arg(control.label, control.describe(*held));
    }
    return risks;
}

Task<> keepReachableInStandby(JobPtr job, Displays displays, SnapshotKeeper keep)
{
    const BulkOptions options{keep};
    QList<Assignment> plan;
    std::vector<Task<>> tasks;
    for (const DisplayPtr &display : std::as_const(displays))
        tasks.push_back(planStandbyFix(job, display, &plan));
    co_await whenAll(std::move(tasks));
    co_await writeDifferences(job, plan, options);
}

} // namespace mullion
