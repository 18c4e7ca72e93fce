#pragma once

#include <QDeadlineTimer>
#include <QObject>

#include <functional>

namespace mullion {

class Workspace;

/// A pass over all displays that may lag. In a large site it waits for room in a turn of the event loop, and asking
/// again meanwhile changes nothing. In any other it runs at once.
class SitePass : public QObject
{
public:
    SitePass(const Workspace &workspace, std::function<void()> work);

    void ask();
    bool isWaiting() const { return m_waiting; }
    /// For work that starts now and can stop half-way: when to leave the rest to another ask().
    QDeadlineTimer slice() const;

private:
    const Workspace &m_workspace;
    std::function<void()> m_work;
    bool m_waiting = false;
};

} // namespace mullion
