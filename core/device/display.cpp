#include "core/device/display.h"

#include "core/link/wake.h"
#include "core/protocol/registry.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// A failure stays beside its control for this long, even if polls succeed meanwhile.
constexpr Millis failureShownFor = 20s;

} // namespace

Display::Display(LinkPtr link, ModelPtr model, Address address, QString key, QString name)
    : m_link(std::move(link))
    , m_peer(std::make_shared<Peer>())
    , m_key(std::move(key))
    , m_name(std::move(name))
{
    m_peer->protocol = m_link->protocol();
    m_peer->model = std::move(model);
    m_peer->address = address;
    if (m_name.isEmpty())
        m_name = address.kind == Address::Kind::Unaddressed ? m_peer->model->name : address.describe();
    connect(m_link.get(), &Link::lost, this,
            [this](const LinkFault &fault) { setReachability(Reachability::Unreachable, fault.message); });
    connect(m_link.get(), &Link::restored, this, [this] {
        if (m_reachability == Reachability::Unreachable)
            setReachability(Reachability::Unknown, {});
    });
}

void Display::setName(const QString &name)
{
    if (std::exchange(m_name, name) != name)
        emit changed();
}

QString Display::power() const
{
    const auto found = m_values.constFind(controls::power);
    if (found == m_values.cend() || !found->reported || m_reachability != Reachability::Online)
        return {};
    return found->status == ValueStatus::Stale ? QString() : found->reported->choice;
}

bool Display::isChangingPower() const
{
    const Control *control = model().control(controls::power);
    return control && control->isPassing({0, power()});
}

Outcome Display::lacking(const QString &control, const QString &verb) const
{
    const Control *known = model().control(control);
    const QString message =
        known ? verb.arg(known->label, model().name) : tr("%1 has no control named %2.").arg(model().name, control);
    return {Status::Unsupported, control, std::nullopt, message};
}

Task<Outcome> Display::read(QString control, Call call)
{
    const DisplayPtr self = shared_from_this();
    const Control *known = model().control(control);
    if (!known || !known->read)
        co_return lacking(control, tr("%1 cannot be read from %2."));

    const Outcome outcome = co_await fetch(known, call);
    ValueState &value = m_values[control];
    const bool withheld =
        outcome.status == Status::Refused || outcome.status == Status::Unsupported || outcome.contested;
    if (withheld && !value.wanted && value.status != ValueStatus::Failed) {
        value.status = value.reported ? ValueStatus::Stale : ValueStatus::Unavailable;
        value.message = outcome.message;
        emit changed();
    }
    co_return outcome;
}

Task<Outcome> Display::fetch(const Control *control, Call call)
{
    const Channel way = channel(call);
    const auto readings = co_await m_peer->protocol->read(way, control);
    if (!readings) {
        const Status status = readings.error().status;
        if (status != Status::Cancelled && status != Status::Unreachable)
            m_values[control->id].askedAt = Clock::now();
        co_return Outcome::from(readings.error(), control->id);
    }
    // Power and input come first, as a change in either casts doubt on the rest, but not on what came with it.
    QList<Reading> ordered = *readings;
    for (const QString &first : {controls::input, controls::power})
        std::stable_partition(ordered.begin(), ordered.end(), [&](const Reading &r) { return r.control == first; });
    bool news = false;
    for (const Reading &reading : std::as_const(ordered))
        news = store(reading) || news;
    if (news)
        emit changed();

    Outcome outcome;
    outcome.control = control->id;
    outcome.value = readings->first().valueFor(*control);
    co_return outcome;
}

bool Display::store(const Reading &reading)
{
    const Control *control = model().control(reading.control);
    if (!control)
        return false;
    const Value value = reading.valueFor(*control);
    const ValueState before = state(control->id);
    if (reading.changing)
        m_changing = control->id;
    else if (m_changing == control->id)
        m_changing.clear();
    if (control->id == controls::power)
        m_wasOff = control->fulfils(value, {0, controls::off});
    const bool differs = before.reported && *before.reported != value;
    if (differs && control->id == controls::power)
        markStaleWhere([](const Control &other) { return other.id != controls::power; });
    // Picture settings are kept for each input and picture mode.
    if (differs && control->kind == ControlKind::Choice && control->group != ControlGroup::Sound
        && control->group > ControlGroup::Power && control->group <= ControlGroup::Colour) {
        markStaleWhere([control](const Control &other) {
            const bool followsInput = control->id == controls::input && other.advanced;
            return followsInput
                || (&other != control && other.group >= ControlGroup::Sound && other.group <= ControlGroup::Colour);
        });
    }

    ValueState &held = m_values[control->id];
    held.reported = value;
    held.adjustable = reading.adjustable;
    held.askedAt = Clock::now();
    if (control->kind == ControlKind::Range && reading.maximum) {
        Range range{reading.minimum.value_or(control->range.minimum), *reading.maximum, reading.defaultValue};
        if (!range.defaultValue && range.minimum == control->range.minimum && range.maximum == control->range.maximum)
            range.defaultValue = control->range.defaultValue;
        if (range.minimum < range.maximum)
            held.range = range;
    }
    // A poll that was already on its way says nothing about a newer write.
    const bool failureStands =
        held.status == ValueStatus::Failed && !differs && held.askedAt < held.failedAt + failureShownFor;
    if (held.status != ValueStatus::Pending && !failureStands) {
        held.status = ValueStatus::Confirmed;
        held.wanted.reset();
        held.message.clear();
    }
    return held.reported != before.reported || held.status != before.status || held.range != before.range
        || held.adjustable != before.adjustable;
}

