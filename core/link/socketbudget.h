#pragma once

#include <QList>
#include <QSet>

namespace mullion {

/// Shares out the sockets that a process may have open, so that a site of any size works under any open-file
/// limit: when they run out, an idle link gives its socket up to one that has work. Only the most recently used
/// stay open while idle.
class SocketBudget
{
public:
    class User
    {
    public:
        /// Close the socket now, and call release().
        virtual void surrenderSocket() = 0;
        /// The wait is over: call take() again.
        virtual void socketGranted() = 0;

    protected:
        ~User() = default;
    };

    /// The calling thread's. Its first use raises the open-file limit as far as the system allows.
    static SocketBudget &instance();

    int capacity() const { return m_capacity; }
    void setCapacity(int capacity) { m_capacity = capacity; }

    static constexpr int usualMostIdle = 256;
    void setMostIdle(int count) { m_mostIdle = count; }
    /// With more links than stay open, each is closed before its next turn anyway, and meanwhile slows the rest.
    /// Such a site keeps only `spare` idle sockets.
    void fitIdleTo(qsizetype links, int spare);

    /// False when the user has to wait.
    bool take(User *user);
    /// The user has nothing to send, and may be asked to surrender. take() ends that.
    void offer(User *user);
    /// Also ends a wait.
    void release(User *user);
    /// So many are waiting that more work would only wait too.
    bool isCrowded() const;

private:
    int m_capacity = 0;
    int m_mostIdle = usualMostIdle;
    QSet<User *> m_holders;
    /// Longest idle first.
    QList<User *> m_idle;
    QList<User *> m_waiting;
};

} // namespace mullion
