#include "ui/workspace/sitepass.h"

#include "core/link/turns.h"
#include "ui/workspace/workspace.h"

namespace mullion {

SitePass::SitePass(const Workspace &workspace, std::function<void()> work)
    : m_workspace(workspace)
    , m_work(std::move(work))
{
}

void SitePass::ask()
{
    if (m_waiting)
        return;
    if (!m_workspace.isLarge()) {
        m_work();
        return;
    }
    m_waiting = true;
    runInTurn([self = QPointer(this)] {
        if (self && std::exchange(self->m_waiting, false))
            self->m_work();
    });
}

QDeadlineTimer SitePass::slice() const
{
    return m_workspace.isLarge() ? QDeadlineTimer(4, Qt::PreciseTimer) : QDeadlineTimer::Forever;
}

} // namespace mullion
