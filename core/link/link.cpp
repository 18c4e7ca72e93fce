// The part of Link that queues and paces requests.

#include "core/link/linkentry.h"
#include "core/link/sharing/sharedline.h"
#include "core/link/turns.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// Any number of displays may answer a broadcast, so the link waits for this much silence after it.
constexpr Millis broadcastSilence = 300ms;

Failure cancelledFailure()
{
    return {Status::Cancelled, Link::tr("Cancelled.")};
}

} // namespace

Link::Link(const Protocol *protocol, const LinkSettings &settings)
    : m_protocol(protocol)
    , m_settings(settings)
    , m_line(protocol)
{
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &Link::serviceInTurn);
}

Link::~Link()
{
    SocketBudget::instance().release(this);
}

void Link::setSettings(const LinkSettings &settings)
{
    if (settings == m_settings)
        return;
    const bool reopen = settings.endpoint != m_settings.endpoint || settings.parity != m_settings.parity;
    m_settings = settings;
    if (reopen) {
        closeTransport();
        m_fault.reset();
        m_line = LineStage(m_protocol);
    }
    wake();
}

Task<Reply> Link::exchange(std::shared_ptr<Peer> peer, Request request, Call call)
{
    const LinkPtr self = shared_from_this();
    // A unique connection would walk all of a token's others, and a job has one for each link.
    QMetaObject::Connection onCancel;
    if (CancelSignal *notifier = call.cancel.notifier())
        onCancel = connect(notifier, &CancelSignal::cancelled, this, &Link::wake);
    Entry entry;
    entry.peer = std::move(peer);
    entry.request = std::move(request);
    entry.call = std::move(call);
    m_queue.push_back(&entry);
    wake();
    Entry::Awaiter awaiter{&entry};
    co_await awaiter;
    disconnect(onCancel);
    co_return std::move(entry.reply);
}

void Link::withdraw(const Peer *peer)
{
    finishQueued([peer](const Entry &entry) { return entry.peer.get() == peer; }, cancelledFailure());
    if (m_flight && m_flight->entry && m_flight->entry->peer.get() == peer)
        finish(std::exchange(m_flight->entry, nullptr), cancelledFailure());
}

void Link::close()
{
    m_closed = true;
    dropCancelled();
    closeAfterLending();
}

void Link::setReleased(bool released)
{
    if (std::exchange(m_released, released) == released)
        return;
    m_fault.reset();
    if (released) {
        closeTransport();
        m_fault = {
            LinkFault::Kind::Released,
            tr("%1 is released for another program. Take it back to use it here.").arg(m_settings.endpoint.describe())};
        emit lost(*m_fault);
    } else {
        emit restored();
    }
    wake();
}

Task<Link::Loan> Link::lend()
{
    const LinkPtr self = shared_from_this();
    ++m_loans;
    const Loan loan(self.get(), [self](void *) {
        --self->m_loans;
        self->wake();
    });
    wake();
    while (m_flight || Clock::now() < m_gapUntil || (m_transport && line()->isLent()))
        co_await sleepFor(10ms);
    closeTransport();
    co_return loan;
}

Millis Link::quietLeft(const Address &address) const
{
    return std::max(std::chrono::ceil<Millis>(readyAt(address) - Clock::now()), 0ms);
}

void Link::wake()
{
    if (m_servicing || std::exchange(m_woken, true))
        return;
    runInTurn([weak = weak_from_this()] {
        if (const LinkPtr self = weak.lock()) {
            self->m_woken = false;
            self->service();
        }
    });
}

void Link::serviceInTurn()
{
    if (turnHasRoom())
        service();
    else
        wake();
}

void Link::service()
{
    const LinkPtr self = weak_from_this().lock();
    if (!self || std::exchange(m_servicing, true))
        return;
    std::optional<Clock::time_point> next;
    do {
        if (m_flight && Clock::now() >= m_flight->deadline)
            onTimeout();
        // Callers resume before the next request is picked, so that their next step competes for the place.
        for (Entry *entry : std::exchange(m_finished, {}))
            entry->caller.resume();
        dropCancelled();
        if (m_finished.empty())
            next = sendNext();
    } while (!m_finished.empty());
    m_servicing = false;

    if (next)
        m_timer.start(std::max(std::chrono::ceil<Millis>(*next - Clock::now()), 0ms));
    else
        m_timer.stop();
}

void Link::dropCancelled()
{
    const auto cancelled = [this](const Entry &entry) { return m_closed || entry.call.cancel.isCancelled(); };
    if (std::any_of(m_queue.begin(), m_queue.end(), [&](const Entry *entry) { return cancelled(*entry); }))
        finishQueued(cancelled, cancelledFailure());
    if (m_flight && m_flight->entry && cancelled(*m_flight->entry)) {
        // The wire stays taken until the reply has come, but nobody need wait for that.
        finish(std::exchange(m_flight->entry, nullptr), cancelledFailure());
        m_flight->timeout = std::min(m_flight->timeout, m_settings.timeout);
        m_flight->deadline = std::min(m_flight->deadline, Clock::now() + m_flight->timeout);
    }
}

