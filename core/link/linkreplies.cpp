// The part of Link that decides what received frames, and silence, mean for the request in flight.

#include "core/link/linkentry.h"
#include "core/link/sharing/sharedline.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr int busyTries = 3;
constexpr Millis busyPause = 1s;
constexpr Millis doubledReplyLife = 1s;
constexpr qsizetype uselessByteLimit = 64 * 1024;
/// How long reads need more proof after a reply that nobody here asked for.
constexpr Millis wariness = 30s;
/// A reply that comes this soon after the time that the wire needs may have been waiting in a server.
constexpr Millis suspiciousMargin = 50ms;
/// What was sent before the server's mode was known may have been spoilt, so it is not waited for in full.
constexpr Millis unwrappedReplyWait = 700ms;

Failure silenceFailure(const Address &address, Expect expect, bool garbled, const Endpoint &endpoint)
{
    if (garbled && expect != Expect::Nothing) {
        return {Status::Timeout,
                Link::tr("Connected, but the answer from %1 was garbled. Check the baud rate and the cable, and that "
                         "no two displays have the same ID.")
                    .arg(address.describe()),
                true};
    }
    if (expect == Expect::Nothing)
        return {Status::Unconfirmed, Link::tr("Sent. This command gets no answer, so its effect is not known.")};
    if (expect == Expect::MaybeReply) {
        return {Status::Unconfirmed,
                Link::tr("Sent, but %1 did not answer. Displays behind the first on this kind of chain may never do.")
                    .arg(address.describe())};
    }
    const QString advice = endpoint.isSerial()
        ? Link::tr("Check its ID and mains power, the baud rate, and that the cable is a crossed one.")
        : Link::tr("Check its ID and mains power, and that no other program is connected to it.");
    return {Status::Timeout, Link::tr("Connected, but %1 did not answer. %2").arg(address.describe(), advice)};
}

Failure contestedFailure()
{
    Failure failure{
        Status::Unconfirmed,
        Link::tr("Replies that differ came, and which is meant for Mullion cannot be told. Another "
                 "controller is most likely using this line; stop it, or let the server admit one client.")};
    failure.contested = true;
    return failure;
}

} // namespace

void Link::onReceived(const QByteArray &bytes)
{
    const LinkPtr self = shared_from_this();
    if (line()->isLent()) {
        line()->relay(m_line.unwrapForOthers(bytes));
        answerServer();
        return;
    }
    const auto wanted = [this](const QByteArray &frame) {
        return m_flight && m_flight->request.match && m_flight->request.match(frame) != Match::Other;
    };
    const bool wasServicing = std::exchange(m_servicing, true);
    const bool spokeTelnet = m_line.telnet().isActive();
    m_connection.uselessBytes += bytes.size();
    m_line.append(bytes);
    if (!spokeTelnet && m_line.telnet().isActive())
        onTelnetFound();
    while (const auto piece = m_line.next(wanted)) {
        const Traffic kind = piece->isFrame ? onFrame(piece->bytes) : (piece->isEcho ? Traffic::Echo : Traffic::Noise);
        emit traffic(kind, piece->bytes);
    }
    answerServer();
    if (m_transport && m_connection.uselessBytes > uselessByteLimit) {
        onFailed(
            {LinkFault::Kind::Flooded,
             tr("%1 keeps sending data that answers nothing, so it was disconnected. Check that it is the display.")
                 .arg(m_settings.endpoint.describe())});
    }
    m_servicing = wasServicing;
    serviceInTurn();
}

void Link::onTelnetFound()
{
    beginNegotiation();
    if (!m_flight || !m_flight->entry || !m_flight->entry->mayRepeat())
        return;
    m_flight->unwrapped = true;
    m_flight->deadline = std::min(m_flight->deadline, Clock::now() + m_connection.roundTrip + unwrappedReplyWait);
}

