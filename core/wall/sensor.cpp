#include "core/wall/sensor.h"

#include "core/base/codepage.h"
#include "core/base/text.h"

#include <QProcess>
#include <QRegularExpression>

#ifdef Q_OS_WIN
#include <qt_windows.h>
#else
#include <csignal>
#include <unistd.h>
#endif

namespace mullion {
namespace {

struct SensorText
{
    Q_DECLARE_TR_FUNCTIONS(Sensor)
};

constexpr qsizetype keptSensorOutput = 1 << 20;

QProcessEnvironment sensorEnvironment(const SensorCommand &command, const Display &display)
{
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("MULLION_ID", display.address().isUnit() ? QString::number(display.address().id) : "1");
#ifdef Q_OS_WIN
    // cmd.exe expands a variable before it reads the line, so a name from somebody's site could run a command.
    static const QRegularExpression syntax(R"([&|<>^"%!()\x00-\x1f])");
    environment.insert("MULLION_DISPLAY", QString(display.name()).replace(syntax, "_"));
#else
    environment.insert("MULLION_DISPLAY", display.name());
#endif
    // Without this, ArgyllCMS expects a terminal.
    environment.insert("ARGYLL_NOT_INTERACTIVE", "1");
    const QString excluded = QStringLiteral("ARGYLL_EXCLUDE_SERIAL_SCAN");
    QStringList ports{environment.value(excluded)};
    for (const DisplayPtr &spared : command.spared)
        ports << spared->link()->settings().endpoint.device;
    ports.removeAll(QString());
    ports.removeDuplicates();
    if (!ports.isEmpty())
        environment.insert(excluded, ports.join(';'));
    return environment;
}

void startInShell(QProcess &process, const QString &line)
{
#ifdef Q_OS_WIN
    const PROCESS_INFORMATION *started = nullptr;
    process.setCreateProcessArgumentsModifier([&started](QProcess::CreateProcessArguments *arguments) {
        arguments->flags |= CREATE_SUSPENDED | CREATE_NO_WINDOW;
        started = arguments->processInformation;
    });
    process.setNativeArguments("/d /s /c \"" + line + '"');
    process.start(qEnvironmentVariable("SystemRoot") + "/System32/cmd.exe", QStringList());
    // Closing the job ends whatever the command has started, also when we are killed.
    HANDLE job = CreateJobObjectW(nullptr, nullptr);
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits);
    if (started && process.state() != QProcess::NotRunning) {
        AssignProcessToJobObject(job, started->hProcess);
        ResumeThread(started->hThread);
    }
    QObject::connect(&process, &QObject::destroyed, [job] { CloseHandle(job); });
#else
    process.setChildProcessModifier([] { ::setsid(); });
    process.start("/bin/sh", {"-c", line});
#endif
}

/// Deleting a process that still runs would wait for it.
void abandonProcess(QProcess *process)
{
    process->disconnect();
    if (process->state() == QProcess::NotRunning) {
        process->deleteLater();
        return;
    }
    QObject::connect(process, &QProcess::finished, process, &QObject::deleteLater);
#ifndef Q_OS_WIN
    if (process->processId() > 0)
        ::kill(-pid_t(process->processId()), SIGKILL);
#endif
    process->kill();
}

QString textOfOutput(const QByteArray &output)
{
    return (output.isValidUtf8() ? std::nullopt : fromCodePage(output, consoleCodePage()))
        .value_or(QString::fromUtf8(output));
}

/// The end of the output, where a program says what went wrong; or the line in which spotread does.
QString lastWordsIn(const QString &output)
{
    static const QRegularExpression lineEnd("[\r\n]+");
    static const QRegularExpression diagnostic("Diagnostic: .*|.*[Ee]rror - .*");
    if (const QRegularExpressionMatch match = diagnostic.match(output); match.hasMatch())
        return printable(match.captured().trimmed().left(200));
    return printable(output.trimmed().right(2000).split(lineEnd).last().trimmed().right(200));
}

} // namespace

std::optional<Light> SensorCommand::parse(const QString &output)
{
    static const QRegularExpression result(R"(^Result is XYZ:[ \t]*(\S+)[ \t]+(\S+)[ \t]+([^\s,]+))");
    const qsizetype start = output.lastIndexOf(u"Result is XYZ:");
    const QRegularExpressionMatch match = result.match(start < 0 ? QString() : output.mid(start, 200));
    std::array<bool, 3> ok{};
    const Light light{match.captured(1).toDouble(&ok[0]), match.captured(2).toDouble(&ok[1]),
                      match.captured(3).toDouble(&ok[2])};
    return ok == std::array{true, true, true} ? std::optional(light) : std::nullopt;
}

Task<Result<Light>> SensorCommand::read(SensorCommand command, DisplayPtr display, CancelToken cancel)
{
    auto *process = new QProcess(QCoreApplication::instance());
    const auto abandon = qScopeGuard([process] { abandonProcess(process); });
    const CancelToken over = cancel.child();
    QByteArray output;
    QObject::connect(process, &QProcess::readyRead, process, [process, &output] {
        output += process->readAll();
        if (output.size() > 2 * keptSensorOutput)
            output = output.right(keptSensorOutput);
    });
    QObject::connect(process, &QProcess::stateChanged, process, [process, over](QProcess::ProcessState state) {
        if (state == QProcess::NotRunning)
            QTimer::singleShot(0, process, [over] { over.cancel(); });
    });
    process->setProcessEnvironment(sensorEnvironment(command, *display));
    process->setProcessChannelMode(QProcess::MergedChannels);
    process->setStandardInputFile(QProcess::nullDevice());
    startInShell(*process, command.line);
    co_await sleepFor(command.timeout, over);

    const QString text = textOfOutput(output);
    const QString words = lastWordsIn(text);
    const QString said = words.isEmpty() ? QString() : ' ' + SensorText::tr("It said: %1").arg(words);
    if (process->state() != QProcess::NotRunning) {
        co_return Error{SensorText::tr("The sensor command gave no reading within %1 s, and was stopped.")
                            .arg(double(command.timeout.count()) / 1000)
                        + said};
    }
    if (process->error() == QProcess::FailedToStart || process->exitStatus() == QProcess::CrashExit)
        co_return Error{SensorText::tr("The sensor command failed: %1.").arg(process->errorString()) + said};
    if (process->exitCode() != 0)
        co_return Error{SensorText::tr("The sensor command failed with exit code %1.").arg(process->exitCode()) + said};
    if (const std::optional<Light> light = parse(text))
        co_return *light;
    co_return Error{SensorText::tr("The sensor command printed no \"Result is XYZ: X Y Z\".") + said};
}

} // namespace mullion