Clock::time_point Link::readyAt(const Address &address) const
{
    Clock::time_point ready;
    for (const auto &[quiet, until] : m_quietUntil) {
        if (quiet == address || !quiet.isUnit() || !address.isUnit() || m_settings.cautious)
            ready = std::max(ready, until);
    }
    return ready;
}

std::pair<Link::Entry *, Clock::time_point> Link::pickNext(Clock::time_point now)
{
    std::erase_if(m_quietUntil, [now](const auto &quiet) { return quiet.second <= now; });
    Entry *best = nullptr;
    Clock::time_point earliest = Clock::time_point::max();
    for (Entry *entry : m_queue) {
        if (best && (entry->call.priority >= best->call.priority || best == entryInProof()))
            continue;
        const Clock::time_point ready = readyAt(entry->peer->address);
        earliest = std::min(earliest, ready);
        if (ready <= now)
            best = entry;
    }
    return {best, earliest};
}

std::optional<Clock::time_point> Link::sendNext()
{
    if (m_flight)
        return m_flight->deadline;
    const Clock::time_point now = Clock::now();
    if (m_fault && !m_transport && (m_released || now < m_retryOpenAt)) {
        finishQueued([this](const Entry &entry) { return m_released || entry.call.priority != Priority::Click; },
                     {Status::Unreachable, m_fault->message});
    }
    const auto [best, earliest] = pickNext(now);
    const bool hasTurn = negotiateTurn(best);
    const bool lent = m_transport && line()->isLent();
    if (m_closed && !lent)
        closeTransport();
    if (lent && !m_settings.endpoint.isSerial())
        SocketBudget::instance().take(this);
    else if (m_queue.empty())
        SocketBudget::instance().offer(this);
    if (m_queue.empty() || m_loans > 0 || (m_transport && !m_connection.open))
        return std::nullopt;
    if (now < m_gapUntil)
        return m_gapUntil;
    if (!best)
        return earliest;
    if (!m_settings.endpoint.isSerial() && !SocketBudget::instance().take(this))
        return std::nullopt;
    if (!m_transport) {
        openTransport();
        return std::nullopt;
    }
    if (!hasTurn)
        return std::nullopt;
    if (const Clock::time_point ready = lineReadyAt(*best); now < ready)
        return ready;
    // What has come before the first request cannot be its answer, however late it is looked at.
    if (!std::exchange(m_connection.drained, true)) {
        m_transport->poll();
        return sendNext();
    }
    send(best);
    // A write that fails at once puts the request back in the queue.
    return m_flight ? m_flight->deadline : now;
}

void Link::send(Entry *entry)
{
    const Clock::time_point now = Clock::now();
    Flight flight;
    flight.address = entry->peer->address;
    m_late.expire(now);
    if (!entry->fenced && entry->request.expect == Expect::Reply
        && m_late.couldMislead(flight.address, entry->request)) {
        entry->fenced = true;
        flight.request = m_protocol->fence(*entry->peer, entry->request.kind);
    } else {
        entry->fenced = false;
        flight.request = entry->request;
        flight.entry = entry;
        std::erase(m_queue, entry);
    }

    const Millis usual = entry->call.timeout.value_or(m_settings.pacing.timeout.value_or(m_settings.timeout));
    flight.timeout = flight.request.expect == Expect::Nothing ? std::min(broadcastSilence, usual)
                                                              : flight.request.timeout.value_or(usual);
    flight.deadline = now + m_settings.wireTime(flight.request.frame.size()) + flight.timeout;
    const QByteArray frame = flight.request.frame;
    m_flight = std::move(flight);
    m_connection.uselessBytes = 0;
    m_unusedConnections = 0;
    if (m_connection.sentFrames++ == 0) {
        m_connection.firstSentAt = now;
        m_connection.firstSentSize = frame.size();
    }
    m_connection.usedTurn = true;
    m_connection.holdsFor = m_flight->request.leadsOn ? entry->peer.get() : nullptr;
    line()->bequeath(m_flight->request.quiet > 0ms);
    emit traffic(Traffic::Sent, frame);
    if (m_transport)
        m_transport->write(m_line.wrap(frame));
}

void Link::sendAgain(Entry *entry)
{
    m_queue.insert(m_queue.begin(), entry);
}

Link::Entry *Link::entryInProof() const
{
    return !m_queue.empty() && m_queue.front()->proof.isUnderWay() ? m_queue.front() : nullptr;
}

void Link::finish(Entry *entry, Reply reply)
{
    if (!reply && entry->drops > 0) {
        Failure failure = reply.error();
        failure.interrupted = true;
        reply = failure;
    }
    entry->reply = std::move(reply);
    m_finished.push_back(entry);
    wake();
}

void Link::finishQueued(const std::function<bool(const Entry &)> &which, const Failure &failure)
{
    for (Entry *entry : std::exchange(m_queue, {})) {
        if (which(*entry))
            finish(entry, failure);
        else
            m_queue.push_back(entry);
    }
}

Link::Flight Link::land()
{
    Flight flight = std::move(*m_flight);
    m_flight.reset();
    m_gapUntil = Clock::now() + m_settings.pacing.scaled(m_settings.gap);
    return flight;
}

void Link::startQuiet(const Address &address, Millis quiet)
{
    if (quiet > 0ms)
        m_quietUntil[address] = Clock::now() + m_settings.pacing.scaled(quiet);
}

} // namespace mullion
