#pragma once

#include "core/capability/control.h"
#include "core/protocol/address.h"
#include "core/protocol/status.h"

#include <functional>

namespace mullion {

/// What a received frame is to a request.
enum class Match {
    Other, ///< from another display, or about something else
    Part, ///< belongs to the answer, and more will follow
    Last, ///< ends the answer; a refusal that names the request counts
    Busy, ///< a refusal from this display that may mean "not now": worth another try
};

enum class Expect {
    Reply,
    /// Silence is no failure, and ends the request as Unconfirmed.
    MaybeReply,
    /// Ends as Unconfirmed once sent. Replies that come anyway are waited out.
    Nothing,
};

/// One frame to send, and how to know its answer.
struct Request
{
    QByteArray frame;
    /// Must hold no state, and own what it uses: the link keeps it after a timeout, to know a late reply.
    std::function<Match(const QByteArray &frame)> match;
    Expect expect = Expect::Reply;

    /// Requests to one display have the same kind exactly when they could take each other's replies.
    quint64 kind = 0;
    /// The reply does not say which request of this kind it answers, so even a doubled one could mislead.
    bool anonymous = false;
    /// Sending it twice does no more than sending it once. Only such requests are retried.
    bool repeatable = true;

    /// How long the display must be left alone afterwards.
    Millis quiet{0};
    /// The longest wait for each frame of the answer, in place of the model's.
    std::optional<Millis> timeout;
    /// Called with each frame of the answer as it arrives, so that a broken stream keeps what came.
    /// A request that has had a part is not retried.
    std::function<void(const QByteArray &frame)> onFrame;

    /// It is no read, so it is never sent a second time just to compare the replies.
    bool changes = false;
    /// The reply to another controller's request, about something else, would pass for this one's.
    bool nameless = false;
    /// The display's next request depends on this one, so no other program may come between them.
    bool leadsOn = false;
};

/// The frame that ended the answer. After the last try that may be a Busy one, for the protocol to explain.
using Reply = Answer<QByteArray>;

} // namespace mullion
