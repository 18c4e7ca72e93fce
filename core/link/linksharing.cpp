// The part of Link that takes turns with other programs.

#include "core/link/linkentry.h"
#include "core/link/sharing/sharedline.h"
#include "core/link/turns.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// A program that is killed lets go of its port a moment after its guests have noticed.
constexpr Millis takeoverTime = 2s;
/// What its successor waits for the reply to a program that has died.
constexpr Millis orphanedReplyWait = 700ms;

thread_local int linksStillLending = 0;

} // namespace

class Link::Sharing : public LineUser
{
public:
    explicit Sharing(Link *link)
        : m_link(*link)
    {
    }

    Baton baton() const override
    {
        Baton baton{m_link.m_gapUntil, m_link.m_quietUntil, m_link.m_late.debts(), m_link.notes().spoken};
        if (const std::optional<Flight> &flight = m_link.m_flight) {
            const LinkSettings &settings = m_link.m_settings;
            const Clock::time_point over = Clock::now() + settings.pacing.scaled(orphanedReplyWait);
            baton.gapUntil = over + settings.pacing.scaled(settings.gap);
            if (flight->request.quiet > 0ms)
                baton.quietUntil[flight->address] = over + settings.pacing.scaled(flight->request.quiet);
            baton.owed.push_back({flight->address, flight->request.frame, flight->request.kind, over + lateReplyLife});
        }
        return baton;
    }

    void takeBaton(const Baton &baton) override
    {
        m_link.m_gapUntil = std::max(m_link.m_gapUntil, baton.gapUntil);
        for (const auto &[address, until] : baton.quietUntil)
            m_link.m_quietUntil[address] = std::max(m_link.m_quietUntil[address], until);
        if (!m_link.m_connection.open)
            return;
        m_link.m_late.adopt(baton.owed);
        // What a fence has shown no longer holds once another program has asked.
        for (Entry *entry : m_link.m_queue)
            entry->fenced = false;
        if (m_link.line()->isBorrowed())
            m_link.m_line.notes().spoken = baton.spoken;
    }

    void onTurnChanged() override { m_link.wake(); }
    QByteArray wrapForGuest(const QByteArray &frame) override { return m_link.m_line.wrapForOthers(frame); }
    void renewForGuest() override { m_link.reconnect(); }

    void onVacated(bool unsent, Millis standBack) override
    {
        const LinkPtr self = m_link.shared_from_this();
        if (Entry *entry = self->m_flight ? std::exchange(self->m_flight->entry, nullptr) : nullptr) {
            if (unsent || (entry->mayRepeat() && !entry->request.changes)) {
                self->sendAgain(entry);
            } else {
                Failure failure{Status::Unreachable,
                                tr("The Mullion program that held %1 ended before the answer came, so the command may "
                                   "or may not have been carried out. It was not sent again.")
                                    .arg(self->m_settings.endpoint.describe())};
                failure.interrupted = failure.orphaned = true;
                self->finish(entry, failure);
            }
        }
        self->closeTransport();
        self->m_gapUntil = std::max(self->m_gapUntil, Clock::now() + standBack);
        self->m_takeoverBy = Clock::now() + takeoverTime;
        self->wake();
    }

private:
    Link &m_link;
};

Transport::Owner Link::shareLine()
{
    return Transport::Owner(new SharedLine(m_protocol, m_settings, std::make_unique<Sharing>(this)));
}

SharedLine *Link::line() const
{
    return static_cast<SharedLine *>(m_transport.get());
}

bool Link::isBorrowed() const
{
    return m_transport && line()->isBorrowed();
}

bool Link::negotiateTurn(const Entry *next)
{
    if (!m_connection.open)
        return false;
    const auto isAwaited = [this](const Entry *entry) { return entry->peer.get() == m_connection.holdsFor; };
    const bool midway = next && (next == entryInProof() || next->fenced || std::ranges::any_of(m_queue, isAwaited));
    std::optional<Priority> priority = next ? std::optional(next->call.priority) : std::nullopt;
    if (m_closed || m_loans > 0)
        priority = Priority::Click;
    const bool done = !priority || (m_connection.usedTurn && !midway);
    m_connection.usedTurn = m_connection.usedTurn && !done;
    line()->want(priority, done);
    return line()->hasTurn();
}

void Link::closeAfterLending()
{
    if (m_transport && line()->isLent()) {
        if (!std::exchange(m_untilTurnEnds, shared_from_this()))
            ++linksStillLending;
        wake();
    } else {
        closeTransport();
    }
}

void Link::endLending()
{
    // The last owner must not go in the middle of one of the link's functions.
    if (LinkPtr self = std::exchange(m_untilTurnEnds, nullptr))
        runInTurn([self] { --linksStillLending; });
}

Task<> Link::lendingEnded()
{
    while (linksStillLending > 0)
        co_await sleepFor(5ms);
}

} // namespace mullion
