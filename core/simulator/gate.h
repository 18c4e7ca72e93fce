#pragma once

#include <QByteArray>

#include <functional>

namespace mullion::sim {

/// What a TCP client must get through before its bytes reach the units: a greeting, a login.
class Gate
{
public:
    struct Client
    {
        std::function<void(const QByteArray &)> send;
        std::function<void()> drop;
        std::function<void()> startTls;
    };

    virtual ~Gate() = default;

    /// Gives the bytes that are for the units.
    virtual QByteArray receive(const QByteArray &bytes) = 0;
};

} // namespace mullion::sim
