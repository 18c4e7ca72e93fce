#include "core/jobs/bulkwrite.h"

#include "core/jobs/chains.h"

namespace mullion {
namespace {

struct BulkStep
{
    Setting setting;
    const Control *control = nullptr;
    /// What the display held before, if it said.
    std::optional<Value> held;
    bool needed = true;
    bool broadcast = false;

    bool isMetBy(const std::optional<Value> &value) const
    {
        return value && control->fulfils(*value, setting.value) && !control->isAmbiguous(*value);
    }
    bool isGeometry() const
    {
        return setting.control == tiles::columns || setting.control == tiles::rows
            || setting.control == tiles::position;
    }
};

struct BulkPanel
{
    DisplayPtr display;
    QList<BulkStep> steps;
    /// Why nothing more is sent to it.
    std::optional<Outcome> stop;
    bool written = false;

    BulkStep *step(const QString &control)
    {
        const auto found =
            std::find_if(steps.begin(), steps.end(), [&](const BulkStep &s) { return s.setting.control == control; });
        return found == steps.end() ? nullptr : &*found;
    }
    qsizetype neededCount() const
    {
        return stop ? 0 : std::count_if(steps.begin(), steps.end(), [](const BulkStep &s) { return s.needed; });
    }
};

/// Progress is counted in frames: one to read, and two to write and read back.
constexpr int framesPerWrite = 2;

/// A display with one column that shows no part of a picture is as it left the factory. Its rows and position are
/// then sure enough to differ that asking would only cost time.
bool isPlainlyNeeded(BulkPanel &panel, const BulkStep &step)
{
    const BulkStep *columns = panel.step(tiles::columns);
    const BulkStep *enable = panel.step(tiles::enable);
    const bool untouched = columns && columns->needed && columns->held && columns->held->raw == 1 && enable
        && (!enable->held || enable->held->choice == controls::off);
    return untouched && step.isGeometry() && step.setting.value.raw != 1;
}

Task<> surveyPanel(JobPtr job, BulkPanel *panel, BulkOptions options)
{
    const Call call = job->call();
    QList<BulkStep *> order;
    for (BulkStep &step : panel->steps)
        order << &step;
    // A snapshot must say whether the display was tiled, and that decides how much else is worth asking.
    if (BulkStep *enable = panel->step(tiles::enable); enable && options.keep)
        order.move(order.indexOf(enable), 0);

    bool moves = false;
    for (BulkStep *step : std::as_const(order)) {
        const bool sentAnyway = moves && step->setting.control == tiles::enable;
        if (!panel->stop && step->control->read && !sentAnyway && !isPlainlyNeeded(*panel, *step)) {
            const Outcome now = co_await readUnlessKnown(panel->display, step->setting.control, call, options.since);
            if (now.endsWork())
                panel->stop = now;
            step->held = now.value;
            step->needed = !step->isMetBy(now.value);
        }
        moves = moves || (step->needed && step->isGeometry());
        job->advance();
    }
    // Some models take a new size or position only when tiling is switched on after it.
    if (BulkStep *enable = panel->step(tiles::enable); enable && moves)
        enable->needed = true;
}

Snapshot snapshotBefore(const Job &job, const std::vector<BulkPanel> &panels)
{
    Snapshot snapshot{Site::newKey(),
                      Job::tr("Before \"%1\"").arg(job.title()).left(Site::maxNameLength),
                      QDateTime::currentDateTimeUtc(),
                      true,
                      {}};
    for (const BulkPanel &panel : panels) {
        Snapshot::Panel kept{panel.display->model().id, panel.display->identity().serial, {}};
        for (const BulkStep &step : panel.steps) {
            if (step.held)
                kept.settings.insert(step.setting.control, step.control->spell(*step.held));
        }
        if (panel.neededCount() > 0 && !kept.settings.isEmpty())
            snapshot.panels.insert(panel.display->key(), kept);
    }
    return snapshot;
}

Task<> writePanel(JobPtr job, BulkPanel *panel, BulkOptions options)
{
    const Call call = job->call();
    const DisplayPtr display = panel->display;
    bool colourMoved = false;
    bool layoutMoved = false;
    const BulkStep *enable = panel->step(tiles::enable);
    if (enable && enable->needed && enable->setting.value.choice == controls::on && !panel->stop
        && display->peer().protocol->traits().tilesOnlyWhileOn) {
        // Its own step reports it.
        co_await display->write(tiles::enable, enable->setting.value, call);
    }
    for (const BulkStep &step : std::as_const(panel->steps)) {
        const QString id = step.setting.control;
        Outcome outcome{Status::Confirmed, id, step.held, {}};
        if (panel->stop) {
            outcome = {panel->stop->status, id, std::nullopt, panel->stop->message};
        } else {
            // An input, mode or colour temperature that was just written may have brought other values with it.
            if ((colourMoved && step.control->group == ControlGroup::Colour)
                || (layoutMoved && step.control->group == ControlGroup::Wall))
                display->markStale(id);
            if (!step.needed && panel->written)
                outcome = co_await readUnlessKnown(display, id, call, options.since);
            if (step.needed || (!outcome.endsWork() && !step.isMetBy(outcome.value))) {
                const Verify verify = step.broadcast ? Verify::AfterBroadcast : Verify::ReadBack;
                outcome = co_await display->write(id, step.setting.value, call, verify);
                panel->written = true;
                layoutMoved = layoutMoved || id == tiles::memory || id == controls::input;
                colourMoved =
                    colourMoved || (step.control->group == ControlGroup::Colour && step.control->scope != Scope::Trim);
            }
            if (outcome.endsWork() || (options.stopAtFailure && outcome.failed()))
                panel->stop = outcome;
        }
        job->report(display, outcome);
        job->advance(step.needed ? framesPerWrite : 0);
    }

    const Control *save = display->model().control(controls::save);
    if (save && !panel->stop && (panel->written || options.alwaysSave)) {
        // Not to be cancelled: the next run would find nothing to write, and so would not save either.
        const Call lastly{call.priority, {}, call.tries, std::nullopt};
        const Value trigger{save->range.minimum, {}};
        const Outcome saved = co_await display->write(save->id, trigger, lastly);
        if (saved.failed())
            job->report(display, saved);
    }
    job->advance();
}

/// Whether one frame to all does just what is asked of every display on the link, and saves frames.
bool isWorthBroadcast(const QList<BulkPanel *> &chain, const BulkStep &step)
{
    const Display &first = *chain.first()->display;
    const bool alone = chain.first()->steps.size() == 1;
    const bool inAnyOrder = step.control->group == ControlGroup::Wall && step.setting.control != tiles::enable;
    if (chain.size() != first.link()->settings().completeCount || !first.link()->protocol()->traits().broadcasts
        || !step.control->read || !(alone || inAnyOrder))
        return false;
    int needed = 0;
    for (BulkPanel *panel : chain) {
        const BulkStep *own = panel->step(step.setting.control);
        if (panel->display->modelPtr() != first.modelPtr() || !own || own->setting != step.setting)
            return false;
        needed += own->needed && !panel->stop ? 1 : 0;
    }
    return needed >= 3;
}

Task<> writeChainDifferences(JobPtr job, QList<BulkPanel *> chain, BulkOptions options)
{
    const DisplayPtr first = chain.first()->display;
    const Call call = job->call();
    const QList<BulkStep> steps = chain.first()->steps;
    for (const BulkStep &step : steps) {
        if (!isWorthBroadcast(chain, step))
            continue;
        const auto everyone = std::make_shared<Display>(first->link(), first->modelPtr(), Address::all());
        co_await everyone->write(step.setting.control, step.setting.value, call, Verify::No);
        for (BulkPanel *panel : std::as_const(chain))
            panel->step(step.setting.control)->broadcast = true;
    }
    std::vector<Task<>> tasks;
    for (BulkPanel *panel : std::as_const(chain))
        tasks.push_back(writePanel(job, panel, options));
    co_await whenAll(std::move(tasks));
}

} // namespace

Task<Outcome> readUnlessKnown(DisplayPtr display, QString control, Call call, Clock::time_point since)
{
    const ValueState known = display->state(control);
    if (known.status == ValueStatus::Confirmed && known.reported && known.askedAt >= since)
        co_return Outcome{Status::Confirmed, control, known.reported, {}};
    co_return co_await display->read(control, call);
}

Task<int> writeDifferences(JobPtr job, QList<Assignment> assignments, BulkOptions options)
{
    std::vector<BulkPanel> panels;
    Displays displays;
    qint64 settings = 0;
    for (const Assignment &assignment : std::as_const(assignments)) {
        BulkPanel &panel = panels.emplace_back();
        panel.display = assignment.display;
        displays << assignment.display;
        for (const Setting &setting : assignment.settings) {
            if (const Control *control = panel.display->model().control(setting.control))
                panel.steps.append({setting, control, std::nullopt, true, false});
        }
        settings += panel.steps.size();
    }
    job->addSteps(settings * (1 + framesPerWrite) + qint64(panels.size()));

    job->setStage(Job::tr("Reading"));
    const auto survey = [&](qsizetype position) { return surveyPanel(job, &panels[position], options); };
    co_await onEachDisplay(displays, survey);
    if (options.keep && !job->isCancelled()) {
        if (const Snapshot before = snapshotBefore(*job, panels); !before.panels.isEmpty())
            options.keep(before);
    }

    job->setStage(Job::tr("Writing"));
    for (const BulkPanel &panel : panels)
        settings -= std::count_if(panel.steps.begin(), panel.steps.end(), [](const BulkStep &s) { return s.needed; });
    job->addSteps(-settings * framesPerWrite);
    const auto write = [&](const QList<qsizetype> &positions) {
        QList<BulkPanel *> chain;
        for (const qsizetype position : positions)
            chain << &panels[position];
        return writeChainDifferences(job, chain, options);
    };
    co_await onEachChain(displays, write);

    const int written = int(std::count_if(panels.begin(), panels.end(), [](const BulkPanel &p) { return p.written; }));
    if (written == 0 && !panels.empty() && !job->hasFailed() && !job->isCancelled())
        job->setConclusion(Job::tr("%1 confirmed, nothing had to change").arg(panels.size()));
    co_return written;
}

} // namespace mullion
