#pragma once

#include "core/base/result.h"

#include <QCoreApplication>

#include <optional>

namespace mullion {

/// The sites for which `mullion --serve` is started when the user logs on. installer/windows/mullion.nsi knows the
/// names that are used here.
class Autostart
{
    Q_DECLARE_TR_FUNCTIONS(Autostart)

public:
    /// Windows' Run key, with the running program. Nothing on other systems.
    static std::optional<Autostart> ofSystem();
    /// An installer is waiting to replace our files, and will start the sites again.
    static bool isInstallerWaiting();

    /// `store` is a QSettings path in the system's own format.
    Autostart(QString store, QString program);

    bool isOn(const QString &sitePath) const;
    Result<> set(const QString &sitePath, bool on) const;
    /// As a log-on would.
    Result<> startNow(const QString &sitePath) const;

private:
    QString m_store;
    QString m_program;
};

} // namespace mullion
