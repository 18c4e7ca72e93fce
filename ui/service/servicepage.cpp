#include "ui/service/servicepage.h"

#include "core/base/text.h"
#include "core/service/alerts.h"
#include "core/service/mqtt/bridge.h"
#include "core/service/server.h"
#include "core/service/timers.h"
#include "core/service/timetable.h"
#include "ui/health/healthpage.h"
#include "ui/service/logonbox.h"
#include "ui/service/servicedialog.h"
#include "ui/service/timerdialog.h"
#include "ui/widgets/labels.h"
#include "ui/window/mainwindow.h"

#include <QGridLayout>
#include <QPushButton>

using namespace std::chrono_literals;

namespace mullion {
namespace {

enum class TimerColumn { Name, When, Preset, Next, Last };

QString describeCollecting(const ServiceSetup &setup, bool served)
{
    const std::chrono::seconds every = setup.collectEvery.value_or(served ? SiteServer::usualCollectEvery : 0s);
    QString text = every > 0s ? ServicePage::tr("Collected %1").arg(ServiceDialog::describePeriod(every))
                              : ServicePage::tr("Not collected by itself");
    if (setup.report.period != ReportSetup::Period::None) {
        text += setup.report.period == ReportSetup::Period::Week ? ServicePage::tr("; a weekly report")
                                                                 : ServicePage::tr("; a monthly report");
        text += setup.report.mail ? ServicePage::tr(", by mail") : QString();
    }
    return text;
}

} // namespace

void installService(MainWindow &window)
{
    auto *health = window.findChild<HealthPage *>();
    window.addPage(new ServicePage(window.workspace(), health->monitor(), health->history()),
                   ServicePage::tr("Service"));
}

ServicePage::ServicePage(Workspace &workspace, HealthMonitor &monitor, HistoryReader &history)
    : m_workspace(workspace)
    , m_monitor(monitor)
    , m_history(history)
    , m_service(workspace, monitor, history)
    , m_duty(new MessageBar)
{
    setObjectName("service");
    m_duty->setObjectName("duty");
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_duty);
    if (const std::optional<Autostart> autostart = Autostart::ofSystem())
        layout->addWidget(new LogOnBox(workspace, *autostart));
    layout->addLayout(buildTimers(), 1);
    layout->addLayout(buildSettings());
    connect(&m_service, &WindowService::changed, this, &ServicePage::refresh);
    connect(&history, &HistoryReader::changed, this, &ServicePage::refresh);
}

QLayout *ServicePage::buildTimers()
{
    m_table = new CellTable(
        tr("Timers"), {{tr("Timer"), 20}, {tr("When"), 36}, {tr("Preset"), 16}, {tr("Next run"), 20}, {tr("Last run")}},
        [this](int row, int column) { return timerCell(row, column); });
    m_table->setObjectName("timers");
    m_add = new QPushButton(icon("add"), tr("Add a timer…"));
    m_edit = new QPushButton(icon("edit"), tr("Edit…"));
    m_remove = new QPushButton(icon("remove"), tr("Remove"));
    auto *holidays = new QPushButton(tr("Holidays…"));
    connect(m_add, &QPushButton::clicked, this, [this] { editTimer(-1); });
    connect(m_edit, &QPushButton::clicked, this, [this] { editTimer(m_table->selectedRows().value(0, -1)); });
    connect(m_remove, &QPushButton::clicked, this, &ServicePage::removeTimer);
    connect(holidays, &QPushButton::clicked, this, [this] { editHolidays(m_workspace, this); });
    connect(m_table, &CellTable::rowActivated, this, &ServicePage::editTimer);
    connect(m_table, &CellTable::rowsPicked, this, &ServicePage::refresh);

    auto *top = new QHBoxLayout;
    top->addWidget(TextLabel::heading(tr("Timers")), 1);
    for (QPushButton *button : {m_add, m_edit, m_remove, holidays})
        top->addWidget(button);
    auto *layout = new QVBoxLayout;
    layout->addLayout(top);
    layout->addWidget(m_table);
    return layout;
}

QLayout *ServicePage::buildSettings()
{
    auto *grid = new QGridLayout;
    grid->setColumnStretch(1, 1);
    grid->setHorizontalSpacing(14);
    grid->setVerticalSpacing(3);
    for (const QString &title : {tr("Webhook"), tr("Mail"), tr("Proof of play"), tr("Broker"), tr("Health")}) {
        const int row = int(m_settings.size());
        auto *button = new QPushButton(tr("Set up…"));
        button->setObjectName("setUp" + QString::number(row));
        button->setAccessibleName(tr("Set up: %1").arg(title));
        connect(button, &QPushButton::clicked, this,
                [this, row] { (new ServiceDialog(m_workspace, ServiceDialog::Part(row), this))->open(); });
        grid->addWidget(TextLabel::heading(title), row, 0);
        grid->addWidget(m_settings.emplace_back(new StatusLabel), row, 1);
        grid->addWidget(button, row, 2);
    }
    return grid;
}

CellTable::Cell ServicePage::timerCell(int row, int column) const
{
    const SiteTimer timer = m_timers.value(row);
    const QDateTime next = m_nextRuns.value(row);
    const Site &site = m_workspace.site();
    switch (TimerColumn(column)) {
    case TimerColumn::Name:
        return {timer.name};
    case TimerColumn::When:
        return {describeTimer(timer, !site.service.holidays.isEmpty()), {}, timer.at.time.msecsSinceStartOfDay()};
    case TimerColumn::Preset:
        return {byKey(site.presets, timer.preset) ? byKey(site.presets, timer.preset)->name : QString()};
    case TimerColumn::Next:
        if (next.isNull())
            return {timer.enabled ? tr("None") : tr("Not in use"), {{}, Tone::Dim}};
        return {QLocale().toString(next.toLocalTime(), "ddd d MMM HH:mm"), {}, double(next.toSecsSinceEpoch())};
    case TimerColumn::Last:
        break;
    }
    const Timers::LastRun last = Timers::lastRun(m_history.view().marks, timer.key);
    return {last.text, last.text.isEmpty() ? Badge() : badgeOf(last.good ? Tone::Good : Tone::Warning)};
}

