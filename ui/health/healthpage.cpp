#include "ui/health/healthpage.h"

#include "core/base/background.h"
#include "core/base/text.h"
#include "core/jobs/panelcheck.h"
#include "ui/health/healthalert.h"
#include "ui/widgets/jobprogress.h"
#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"
#include "ui/workspace/displaylook.h"
#include "ui/workspace/displaytable.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDir>
#include <QPushButton>
#include <QSettings>
#include <QSplitter>

namespace mullion {
namespace {

enum class HealthColumn { Condition = 1, Power, Signal, Temperature, Fans, Hours, Lamp, Filter, Answered, Checked };
enum class EventColumn { Time, Display, What };

const char *const watchSetting = "health/watch";

CellTable::Cell readingCell(const HealthReport &report, HealthColumn column)
{
    const Health &health = report.health;
    switch (column) {
    case HealthColumn::Signal:
        return {report.signalText(), {{}, health.signal == false ? Tone::Warning : Tone::Plain}};
    case HealthColumn::Temperature:
        return {report.hottest() ? HealthPage::tr("%1 °C").arg(*report.hottest()) : QString(),
                {},
                report.hottest(),
                report.temperatureText()};
    case HealthColumn::Fans:
        return {report.fansText(), {{}, health.fans.contains(FanState::Faulty) ? Tone::Bad : Tone::Plain}};
    case HealthColumn::Hours:
        return {health.hours ? QLocale().toString(*health.hours) : QString(), {}, health.hours};
    case HealthColumn::Lamp:
        return {report.lampText(), {}, health.lampLifePercent};
    case HealthColumn::Filter:
        return {report.filterText(), {}, health.filterHours};
    default:
        break;
    }
    if (!report.taken.isValid())
        return {};
    const bool today = report.taken.date() == QDate::currentDate();
    return {QLocale().toString(report.taken, today ? "HH:mm" : "d MMM"), {}, double(report.taken.toSecsSinceEpoch())};
}

/// What is not known yet ranks with the good, or rows would jump about as the readings come in.
double conditionRank(const HealthReport &report, const Display &display)
{
    const HealthLevel level = report.concerns.isEmpty() ? HealthLevel::Good : report.level(display);
    return level >= HealthLevel::Warning ? -double(level) : 0;
}

Task<Result<>> exportHistory(QString from, QString to)
{
    const HistoryQuery all;
    const Result<HistoryView> view = co_await history::read(from, all);
    if (!view)
        co_return view.error();
    co_return co_await inBackground(saveSiteEvents, view->events, to);
}

} // namespace

void installHealth(MainWindow &window)
{
    auto *page = new HealthPage(window.workspace());
    window.addPage(page, HealthPage::tr("Health"));
    auto *alert = new HealthAlert(window.workspace(), page->monitor());
    window.addBanner(alert);
    QObject::connect(alert, &HealthAlert::pageRequested, &window, [&window, page] { window.showPage(page); });
    QObject::connect(&window, &MainWindow::aloneChanged, alert, [alert](bool alone) { alert->setOffersPage(!alone); });
    QObject::connect(page, &HealthPage::failed, &window, &MainWindow::showError);
}

HealthPage::HealthPage(Workspace &workspace)
    : m_workspace(workspace)
    , m_summary(new StatusLabel)
    , m_watch(new QCheckBox(tr("Keep checking")))
    , m_check(new QPushButton(icon("refresh"), tr("Check all now")))
    , m_why(new QPushButton(tr("Why?")))
    , m_follow(new QPushButton(tr("Follow the move")))
    , m_accept(new QPushButton)
    , m_export(new QPushButton(icon("export"), tr("Export events…")))
    , m_progress(new JobProgress)
    , m_detail(new TextLabel)
{
    setObjectName("health");
    m_summary->setObjectName("healthSummary");
    m_watch->setObjectName("watchHealth");
    m_watch->setToolTip(tr("Reads every display in rounds, behind all other work, whichever page is on show."));
    m_watch->setChecked(QSettings().value(watchSetting, true).toBool());

    auto *top = new QHBoxLayout;
    top->addWidget(m_summary, 1);
    top->addWidget(m_progress, 1);
    top->addWidget(m_watch);
    top->addWidget(m_check);
    auto *split = new QSplitter(Qt::Vertical);
    split->setObjectName("healthSplit");
    split->setChildrenCollapsible(false);
    split->addWidget(buildDisplays());
    split->addWidget(buildEvents());
    split->setStretchFactor(0, 1);
    split->setSizes({340, 100});
    auto *layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(split, 1);

    connect(&workspace, &Workspace::siteReplaced, this, [this] {
        m_monitor.clear();
        m_siteIsNew = true;
    });
    connect(&workspace, &Workspace::siteChanged, this, [this] {
        // Taking in a whole site is part of opening it. Later it would hold up a window that is in use.
        if (std::exchange(m_siteIsNew, false))
            followSite();
        else
            m_followSite.ask();
    });
    connect(&workspace, &Workspace::selectionChanged, &m_refresh, &SitePass::ask);
    connect(&m_monitor, &HealthMonitor::changed, &m_refresh, &SitePass::ask);
    connect(&m_monitor, &HealthMonitor::changed, m_table, &DisplayTable::refreshIfShown);
    connect(&m_history, &HistoryReader::changed, this, &HealthPage::refreshEvents);
    connect(&m_history, &HistoryReader::changed, m_table, &DisplayTable::refreshIfShown);
    connect(m_progress, &JobProgress::finished, this, &HealthPage::refresh);
    connect(m_check, &QPushButton::clicked, this, &HealthPage::checkNow);
    connect(m_watch, &QCheckBox::toggled, this, &HealthPage::setPace);
    connect(m_watch, &QCheckBox::clicked, this, [](bool on) { QSettings().setValue(watchSetting, on); });
    m_monitor.setStartsBriefly(true);
    followSite();
    setPace();
}

QWidget *HealthPage::buildDisplays()
{
    const auto rank = [this](int row) {
        const Display &display = *m_table->displays().at(row);
        return conditionRank(m_monitor.report(display), display);
    };
    m_table = new DisplayTable(m_workspace, tr("Health of the displays"),
                               {{tr("Condition"), 34, rank},
                                {tr("Power"), 11},
                                {tr("Signal"), 9},
                                {tr("Temperature"), 14},
                                {tr("Fans"), 12},
                                {tr("Hours"), 8},
                                {tr("Lamp"), 19},
                                {tr("Filter"), 14},
                                {tr("Answered"), 11},
                                {tr("Checked"), 8}},
                               [this](const Display &display, int column) { return displayCell(display, column); });
    m_table->setObjectName("healthTable");
    m_table->sortByColumn(int(HealthColumn::Condition), Qt::AscendingOrder);
    m_detail->setObjectName("healthDetail");
    m_detail->setWordWrap(true);
    connect(m_why, &QPushButton::clicked, this, [this] {
        if (const DisplayPtr display = selectedSilent())
            emit m_workspace.whyRequested(display);
    });

    m_accept->setToolTip(tr("The panel was replaced, or hung here on purpose: store its serial number."));
    connect(m_follow, &QPushButton::clicked, this, &HealthPage::followPanels);
    connect(m_accept, &QPushButton::clicked, this, &HealthPage::acceptPanels);

    auto *below = new QHBoxLayout;
    below->addWidget(m_detail, 1);
    below->addWidget(m_follow);
    below->addWidget(m_accept);
    below->addWidget(m_why);
    auto *part = new QWidget;
    auto *layout = new QVBoxLayout(part);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_table, 1);
    layout->addLayout(below);
    return part;
}

