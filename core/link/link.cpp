#include "core/link/link.h"

#include "core/link/turns.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr int busyTries = 3;
constexpr Millis busyPause = 1s;
/// Three times the longest that a manual lets a display take over a reply.
constexpr Millis lateReplyLife = 30s;
constexpr Millis doubledReplyLife = 1s;
/// Any number of displays may answer a broadcast, so the link waits for this much silence after it.
constexpr Millis broadcastSilence = 300ms;
/// A job with a hundred requests should not wait for a hundred failures to connect.
constexpr Millis reopenPause = 1s;
constexpr int silentRequestsBeforeReconnect = 4;
constexpr qsizetype uselessByteLimit = 64 * 1024;

Failure cancelledFailure()
{
    return {Status::Cancelled, Link::tr("Cancelled.")};
}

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

} // namespace

/// A request from exchange() until its caller resumes. It lives in that call's coroutine frame.
struct Link::Entry
{
    std::shared_ptr<Peer> peer;
    Request request;
    Call call;
    int silences = 0;
    int busyReplies = 0;
    int drops = 0;
    bool fenced = false;
    bool hadPart = false;
    bool garbled = false;
    Reply reply;
    std::coroutine_handle<> caller;

    bool mayRepeat() const { return request.repeatable && !hadPart; }

    struct Awaiter
    {
        Entry *entry;
        bool await_ready() const { return false; }
        void await_suspend(std::coroutine_handle<> handle) const { entry->caller = handle; }
        void await_resume() const {}
    };
};

Link::Link(const Protocol *protocol, const LinkSettings &settings)
    : m_protocol(protocol)
    , m_settings(settings)
    , m_reader(protocol)
{
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &Link::service);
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
    }
    wake();
}

