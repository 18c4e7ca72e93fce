// The half of Display that takes a value from wanted to confirmed.

#include "core/device/display.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr Millis powerPollPause = 1s;
/// How long a display may go on reporting its old power state after it took the command.
constexpr Millis powerLag = 6s;

Outcome acceptedOutcome(const Control &control, const Value &value, const QString &message = {})
{
    return {Status::Accepted, control.id, value, message};
}

Outcome differingOutcome(const Control &control, const Value &wanted, const Value &reported)
{
    return {Status::Refused, control.id, reported,
            Display::tr("%1 was set to %2, but the display reports %3. Its present input, mode or a lock may forbid "
                        "the change.")
                .arg(control.label, control.describe(wanted), control.describe(reported))};
}

} // namespace

Task<Outcome> Display::write(QString control, Value value, Call call, Verify verify)
{
    const DisplayPtr self = shared_from_this();
    const Control *known = model().control(control);
    if (!known || !known->write)
        co_return lacking(control, tr("%1 cannot be set on %2."));

    call.cancel = call.cancel.child();
    m_writes.value(control).cancel();
    m_writes.insert(control, call.cancel);
    m_values[control].wanted = value;
    m_values[control].status = ValueStatus::Pending;
    setWaiting(control, m_link->quietLeft(address()) > 1s ? tr("Queued: the display needs a pause first.") : QString());

    const Outcome outcome = co_await carryOut(known, value, call, verify);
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

    const Answer<> sent = co_await send(control, value, call);
    if (!sent) {
        Outcome outcome = Outcome::from(sent.error(), control->id);
        if (outcome.status == Status::Unconfirmed)
            outcome.value = value;
        co_return outcome;
    }
    if (isPower && value.choice == controls::on && !isOn())
        m_startingUntil = Clock::now() + scaled(model().powerSettle);
    // A control with a caution, such as the ID, may have cut the way to the display.
    if (verify == Verify::No || !control->read || !control->caution.isEmpty())
        co_return acceptedOutcome(*control, value);

    if (const Millis quiet = m_link->quietLeft(address()); quiet > 1s) {
        const int seconds = int(std::chrono::round<std::chrono::seconds>(quiet).count());
        setWaiting(control->id, tr("Sent. The display needs %1 s before it can confirm.").arg(seconds));
    }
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
        const Answer<> sent = co_await m_peer->protocol->write(way, control, value.raw);
        if (sent || !canAskPower || control->kind == ControlKind::Action)
            co_return sent;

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

Task<> Display::waitOutPowerChange(QString control, Call call)
{
    const Control *powerControl = model().control(controls::power);
    const Clock::time_point giveUp = Clock::now() + std::max(scaled(model().powerSettle), Millis(1s));
    while (isChangingPower() && Clock::now() < giveUp && !call.cancel.isCancelled()) {
        setWaiting(control, tr("Queued until %1 is over.").arg(powerControl->choice(power())->label.toLower()));
        co_await sleepFor(scaled(powerPollPause), call.cancel);
        co_await fetch(powerControl, call);
    }
    setWaiting(control, {});
}

Task<Outcome> Display::readBack(const Control *control, Value value, Call call)
{
    Outcome outcome = co_await fetch(control, call);
    if (outcome.status == Status::Timeout || outcome.status == Status::Unreachable) {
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

Task<Outcome> Display::awaitPower(const Control *control, Value value, Call call)
{
    const Clock::time_point start = Clock::now() + m_link->quietLeft(address());
    const Clock::time_point settled = start + scaled(model().powerSettle);
    for (;;) {
        Outcome outcome = co_await fetch(control, call);
        const Clock::time_point now = Clock::now();
        const bool passing = outcome.value && control->isPassing(*outcome.value);
        if (outcome.status == Status::Cancelled
            || (outcome.value && !passing && control->fulfils(*outcome.value, value)))
            co_return outcome;

        if (passing) {
            setWaiting(control->id, tr("%1…").arg(control->describe(*outcome.value)));
            if (now >= settled) {
                co_return acceptedOutcome(*control, value,
                                          tr("Acknowledged, and still \"%1\".").arg(control->describe(*outcome.value)));
            }
        } else if (outcome.value) {
            if (now >= std::min(settled, start + scaled(powerLag)))
                co_return differingOutcome(*control, value, *outcome.value);
        } else if (value.choice == controls::off) {
            co_return acceptedOutcome(*control, value,
                                      tr("Acknowledged. The display has not reported since; some do not in standby."));
        } else if (now >= settled) {
            outcome.message = tr("The display took the command, but reading it back failed. %1").arg(outcome.message);
            co_return outcome;
        }
        co_await sleepFor(scaled(powerPollPause), call.cancel);
    }
}

} // namespace mullion
