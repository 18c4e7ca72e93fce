// The part of Display that takes a value from wanted to confirmed.

#include "core/device/display.h"
#include "core/link/wake.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// How long a display that says that it is changing a value is given to finish.
constexpr Millis longestChange = 15s;
constexpr Millis changePollPause = 300ms;

} // namespace

Outcome Display::acceptedOutcome(const Control &control, const Value &value, const QString &message)
{
    return {Status::Accepted, control.id, value, message};
}

Outcome Display::differingOutcome(const Control &control, const Value &wanted, const Value &reported)
{
    return {Status::Refused, control.id, reported,
            tr("%1 was set to %2, but the display reports %3. Its present input, mode or a lock may forbid "
               "the change.")
                .arg(control.label, control.describe(wanted), control.describe(reported))};
}

Task<Outcome> Display::write(QString control, Value value, Call call, Verify verify)
{
    const DisplayPtr self = shared_from_this();
    const Control *known = model().control(control);
    if (!known || !known->write)
        co_return lacking(control, tr("%1 cannot be set on %2."));

    call.cancel = call.cancel.child();
    if (!known->isPress())
        m_writes.value(control).cancel();
    m_writes.insert(control, call.cancel);
    m_values[control].wanted = value;
    m_values[control].sent = false;
    m_values[control].status = ValueStatus::Pending;
    setWaiting(control, m_link->quietLeft(address()) > 1s ? tr("Queued: the display needs a pause first.") : QString());

    Answer<QString> warning;
    if (control == controls::power && value.choice == controls::off)
        warning = co_await guardSwitchOff(call);
    Outcome outcome;
    if (warning)
        outcome = co_await carryOut(known, value, call, verify);
    else
        outcome = Outcome::from(warning.error(), control);
    for (const QString &caveat : {warning ? *warning : QString(), std::exchange(m_peer->caveat, {})}) {
        if (!caveat.isEmpty() && outcome.status != Status::Cancelled)
            outcome.message = (outcome.message + ' ' + caveat).trimmed();
    }
    if (m_writes.value(control).notifier() == call.cancel.notifier()) {
        m_writes.remove(control);
        conclude(outcome, value);
    }
    co_return outcome;
}

void Display::setWaiting(const QString &control, const QString &message)
{
    if (m_values[control].status == ValueStatus::Pending)
        m_values[control].message = message;
    emit changed();
}

void Display::noteSent(const QString &control)
{
    m_values[control].sent = true;
    const auto quiet = std::chrono::round<std::chrono::seconds>(m_link->quietLeft(address()));
    setWaiting(control,
               quiet > 1s ? tr("Sent. The display needs %1 s before it can confirm.").arg(quiet.count()) : QString());
}

void Display::conclude(const Outcome &outcome, const Value &wanted)
{
    ValueState &held = m_values[outcome.control];
    held.message = outcome.message;
    held.wanted.reset();
    if (outcome.status == Status::Confirmed) {
        held.status = ValueStatus::Confirmed;
    } else if (outcome.failed()) {
        held.status = ValueStatus::Failed;
        held.failedAt = Clock::now();
    } else if (outcome.status == Status::Cancelled) {
        held.status = held.reported ? ValueStatus::Stale : ValueStatus::Unknown;
        held.message.clear();
    } else {
        held.status = outcome.status == Status::Accepted ? ValueStatus::Accepted : ValueStatus::Unconfirmed;
        held.wanted = wanted;
        held.reported.reset();
    }
    // It may have arrived all the same, so have it read again.
    if (outcome.endsWork())
        held.askedAt = {};
    emit changed();
}

