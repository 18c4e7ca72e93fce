#pragma once

#include "core/link/endpoint.h"
#include "core/link/latereplies.h"

#include <map>

namespace mullion {

/// What the next program to use a line must know.
struct Baton
{
    Clock::time_point gapUntil;
    std::map<Address, Clock::time_point> quietUntil;
    std::vector<LateReplies::Debt> owed;
    ServerMode spoken = ServerMode::Raw;

    QByteArray encode() const;
    /// Takes any bytes. `age` is how long ago they were encoded.
    static Baton decode(const QByteArray &bytes, Millis age = {});

    /// Keeps the pauses in a file of this user's, for a program that starts after this one has ended.
    void leave(const QByteArray &lineName) const;
    static std::optional<Baton> pickUp(const QByteArray &lineName);
};

} // namespace mullion
