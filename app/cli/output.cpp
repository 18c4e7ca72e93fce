#include "app/cli/output.h"

#include "core/base/interrupt.h"
#include "core/base/text.h"

#include <QJsonDocument>

#ifdef Q_OS_WIN
#include <fcntl.h>
#include <io.h>
#include <qt_windows.h>
#else
#include <unistd.h>
#endif

namespace mullion::cli {
namespace {

#ifdef Q_OS_WIN
/// Null if the stream is redirected. _isatty() would take NUL for a console.
HANDLE consoleOf(FILE *stream)
{
    HANDLE handle = GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) ? handle : nullptr;
}
#endif

bool errorsGoToTerminal()
{
#ifdef Q_OS_WIN
    return consoleOf(stderr) != nullptr;
#else
    return isatty(STDERR_FILENO) != 0;
#endif
}

void writeText(FILE *stream, const QString &text)
{
#ifdef Q_OS_WIN
    // A console would read UTF-8 in its own code page.
    if (HANDLE console = consoleOf(stream)) {
        DWORD written = 0;
        WriteConsoleW(console, text.utf16(), DWORD(text.size()), &written, nullptr);
        return;
    }
    // Scripts get the same bytes on every system.
    _setmode(_fileno(stream), _O_BINARY);
#endif
    std::fputs(qUtf8Printable(text), stream);
    std::fflush(stream);
}

/// Writes over the progress line, or with no text wipes it.
void showProgress(const QString &text)
{
    static qsizetype shown = 0;
    if (shown == 0 && text.isEmpty())
        return;
    const QString line = printable(text).left(78);
    writeText(stderr, '\r' + line.leftJustified(std::exchange(shown, line.size())) + '\r');
}

void writeLines(FILE *stream, const QString &text)
{
    showProgress({});
    writeText(stream, printableLines(text) + '\n');
}

} // namespace

void printText(const QString &text)
{
    writeLines(stdout, text);
}

void printError(const QString &message)
{
    writeLines(stderr, "mullionctl: " + message);
}

void printJson(const QJsonObject &object)
{
    // JSON escapes only the lowest control characters. Escaping the rest keeps the text exact and harmless.
    QString line;
    for (const QChar c : QString::fromUtf8(QJsonDocument(object).toJson(QJsonDocument::Compact))) {
        if (c.unicode() < 0x7F || printable(QString(c)) == c)
            line += c;
        else
            line += QString::asprintf("\\u%04x", c.unicode());
    }
    printText(line);
}

void printTable(const QStringList &header, const QList<QStringList> &rows)
{
    QList<qsizetype> widths(header.size(), 0);
    for (const QStringList &row : rows) {
        for (qsizetype column = 0; column < header.size(); ++column) {
            if (!row.value(column).isEmpty())
                widths[column] = std::max({widths[column], row[column].size(), header[column].size()});
        }
    }
    QStringList lines;
    for (const QStringList &row : QList<QStringList>{header} + rows) {
        QString line;
        for (qsizetype column = 0; column < header.size(); ++column) {
            if (widths[column] > 0)
                line += printable(row.value(column)).leftJustified(widths[column] + 2);
        }
        while (line.endsWith(' '))
            line.chop(1);
        lines << line;
    }
    if (!rows.isEmpty())
        printText(lines.join('\n'));
}

int printResults(const Invocation &invocation, const Job &job, const Displays &displays)
{
    QHash<const Display *, qsizetype> order;
    for (const DisplayPtr &display : displays)
        order.insert(display.get(), order.size());
    QList<JobResult> results = job.results();
    std::stable_sort(results.begin(), results.end(), [&](const JobResult &a, const JobResult &b) {
        return order.value(a.display.get()) < order.value(b.display.get());
    });

    QList<QStringList> rows;
    for (const JobResult &result : std::as_const(results)) {
        const Outcome &outcome = result.outcome;
        const Control *control = result.display->model().control(outcome.control);
        const bool hasValue = control && outcome.value && control->kind != ControlKind::Action;
        if (invocation.json()) {
            printJson(resultJson(result));
        } else {
            rows.append({result.display->name(), outcome.control, hasValue ? control->spell(*outcome.value) : QString(),
                         nameOf(outcome.status), outcome.message});
        }
    }
    printTable({Text::tr("DISPLAY"), Text::tr("CONTROL"), Text::tr("VALUE"), Text::tr("STATUS"), Text::tr("MESSAGE")},
               rows);
    if (!job.error().isEmpty())
        printError(job.error());
    return exitCodeOf(job);
}

int exitCodeOf(const Job &job)
{
    const auto any = [&job](Status status) {
        const auto has = [status](const JobResult &result) { return result.outcome.status == status; };
        return std::any_of(job.results().begin(), job.results().end(), has);
    };
    if (job.hasFailed() || any(Status::Cancelled))
        return Failed;
    return any(Status::Unconfirmed) ? Unconfirmed : Success;
}

ProgressLine::ProgressLine(const JobPtr &job)
{
    cancelOnInterrupt(job->call().cancel);
    QObject::connect(&m_timer, &QTimer::timeout, &m_timer, [job] { showProgress(job->progressText()); });
    if (errorsGoToTerminal())
        m_timer.start(400);
}

ProgressLine::~ProgressLine()
{
    showProgress({});
}

} // namespace mullion::cli
