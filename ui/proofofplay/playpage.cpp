#include "ui/proofofplay/playpage.h"

#include "core/base/text.h"
#include "core/proofofplay/csvexport.h"
#include "core/proofofplay/recordtext.h"
#include "core/reports/playreport.h"
#include "ui/proofofplay/playbrowser.h"
#include "ui/proofofplay/playfilter.h"
#include "ui/proofofplay/summarydialog.h"
#include "ui/widgets/flowlayout.h"
#include "ui/widgets/jobprogress.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"

#include <QDesktopServices>
#include <QMenu>
#include <QPointer>
#include <QPushButton>
#include <QSettings>
#include <QShowEvent>
#include <QVBoxLayout>

namespace mullion {
namespace {

/// More displays than this are asked for their state only on request.
constexpr qsizetype mostLogsAtAGlance = 100;

/// A file that the user has asked for.
struct PlayExportOrder
{
    QString output;
    ArchiveExport work;
    /// Its rows are days, not records.
    bool ofDays = false;
    std::function<void()> saved;
};

QString exportedRowsText(qint64 rows, bool ofDays)
{
    if (rows == 1)
        return ofDays ? PlayPage::tr("1 daily total") : PlayPage::tr("1 record");
    return (ofDays ? PlayPage::tr("%L1 daily totals") : PlayPage::tr("%L1 records")).arg(rows);
}

/// A display that cannot be read does not hold back what the archive has of it; the job says which it was.
Task<PlayLogResults> collectAndExport(JobPtr job, Displays displays, CollectOptions options, PlayExportOrder order)
{
    const PlayLogResults results = co_await collectPlayLogs(job, displays, options);
    if (!job->error().isEmpty())
        co_return results;
    job->setStage(PlayPage::tr("Writing the file"));
    const Result<qint64> rows = co_await exportFromArchive(job, options.archive, order.output, order.work);
    if (rows) {
        job->setConclusion(PlayPage::tr("saved %1 in %2")
                               .arg(exportedRowsText(*rows, order.ofDays), QDir::toNativeSeparators(order.output)));
        order.saved();
    } else if (job->isCancelled()) {
        job->setConclusion(PlayPage::tr("no file written"));
    } else {
        job->fail(rows.message());
    }
    co_return results;
}

} // namespace

void installProofOfPlay(MainWindow &window)
{
    auto *page = new PlayPage(window.workspace());
    window.addPage(page, PlayPage::tr("Proof of play"));
    const auto exportSummary = [&window, page] {
        window.showPage(page);
        page->exportSummary();
    };
    const auto anyLog = [&window] {
        const Displays selected = window.workspace().selectedDisplays();
        return std::any_of(selected.begin(), selected.end(),
                           [](const DisplayPtr &d) { return d->feature<PlayLogFeature>(); });
    };
    window.addCommand("export-proof-of-play", PlayPage::tr("Export proof of play…"), "export",
                      {MainWindow::Place::FileExchange, MainWindow::Place::DisplayMenu}, exportSummary, anyLog);
}

PlayPage::PlayPage(Workspace &workspace)
    : m_workspace(workspace)
    , m_archive(workspace, nullptr)
{
    setObjectName("proof-of-play");
}

PlayPage::~PlayPage()
{
    if (m_glance)
        m_glance->cancel();
}

void PlayPage::build()
{
    m_filter = new PlayFilter(m_workspace);
    m_collect = new QPushButton(icon("refresh"), tr("Collect"));
    m_collect->setToolTip(tr("Copies new records from the displays into the site's archive."));
    m_summary = new QPushButton(icon("export"), tr("Summary for a client…"));
    m_summary->setToolTip(
        tr("Collects what is new, then saves the hours of these displays and days, as a PDF or for Excel."));
    m_export = new QPushButton(tr("Raw records…"));
    m_export->setToolTip(tr("The same for every event that the displays logged, as CSV."));
    m_more = new QPushButton(tr("More"));
    m_more->setMenu(buildExportMenu());
    m_progress = new JobProgress;
    m_outcome = new MessageBar;
    m_outcome->setObjectName("playOutcome");
    m_warning = new MessageBar;
    m_warning->setObjectName("playWarning");
    m_browser = new PlayBrowser;
    m_logging = new LoggingTab;
    m_browser->addTab(m_logging, tr("Logging"));

    buildArchiveBar();

    auto *buttons = new QWidget;
    auto *row = new QHBoxLayout(buttons);
    row->setContentsMargins(0, 0, 0, 0);
    for (QPushButton *button : {m_collect, m_summary, m_export, m_more})
        row->addWidget(button);
    auto *top = new QWidget;
    auto *flow = new FlowLayout(top, 8);
    flow->addWidget(m_filter);
    flow->addWidget(buttons);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(top);
    layout->addWidget(m_archiveBar);
    layout->addWidget(TextLabel::note(RecordText::scope()));
    layout->addWidget(m_progress);
    layout->addWidget(m_outcome);
    layout->addWidget(m_warning);
    layout->addWidget(m_browser, 1);

    connect(m_collect, &QPushButton::clicked, this, [this] {
        run(tr("Collect proof of play"), m_filter->displays(),
            [this](JobPtr job, Displays displays) { return collectPlayLogs(job, displays, options()); });
    });
    connect(m_summary, &QPushButton::clicked, this, &PlayPage::exportSummary);
    connect(m_export, &QPushButton::clicked, this, [this] { exportAs(Export::Records); });
    m_open = m_outcome->addButton(tr("Open file"));
    m_open->hide();
    connect(m_open, &QPushButton::clicked, this, [this] {
        if (!QDesktopServices::openUrl(QUrl::fromLocalFile(m_exported)))
            tell(Tone::Warning, tr("No program here opens %1.").arg(QDir::toNativeSeparators(m_exported)));
    });
    connect(m_outcome->addButton(tr("Dismiss")), &QPushButton::clicked, m_outcome, &MessageBar::clear);
    connect(m_warning->addButton(tr("Details")), &QPushButton::clicked, this,
            [this] { m_browser->setCurrentWidget(m_logging); });
    connect(m_browser, &PlayBrowser::failed, this, [this](const QString &message) { tell(Tone::Bad, message); });
    connect(m_logging, &LoggingTab::requested, this, &PlayPage::act);
    connect(m_logging, &LoggingTab::rangeRequested, this, [this](const DisplayPtr &display, int first, int last) {
        run(tr("Read records %1 to %2").arg(first).arg(last), {display}, [first, last](JobPtr job, Displays displays) {
            return readPlayRange(job, displays, first, last, RangeLength::Interactive);
        });
    });

    m_reload.setSingleShot(true);
    connect(&m_reload, &QTimer::timeout, this, &PlayPage::reload);
    connect(m_filter, &PlayFilter::changed, this, &PlayPage::reloadSoon);
    connect(&m_archive, &SiteArchive::changed, this, &PlayPage::reloadSoon);
    connect(&m_workspace, &Workspace::siteChanged, this, &PlayPage::reloadSoon);
    connect(&m_workspace, &Workspace::selectionChanged, this, &PlayPage::reloadSoon);
    connect(&m_workspace, &Workspace::siteReplaced, this, [this] {
        m_jobs.clear();
        m_heading = {};
        m_progress->setJob(nullptr);
        m_logging->forget();
        m_outcome->clear();
    });
}

void PlayPage::buildArchiveBar()
{
    m_archiveBar = new MessageBar;
    m_archiveBar->setObjectName("archiveBar");
    m_adopt = m_archiveBar->addButton(tr("Use that one"));
    connect(m_adopt, &QPushButton::clicked, this, [this] { m_archive.use(m_archive.search().path); });
    connect(m_archiveBar->addButton(tr("Find it…")), &QPushButton::clicked, this, [this] {
        askOpenPath(this, tr("Find the site's archive"), tr("Proof-of-play archives (*.sqlite);;All files (*)"),
                    [this](const QString &path) { m_archive.use(path); });
    });
    connect(m_archiveBar->addButton(tr("Start a new one")), &QPushButton::clicked, this,
            [this] { m_archive.use(freeArchivePath(m_workspace.path())); });
}

QMenu *PlayPage::buildExportMenu()
{
    auto *menu = new QMenu(this);
    menu->addAction(tr("Daily totals as CSV…"), this, [this] { exportAs(Export::DailyTotals); })
        ->setObjectName("export-play-summary");
    menu->addSeparator();
    const auto addSwitch = [menu](const QString &name, const QString &text, bool usual) {
        QAction *action = menu->addAction(text);
        action->setObjectName(name);
        action->setCheckable(true);
        action->setChecked(QSettings().value(name, usual).toBool());
        connect(action, &QAction::toggled, action, [name](bool on) { QSettings().setValue(name, on); });
        return action;
    };
    // Where the comma is the decimal mark, spreadsheets expect semicolons.
    m_semicolons = addSwitch("play-semicolons", tr("Separate CSV with semicolons"), QLocale().decimalPoint() == u",");
    m_collectFirst = addSwitch("play-collect-first", tr("Collect before exporting"), true);
    return menu;
}

void PlayPage::showEvent(QShowEvent *event)
{
    if (!m_filter)
        build();
    m_opened = m_opened || !event->spontaneous();
    m_onShown.ask();
}

void PlayPage::catchUp()
{
    reload();
    if (std::exchange(m_opened, false))
        readStates(m_filter->displays());
}

void PlayPage::hideEvent(QHideEvent *)
{
    if (!m_filter)
        return;
    m_reload.stop();
    m_browser->stop();
    readStates({});
}

void PlayPage::reloadSoon()
{
    if (isVisible())
        m_reload.start(0);
}

void PlayPage::reload()
{
    m_filter->refresh();
    const PlaySelection selection = m_filter->limits();
    const Displays displays = m_filter->displays();
    QString whenEmpty = selection.period.isOpen() ? tr("Nothing has been collected from these displays yet.\n"
                                                       "Collect reads their logs. Saving a summary does that too.")
                                                  : tr("No records have been collected for these days.");
    if (displays.isEmpty())
        whenEmpty = (selection.onlyNamed ? tr("None of the selected displays keeps a proof-of-play log.\n"
                                              "Select others at the left, or choose Whole site above.")
                                         : tr("No display of this site keeps a proof-of-play log."))
            + '\n'
            + tr("While the Service page collects proof of play, Mullion notes what it sees such displays show.");
    if (m_archive.path().isEmpty())
        whenEmpty = m_archive.isSettling() ? tr("Reading the archive…") : QString();
    m_archiveBar->setMessage(Tone::Warning, m_archive.search().problem());
    m_adopt->setVisible(!m_archive.search().problem().isEmpty() && QFileInfo::exists(m_archive.search().path));
    m_archiveExists = QFileInfo::exists(m_archive.path());
    if (m_archiveExists)
        m_browser->load(m_archive.path(), m_filter->selectionInTurns(), whenEmpty);
    else
        m_browser->clear(whenEmpty);
    m_logging->setDisplays(displays);
    refreshState();
    readStates(m_logging->unread());
}

void PlayPage::readStates(const Displays &displays)
{
    if (m_glance)
        std::exchange(m_glance, nullptr)->cancel();
    if (displays.isEmpty() || displays.size() > mostLogsAtAGlance || !m_jobs.isEmpty())
        return;
    const JobPtr job = m_glance = std::make_shared<Job>(QString(), Priority::OnScreen);
    whenDone(readPlayLogs(job, displays), this, [this, job](const PlayLogResults &results) {
        if (!job->isCancelled())
            take(results);
    });
}

void PlayPage::refreshState()
{
    const bool idle = m_jobs.isEmpty() && m_archive.search().problem().isEmpty();
    const bool anyLog = !m_filter->displays().isEmpty();
    m_collect->setEnabled(idle && anyLog);
    // The archive may hold what the service observed of displays without a log.
    m_more->setEnabled(idle && (anyLog || !m_filter->limits().onlyNamed));
    for (QPushButton *button : {m_summary, m_export})
        button->setEnabled(idle && (anyLog || !m_filter->limits().onlyNamed || m_archiveExists));
    m_logging->setBusy(!idle);
    m_warning->setMessage(Tone::Warning, m_logging->warning());
}

CollectOptions PlayPage::options()
{
    return {m_archive.path(), RangeLength::Interactive, true, m_workspace.fleet().displays()};
}

Task<PlayLogResults> PlayPage::onceSettled(QPointer<PlayPage> self, JobPtr job, Displays displays, LogWork work)
{
    while (self && self->m_archive.isSettling() && !job->isCancelled())
        co_await sleepFor(Millis(10));
    if (!self || job->isCancelled())
        co_return PlayLogResults();
    if (const QString problem = self->m_archive.search().problem(); !problem.isEmpty()) {
        job->fail(problem);
        co_return PlayLogResults();
    }
    co_return co_await work(job, displays);
}

void PlayPage::run(const QString &title, const Displays &displays, const LogWork &work)
{
    // The activity list can start the work again, so the page follows it from inside.
    const Workspace::Work followed = [this, work](JobPtr job, Displays targets) {
        follow(job);
        return whenDone(onceSettled(this, job, std::move(targets), work), this,
                        [this, job](const PlayLogResults &results) {
                            if (m_jobs.removeOne(job)) {
                                take(results);
                                showOutcome(job);
                                m_archive.remember();
                                reloadSoon();
                            }
                        });
    };
    const QString who = displays.isEmpty() ? m_filter->title() : m_workspace.describe(displays);
    m_workspace.run(tr("%1: %2").arg(who, title), displays, followed);
}

void PlayPage::follow(const JobPtr &job)
{
    readStates({});
    m_jobs << job;
    m_exported.clear();
    m_outcome->clear();
    m_progress->setJob(job);
    refreshState();
}

void PlayPage::take(const PlayLogResults &results)
{
    m_logging->take(results);
    if (results.size() == 1 && !results.first().records.isEmpty() && isVisible())
        m_logging->showRecords(results.first());
    refreshState();
}

void PlayPage::showOutcome(const JobPtr &job)
{
    QString text = job->error().isEmpty() ? tr("%1: %2.").arg(job->title(), job->summary()) : job->error();
    const auto failed =
        std::find_if(job->results().begin(), job->results().end(), [](auto &r) { return r.outcome.failed(); });
    if (job->error().isEmpty() && failed != job->results().end())
        text += ' ' + failed->outcome.message;
    const Tone calm = job->isCancelled() ? Tone::Plain : Tone::Good;
    // A file that was written is no failure, though a display is missing from it.
    tell(job->hasFailed() ? (m_exported.isEmpty() ? Tone::Bad : Tone::Warning) : calm, printable(text));
    m_open->setVisible(!m_exported.isEmpty());
}

void PlayPage::tell(Tone tone, const QString &text)
{
    m_open->hide();
    m_outcome->setMessage(tone, text);
}

void PlayPage::act(LoggingTab::Action action, const Displays &displays)
{
    using Action = LoggingTab::Action;
    const QString who = m_workspace.describe(displays);
    const auto switchTo = [this, displays](bool on) {
        run(on ? tr("Start logging") : tr("Stop logging"), displays,
            [this, on](JobPtr job, Displays targets) { return switchPlayLogs(job, targets, on, options()); });
    };
    if (action == Action::Read) {
        run(tr("Read the state of the log"), displays, readPlayLogs);
    } else if (action == Action::Start) {
        switchTo(true);
    } else if (action == Action::Stop) {
        confirm(this, tr("Stop logging on %1?").arg(who),
                tr("There will be no proof of play until it is started again."), tr("Stop logging"),
                [switchTo] { switchTo(false); });
    } else if (action == Action::SetClock) {
        run(tr("Set the clock"), displays,
            [this](JobPtr job, Displays targets) { return correctPlayClocks(job, targets, options()); });
    } else if (m_archive.isFleeting()) {
        tell(Tone::Warning,
             tr("Save the site first. Until then its archive is temporary, and erased records would be lost with it."));
    } else {
        const auto erase = [this, displays] {
            run(tr("Erase the log"), displays,
                [this](JobPtr job, Displays targets) { return erasePlayLogs(job, targets, options()); });
        };
        confirm(this, tr("Erase the log of %1?").arg(who),
                tr("Every record is collected first. Afterwards the only copy is in %1.")
                    .arg(QDir::toNativeSeparators(m_archive.path())),
                tr("Collect and erase"), erase);
    }
}

void PlayPage::exportSummary()
{
    if (!m_filter)
        build();
    const QString logoKey = QStringLiteral("play-logo");
    const QString client = m_heading.client.isEmpty() ? m_workspace.site().customer : m_heading.client;
    auto *dialog =
        new SummaryDialog({m_workspace.title(), client, m_heading.campaign, QSettings().value(logoKey).toString()},
                          m_filter->describe(), this);
    connect(dialog, &SummaryDialog::chosen, this, [this, logoKey](const ReportHeading &heading, bool asPdf) {
        m_heading = heading;
        QSettings().setValue(logoKey, heading.logo);
        exportAs(asPdf ? Export::Report : Export::Workbook);
    });
    dialog->open();
}

ArchiveExport PlayPage::exportWork(Export kind, const QString &output) const
{
    const PlaySelection selection = m_filter->selection();
    ReportHeading heading = kind == Export::Report || kind == Export::Workbook ? m_heading : ReportHeading();
    heading.site = m_workspace.title();
    if (kind == Export::Workbook || isWorkbookName(output))
        return playWorkbook(selection, heading, kind == Export::Workbook || kind == Export::Records);
    if (kind == Export::Report)
        return playReportPdf(selection, heading);
    return (kind == Export::DailyTotals ? playSummaryCsv : playRecordsCsv)(selection,
                                                                           m_semicolons->isChecked() ? ';' : ',');
}

void PlayPage::exportAs(Export kind)
{
    const PlayPeriod period = m_filter->limits().period;
    QString name =
        (kind == Export::DailyTotals ? tr("%1 daily totals") : tr("%1 proof of play")).arg(m_filter->title());
    if (!period.isOpen())
        name = tr("%1 %2 to %3").arg(name, period.from.toString(Qt::ISODate), period.to.toString(Qt::ISODate));
    QString filter = tr("CSV files (*.csv)");
    QString suffix = ".csv";
    if (kind == Export::Report || kind == Export::Workbook) {
        filter = kind == Export::Report ? tr("PDF files (*.pdf)") : tr("Excel workbooks (*.xlsx)");
        suffix = kind == Export::Report ? ".pdf" : ".xlsx";
    }
    askSavePath(this, tr("Export proof of play"), filter, name + suffix, [this, kind](const QString &output) {
        const auto saved = [page = QPointer(this), output] {
            if (page)
                page->m_exported = output;
        };
        const bool ofDays = kind == Export::DailyTotals || kind == Export::Report;
        const PlayExportOrder order{output, exportWork(kind, output), ofDays, saved};
        run(tr("Export proof of play"), m_collectFirst->isChecked() ? m_filter->displays() : Displays(),
            [this, order](JobPtr job, Displays displays) { return collectAndExport(job, displays, options(), order); });
    });
}

} // namespace mullion