QWidget *HealthPage::buildEvents()
{
    m_eventTable = new CellTable(tr("Health events"), {{tr("Time"), 22}, {tr("Display"), 20}, {tr("Event")}},
                                 [this](int row, int column) { return eventCell(row, column); });
    m_eventTable->setObjectName("healthEvents");
    connect(m_export, &QPushButton::clicked, this, [this] {
        askSavePath(this, tr("Export health events"), tr("CSV files (*.csv)"),
                    tr("%1 health events").arg(m_workspace.title()) + ".csv",
                    [this](const QString &path) { exportEvents(path); });
    });
    auto *part = new QWidget;
    auto *layout = new QHBoxLayout(part);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_eventTable, 1);
    layout->addWidget(m_export, 0, Qt::AlignTop);
    return part;
}

CellTable::Cell HealthPage::displayCell(const Display &display, int column) const
{
    const HealthReport &report = m_monitor.report(display);
    if (HealthColumn(column) == HealthColumn::Condition)
        return {report.verdict(display), healthBadge(report.level(display))};
    if (HealthColumn(column) == HealthColumn::Power) {
        const DisplayLook look = DisplayLook::of(display);
        return {look.state, {{}, look.troubled ? Tone::Dim : Tone::Plain}, {}, look.text()};
    }
    if (HealthColumn(column) == HealthColumn::Answered) {
        const Availability own = m_history.view().availability.value(display.key());
        if (!own.percent())
            return {};
        return {tr("%1%").arg(*own.percent()),
                {},
                own.percent(),
                tr("Of the %1 hours in which it was watched, in the last %2 days.")
                    .arg(double(own.watchedSeconds) / 3600, 0, 'f', 1)
                    .arg(history::availabilityDays)};
    }
    CellTable::Cell cell = readingCell(report, HealthColumn(column));
    if (display.reachability() != Reachability::Online)
        cell.badge.tone = Tone::Dim;
    return cell;
}

CellTable::Cell HealthPage::eventCell(int row, int column) const
{
    if (row >= m_events.size())
        return {};
    const SiteEvent &event = m_events[m_events.size() - 1 - row];
    if (EventColumn(column) == EventColumn::Time)
        return {event.time.toString("yyyy-MM-dd HH:mm:ss"), {}, -row};
    if (EventColumn(column) == EventColumn::Display)
        return {event.display};
    if (event.kind == SiteEvent::Kind::Ended)
        return {tr("Ended: %1").arg(event.text), badgeOf(Tone::Good)};
    if (event.severity == SiteEvent::Severity::Info)
        return {event.text, {"info", Tone::Plain}};
    return {event.text, badgeOf(event.severity == SiteEvent::Severity::Critical ? Tone::Bad : Tone::Warning)};
}

