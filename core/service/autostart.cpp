#include "core/service/autostart.h"

#include <QCryptographicHash>
#include <QDir>
#include <QProcess>
#include <QSettings>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#endif

namespace mullion {
namespace {

/// Windows passes over a longer command in silence.
constexpr qsizetype longestLogOnCommand = 260;

QString wholeNativePath(const QString &path)
{
    return QDir::toNativeSeparators(QFileInfo(path).absoluteFilePath());
}

QString logOnEntryOf(const QString &sitePath)
{
    const QByteArray path = wholeNativePath(sitePath).toCaseFolded().toUtf8();
    return "Mullion site " + QCryptographicHash::hash(path, QCryptographicHash::Sha256).toHex().left(12);
}

} // namespace

std::optional<Autostart> Autostart::ofSystem()
{
#ifdef Q_OS_WIN
    return Autostart(R"(HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Run)",
                     QCoreApplication::applicationFilePath());
#else
    return std::nullopt;
#endif
}

bool Autostart::isInstallerWaiting()
{
#ifdef Q_OS_WIN
    HANDLE mutex = OpenMutexW(SYNCHRONIZE, FALSE, L"Mullion.Replacing");
    return mutex && CloseHandle(mutex);
#else
    return false;
#endif
}

Autostart::Autostart(QString store, QString program)
    : m_store(std::move(store))
    , m_program(std::move(program))
{
}

bool Autostart::isOn(const QString &sitePath) const
{
    return QSettings(m_store, QSettings::NativeFormat).contains(logOnEntryOf(sitePath));
}

Result<> Autostart::set(const QString &sitePath, bool on) const
{
    const QString command = QString(R"("%1" --serve "%2")").arg(wholeNativePath(m_program), wholeNativePath(sitePath));
    if (on && command.size() > longestLogOnCommand)
        return Error{
            tr("The site's path is too long for Windows to start it. Save it in a folder with a shorter one.")};
    QSettings entries(m_store, QSettings::NativeFormat);
    if (on)
        entries.setValue(logOnEntryOf(sitePath), command);
    else
        entries.remove(logOnEntryOf(sitePath));
    entries.sync();
    if (entries.status() != QSettings::NoError)
        return Error{tr("Windows does not let you change what starts when you log on. Ask an administrator.")};
    return Done{};
}

Result<> Autostart::startNow(const QString &sitePath) const
{
    if (!QProcess::startDetached(m_program, {"--serve", wholeNativePath(sitePath)}))
        return Error{tr("Cannot start %1.").arg(wholeNativePath(m_program))};
    return Done{};
}

} // namespace mullion
