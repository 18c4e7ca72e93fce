#include "core/link/latereplies.h"

namespace mullion {

void LateReplies::expect(const Address &address, const Request &request, Clock::time_point until)
{
    m_owed.push_back({{address, request.frame, request.kind, until}, request.match});
}

std::vector<LateReplies::Debt> LateReplies::debts() const
{
    return {m_owed.begin(), m_owed.end()};
}

void LateReplies::adopt(const std::vector<Debt> &debts)
{
    const std::vector<Owed> own = std::exchange(m_owed, {});
    m_owed.reserve(debts.size());
    for (const Debt &debt : debts) {
        const auto known = std::ranges::find(own, debt.frame, &Debt::frame);
        m_owed.push_back({debt, known == own.end() ? nullptr : known->match});
    }
}

bool LateReplies::anyAdopted() const
{
    return std::ranges::any_of(m_owed, [](const Owed &owed) { return !owed.match; });
}

void LateReplies::expire(Clock::time_point now)
{
    std::erase_if(m_owed, [now](const Owed &owed) { return owed.until <= now; });
}

bool LateReplies::anyFrom(const Address &address) const
{
    return std::any_of(m_owed.begin(), m_owed.end(), [&](const Owed &owed) { return owed.address == address; });
}

bool LateReplies::onlyRepeats(const Address &address, const Request &request) const
{
    bool sameKindSeen = false;
    for (const Owed &owed : m_owed) {
        if (owed.address != address)
            continue;
        sameKindSeen = sameKindSeen || owed.kind == request.kind;
        if (sameKindSeen && owed.frame != request.frame)
            return false;
    }
    return true;
}

bool LateReplies::couldMislead(const Address &address, const Request &request) const
{
    return !onlyRepeats(address, request);
}

bool LateReplies::claim(const QByteArray &frame, const Address &currentAddress, const Request *current)
{
    for (auto owed = m_owed.begin(); owed != m_owed.end(); ++owed) {
        const Match match = owed->match ? owed->match(frame) : Match::Other;
        if (match != Match::Last && match != Match::Part)
            continue;
        const Address from = owed->address;
        if (current && from == currentAddress && owed->frame == current->frame && onlyRepeats(from, *current))
            return false;
        const auto end = match == Match::Last ? owed + 1 : owed;
        m_owed.erase(std::remove_if(m_owed.begin(), end, [&](const Owed &o) { return o.address == from; }), end);
        return true;
    }
    return false;
}

void LateReplies::settle(const Address &address, const Request &request)
{
    // The reply may have been an earlier try's, in which case as many are still owed as before.
    std::erase_if(m_owed, [&](const Owed &owed) { return owed.address == address && owed.frame != request.frame; });
}

} // namespace mullion