void ServicePage::editTimer(int row)
{
    (new TimerDialog(m_workspace, m_timers.value(row), this))->open();
}

void ServicePage::removeTimer()
{
    const SiteTimer timer = m_timers.value(m_table->selectedRows().value(0, -1));
    [[maybe_unused]] const Result<> cannotFail =
        m_workspace.edit(tr("Remove the timer"), [&timer](Site &site) { site.service.timers.removeOne(timer); });
}

void ServicePage::refresh()
{
    if (!isVisible())
        return;
    const Site &site = m_workspace.site();
    m_nextRuns.clear();
    for (const SiteTimer &timer : site.service.timers)
        m_nextRuns << nextRun(timer, site.service.holidays, QTimeZone::systemTimeZone(),
                              QDateTime::currentDateTimeUtc());
    if (std::exchange(m_timers, site.service.timers).size() != site.service.timers.size())
        m_table->setRowCount(int(m_timers.size()));
    m_table->refresh();
    m_table->setPlaceholder(site.presets.isEmpty()
                                ? tr("A timer runs a preset. Make one first, with Presets in the toolbar.")
                                : tr("A timer runs a preset at a set time, on displays of any model."));
    m_add->setEnabled(!site.presets.isEmpty());
    m_edit->setEnabled(!m_table->selectedRows().isEmpty());
    m_remove->setEnabled(m_edit->isEnabled());
    refreshDuty();
    refreshSettings();
}

void ServicePage::refreshDuty()
{
    const DutyLock::Standing standing = m_service.standing();
    const QString unsaved =
        m_workspace.isModified() ? ' ' + tr("Save the site for it to take up your changes.") : QString();
    const Tone tone = unsaved.isEmpty() ? Tone::Good : Tone::Warning;
    // Windows has a box to tick instead.
    const bool hasBox = Autostart::ofSystem().has_value();
    const QString otherwise = hasBox ? QString() : ' ' + tr("To have it done with no window, run mullionctl serve.");
    const QString server = hasBox ? tr("Mullion's service") : QStringLiteral("mullionctl serve");
    switch (standing.duty) {
    case Service::Duty::Ours:
        m_duty->setMessage(Tone::Good,
                           m_workspace.path().isEmpty()
                               ? tr("This window does the work below. Until the site is saved, it keeps no events and "
                                    "collects nothing.")
                               : tr("This window does the work below, while it is open.") + otherwise);
        break;
    case Service::Duty::Server:
        m_duty->setMessage(tone, tr("%1 does the work below (%2).").arg(server, standing.detail) + unsaved);
        break;
    case Service::Duty::Window:
        m_duty->setMessage(tone, tr("Another window does the work below (%1).").arg(standing.detail) + unsaved);
        break;
    case Service::Duty::Impossible:
        m_duty->setMessage(
            Tone::Bad,
            tr("Nobody does the work below. %1 Open the site again once that is mended.").arg(standing.detail));
        break;
    case Service::Duty::Unknown:
        m_duty->setMessage(Tone::Plain, tr("Looking for a running service…"));
    }
}

void ServicePage::refreshSettings()
{
    using Part = ServiceDialog::Part;
    const ServiceSetup &setup = m_workspace.site().service;
    const auto show = [this](Part part, const QString &text, const Badge &badge = {}) {
        m_settings.at(int(part))->setStatus(badge, printable(text));
        m_settings.at(int(part))->setToolTip(plainToolTip(text));
    };
    const auto showServer = [&](Part part, const Server &server, const QString &text, const QString &mark) {
        const QString problem = m_history.view().marks.value(mark);
        if (!server.isSet())
            show(part, tr("Not set up"), {{}, Tone::Dim});
        else
            problem.isEmpty() ? show(part, text) : show(part, problem, badgeOf(Tone::Bad));
    };
    showServer(Part::Webhook, setup.webhook, tr("Alerts are posted to %1").arg(setup.webhook.describe()),
               Alerts::problemMark(AlertChannel::Webhook));
    showServer(Part::Mail, setup.mail, tr("Alerts are mailed to %1").arg(setup.mailTo.join(", ")),
               Alerts::problemMark(AlertChannel::Mail));
    showServer(Part::Broker, setup.broker,
               (setup.brokerControls ? tr("Published on %1, and takes commands from there")
                                     : tr("Published on %1; takes no commands"))
                   .arg(setup.broker.describe()),
               Bridge::problemMark());
    const Service::Duty duty = m_service.standing().duty;
    show(Part::ProofOfPlay, describeCollecting(setup, duty == Service::Duty::Server));
    if (duty == Service::Duty::Ours && m_monitor.pace() == HealthMonitor::Pace::Paused) {
        show(Part::Health, tr("Only silence is noticed: Keep checking is off on the Health page"),
             badgeOf(Tone::Warning));
    } else {
        const auto period = std::chrono::ceil<std::chrono::seconds>(m_monitor.period());
        show(Part::Health,
             tr("Checked %1; events are kept for %2 days")
                 .arg(ServiceDialog::describePeriod(period))
                 .arg(setup.keepDays));
    }
}

void ServicePage::showEvent(QShowEvent *)
{
    m_history.setShown(this, true);
    refresh();
}

void ServicePage::hideEvent(QHideEvent *)
{
    m_history.setShown(this, false);
}

} // namespace mullion
