#pragma once

#include "core/base/result.h"

#include <QCoreApplication>
#include <QLockFile>

namespace mullion {

/// Settles which one program does a site's unattended work: `mullionctl serve` if one runs, or else the first window.
/// Its functions wait for the disk.
class DutyLock
{
    Q_DECLARE_TR_FUNCTIONS(DutyLock)

public:
    enum class Role { Window, Server };

    struct Standing
    {
        enum class Duty { Unknown, Ours, Server, Window, Impossible };
        Duty duty = Duty::Unknown;
        /// The other program, as "process 4711 on reception-pc", or why the duty is impossible.
        QString detail = {};

        bool operator==(const Standing &) const = default;
    };

    DutyLock(const QString &sitePath, Role role);

    /// Takes the duty if it falls to this program. A window that is told Server must release().
    Standing contend();
    void release();

private:
    Standing refusalOf(const QLockFile &lock, const QString &path, Standing::Duty holder) const;

    Role m_role;
    QString m_servePath;
    QString m_dutyPath;
    QLockFile m_serve;
    QLockFile m_duty;
};

} // namespace mullion
