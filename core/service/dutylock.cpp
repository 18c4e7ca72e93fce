#include "core/service/dutylock.h"

#include "core/base/text.h"
#include "core/health/history.h"

#include <QDir>

namespace mullion {

DutyLock::DutyLock(const QString &sitePath, Role role)
    : m_role(role)
    , m_servePath(history::besideSite(sitePath) + ".serve.lock")
    , m_dutyPath(history::besideSite(sitePath) + ".duty.lock")
    , m_serve(m_servePath)
    , m_duty(m_dutyPath)
{
    m_serve.setStaleLockTime(0);
    m_duty.setStaleLockTime(0);
}

DutyLock::Standing DutyLock::refusalOf(const QLockFile &lock, const QString &path, Standing::Duty holder) const
{
    if (lock.error() != QLockFile::LockFailedError) {
        return {Standing::Duty::Impossible,
                tr("Cannot write in %1. The folder is read-only, or its disk is full.")
                    .arg(QDir::toNativeSeparators(QFileInfo(path).path()))};
    }
    qint64 process = 0;
    QString host;
    QString program;
    if (lock.getLockInfo(&process, &host, &program))
        return {holder, tr("process %1 on %2").arg(process).arg(printable(host))};
    // A program that is killed as it makes the file leaves it empty, which Qt takes for held.
    if (QFileInfo(path).lastModified().secsTo(QDateTime::currentDateTime()) >= 2)
        QFile::remove(path);
    return {};
}

DutyLock::Standing DutyLock::contend()
{
    if (m_role == Role::Server) {
        // A window takes it for a moment, to clear one that is stale.
        if (!m_serve.isLocked() && !m_serve.tryLock(500))
            return refusalOf(m_serve, m_servePath, Standing::Duty::Server);
    } else if (QFileInfo::exists(m_servePath)) {
        if (!m_serve.tryLock())
            return refusalOf(m_serve, m_servePath, Standing::Duty::Server);
        m_serve.unlock();
    }
    if (m_duty.isLocked() || m_duty.tryLock())
        return {Standing::Duty::Ours};
    return refusalOf(m_duty, m_dutyPath, Standing::Duty::Window);
}

void DutyLock::release()
{
    m_duty.unlock();
}

} // namespace mullion
