#pragma once

#include "core/base/result.h"

namespace mullion {

/// How a request ended.
enum class Status {
    Confirmed, ///< the display reported this value
    Accepted, ///< the display acknowledged it, but it was not read back
    Unconfirmed, ///< sent where no answer can be expected
    Refused,
    Unsupported,
    Timeout,
    Unreachable,
    Cancelled, ///< withdrawn by the user, or replaced by a newer request
};

/// As the command line spells it.
QString nameOf(Status status);
QString labelOf(Status status);

inline bool isFailure(Status status)
{
    return status >= Status::Refused && status <= Status::Unreachable;
}

/// Nothing came back, whether the display or the link is to blame.
inline bool isLost(Status status)
{
    return status == Status::Timeout || status == Status::Unreachable;
}

struct Failure
{
    Status status = Status::Refused;
    QString message;
    /// Bytes came while an answer was awaited, but they made no frame.
    bool garbled = false;
    /// Replies came, but they differed and any of them may have been meant for another controller.
    bool contested = false;
    /// The frame went out, and then the connection was closed.
    bool interrupted = false;
    /// That was because the program which held the link ended.
    bool orphaned = false;
};

template <typename T = Done>
using Answer = Result<T, Failure>;

} // namespace mullion
