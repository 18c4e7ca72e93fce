// The part of Link that opens, closes and renews its connection.

#include "core/link/linkentry.h"
#include "core/link/sharing/sharedline.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// A job with a hundred requests should not wait for a hundred failures to connect.
constexpr Millis reopenPause = 1s;
/// A display or a server that was working gets this long to come back after it has hung up.
constexpr Millis comebackTime = 5s;
constexpr Millis comebackPause = 250ms;
/// Servers greet, and hand over what they have kept, as soon as they have accepted.
constexpr Millis greetingTime = 40ms;
constexpr Millis negotiationTime = 500ms;
constexpr Millis takeoverPause = 100ms;
/// No program starts sooner.
constexpr Millis pauseWorthLeaving = 10ms;
constexpr int silentRequestsBeforeReconnect = 4;

} // namespace

void Link::openTransport()
{
    m_connection = {};
    m_line.begin(m_settings);
    m_transport = shareLine();
    connect(m_transport.get(), &Transport::opened, this, &Link::onOpened);
    connect(m_transport.get(), &Transport::received, this, &Link::onReceived);
    connect(m_transport.get(), &Transport::failed, this, &Link::onFailed);
}

void Link::onOpened()
{
    const LinkPtr self = shared_from_this();
    m_connection.open = true;
    m_connection.openedAt = Clock::now();
    m_connection.roundTrip = m_transport->roundTrip();
    if (isBorrowed()) {
        // The owner deals with the server, and has had its greeting and whatever it kept.
        m_line.beginPlain();
        m_connection.openedAt = {};
        m_connection.proven = true;
    }
    beginNegotiation();
    answerServer();
    serviceInTurn();
}

void Link::beginNegotiation()
{
    m_connection.negotiatedBy = Clock::now() + negotiationTime + 3 * m_connection.roundTrip;
}

void Link::answerServer()
{
    if (const QByteArray output = m_line.takeOutput(); !output.isEmpty() && m_transport)
        m_transport->write(output);
}

Clock::time_point Link::lineReadyAt(const Entry &entry) const
{
    if (m_line.isNegotiating())
        return m_connection.negotiatedBy;
    // A read goes out at once, as it can be asked again. Anything else first lets the server have its say.
    const bool canWait = !entry.isProvable() || entry.request.frame.contains('\xFF');
    return canWait ? m_connection.openedAt + m_connection.roundTrip + m_settings.pacing.scaled(greetingTime)
                   : Clock::time_point();
}

void Link::closeTransport()
{
    if (m_transport) {
        const Clock::time_point soon = Clock::now() + pauseWorthLeaving;
        line()->bequeath(m_connection.answered && (m_gapUntil > soon || readyAt(Address::all()) > soon));
    }
    m_transport.reset();
    endLending();
    SocketBudget::instance().release(this);
    m_connection.open = false;
    if (const QByteArray rest = m_line.takeRest(); !rest.isEmpty())
        emit traffic(Traffic::Noise, rest);
    if (!m_flight)
        return;
    const Flight flight = land();
    expectLate(flight, lateReplyLife);
    if (!flight.entry)
        return;
    // Displays hang up on idle connections and at power-off, so one drop is no reason to give up.
    const bool isComingBack = !m_connection.answered && mayComeBack();
    if (flight.entry->mayRepeat() && (isComingBack || ++flight.entry->drops < 2)) {
        sendAgain(flight.entry);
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

void Link::reconnect()
{
    if (m_settings.endpoint.isSerial() || !m_transport)
        return;
    expectComeback();
    m_doubtsConnection = m_connection.answered;
    line()->askRenewal();
    closeTransport();
    wake();
}

// A socket whose far end lost power, or that a router has forgotten, stays open and silent for good.
bool Link::reconnectAfterSilence(const Address &address, bool triesAgain)
{
    if (m_settings.endpoint.isSerial())
        return false;
    // A display that was silent on the last connection too says little about this one.
    const bool isNews = (m_connection.answered || triesAgain) && m_silentAddresses.insert(address).second;
    if (!isNews && ++m_connection.silences < silentRequestsBeforeReconnect)
        return false;
    reconnect();
    m_doubtsConnection = m_doubtsConnection && isNews;
    return true;
}

void Link::expectComeback()
{
    if (m_connection.answered && !m_settings.endpoint.isSerial())
        m_comebackBy = Clock::now() + m_settings.pacing.scaled(comebackTime);
}

bool Link::mayComeBack() const
{
    return Clock::now() < m_comebackBy;
}

void Link::onFailed(LinkFault fault)
{
    const LinkPtr self = shared_from_this();
    const bool dropped = fault.kind == LinkFault::Kind::Dropped;
    if (!m_flight && !m_connection.answered && Clock::now() < m_takeoverBy
        && (dropped || fault.kind == LinkFault::Kind::InUse)) {
        closeTransport();
        m_gapUntil = std::max(m_gapUntil, Clock::now() + takeoverPause);
        wake();
        return;
    }
    if (const QByteArray rest = m_line.takeRest(); !rest.isEmpty())
        emit traffic(Traffic::Noise, rest);
    if (dropped) {
        fault.message = withObstacles(fault.message);
        expectComeback();
    }
    // A server that turns us away may do so before a request has gone out, which then has no drop to count.
    const bool turnedAway = dropped && m_connection.sentFrames == 0 && ++m_unusedConnections >= 2;
    const bool wasWorking = !std::exchange(m_fault, fault);
    closeTransport();
    if (mayComeBack() && (dropped || fault.kind == LinkFault::Kind::CannotConnect)) {
        if (!m_connection.answered)
            m_gapUntil = std::max(m_gapUntil, Clock::now() + m_settings.pacing.scaled(comebackPause));
    } else if (!dropped || turnedAway) {
        m_unusedConnections = 0;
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

QString Link::withObstacles(const QString &message) const
{
    return (QStringList{message} + notes().obstacles(m_settings.endpoint)).join(' ');
}

} // namespace mullion