Traffic Link::onFrame(const QByteArray &frame)
{
    const Clock::time_point now = Clock::now();
    m_connection.silences = 0;
    m_late.expire(now);
    Entry *proving = m_flight ? (m_flight->listening ? m_flight->entry : nullptr) : entryInProof();
    if (proving && proving->request.match(frame) == Match::Last) {
        proving->proof.overheard(frame);
        if (!m_late.claim(frame, {}, nullptr))
            onStray(frame);
        return Traffic::Late;
    }
    const Request *current = m_flight && m_flight->request.match && !m_flight->listening ? &m_flight->request : nullptr;
    if (m_late.claim(frame, current ? m_flight->address : Address(), current)) {
        if (current && !m_flight->entry && current->match(frame) == Match::Last)
            fenceAgain(m_flight->address);
        return Traffic::Late;
    }
    const Match match = current ? current->match(frame) : Match::Other;
    if (match == Match::Other) {
        onStray(frame);
        return Traffic::Stray;
    }

    noteAnswer(frame);
    if (!m_flight)
        return Traffic::Late;
    if (Entry *entry = m_flight->entry; entry && match != Match::Busy && entry->request.onFrame)
        entry->request.onFrame(frame);
    if (!m_flight)
        return Traffic::Answer;
    if (match == Match::Part || current->expect == Expect::Nothing) {
        if (m_flight->entry)
            m_flight->entry->hadPart = true;
        m_flight->deadline = now + m_flight->timeout;
    } else if (match == Match::Last) {
        onLastFrame(frame);
    } else {
        onBusy(frame);
    }
    return Traffic::Answer;
}

// The display answers, but that may have been to an earlier fence. Going on now would have the request's own reply
// taken for a late one too, and so on without end.
void Link::fenceAgain(const Address &address)
{
    for (Entry *entry : m_queue)
        entry->fenced = entry->fenced && entry->peer->address != address;
}

void Link::noteAnswer(const QByteArray &frame)
{
    LineNotes &notes = m_line.notes();
    notes.wordsStand = false;
    const bool wasSilent = m_silentAddresses.erase(m_flight->address) > 0;
    if (std::exchange(m_doubtsConnection, false) && wasSilent)
        ++notes.deadConnections;
    m_connection.answered = true;
    m_connection.lastAnswer = frame;
    markWorking();
}

void Link::onStray(const QByteArray &frame)
{
    if (frame == m_connection.lastAnswer || m_protocol->isUnprompted(frame))
        return;
    if (isSuspiciouslySoon(frame))
        m_line.notes().keptReplies = true;
    else if (!m_late.anyAdopted())
        ++m_line.notes().foreignReplies;
    m_waryUntil = Clock::now() + wariness;
}

bool Link::isSuspiciouslySoon(const QByteArray &frame) const
{
    const Pacing &pacing = m_settings.pacing;
    if (m_connection.proven || (pacing.pauseScale < 1 && !pacing.suspiciousWithin))
        return false;
    if (m_connection.firstSentSize == 0)
        return true;
    const Millis wire = m_settings.wireTime(m_connection.firstSentSize + frame.size());
    return Clock::now()
        < m_connection.firstSentAt + pacing.suspiciousWithin.value_or(m_connection.roundTrip + wire + suspiciousMargin);
}

Proof::Need Link::proofNeeded(const Entry &entry, const QByteArray &frame) const
{
    if (!entry.isProvable() || entry.call.takesAnyAnswer)
        return Proof::Need::Once;
    const bool nameless = entry.request.nameless;
    if (Clock::now() < m_waryUntil)
        return nameless ? Proof::Need::Outlasting : Proof::Need::Twice;
    // Some servers hand over what they kept together with the first true reply.
    const bool crowded = m_connection.sentFrames == 1 && m_line.hasMore();
    const bool doubtful = crowded || isSuspiciouslySoon(frame) || (nameless && !m_settings.endpoint.isSerial());
    return doubtful ? Proof::Need::Twice : Proof::Need::Once;
}

void Link::onLastFrame(const QByteArray &frame)
{
    m_late.settle(m_flight->address, m_flight->request);
    Entry *entry = m_flight->entry;
    if (!entry) {
        conclude(Proof::Step::Settled);
        return;
    }
    if (!entry->proof.isUnderWay())
        m_connection.doubtedFirst = isSuspiciouslySoon(frame);
    entry->proof.demand(proofNeeded(*entry, frame));
    conclude(entry->proof.answered(frame, entry->request.nameless));
}