Task<Reply> Link::exchange(std::shared_ptr<Peer> peer, Request request, Call call)
{
    const LinkPtr self = shared_from_this();
    if (CancelSignal *notifier = call.cancel.notifier())
        connect(notifier, &CancelSignal::cancelled, this, &Link::wake, Qt::UniqueConnection);
    Entry entry;
    entry.peer = std::move(peer);
    entry.request = std::move(request);
    entry.call = std::move(call);
    m_queue.push_back(&entry);
    wake();
    Entry::Awaiter awaiter{&entry};
    co_await awaiter;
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
    closeTransport();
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
    while (m_flight || Clock::now() < m_gapUntil)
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

std::optional<Clock::time_point> Link::sendNext()
{
    if (m_flight)
        return m_flight->deadline;
    const Clock::time_point now = Clock::now();
    if (m_fault && !m_transport && (m_released || now < m_retryOpenAt)) {
        finishQueued([this](const Entry &entry) { return m_released || entry.call.priority != Priority::Click; },
                     {Status::Unreachable, m_fault->message});
    }
    if (m_queue.empty())
        SocketBudget::instance().offer(this);
    if (m_queue.empty() || m_loans > 0 || (m_transport && !m_open))
        return std::nullopt;
    if (now < m_gapUntil)
        return m_gapUntil;

    std::erase_if(m_quietUntil, [now](const auto &quiet) { return quiet.second <= now; });
    Entry *best = nullptr;
    Clock::time_point earliest = Clock::time_point::max();
    for (Entry *entry : m_queue) {
        if (best && entry->call.priority >= best->call.priority)
            continue;
        const Clock::time_point ready = readyAt(entry->peer->address);
        earliest = std::min(earliest, ready);
        if (ready <= now)
            best = entry;
    }
    if (!best)
        return earliest;
    if (!m_settings.endpoint.isSerial() && !SocketBudget::instance().take(this))
        return std::nullopt;
    if (!m_transport) {
        openTransport();
        return std::nullopt;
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
    m_uselessBytes = 0;
    emit traffic(Traffic::Sent, frame);
    if (m_transport)
        m_transport->write(frame);
}

void Link::finish(Entry *entry, Reply reply)
{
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

void Link::openTransport()
{
    m_transport = Transport::open(m_settings.endpoint, m_settings.parity);
    connect(m_transport.get(), &Transport::opened, this, [this] {
        m_open = true;
        service();
    });
    connect(m_transport.get(), &Transport::received, this, &Link::onReceived);
    connect(m_transport.get(), &Transport::failed, this, &Link::onFailed);
}

void Link::closeTransport()
{
    m_transport.reset();
    SocketBudget::instance().release(this);
    m_open = false;
    m_silentRequests = 0;
    m_reader.takeRest();
    if (!m_flight)
        return;
    const Flight flight = land();
    if (flight.request.match)
        m_late.expect(flight.address, flight.request, Clock::now() + lateReplyLife);
    if (!flight.entry)
        return;
    // Displays hang up on idle connections and at power-off, so one drop is no reason to give up.
    if (flight.entry->mayRepeat() && ++flight.entry->drops < 2) {
        m_queue.insert(m_queue.begin(), flight.entry);
    } else {
        const QString cause = m_fault ? m_fault->message : tr("The connection was closed before the answer came.");
        finish(flight.entry, Failure{Status::Unreachable, cause});
    }
}

void Link::surrenderSocket()
{
    closeTransport();
    // Work may have come since the socket was offered.
    wake();
}

void Link::onFailed(const LinkFault &fault)
{
    const LinkPtr self = shared_from_this();
    const bool wasWorking = !std::exchange(m_fault, fault);
    closeTransport();
    if (fault.kind != LinkFault::Kind::Dropped) {
        m_retryOpenAt = Clock::now() + m_settings.pacing.scaled(reopenPause);
        finishQueued([](const Entry &) { return true; }, {Status::Unreachable, fault.message});
    }
    if (wasWorking)
        emit lost(fault);
    wake();
}

void Link::markWorking()
{
    if (std::exchange(m_fault, std::nullopt))
        emit restored();
}

void Link::onReceived(const QByteArray &bytes)
{
    const LinkPtr self = shared_from_this();
    const auto wanted = [this](const QByteArray &frame) {
        return m_flight && m_flight->request.match && m_flight->request.match(frame) != Match::Other;
    };
    m_silentRequests = 0;
    m_reader.append(bytes);
    const bool wasServicing = std::exchange(m_servicing, true);
    while (const auto piece = m_reader.next(wanted)) {
        const Traffic kind = piece->isFrame ? onFrame(piece->bytes) : Traffic::Noise;
        if (kind == Traffic::Noise && m_flight)
            m_flight->garbled = true;
        m_uselessBytes += piece->bytes.size();
        emit traffic(kind, piece->bytes);
    }
    if (m_uselessBytes > uselessByteLimit) {
        onFailed(
            {LinkFault::Kind::Flooded,
             tr("%1 keeps sending data that answers nothing, so it was disconnected. Check that it is the display.")
                 .arg(m_settings.endpoint.describe())});
    }
    m_servicing = wasServicing;
    if (turnHasRoom())
        service();
    else
        wake();
}

Traffic Link::onFrame(const QByteArray &frame)
{
    const Clock::time_point now = Clock::now();
    m_late.expire(now);
    const Request *current = m_flight && m_flight->request.match ? &m_flight->request : nullptr;
    if (m_late.claim(frame, current ? m_flight->address : Address(), current))
        return Traffic::Late;
    const Match match = current ? current->match(frame) : Match::Other;
    if (match == Match::Other)
        return Traffic::Stray;

    markWorking();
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
        return Traffic::Answer;
    }

    const Flight flight = land();
    Entry *entry = flight.entry;
    if (match == Match::Last) {
        m_late.settle(flight.address, flight.request);
        if (flight.request.anonymous)
            m_late.expect(flight.address, flight.request, now + doubledReplyLife);
        startQuiet(flight.address, flight.request.quiet);
    } else {
        // A refusal that names no request may be a stray or belong to an earlier one, with ours still to come.
        m_late.expect(flight.address, flight.request,
                      now + (m_late.anyFrom(flight.address) ? lateReplyLife : doubledReplyLife));
        if (entry && entry->mayRepeat() && entry->call.tries > 1 && ++entry->busyReplies < busyTries) {
            startQuiet(flight.address, busyPause);
            m_queue.insert(m_queue.begin(), entry);
            return Traffic::Answer;
        }
    }
    if (entry)
        finish(entry, frame);
    return Traffic::Answer;
}

void Link::onTimeout()
{
    Flight flight = land();
    if (const QByteArray rest = m_reader.takeRest(); !rest.isEmpty()) {
        flight.garbled = true;
        emit traffic(Traffic::Noise, rest);
    }
    if (!flight.garbled)
        markWorking();
    const Expect expect = flight.request.expect;
    if (expect != Expect::Nothing && flight.request.match)
        m_late.expect(flight.address, flight.request, Clock::now() + lateReplyLife);
    if (expect != Expect::Reply)
        startQuiet(flight.address, flight.request.quiet);

    if (Entry *entry = flight.entry) {
        entry->garbled = entry->garbled || flight.garbled;
        if (expect == Expect::Reply && entry->mayRepeat() && ++entry->silences < entry->call.tries)
            m_queue.insert(m_queue.begin(), entry);
        else
            finish(entry, silenceFailure(flight.address, expect, entry->garbled, m_settings.endpoint));
    }
    // A socket whose far end lost power stays open and silent for good.
    if (expect == Expect::Reply && !m_settings.endpoint.isSerial()
        && ++m_silentRequests >= silentRequestsBeforeReconnect)
        closeTransport();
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
