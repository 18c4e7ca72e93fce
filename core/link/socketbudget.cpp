#include "core/link/socketbudget.h"

#ifdef Q_OS_UNIX
#include <sys/resource.h>
#endif

namespace mullion {
namespace {

/// Every open socket slows each turn of the event loop a little.
constexpr int mostSockets = 2000;
/// Enough to take up every socket that comes free before more work is let in.
constexpr int mostWaiting = 200;

int socketsAllowed()
{
#ifdef Q_OS_UNIX
    constexpr int otherFiles = 64;
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return mostSockets;
    const rlimit raised{std::min<rlim_t>(4 * rlim_t(mostSockets), limit.rlim_max), limit.rlim_max};
    if (raised.rlim_cur > limit.rlim_cur && setrlimit(RLIMIT_NOFILE, &raised) == 0)
        limit = raised;
    // Each has a door beside it, for other programs.
    return std::max((int(std::min<rlim_t>(limit.rlim_cur, 2 * mostSockets + otherFiles)) - otherFiles) / 2, 4);
#else
    return mostSockets;
#endif
}

} // namespace

SocketBudget &SocketBudget::instance()
{
    static thread_local SocketBudget budget;
    if (budget.m_capacity == 0)
        budget.m_capacity = socketsAllowed();
    return budget;
}

void SocketBudget::fitIdleTo(qsizetype links, int spare)
{
    m_mostIdle = links > usualMostIdle ? spare : usualMostIdle;
}

bool SocketBudget::take(User *user)
{
    m_idle.removeOne(user);
    if (m_holders.contains(user))
        return true;
    if (m_holders.size() >= m_capacity && !m_idle.isEmpty())
        m_idle.first()->surrenderSocket();
    if (m_holders.size() < m_capacity) {
        m_holders << user;
        return true;
    }
    if (!m_waiting.contains(user))
        m_waiting << user;
    return false;
}

bool SocketBudget::isCrowded() const
{
    return m_waiting.size() >= mostWaiting;
}

void SocketBudget::offer(User *user)
{
    if (!m_holders.contains(user) || m_idle.contains(user))
        return;
    m_idle << user;
    if (!m_waiting.isEmpty() || m_idle.size() > m_mostIdle)
        m_idle.first()->surrenderSocket();
}

void SocketBudget::release(User *user)
{
    m_idle.removeOne(user);
    if (!m_holders.remove(user)) {
        m_waiting.removeOne(user);
    } else if (!m_waiting.isEmpty()) {
        User *next = m_waiting.takeFirst();
        m_holders << next;
        next->socketGranted();
    }
}

} // namespace mullion
