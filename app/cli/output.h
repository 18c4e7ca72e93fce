#pragma once

#include "app/cli/command.h"
#include "core/jobs/resultjson.h"

#include <QJsonObject>

// Everything printed goes through these, which keep control characters in names away from the terminal.

namespace mullion::cli {

void printText(const QString &text);
void printError(const QString &message);
void printJson(const QJsonObject &object);
/// With its columns lined up. A column that is empty throughout is left out.
void printTable(const QStringList &header, const QList<QStringList> &rows);

/// All of a job's results, in the order of `displays`. Gives the exit code.
int printResults(const Invocation &invocation, const Job &job, const Displays &displays);
int exitCodeOf(const Job &job);

/// Shows a job's progress on standard error while it exists, if that is a terminal. Ctrl+C cancels the job.
class ProgressLine
{
public:
    explicit ProgressLine(const JobPtr &job);
    ~ProgressLine();
    Q_DISABLE_COPY_MOVE(ProgressLine)

private:
    QTimer m_timer;
};

} // namespace mullion::cli
