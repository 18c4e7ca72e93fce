#include "core/jobs/settings.h"

#include "core/base/text.h"
#include "core/device/standby.h"
#include "core/jobs/chains.h"

namespace mullion {
namespace {

struct SettingMessages
{
    Q_DECLARE_TR_FUNCTIONS(Settings)
};

Result<QByteArray> frameFor(const Display &display, const Control &control, const Value &value)
{
    Peer anyone = display.peer();
    anyone.address = anyone.protocol->traits().defaultAddress;
    return anyone.protocol->valueFrame(anyone, control, value);
}

/// In all that parseSetting() looks at.
bool parsesAlike(const Display &a, const Display &b, const QString &control)
{
    return &a.model() == &b.model() && a.peer().options == b.peer().options && a.peer().learned == b.peer().learned
        && a.state(control).range == b.state(control).range;
}

Task<Outcome> applyOne(DisplayPtr display, Setting setting, Call call, ApplyOptions options)
{
    const Control *control = display->model().control(setting.control);
    if (options.skipUnchanged && control && control->read) {
        const Outcome now = co_await display->read(setting.control, call);
        const bool holds = now.value && control->fulfils(*now.value, setting.value) && !control->isPassing(*now.value)
            && !control->isAmbiguous(*now.value);
        // Power on is sent even to a silent display: in deep standby it is all that some obey.
        const bool mayBeAsleep = setting.control == controls::power
            && (now.status == Status::Timeout || (now.status == Status::Unreachable && display->canBeWoken()));
        // Asking it to switch off would only fail.
        if (setting.control == controls::power && setting.value.choice == controls::off && display->isAsleep())
            co_return Outcome{Status::Unconfirmed, setting.control, std::nullopt,
                              SettingMessages::tr("It was switched off, and has left the network.")};
        if (holds || (now.endsWork() && !mayBeAsleep))
            co_return now;
    }
    co_return co_await display->write(setting.control, setting.value, call, options.verify);
}

Task<> applyInOrder(JobPtr job, Assignment assignment, ApplyOptions options)
{
    const Call call = job->call();
    std::optional<Outcome> stop;
    for (const Setting &setting : std::as_const(assignment.settings)) {
        Outcome outcome;
        if (stop) {
            outcome = {stop->status, setting.control, std::nullopt, stop->message};
        } else {
            outcome = co_await applyOne(assignment.display, setting, call, options);
            if (outcome.endsWork() || (options.stopAtFailure && outcome.failed()))
                stop = outcome;
        }
        job->report(assignment.display, outcome);
        job->advance();
    }
}

/// Whether one frame to all does just what the assignments ask, and can be confirmed afterwards.
bool suitsBroadcast(const QList<Assignment> &chain, const ApplyOptions &options)
{
    const Display &first = *chain.first().display;
    if (options.verify != Verify::ReadBack || options.skipUnchanged || chain.size() < 3
        || chain.size() != first.link()->settings().completeCount || !first.link()->protocol()->traits().broadcasts)
        return false;
    const QList<Setting> &settings = chain.first().settings;
    const auto same = [&](const Assignment &other) {
        return other.display->modelPtr() == first.modelPtr() && other.settings == settings;
    };
    const auto confirmable = [&](const Setting &setting) {
        const Control *control = first.model().control(setting.control);
        // Display::write() looks at each display's standby mode before it switches off.
        const bool mayCutLan = setting.control == controls::power && setting.value.choice == controls::off
            && !standbyControls(first).isEmpty();
        return control && control->read && control->write && control->caution.isEmpty() && !mayCutLan;
    };
    return std::all_of(chain.begin(), chain.end(), same) && std::all_of(settings.begin(), settings.end(), confirmable);
}

Task<> applyByBroadcast(JobPtr job, QList<Assignment> chain)
{
    const DisplayPtr first = chain.first().display;
    const auto everyone = std::make_shared<Display>(first->link(), first->modelPtr(), Address::all());
    const Call call = job->call();
    const QList<Setting> settings = chain.first().settings;
    ApplyOptions confirm;
    confirm.verify = Verify::AfterBroadcast;
    for (const Setting &setting : settings) {
        // The confirmations queue behind the broadcast, and meanwhile show each value as pending.
        Task<Outcome> broadcast = everyone->write(setting.control, setting.value, call, Verify::No);
        std::vector<Task<>> tasks;
        for (const Assignment &assignment : std::as_const(chain))
            tasks.push_back(applyInOrder(job, {assignment.display, {setting}}, confirm));
        if (!(co_await broadcast).endsWork()) {
            for (const Assignment &assignment : std::as_const(chain))
                assignment.display->noteSent(setting.control);
        }
        co_await whenAll(std::move(tasks));
    }
}

Task<> applyOnChain(JobPtr job, QList<Assignment> assignments, ApplyOptions options, QList<qsizetype> positions)
{
    QList<Assignment> chain;
    for (const qsizetype position : std::as_const(positions))
        chain << assignments.at(position);
    if (suitsBroadcast(chain, options))
        return applyByBroadcast(job, chain);
    std::vector<Task<>> tasks;
    for (const Assignment &assignment : std::as_const(chain))
        tasks.push_back(applyInOrder(job, assignment, options));
    return whenAll(std::move(tasks));
}

Task<> readInOrder(JobPtr job, DisplayPtr display, QStringList controlIds)
{
    const Call call = job->call();
    std::optional<Outcome> stop;
    for (const QString &control : std::as_const(controlIds)) {
        Outcome outcome;
        if (stop)
            outcome = {stop->status, control, std::nullopt, stop->message};
        else
            outcome = co_await display->read(control, call);
        if (outcome.endsWork())
            stop = outcome;
        job->report(display, outcome);
        job->advance();
    }
}

} // namespace

Result<Setting> parseSetting(const Display &display, const QString &control, const QString &typed)
{
    const Control *known = display.model().control(control);
    if (!known)
        return Error{
            SettingMessages::tr("%1 has no control named \"%2\".").arg(display.model().name, printable(control))};
    if (!known->write)
        return Error{SettingMessages::tr("%1 cannot be set on %2.").arg(known->label, display.model().name)};
    // Display::write() asks for the real range when it has to.
    const bool open = known->rangeIsGuess && !display.state(control).range;
    Result<Value> value = known->parse(typed, open ? Range{-255, 255, std::nullopt} : display.range(*known));
    if (open && !value) {
        const Result<Value> larger = known->parse(typed, Range{0, 0xFFFF, std::nullopt});
        if (larger && frameFor(display, *known, *larger))
            value = larger;
    }
    if (!value)
        return value.error();
    // Only the protocol knows whether a code that the model does not list fits its frame.
    if (known->kind == ControlKind::Choice && value->choice.isEmpty()) {
        if (const auto frame = frameFor(display, *known, *value); !frame)
            return Error{
                SettingMessages::tr("%1 cannot be \"%2\". %3").arg(known->label, printable(typed), frame.message())};
    }
    return Setting{control, *value};
}

Result<QString> commandBytes(const Displays &displays, const QString &control, const QString &typed)
{
    QStringList lines;
    for (const DisplayPtr &display : displays) {
        const Result<Setting> setting = parseSetting(*display, control, typed);
        if (!setting)
            return setting.error();
        const Peer &peer = display->peer();
        const auto frame = peer.protocol->valueFrame(peer, *peer.model->control(control), setting->value);
        if (!frame)
            return frame.error();
        lines << (displays.size() > 1 ? display->name() + '\t' : QString()) + hexText(*frame);
    }
    return lines.join('\n');
}

Task<> applySettings(JobPtr job, QList<Assignment> assignments, ApplyOptions options)
{
    Displays displays;
    qint64 steps = 0;
    for (const Assignment &assignment : std::as_const(assignments)) {
        displays << assignment.display;
        steps += assignment.settings.size();
    }
    job->addSteps(steps);
    return onEachChain(displays, std::bind_front(applyOnChain, job, assignments, options));
}

Task<> applyToAll(JobPtr job, Displays displays, QString control, QString typed)
{
    QList<Assignment> assignments;
    assignments.reserve(displays.size());
    for (const DisplayPtr &display : std::as_const(displays)) {
        if (!assignments.isEmpty() && parsesAlike(*assignments.last().display, *display, control))
            assignments.append({display, assignments.last().settings});
        else if (const Result<Setting> setting = parseSetting(*display, control, typed))
            assignments.append({display, {*setting}});
        else
            job->report(display, {Status::Unsupported, control, std::nullopt, setting.message()});
    }
    const ApplyOptions options;
    co_await applySettings(job, assignments, options);
}

Task<> readSettings(JobPtr job, Displays displays, QStringList controlIds)
{
    job->addSteps(displays.size() * controlIds.size());
    return onEachDisplay(displays,
                         [=](qsizetype position) { return readInOrder(job, displays[position], controlIds); });
}

} // namespace mullion