DisplayPtr HealthPage::selectedSilent() const
{
    for (const DisplayPtr &display : m_workspace.selectedDisplays()) {
        if (display->reachability() == Reachability::Silent || display->reachability() == Reachability::Unreachable)
            return display;
    }
    return {};
}

Displays HealthPage::selectedStrangers() const
{
    Displays strangers = m_workspace.selectedDisplays();
    strangers.removeIf([](const DisplayPtr &display) { return !isOtherPanel(*display); });
    return strangers;
}

void HealthPage::refreshPanelButtons(const Displays &strangers)
{
    const Fleet &fleet = m_workspace.fleet();
    const auto moves = strangers.isEmpty() ? QList<PanelMove>() : movesAround(*strangers.first(), fleet.displays());
    m_follow->setVisible(!moves.isEmpty());
    m_follow->setToolTip(plainToolTip(describeFollowing(moves, fleet)));
    m_accept->setVisible(!strangers.isEmpty());
    m_accept->setText(strangers.size() > 1 ? tr("Accept %1 panels").arg(strangers.size()) : tr("Accept this panel"));
}

void HealthPage::acceptPanels()
{
    const auto accept = [strangers = selectedStrangers()](Site &site) {
        for (const DisplayPtr &display : strangers)
            acceptPanel(site, *display);
    };
    if (const Result<> edited = m_workspace.edit(m_accept->text(), accept); !edited)
        emit failed(edited.message());
    refresh();
}

void HealthPage::followPanels()
{
    const DisplayPtr first = selectedStrangers().value(0);
    const auto moves = first ? movesAround(*first, m_workspace.fleet().displays()) : QList<PanelMove>();
    const auto follow = [&moves](Site &site) { followMoves(site, moves); };
    if (const Result<> edited = m_workspace.edit(describeFollowing(moves, m_workspace.fleet()), follow); !edited)
        emit failed(edited.message());
    refresh();
}

void HealthPage::followSite()
{
    m_monitor.setDisplays(m_workspace.fleet().displays());
}

void HealthPage::setPace()
{
    using Pace = HealthMonitor::Pace;
    const Pace pace = isVisible() ? Pace::Watched : Pace::Background;
    m_history.setShown(this, isVisible());
    m_monitor.setPace(m_watch->isChecked() ? pace : Pace::Paused);
}

void HealthPage::refresh()
{
    if (!isVisible())
        return;
    QMap<HealthLevel, int> counts;
    for (const DisplayPtr &display : m_table->displays())
        ++counts[m_monitor.report(*display).level(*display)];
    m_summary->setStatus(healthBadge(counts.isEmpty() ? HealthLevel::Unknown : counts.lastKey()),
                         describeHealthCounts(counts));
    m_check->setEnabled(!m_progress->isRunning());

    // The table cuts long findings short, so those of one display are given in full.
    DisplayPtr shown = selectedSilent();
    m_why->setVisible(shown != nullptr);
    const Displays strangers = shown ? Displays() : selectedStrangers();
    refreshPanelButtons(strangers);
    if (!strangers.isEmpty())
        shown = strangers.first();
    if (!shown && m_workspace.selection().size() == 1)
        shown = m_workspace.selectedDisplays().value(0);
    m_detail->setVisible(shown != nullptr);
    if (shown) {
        const QString text = shown->problem().isEmpty() ? m_monitor.report(*shown).verdict(*shown) : shown->problem();
        m_detail->setText(printable(tr("%1: %2").arg(shown->name(), text)));
    }
}

void HealthPage::refreshEvents()
{
    if (!isVisible())
        return;
    m_events = m_history.view().events;
    m_eventTable->setPlaceholder(m_history.problem().isEmpty()
                                     ? tr("Faults and recoveries are listed here as they happen.")
                                     : m_history.problem());
    m_eventTable->setRowCount(int(m_events.size()));
    m_export->setEnabled(!m_events.isEmpty());
}

void HealthPage::checkNow()
{
    const HealthSink sink = [monitor = QPointer(&m_monitor)](const DisplayPtr &display, const Answer<Health> &reading) {
        if (monitor)
            monitor->take(display, reading);
    };
    m_progress->setJob(m_workspace.run(tr("Read health"), m_table->displays(), [sink](JobPtr job, Displays displays) {
        return checkHealth(job, displays, sink);
    }));
    refresh();
}

void HealthPage::exportEvents(const QString &path)
{
    whenDone(exportHistory(m_history.path(), path), this, [this, path](const Result<> &saved) {
        if (saved)
            m_workspace.notify(Tone::Good, tr("Health events exported"), QDir::toNativeSeparators(path));
        else
            emit failed(saved.message());
    });
}

void HealthPage::showEvent(QShowEvent *)
{
    setPace();
    m_refresh.ask();
    refreshEvents();
}

void HealthPage::hideEvent(QHideEvent *)
{
    setPace();
}

} // namespace mullion