Task<Outcome> Display::carryOut(const Control *control, Value value, Call call, Verify verify)
{
    const auto outOfRange = [&] {
        return control->kind == ControlKind::Range
            && (value.raw < range(*control).minimum || value.raw > range(*control).maximum);
    };
    if (outOfRange() && control->read && !state(control->id).range) {
        const Outcome asked = co_await fetch(control, call);
        if (!asked.value)
            co_return asked;
    }
    if (outOfRange()) {
        const Range limits = range(*control);
        const QString message = tr("%1 takes %2 to %3 on this display.").arg(control->label);
        co_return Outcome{Status::Refused, control->id, std::nullopt,
                          message.arg(control->shown(limits.minimum)).arg(control->shown(limits.maximum))};
    }
    const bool isPower = control->id == controls::power;
    if (verify == Verify::AfterBroadcast) {
        const Outcome arrived = co_await fetch(control, call);
        if (arrived.endsWork() || (arrived.value && control->fulfils(*arrived.value, value) && !isChangingPower()))
            co_return arrived;
    }

    const bool wasOn = isOn();
    if (isPower && value.choice == controls::on && !wasOn && canBeWoken() && !call.cancel.isCancelled())
        sendWakePacket(m_link->settings().endpoint, m_peer->option(hardwareAddressOption));
    Answer<> sent = co_await send(control, value, call);
    if (!sent && sent.error().orphaned && control->read) {
        // It is sent again only once the display has shown that it did not arrive.
        const Outcome asked = co_await fetch(control, call);
        if (asked.value && control->fulfils(*asked.value, value))
            sent = Done{};
        else if (asked.value)
            sent = co_await send(control, value, call);
    }
    if (!sent) {
        Outcome outcome = Outcome::from(sent.error(), control->id);
        if (outcome.status == Status::Unconfirmed)
            outcome.value = value;
        co_return outcome;
    }
    if (isPower)
        notePowerCommand(value, wasOn);
    // A control with a caution, such as the ID, may have cut the way to the display.
    if (verify == Verify::No || !control->read || !control->caution.isEmpty())
        co_return acceptedOutcome(*control, value);

    if (!call.cancel.isCancelled())
        noteSent(control->id);
    if (isPower)
        co_return co_await awaitPower(control, value, call);
    co_return co_await readBack(control, value, call);
}

Task<Answer<>> Display::send(const Control *control, Value value, Call call)
{
    const Channel way = channel(call);
    const Control *powerControl = model().control(controls::power);
    const bool canAskPower = powerControl && powerControl->read;
    const Clock::time_point giveUp = Clock::now() + scaled(model().powerSettle);
    for (;;) {
        if (isChangingPower())
            co_await waitOutPowerChange(control->id, call);
        const bool wasOnline = m_reachability == Reachability::Online;
        const Answer<> sent = co_await m_peer->protocol->writeValue(way, control, value);
        if (sent || !canAskPower || control->kind == ControlKind::Action || control->isPress())
            co_return sent;
        if (control == powerControl && isLost(sent.error().status))
            co_return co_await pursuePower(control, value, call, sent.error(), wasOnline);

        const bool refused = sent.error().status == Status::Refused;
        const bool starting = Clock::now() < m_startingUntil;
        const bool silentAtStart = starting && sent.error().status == Status::Timeout;
        if (!refused && !silentAtStart)
            co_return sent;
        // The usual cause of a refusal is the power state, which is worth knowing before blaming anything else.
        const Outcome asked = co_await fetch(powerControl, call);
        if (control == powerControl && asked.value && control->fulfils(*asked.value, value))
            co_return Done{};
        if (isChangingPower() && Clock::now() < giveUp)
            continue;
        // Power On was asked for first, and is still waiting for the end of cooling.
        if (const ValueState wish = state(controls::power); control != powerControl && asked.value && !isOn()
            && wish.status == ValueStatus::Pending && wish.wanted->choice == controls::on
            && !call.cancel.isCancelled()) {
            setWaiting(control->id, tr("Queued until it is on."));
            co_await sleepFor(scaled(powerPollPause), call.cancel);
            continue;
        }
        if (control != powerControl && asked.value && !isOn() && !starting) {
            co_return Failure{Status::Refused,
                              tr("Refused while the power is \"%1\". Switch the display on first.")
                                  .arg(powerControl->describe(*asked.value))};
        }
        if (!starting)
            co_return sent;
        setWaiting(control->id, tr("Queued: the display is still starting."));
        co_await sleepFor(scaled(powerPollPause), call.cancel);
    }
}

Task<Outcome> Display::readBack(const Control *control, Value value, Call call)
{
    Outcome outcome = co_await fetch(control, call);
    const Clock::time_point giveUp = Clock::now() + std::max(scaled(longestChange), Millis(2s));
    while (outcome.value && m_changing == control->id && Clock::now() < giveUp) {
        setWaiting(control->id, tr("The display is switching…"));
        co_await sleepFor(scaled(changePollPause), call.cancel);
        outcome = co_await fetch(control, call);
    }
    if (outcome.value && m_changing == control->id)
        co_return acceptedOutcome(*control, value, tr("Acknowledged, and the display is still switching."));
    if (isLost(outcome.status) || outcome.contested) {
        outcome.message = tr("The display took the command, but reading it back failed. %1").arg(outcome.message);
        co_return outcome;
    }
    if (outcome.status == Status::Cancelled)
        co_return outcome;
    if (!outcome.value)
        co_return acceptedOutcome(*control, value, tr("Acknowledged, but the display will not report this setting."));
    if (!control->fulfils(*outcome.value, value))
        co_return differingOutcome(*control, value, *outcome.value);
    if (control->isAmbiguous(*outcome.value))
        co_return acceptedOutcome(*control, value, tr("Acknowledged. The display reports two choices by this code."));
    co_return outcome;
}

} // namespace mullion