void Display::markStale(const QString &control)
{
    markStaleWhere([&](const Control &other) { return other.id == control; });
    emit changed();
}

void Display::markStaleWhere(const std::function<bool(const Control &)> &which)
{
    for (auto value = m_values.begin(); value != m_values.end(); ++value) {
        if (const Control *control = model().control(value.key()); !control || !which(*control))
            continue;
        value->askedAt = {};
        if (value->status == ValueStatus::Confirmed)
            value->status = ValueStatus::Stale;
    }
}

Task<Answer<Identity>> Display::identify(Call call)
{
    const DisplayPtr self = shared_from_this();
    const Channel way = channel(call);
    const QString knownAddress = m_peer->learned.value(hardwareAddressOption);
    const auto identity = co_await m_peer->protocol->identify(way);
    if (identity && m_peer->protocol->traits().wakesOnLan && !m_link->settings().endpoint.isSerial()) {
        // A display that tells its own is believed, unless it has been replaced.
        const bool isNew = identity->serial != m_identity.serial && !identity->serial.isEmpty();
        if (m_peer->learned.value(hardwareAddressOption) == knownAddress && (knownAddress.isEmpty() || isNew)) {
            const QString found = co_await neighbourAddress(m_link->settings().endpoint.host);
            if (!found.isEmpty())
                m_peer->learned.insert(hardwareAddressOption, found);
        }
    }
    // In standby some displays answer without saying who they are.
    if (identity && *identity != Identity() && *identity != m_identity) {
        m_identity = *identity;
        if (m_listedSerial.isEmpty())
            m_listedSerial = identity->serial;
        emit changed();
    } else if (m_peer->learned.value(hardwareAddressOption) != knownAddress) {
        emit changed();
    }
    co_return identity;
}

Task<Answer<Health>> Display::readHealth(Call call)
{
    const DisplayPtr self = shared_from_this();
    const auto *health = feature<HealthFeature>();
    if (!health)
        co_return Failure{Status::Unsupported, tr("%1 does not report its health.").arg(model().name)};
    while (m_healthCall) {
        if (call.cancel.isCancelled())
            co_return Failure{Status::Cancelled, tr("Cancelled.")};
        // A poll gets no turn while a long job has the link, and would hold this caller up as long.
        if (m_healthCall->priority == Priority::Poll && call.priority < Priority::Poll)
            m_healthCall->cancel.cancel();
        co_await sleepFor(50ms, call.cancel);
    }
    call.cancel = call.cancel.child();
    m_healthCall = call;
    const Channel way = channel(call);
    const auto result = co_await health->read(way);
    m_healthCall.reset();
    co_return result;
}

Channel Display::channel(const Call &call)
{
    return {m_peer,
            [self = shared_from_this(), call](Request request) { return self->exchange(std::move(request), call); }};
}

Task<Reply> Display::exchange(Request request, Call call)
{
    const DisplayPtr self = shared_from_this();
    if (m_retired)
        co_return Failure{Status::Cancelled, tr("The display was removed.")};
    // One that has answered before is known to be able to.
    if (request.expect == Expect::MaybeReply && m_lastSeen.isValid())
        request.expect = Expect::Reply;
    Reply reply = co_await m_link->exchange(m_peer, request, call);
    const bool mayWait = request.repeatable && !request.onFrame && call.tries > 1;
    while (!reply && isLost(reply.error().status) && !reply.error().orphaned && mayWait && Clock::now() < m_deafUntil
           && !m_retired) {
        co_await sleepFor(scaled(powerPollPause), call.cancel);
        reply = co_await m_link->exchange(m_peer, request, call);
    }
    if (!reply && isLost(reply.error().status) && m_wasOff && !(m_link->fault() && m_link->fault()->isRefusedLogin())) {
        Failure failure = reply.error();
        failure.message += ' ' + standbyNote();
        reply = failure;
    }
    if (request.expect != Expect::Nothing && (reply || !reply.error().orphaned))
        noteReply(reply, call);
    co_return reply;
}

void Display::noteReply(const Reply &reply, const Call &call)
{
    if (reply || reply.error().contested) {
        m_lastSeen = QDateTime::currentDateTimeUtc();
        m_missedPolls = 0;
        setReachability(Reachability::Online, {});
    } else if (reply.error().status == Status::Timeout) {
        if (call.tries > 1 || ++m_missedPolls > 1)
            setReachability(Reachability::Silent, reply.message());
    } else if (reply.error().status == Status::Unconfirmed) {
        setReachability(Reachability::Mute, reply.message());
    } else if (reply.error().status == Status::Unreachable) {
        setReachability(Reachability::Unreachable, reply.message());
    }
}

void Display::setReachability(Reachability reachability, const QString &problem)
{
    if (reachability == m_reachability && problem == m_problem)
        return;
    m_reachability = reachability;
    m_problem = problem;
    if (reachability != Reachability::Online) {
        m_missedPolls = 0;
        markStaleWhere([](const Control &) { return true; });
    } else {
        // A failure to reach it is old news once it answers.
        for (ValueState &value : m_values)
            value.failedAt = {};
    }
    emit changed();
}

void Display::retire()
{
    m_retired = true;
    for (const CancelToken &write : QMap(m_writes))
        write.cancel();
    m_link->withdraw(m_peer.get());
}

} // namespace mullion
