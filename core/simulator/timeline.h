#pragma once

#include "core/simulator/options.h"

#include <QElapsedTimer>
#include <QTimer>

#include <functional>
#include <map>

namespace mullion::sim {

/// A chain's clock and everything it has yet to do. One timer serves all, and rests when nothing is due.
class Timeline
{
public:
    /// The timer follows `owner` from thread to thread.
    explicit Timeline(QObject *owner);

    /// Time since the chain was made.
    Duration now() const { return Duration(m_elapsed.nsecsElapsed()) + m_skipped; }
    /// Actions with the same time run in the order given.
    void at(Duration time, std::function<void()> action);
    void runDue();
    /// Moves the clock on without waiting, and runs what falls due, each at its own time.
    void skip(Duration span);

private:
    void arm();

    QElapsedTimer m_elapsed;
    Duration m_skipped{};
    std::multimap<Duration, std::function<void()>> m_actions;
    QTimer m_timer;
    bool m_running = false;
};

} // namespace mullion::sim
