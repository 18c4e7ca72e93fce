#include "core/simulator/timeline.h"

namespace mullion::sim {

Timeline::Timeline(QObject *owner)
    : m_timer(owner)
{
    m_elapsed.start();
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    m_timer.callOnTimeout([this] { runDue(); });
}

void Timeline::at(Duration time, std::function<void()> action)
{
    const auto added = m_actions.emplace(time, std::move(action));
    if (!m_running && added == m_actions.begin())
        arm();
}

void Timeline::runDue()
{
    if (m_running)
        return;
    m_running = true;
    while (!m_actions.empty() && m_actions.begin()->first <= now())
        m_actions.extract(m_actions.begin()).mapped()();
    m_running = false;
    arm();
}

void Timeline::skip(Duration span)
{
    const Duration end = now() + span;
    while (!m_running && !m_actions.empty() && m_actions.begin()->first <= end) {
        m_skipped += std::max(Duration(0), m_actions.begin()->first - now());
        runDue();
    }
    m_skipped += std::max(Duration(0), end - now());
    arm();
}

void Timeline::arm()
{
    if (m_actions.empty()) {
        m_timer.stop();
        return;
    }
    // QTimer counts milliseconds in an int, so a far-off action is approached in steps.
    const Duration wait = std::clamp<Duration>(m_actions.begin()->first - now(), Duration(0), std::chrono::hours(24));
    m_timer.start(std::chrono::ceil<std::chrono::milliseconds>(wait));
}

} // namespace mullion::sim