void Link::conclude(Proof::Step step)
{
    if (step == Proof::Step::Listen) {
        m_flight->listening = true;
        return;
    }
    const Flight flight = land();
    Entry *entry = flight.entry;
    if (step == Proof::Step::AskAgain) {
        sendAgain(entry);
        return;
    }
    // If a reply that was taken was not ours, ours is still to come.
    const bool doubted = entry && entry->proof.isDemanded() && !flight.listening;
    if (doubted || flight.request.anonymous)
        expectLate(flight, doubted ? std::max(flight.timeout, doubledReplyLife) : doubledReplyLife);
    startQuiet(flight.address, flight.request.quiet);
    if (!entry)
        return;
    m_connection.proven = m_connection.proven || entry->proof.isDemanded();
    if (entry->proof.wasDisputed() && m_connection.doubtedFirst && !entry->request.nameless)
        m_line.notes().keptReplies = true;
    if (step == Proof::Step::Contested)
        finish(entry, contestedFailure());
    else
        finish(entry, entry->proof.reply());
}

void Link::onBusy(const QByteArray &frame)
{
    const Flight flight = land();
    // A refusal that names no request may be a stray or belong to an earlier one, with ours still to come.
    expectLate(flight, m_late.anyFrom(flight.address) ? lateReplyLife : doubledReplyLife);
    Entry *entry = flight.entry;
    if (entry && entry->mayRepeat() && entry->call.tries > 1 && ++entry->busyReplies < busyTries) {
        startQuiet(flight.address, busyPause);
        sendAgain(entry);
    } else if (entry) {
        finish(entry, frame);
    }
}

void Link::onTimeout()
{
    if (m_flight->listening) {
        conclude(m_flight->entry ? m_flight->entry->proof.listened() : Proof::Step::Settled);
        return;
    }
    const Flight flight = land();
    if (const QByteArray rest = m_line.takeRest(); !rest.isEmpty())
        emit traffic(Traffic::Noise, rest);
    const bool garbled = m_line.isGarbled();
    const auto wanted = [&flight](const QByteArray &frame) { return flight.request.match(frame) != Match::Other; };
    const bool escaped = garbled && flight.request.match && m_line.recogniseEscapes(wanted);
    if (escaped) {
        beginNegotiation();
        answerServer();
    }
    if (!garbled)
        markWorking();
    const Expect expect = flight.request.expect;
    if (expect != Expect::Nothing)
        expectLate(flight, lateReplyLife);
    if (expect != Expect::Reply)
        startQuiet(flight.address, flight.request.quiet);

    Entry *entry = flight.entry;
    const bool mayRepeat = entry && entry->mayRepeat() && expect != Expect::Nothing;
    if (mayRepeat && (escaped || flight.unwrapped) && !std::exchange(entry->excused, true)) {
        sendAgain(entry);
        return;
    }
    const bool retries = mayRepeat && expect == Expect::Reply && entry->call.tries > 1;
    // Said now, as a new connection starts its notes afresh.
    Failure failure = silenceFailure(flight.address, expect, garbled || (entry && entry->garbled), m_settings.endpoint);
    if (expect != Expect::Nothing)
        failure.message = withObstacles(failure.message);
    const bool hadWorked = m_connection.answered;
    const bool renewed = expect == Expect::Reply && !garbled && reconnectAfterSilence(flight.address, retries);
    if (!entry)
        return;
    entry->garbled = entry->garbled || garbled;
    if (retries
        && (++entry->silences < entry->call.tries || (renewed && hadWorked && !std::exchange(entry->excused, true))))
        sendAgain(entry);
    else
        finish(entry, failure);
}

void Link::expectLate(const Flight &flight, Millis life)
{
    if (flight.request.match)
        m_late.expect(flight.address, flight.request, Clock::now() + life);
}

} // namespace mullion
