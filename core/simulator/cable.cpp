#include "core/simulator/cable.h"

namespace mullion::sim {

using namespace std::chrono_literals;

namespace {

constexpr Duration pauseTolerance = 15ms;
/// A client that is this far ahead of the wire overruns the display's buffer.
constexpr Duration longestInputBacklog = 30s;

/// Two units talking at once.
QByteArray collide(const QByteArray &first, const QByteArray &second)
{
    QByteArray mixed;
    for (qsizetype i = 0; i < std::max(first.size(), second.size()); ++i)
        mixed += first.mid(i, 1) + second.mid(i, 1);
    return mixed;
}

} // namespace

Cable::Cable(const Model &model, ChainOptions options, QObject *owner)
    : m_model(model)
    , m_options(std::move(options))
    , m_serials(m_options)
    , m_timeline(owner)
    , m_random(m_options.seed)
    , m_transmitter(*this)
{
    for (const int id : std::as_const(m_options.ids)) {
        std::unique_ptr<Unit> unit = model.makeUnit(*this);
        unit->setId(id);
        unit->setSerial(m_serials.serial(int(m_units.size())));
        unit->start();
        m_units.push_back(std::move(unit));
    }
    for (const Fault &fault : std::as_const(m_options.faults))
        addFault(fault);
}

void Cable::addFault(const Fault &fault)
{
    m_faults.add(fault);
    if (fault.kind >= FaultKind::BlankSerial)
        alterUnits(fault);
}

void Cable::alterUnits(const Fault &fault)
{
    for (size_t i = 0; i < m_units.size(); ++i) {
        Unit &unit = *m_units[i];
        if ((fault.id != 0 && fault.id != unit.id()) || !m_faults.draw(fault.kind, unit.id(), m_random))
            continue;
        if (fault.kind == FaultKind::BlankSerial) {
            unit.setSerial(QString(unit.serial().size(), ' '));
        } else if (fault.kind == FaultKind::SharedSerial) {
            unit.setSerial("12345678");
        } else if (fault.kind == FaultKind::Replaced) {
            unit.setSerial('R' + QString::number(m_random.bounded(100'000'000, 1'000'000'000)));
        } else if (fault.kind == FaultKind::ClockReset) {
            unit.loseClock();
        } else {
            std::swap(unit.m_id, m_units[(i + 1) % m_units.size()]->m_id);
            return;
        }
    }
}

QList<Unit *> Cable::units() const
{
    QList<Unit *> list;
    for (const auto &unit : m_units)
        list.append(unit.get());
    return list;
}

Duration Cable::wireTime(qsizetype size) const
{
    const int bitsPerByte = m_model.framing.oddParity ? 11 : 10;
    return m_options.timing == Timing::Real ? Duration(Duration(1s) * size * bitsPerByte / baud()) : Duration(0);
}

Duration Cable::pause(Duration documented) const
{
    return m_options.timing == Timing::Real ? std::chrono::duration_cast<Duration>(documented * m_options.pauseScale)
                                            : Duration(0);
}

Duration Cable::endOfPause(Duration documented) const
{
    return m_timeline.now() + pause(documented) - pauseTolerance;
}

void Cable::afterPause(Duration documented, std::function<void()> action)
{
    if (pause(documented) > Duration(0))
        m_timeline.at(m_timeline.now() + pause(documented), std::move(action));
    else
        action();
}

void Cable::receive(const SessionPtr &session, const QByteArray &data)
{
    if (session->open && !data.isEmpty() && m_faults.draw(FaultKind::Echo, 0, m_random))
        session->send(data);
    // A real unit forgets half a frame after a short silence. Going by content keeps that true on a busy machine.
    if (m_model.framing.measure(data) > 0)
        session->input.clear();
    const QByteArray input = std::exchange(session->input, {}) + data;
    qsizetype offset = 0;
    bool sharesRead = false;
    while (offset < input.size()) {
        const qsizetype size = m_model.framing.measure(QByteArrayView(input).sliced(offset));
        if (size == Framing::Incomplete)
            break;
        if (size > 0)
            accept(session, input.mid(offset, size), std::exchange(sharesRead, true));
        offset += std::max<qsizetype>(size, 1);
    }
    session->input = input.mid(offset);
    m_timeline.runDue();
}

void Cable::accept(const SessionPtr &session, const QByteArray &frame, bool sharesRead)
{
    const Duration now = m_timeline.now();
    if (m_observer)
        m_observer(frame);
    if (now < m_gapEndsAt || session->inputFreeAt > now + longestInputBacklog) {
        noteTooSoon();
        return;
    }
    m_gapEndsAt = endOfPause(m_model.gap);
    const Duration heardAt = std::max(now, session->inputFreeAt) + wireTime(frame.size());
    session->inputFreeAt = heardAt;
    m_timeline.at(heardAt, [this, session, frame, sharesRead, heardAt] {
        m_lastDrewReply = deliver(session, {frame, session->overLan, sharesRead && m_lastDrewReply}, heardAt);
    });
}

bool Cable::deliver(const SessionPtr &session, Request request, Duration time)
{
    if (session->stalled || session->babbling)
        return false;
    m_lastSpeaker = session;

    QList<std::pair<Unit *, Addressed>> hearers;
    for (const auto &unit : m_units) {
        if (const Addressed how = unit->addressed(request.frame); how != Addressed::No && hears(*unit, request))
            hearers.append({unit.get(), how});
    }

    const Duration delay = m_options.timing == Timing::Real ? m_options.replyDelay : Duration(0);
    QList<Reply> replies;
    for (const auto &[unit, how] : hearers) {
        request.heardUpstream = unit != hearers.first().first;
        const bool speaks = how == Addressed::ById || m_options.broadcastReplies == BroadcastReplies::All
            || (m_options.broadcastReplies == BroadcastReplies::First && !request.heardUpstream);
        Reply reply{unit, unit->id(), request.frame};
        if (speaks)
            reply.strikes = m_faults.drawForReply(reply.id, m_random);
        if (reply.strikes.has(FaultKind::Stall))
            session->stalled = true;
        if (session->stalled || reply.strikes.has(FaultKind::Silence))
            continue;
        if (reply.strikes.has(FaultKind::OtherController))
            answerOtherController(session, *unit, request, time + delay);
        reply.frames = reply.strikes.has(FaultKind::Null) ? Frames{unit->busyReply(request.frame)}
                                                          : putTo(*unit, request, reply.strikes);
        if (!speaks || reply.frames.isEmpty())
            continue;
        if (how == Addressed::ById && !replies.isEmpty())
            replies.first().frames = {collide(replies.first().frames.first(), reply.frames.first())};
        else
            replies.append(reply);
    }
    for (const Reply &reply : replies)
        m_transmitter.send(session, reply, time + delay);
    return !replies.isEmpty();
}

bool Cable::hears(Unit &unit, const Request &request)
{
    return m_timeline.now() >= unit.m_deafUntil
        && (unit.isOn() || !request.overLan || !m_faults.draw(FaultKind::LanOffInStandby, unit.id(), m_random));
}

Frames Cable::putTo(Unit &unit, const Request &request, Strikes &strikes)
{
    constexpr qsizetype readsKept = 8;
    if (unit.isRead(request.frame) && !m_reads.contains(request.frame)) {
        m_reads.prepend(request.frame);
        m_reads = m_reads.mid(0, readsKept);
    }
    const bool wasOn = unit.isOn();
    const int powerBefore = unit.value("power");
    Frames frames = unit.answer(request);
    // A unit that takes time to warm up is not on yet, but has left standby.
    if (unit.isOn() == wasOn && unit.value("power") == powerBefore)
        return !wasOn && m_faults.draw(FaultKind::DeafInStandby, unit.id(), m_random) ? Frames() : frames;

    const Duration until = m_timeline.now() + m_options.deafness;
    if (m_faults.draw(FaultKind::HangUpAtPower, unit.id(), m_random)) {
        strikes.add(FaultKind::HangUp);
        m_restartingUntil = until;
    }
    if (m_faults.draw(FaultKind::DeafAtPower, unit.id(), m_random))
        unit.m_deafUntil = until;
    return frames;
}

void Cable::answerOtherController(const SessionPtr &session, Unit &unit, const Request &request, Duration time)
{
    Frames others = m_reads;
    others.removeIf(
        [&](const QByteArray &read) { return read == request.frame || unit.addressed(read) == Addressed::No; });
    Frames frames;
    if (!others.isEmpty())
        frames = unit.answer({others.at(m_random.bounded(int(others.size()))), request.overLan});
    else if (unit.isRead(request.frame))
        frames = unit.answer(request);
    m_transmitter.sendUnspoilt(session, unit, frames.join(), time);
}

void Cable::hearWakePacket(const QByteArray &packet)
{
    for (const auto &unit : m_units) {
        if (!unit->isOn() && packet.contains(QByteArray(6, '\xFF') + unit->macAddress().repeated(16)))
            unit->setOn(true);
    }
}

void Cable::announce(Unit &unit, const QByteArray &frame)
{
    // Through the timeline, so that it follows the reply to a request which is being handled now.
    m_timeline.at(m_timeline.now(), [this, &unit, frame] {
        if (const SessionPtr session = m_lastSpeaker.lock())
            m_transmitter.send(session, {&unit, unit.id(), {}, {frame}, m_faults.drawForReply(unit.id(), m_random)},
                               m_timeline.now());
    });
}

} // namespace mullion::sim
