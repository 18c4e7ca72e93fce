#pragma once

#include "core/protocol/channel.h"

#include <coroutine>

namespace mullion {

/// Keeps other holders away from a display while several frames must follow one another, as when a record is read,
/// changed and written. Holders go in the order in which they were made.
class SoleUse
{
public:
    struct Wait
    {
        SoleUse *use;

        bool await_ready() const { return use->isFirst(); }
        void await_suspend(std::coroutine_handle<> waiting) const { use->m_waiting = waiting; }
        void await_resume() const {}
    };

    explicit SoleUse(const Channel &channel);
    ~SoleUse();
    Q_DISABLE_COPY_MOVE(SoleUse)

    Wait begin() { return {this}; }

private:
    bool isFirst() const;

    const Peer *m_peer;
    std::coroutine_handle<> m_waiting;
};

} // namespace mullion
