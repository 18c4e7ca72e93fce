#pragma once

#include "core/protocol/request.h"

#include <vector>

namespace mullion {

using Clock = std::chrono::steady_clock;

/// Replies carry no sequence number, so this remembers the requests whose reply may yet come (late, or a second
/// time) and keeps it from answering a later one. It rests on each display answering in the order it was asked.
class LateReplies
{
public:
    /// What another program can be told of a reply that is owed.
    struct Debt
    {
        Address address;
        QByteArray frame;
        quint64 kind = 0;
        Clock::time_point until;
    };

    std::vector<Debt> debts() const;
    /// In place of all that is remembered. Replies to another program's requests are fenced off, but not recognised.
    void adopt(const std::vector<Debt> &debts);
    bool anyAdopted() const;

    void expect(const Address &address, const Request &request, Clock::time_point until);
    void expire(Clock::time_point now);

    /// Whether a reply still to come could pass for the answer to `request`.
    bool couldMislead(const Address &address, const Request &request) const;
    bool anyFrom(const Address &address) const;

    /// Takes a frame that answers a remembered request. It leaves one that `current` may have all the same,
    /// because it repeats that request and nothing was asked in between.
    bool claim(const QByteArray &frame, const Address &currentAddress, const Request *current);
    /// `request` was answered, so what that display owed from before it will never come.
    void settle(const Address &address, const Request &request);

private:
    struct Owed : Debt
    {
        /// Null for another program's.
        std::function<Match(const QByteArray &)> match;
    };

    bool onlyRepeats(const Address &address, const Request &request) const;

    std::vector<Owed> m_owed;
};

} // namespace mullion
