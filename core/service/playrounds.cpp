#include "core/service/playrounds.h"

#include "core/base/background.h"
#include "core/proofofplay/archivetie.h"
#include "core/reports/playreport.h"

#include <QRegularExpression>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr std::chrono::seconds collectRetryPause = 15min;
/// Until the second collection nothing is known of how fast a log fills.
constexpr std::chrono::seconds secondCollectionPause = 1h;
constexpr std::chrono::seconds shortestCollectPause = 5min;
constexpr std::chrono::seconds reportRetryPause = 1h;
const QString collectTask = QStringLiteral("collect");
const QString collectFailed = QStringLiteral("collect-failed");

QString reportFileName(const QString &title, const PlayPeriod &period, bool workbook)
{
    static const QRegularExpression unsafe(R"([\x00-\x1F\x7F/\\:*?"<>|]|^\.)");
    return PlayRounds::tr("%1 proof of play %2 to %3")
               .arg(title.left(60).replace(unsafe, "_"), period.from.toString(Qt::ISODate),
                    period.to.toString(Qt::ISODate))
        + (workbook ? ".xlsx" : ".pdf");
}

} // namespace

PlayRounds::PlayRounds(const ServiceContext &context, Journal &journal)
    : m_context(context)
    , m_journal(journal)
{
    connect(&m_timer, &QTimer::timeout, this, &PlayRounds::tick);
    m_timer.start(context.scaled(1s));
}

PlayRounds::~PlayRounds()
{
    if (m_job)
        m_job->cancel();
}

PlayPeriod PlayRounds::periodDue(ReportSetup::Period period, QDate done, QDate today)
{
    const bool weekly = period == ReportSetup::Period::Week;
    const auto startOf = [weekly](QDate day) { return day.addDays(1 - (weekly ? day.dayOfWeek() : day.day())); };
    const bool continues = done.isValid() && done < today && done > today.addYears(-1);
    const QDate from = startOf(continues ? done.addDays(1) : startOf(today).addDays(-1));
    const QDate to = weekly ? from.addDays(6) : from.addMonths(1).addDays(-1);
    return period != ReportSetup::Period::None && to < today ? PlayPeriod{from, to} : PlayPeriod();
}

std::optional<std::chrono::seconds> PlayRounds::safePause(const PlayLogResults &results, std::chrono::seconds elapsed)
{
    std::optional<std::chrono::seconds> shortest;
    for (const PlayLogResult &result : results) {
        if (!result.state || result.added == 0)
            continue;
        const PlayLogStatus &status = result.state->status;
        // A log that does not give its size holds at least what is in it, and a hundred records.
        const qint64 room = status.capacity.value_or(std::max(status.used, 100));
        const auto pause = std::max<std::chrono::seconds>(elapsed * room / (2 * result.added), shortestCollectPause);
        shortest = std::min(shortest.value_or(pause), pause);
    }
    return shortest;
}

QDateTime PlayRounds::timeMark(const QString &name) const
{
    return QDateTime::fromString(m_journal.mark(name), Qt::ISODateWithMs);
}

void PlayRounds::tick()
{
    const ServiceSetup &setup = m_context.setup();
    const std::chrono::seconds every = setup.collectEvery.value_or(0s);
    if (m_job || (every == 0s && setup.report.period == ReportSetup::Period::None))
        return;
    const QDateTime now = m_context.now();
    const QDateTime last = timeMark("collected");
    const QDateTime latest = timeMark("collect-by");
    const bool collects = every > 0s
        && (last.isNull() || last > now || last.secsTo(now) >= every.count() || (latest.isValid() && now >= latest));
    PlayPeriod period;
    if (setup.report.period != ReportSetup::Period::None && (m_reportNotBefore.isNull() || now >= m_reportNotBefore)) {
        period = periodDue(setup.report.period, QDate::fromString(m_journal.mark("reported"), Qt::ISODate),
                           now.toTimeZone(m_context.timeZone()).date());
    }
    if (!collects && period.isOpen())
        return;
    const JobPtr job = m_job =
        std::make_shared<Job>(period.isOpen() ? tr("Collect proof of play") : tr("Proof-of-play report"));
    whenDone(work(this, job, period), job.get(), [self = QPointer(this), job] {
        job->finish();
        if (self)
            self->m_job.reset();
    });
}

