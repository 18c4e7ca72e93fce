#pragma once

#include "core/simulator/options.h"

#include <functional>
#include <memory>

namespace mullion::sim {

/// One client, from connecting to leaving. The port supplies the functions; the rest is the cable's.
struct Session
{
    std::function<void(const QByteArray &)> send;
    std::function<void()> drop;
    std::function<qint64()> backlog; ///< Bytes sent that the client has yet to take.
    bool overLan = false;
    bool open = true; ///< Once false, the functions must not be called.

    bool stalled = false;
    bool babbling = false;
    QByteArray input;
    Duration inputFreeAt{};
    Duration outputFreeAt{};
};
using SessionPtr = std::shared_ptr<Session>;

} // namespace mullion::sim
