// The part of Display that sees a change of power through, during which displays hang up, go deaf or leave the network.

#include "core/device/display.h"
#include "core/link/wake.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// How long a display may go on reporting its old power state after it took the command.
constexpr Millis powerLag = 6s;
/// How long a display that has not said that it is changing may be out of reach for it.
constexpr Millis longestDeafness = 20s;

} // namespace

Millis Display::deafness() const
{
    return scaled(std::min(model().powerSettle, longestDeafness));
}

bool Display::canBeWoken() const
{
    return m_peer->protocol->traits().wakesOnLan && !m_link->settings().endpoint.isSerial()
        && parseHardwareAddress(m_peer->option(hardwareAddressOption));
}

QString Display::standbyNote() const
{
    if (canBeWoken())
        return tr(
            "In standby it may leave the network. Power On sends a wake packet, which needs Wake-on-LAN switched on in the display.");
    if (const QStringList risks = standbyRisks(*this); !risks.isEmpty()) {
        return tr("It is most likely in standby, where its LAN port is off (%1). Switch it on with its remote control "
                  "or over RS-232, and change that setting.")
            .arg(risks.join(", "));
    }
    const QString modes = m_link->settings().endpoint.isSerial()
        ? tr("In some standby modes a display hears only Power On, or nothing on this port.")
        : tr("In some standby modes, such as ECO, a display turns its LAN port off or hears only Power On.");
    return m_wasOff ? tr("It was last known to be off.") + ' ' + modes : modes;
}

Task<Answer<QString>> Display::guardSwitchOff(Call call)
{
    const QStringList ids =
        address().isBroadcast() || (!power().isEmpty() && !isOn()) ? QStringList() : standbyControls(*this);
    Call once = call;
    once.tries = 1;
    for (const QString &id : ids) {
        if (state(id).status == ValueStatus::Confirmed)
            continue;
        const Outcome asked = co_await fetch(model().control(id), once);
        if (asked.endsWork())
            break;
    }
    const QStringList risks = standbyRisks(*this);
    if (ids.isEmpty() || risks.isEmpty())
        co_return QString();

    const QString warning =
        (canBeWoken() ? tr("In standby its LAN port is off (%1), so only a wake packet can switch it on again.")
                      : tr("In standby its LAN port is off (%1), so it cannot be switched on again over this link."))
            .arg(risks.join(", "));
    emit warned(warning);
    if (!m_standbyGuard)
        co_return warning;
    setWaiting(controls::power, warning);
    const StandbyGuard guard = m_standbyGuard;
    const StandbyChoice choice = co_await guard(shared_from_this());
    setWaiting(controls::power, {});
    if (choice == StandbyChoice::SwitchOff)
        co_return warning;
    if (choice == StandbyChoice::HoldBack)
        co_return Failure{Status::Cancelled, tr("Cancelled.")};
    for (const QString &id : ids) {
        const std::optional<Value> cure = standbyCure(*model().control(id), state(id).reported);
        if (!cure)
            continue;
        const Outcome cured = co_await write(id, *cure, call);
        if (cured.status == Status::Cancelled)
            co_return Failure{cured.status, cured.message};
        if (cured.status != Status::Confirmed)
            co_return Failure{Status::Refused, tr("Left on, as it could not be kept reachable. %1").arg(cured.message)};
    }
    co_return QString();
}

Task<Answer<>> Display::pursuePower(const Control *control, Value value, Call call, Failure failure, bool wasOnline)
{
    const bool wakes = value.choice == controls::on;
    const bool hangsUpAtOnce = m_link->fault() && m_link->fault()->kind == LinkFault::Kind::Dropped;
    if (m_link->fault() && m_link->fault()->isRefusedLogin())
        co_return failure;
    const bool isTurnedAway = failure.status == Status::Unreachable && m_link->notes().wordsStand;
    Clock::time_point giveUp = Clock::now();
    if ((wasOnline || failure.interrupted) && !isTurnedAway)
        giveUp += wakes && !hangsUpAtOnce ? deafness() : scaled(powerLag);
    // A projector may be silent for as long as it cools. With its LAN port off, waiting is of no use.
    if (wakes && standbyRisks(*this).isEmpty())
        giveUp = std::max(giveUp, m_stoppingUntil);

    if (wakes && canBeWoken())
        giveUp = std::max(giveUp, Clock::now() + std::max(scaled(model().powerSettle), Millis(2s)));

    Call once = call;
    once.tries = 1;
    const Channel way = channel(once);
    while (failure.status == Status::Timeout || Clock::now() < giveUp) {
        // It may have obeyed, and only its acknowledgement been lost.
        const Outcome asked = co_await fetch(control, once);
        if (asked.status == Status::Cancelled)
            co_return Failure{asked.status, asked.message};
        if (asked.value && control->fulfils(*asked.value, value))
            co_return Done{};
        if (Clock::now() >= giveUp)
            break;
        setWaiting(control->id, tr("No answer yet. The display may be in the middle of a change of power."));
        co_await sleepFor(scaled(powerPollPause), call.cancel);
        if (wakes && canBeWoken() && !call.cancel.isCancelled())
            sendWakePacket(m_link->settings().endpoint, m_peer->option(hardwareAddressOption));
        if (isChangingPower())
            co_await waitOutPowerChange(control->id, call);
        const Answer<> sent = co_await m_peer->protocol->writeValue(way, control, value);
        if (sent || sent.error().status == Status::Cancelled)
            co_return sent;
        failure = sent.error();
    }
    if (isLost(failure.status) && !isTurnedAway && m_reachability != Reachability::Online) {
        if (wakes && !m_wasOff)
            failure.message += ' ' + standbyNote();
        else if (!wakes && (wasOnline || failure.interrupted))
            failure.message += ' ' + tr("It may have switched off all the same: some do not answer in standby.");
    }
    co_return failure;
}

void Display::notePowerCommand(const Value &value, bool wasOn)
{
    const Clock::time_point now = Clock::now();
    m_wasOff = value.choice != controls::on;
    m_startingUntil = m_deafUntil = m_stoppingUntil = {};
    if (m_wasOff) {
        m_stoppingUntil = now + scaled(model().powerSettle);
    } else if (!wasOn) {
        m_startingUntil = now + scaled(model().powerSettle);
        m_deafUntil = now + m_link->quietLeft(address()) + deafness();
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
