#pragma once

#include "core/base/async.h"
#include "core/link/endpoint.h"

namespace mullion {

/// Shortens the makers' pauses, for simulated displays that do not need them.
struct Pacing
{
    double pauseScale = 1;
    /// In place of the reply timeout of every model and link.
    std::optional<Millis> timeout;
    /// A first reply that comes this soon may be one that a server kept, and is asked for again. Left out, it follows
    /// from the line's speed; with shortened pauses, quick replies are expected and none is doubted.
    std::optional<Millis> suspiciousWithin;

    Millis scaled(Millis pause) const { return Millis(qRound64(double(pause.count()) * pauseScale)); }
    bool operator==(const Pacing &) const = default;
};

struct LinkSettings
{
    /// Complete: see Endpoint::completed().
    Endpoint endpoint;
    Parity parity = Parity::None;
    Millis gap{0};
    Millis timeout{2000};
    /// One display's quiet period holds up the whole chain.
    bool cautious = false;
    /// How many displays the chain has, where the user vouches that all are listed. Only then is it broadcast to.
    int completeCount = 0;
    Pacing pacing;
    /// Off in a search among unknown hosts.
    bool givesPassword = true;

    static LinkSettings forModel(const Endpoint &completed, const Model &model, const Pacing &pacing = {})
    {
        return {completed, model.parity, model.gap, model.replyTimeout, false, 0, pacing};
    }

    /// A start bit, eight data bits, any parity bit and a stop bit for each byte.
    Millis wireTime(qsizetype bytes) const
    {
        return Millis(bytes * (parity == Parity::None ? 10 : 11) * 1000 / std::max(endpoint.baud, 1) + 1);
    }

    bool operator==(const LinkSettings &) const = default;
};

/// Most urgent first.
enum class Priority { Click, Job, OnScreen, Poll };

/// How the requests of one piece of work are queued.
struct Call
{
    Priority priority = Priority::Click;
    CancelToken cancel;
    /// How often a repeatable request goes out when it meets silence.
    int tries = 2;
    /// In place of the link's, for probes that expect silence.
    std::optional<Millis> timeout;
    /// For probes, which ask only whether anyone is there.
    bool takesAnyAnswer = false;
};

} // namespace mullion