Task<QString> PlayRounds::collect(QPointer<PlayRounds> self, JobPtr job)
{
    const QDateTime started = self->m_context.now();
    const QString sitePath = self->m_context.sitePath;
    const Site site = self->m_context.site;
    CollectOptions options;
    options.site = self->m_context.fleet->displays();
    const Displays displays = withPlayLog(options.site);
    if (!displays.isEmpty())
        self->m_context.started(job);
    QThreadPool *pool = archivePool(ArchiveLane::Short);
    const ArchiveSearch search = co_await inPool(pool, findArchive, site, sitePath);
    options.archive = search.path;
    PlayLogResults results;
    if (search.outcome != ArchiveSearch::Outcome::Found)
        job->fail(search.problem());
    else if (!displays.isEmpty())
        results = co_await collectPlayLogs(job, displays, options);
    if (job->error().isEmpty() && QFileInfo::exists(search.path)) {
        const Result<ArchiveTie> tie = co_await inPool(pool, tieArchive, sitePath, search.path);
        if (self && tie && *tie != self->m_context.site.archive)
            self->m_context.tied(*tie);
    }
    if (!self)
        co_return QString();
    self->concludeCollecting(results, started);
    co_return job->error().isEmpty() && !job->isCancelled() && QFileInfo::exists(search.path) ? search.path : QString();
}

void PlayRounds::concludeCollecting(const PlayLogResults &results, const QDateTime &started)
{
    m_journal.setProblem(collectTask, collectFailed, m_job->error());
    qint64 added = 0;
    for (const PlayLogResult &result : results) {
        added += result.added;
        SiteEvent event{.severity = SiteEvent::Severity::Warning,
                        .displayKey = result.display->key(),
                        .display = result.display->name(),
                        .task = collectTask,
                        .code = collectFailed,
                        .text = tr("Proof of play could not be collected. %1").arg(result.outcome.message)};
        // A display that does not answer has a fault already.
        if (result.outcome.failed() && !isLost(result.outcome.status) && m_job->error().isEmpty())
            m_journal.begin(event);
        else if (result.outcome.status == Status::Confirmed)
            m_journal.end(event.displayKey, collectTask, collectFailed);
        event.code = "log-finding";
        event.text = result.findings.join(' ');
        if (!event.text.isEmpty())
            m_journal.note(event);
    }
    if (added > 0)
        m_journal.note(
            {.task = collectTask, .code = "collected", .text = tr("Proof-of-play records collected: %1.").arg(added)});

    const QDateTime last = timeMark("collected");
    std::optional<std::chrono::seconds> pause =
        last.isValid() ? safePause(results, std::chrono::seconds(last.secsTo(started))) : secondCollectionPause;
    if (m_job->hasFailed())
        pause = std::min(pause.value_or(collectRetryPause), collectRetryPause);
    m_journal.setMark("collected", started.toString(Qt::ISODateWithMs));
    m_journal.setMark("collect-by",
                      pause ? m_context.now().addSecs(pause->count()).toString(Qt::ISODateWithMs) : QString());
}

Task<> PlayRounds::work(QPointer<PlayRounds> self, JobPtr job, PlayPeriod period)
{
    const QString archive = co_await collect(self, job);
    if (!self || period.isOpen())
        co_return;
    const ServiceContext &context = self->m_context;
    self->m_reportNotBefore = context.now().addSecs(reportRetryPause.count());
    const ReportSetup setup = context.setup().report;
    PlaySelection selection;
    selection.catalog = context.catalog;
    selection.period = period;
    selection.name(context.fleet->displays(), context.site);
    const ReportHeading heading{context.title, context.site.customer};
    const QDir folder(context.besideSite(setup.folder.isEmpty() ? "." : setup.folder));
    const QString path = QDir::cleanPath(folder.filePath(reportFileName(context.title, period, setup.workbook)));

    Result<qint64> written = Error{job->error().isEmpty() ? tr("Nothing has been collected.") : job->error()};
    if (!archive.isEmpty()) {
        folder.mkpath(".");
        const ArchiveExport writer =
            setup.workbook ? playWorkbook(selection, heading, false) : playReportPdf(selection, heading);
        written = co_await exportFromArchive(job, archive, path, writer);
    }
    if (!self || job->isCancelled())
        co_return;
    Journal &journal = self->m_journal;
    journal.setProblem("report", "report-failed",
                       written ? QString() : tr("The proof-of-play report was not written. %1").arg(written.message()));
    if (!written)
        co_return;
    self->m_reportNotBefore = {};
    const SiteEvent event{
        .task = "report", .code = "report-written", .text = tr("Wrote %1").arg(QFileInfo(path).fileName())};
    setup.mail ? journal.note(event, path) : journal.note(event);
    journal.setMark("reported", period.to.toString(Qt::ISODate));
}

} // namespace mullion
