#include "ui/schedules/schedulepage.h"

#include "core/base/text.h"
#include "core/schedules/scheduletext.h"
#include "ui/schedules/scheduleeditor.h"
#include "ui/widgets/jobprogress.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"
#include "ui/workspace/displaytable.h"

#include <QBoxLayout>
#include <QPushButton>

namespace mullion {
namespace {

enum class TimeColumn { Clock = 1, Stored };

/// Beyond these, displays are asked only on request. A schedule takes up to 30 requests.
constexpr qsizetype mostClocksAtAGlance = 200;
constexpr qsizetype mostSchedulesAtAGlance = 16;
/// Whoever comes back to the page later than this has it read afresh.
constexpr std::chrono::minutes timekeepingLife{10};

Task<> readAtAGlance(JobPtr first, JobPtr job, Displays clocks, Displays schedules, TimekeepingSink sink)
{
    // Side by side, so that a silent display on some other link does not keep the editor waiting.
    Task<> readingClocks = readClocks(first, clocks, sink);
    co_await readSchedules(first, schedules.mid(0, 1), sink);
    co_await readSchedules(job, schedules.mid(1), sink);
    co_await readingClocks;
    job->finish();
}

Task<> correctAndShowClocks(JobPtr job, Displays displays, TimekeepingSink sink)
{
    co_await correctClocks(job, displays);
    QSet<const Display *> answered;
    for (const JobResult &result : job->results()) {
        if (!result.outcome.endsWork()) {
            answered << result.display.get();
            continue;
        }
        sink(result.display, {{}, {}, false, true, result.outcome});
    }
    displays.removeIf([&answered](const DisplayPtr &display) { return !answered.contains(display.get()); });
    const auto reading = std::make_shared<Job>();
    co_await readClocks(reading, displays, sink);
}

bool runsOvernight(const ScheduleEntry &entry)
{
    return entry.on.isValid() && entry.off.isValid() && entry.off < entry.on && entry.days != ScheduleEntry::everyDay;
}

} // namespace

void installSchedules(MainWindow &window)
{
    window.addPage(new SchedulePage(window.workspace()), SchedulePage::tr("Schedules"));
}

SchedulePage::SchedulePage(Workspace &workspace)
    : m_workspace(workspace)
    , m_status(new StatusLabel)
    , m_editor(new ScheduleEditor)
    , m_problem(new MessageBar)
    , m_add(new QPushButton(icon("add"), tr("Add entry")))
    , m_discard(new QPushButton(tr("Discard changes")))
    , m_write(new QPushButton(icon("save"), tr("Write schedule…")))
    , m_read(new QPushButton(icon("refresh"), tr("Read schedules")))
    , m_readClocks(new QPushButton(tr("Read clocks")))
    , m_correct(new QPushButton(tr("Correct all clocks")))
    , m_clocks(new StatusLabel)
    , m_progress(new JobProgress)
    , m_table(new DisplayTable(
          workspace, tr("Clocks and schedules"), {{tr("Clock"), 22}, {tr("Schedule in the display")}},
          [this](const Display &display, int column) { return cell(display, column); },
          [](const Display &display) { return display.feature<ClockFeature>() || display.feature<ScheduleFeature>(); }))
{
    setObjectName("schedules");
    buildLayout();
    m_refreshTimer.setSingleShot(true);
    m_refreshTimer.setInterval(100);
    connect(&m_refreshTimer, &QTimer::timeout, this, &SchedulePage::refresh);

    connect(&workspace, &Workspace::siteReplaced, this, [this] {
        m_known.clear();
        m_edited = false;
    });
    for (const auto signal : {&Workspace::siteChanged, &Workspace::selectionChanged})
        connect(&workspace, signal, this, &SchedulePage::glance);
    connect(m_progress, &JobProgress::finished, this, &SchedulePage::glance);
    connect(m_editor, &ScheduleEditor::edited, this, [this] {
        m_edited = true;
        refresh();
    });
    connect(m_add, &QPushButton::clicked, m_editor, &ScheduleEditor::addEntry);
    connect(m_discard, &QPushButton::clicked, this, [this] {
        m_edited = false;
        refresh();
    });
    connect(m_table, &CellTable::rowActivated, this, [this](int row) {
        const Display &display = *m_table->displays().at(row);
        if (const std::optional<Schedule> schedule = known(display).schedule; schedule && !m_edited) {
            m_editor->setSchedule(*schedule, scheduleLimitsOf(display), {});
            emit m_editor->edited();
        }
    });
    connect(m_write, &QPushButton::clicked, this, &SchedulePage::write);
    connect(m_read, &QPushButton::clicked, this, [this] { run(tr("Read schedules"), targets(), readSchedules); });
    connect(m_readClocks, &QPushButton::clicked, this, [this] { run(tr("Read clocks"), withClocks(), readClocks); });
    connect(m_correct, &QPushButton::clicked, this,
            [this] { run(tr("Correct clocks"), withClocks(), correctAndShowClocks); });
}

SchedulePage::~SchedulePage()
{
    stopGlance();
}

void SchedulePage::buildLayout()
{
    m_status->setObjectName("scheduleStatus");
    m_problem->setObjectName("scheduleProblem");
    m_clocks->setObjectName("clockStatus");
    m_table->setObjectName("scheduleTable");
    m_write->setToolTip(tr("Stores this schedule in the selected displays, and reads it back."));
    m_read->setToolTip(tr("Reads what the selected displays hold."));
    m_correct->setToolTip(tr("Sets every clock of the site that is wrong to this computer's local time."));

    auto *top = new QHBoxLayout;
    top->addWidget(m_status, 1);
    for (QPushButton *button : {m_discard, m_add, m_read, m_write})
        top->addWidget(button);
    auto *middle = new QHBoxLayout;
    middle->addWidget(m_clocks, 1);
    middle->addWidget(m_progress, 1);
    middle->addWidget(m_readClocks);
    middle->addWidget(m_correct);
    auto *layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(m_editor, 2);
    layout->addWidget(m_problem);
    layout->addLayout(middle);
    layout->addWidget(m_table, 3);
}

CellTable::Cell SchedulePage::cell(const Display &display, int column) const
{
    const Known &held = known(display);
    CellTable::Cell unread{tr("not read"), {{}, Tone::Dim}};
    if (TimeColumn(column) == TimeColumn::Clock) {
        if (held.clockOutcome.failed())
            return {
                labelOf(held.clockOutcome.status), badgeOf(held.clockOutcome.status), {}, held.clockOutcome.message};
        if (!held.clock)
            return unread;
        return {held.clock->describe(), badgeOf(held.clock->isWrong() ? Tone::Warning : Tone::Good),
                double(std::chrono::abs(held.clock->error).count()),
                tr("It showed %1 when this computer showed %2.")
                    .arg(held.clock->shown.date.toString(Qt::ISODate) + held.clock->shown.time.toString(" HH:mm"),
                         held.clock->taken.toString("yyyy-MM-dd HH:mm"))};
    }
    if (held.scheduleOutcome.status != Status::Confirmed)
        return {held.scheduleOutcome.message, badgeOf(held.scheduleOutcome.status)};
    if (!held.schedule)
        return unread;
    return {held.scheduleText,
            {},
            {},
            held.scheduleText + '\n' + tr("Double-click to keep it in the editor for other displays.")};
}

const SchedulePage::Known &SchedulePage::known(const Display &display) const
{
    static const Known nothing{};
    const auto held = m_known.constFind(display.key());
    return held != m_known.cend() && held->display.lock().get() == &display ? *held : nothing;
}

TimekeepingSink SchedulePage::sink()
{
    return [page = QPointer(this)](const DisplayPtr &display, const Timekeeping &found) {
        if (page && !display->isRetired())
            page->take(display, found);
    };
}

void SchedulePage::take(const DisplayPtr &display, const Timekeeping &found)
{
    if (found.outcome.status == Status::Cancelled && !found.scheduleTouched)
        return;
    Known held = known(*display);
    held.display = display;
    held.learned = Clock::now();
    if (found.clock || found.clockOnly) {
        held.clock = found.clock;
        held.clockOutcome = found.outcome;
    }
    if (!found.clockOnly) {
        held.schedule = found.schedule;
        held.scheduleOutcome = found.outcome;
    }
    if (found.schedule)
        held.scheduleText = describeSchedule(*found.schedule, scheduleLimitsOf(*display));
    m_known.insert(display->key(), held);
    if (!m_refreshTimer.isActive())
        m_refreshTimer.start();
}

Displays SchedulePage::targets() const
{
    Displays displays = m_workspace.selectedDisplays();
    displays.removeIf([](const DisplayPtr &display) { return !display->feature<ScheduleFeature>(); });
    return displays;
}

Displays SchedulePage::withClocks() const
{
    Displays displays = m_table->displays();
    displays.removeIf([](const DisplayPtr &display) { return !display->feature<ClockFeature>(); });
    return displays;
}

void SchedulePage::refresh()
{
    if (!isVisible())
        return;
    const Displays displays = targets();
    const auto isRead = [this](const DisplayPtr &display) { return known(*display).schedule.has_value(); };
    const auto firstRead = std::find_if(displays.begin(), displays.end(), isRead);
    const DisplayPtr source = firstRead == displays.end() ? nullptr : *firstRead;

    Schedule schedule = m_editor->schedule();
    if (!m_edited)
        schedule = source ? *known(*source).schedule : Schedule();
    QString emptyText = tr("No entries. Add one, and the displays will switch themselves on and off by their own "
                           "clocks, with this computer gone.");
    if (!source && !m_edited)
        emptyText = tr("What the displays hold is not known yet. Wait for it, or add an entry to start afresh.");
    if (displays.isEmpty())
        emptyText =
            tr("Select a wall, or displays in the list below. Only the displays listed there store a schedule.");
    m_editor->setSchedule(schedule, displays.isEmpty() ? ScheduleLimits() : scheduleLimitsOf(*displays.first()),
                          emptyText);

    const QString misfit = scheduleMisfit(schedule, displays);
    if (misfit.isEmpty() && std::any_of(schedule.begin(), schedule.end(), runsOvernight)) {
        m_problem->setMessage(Tone::Warning,
                              tr("An entry goes off earlier in the day than it comes on. To run past "
                                 "midnight, give the off time an entry of its own on the following days."));
    } else {
        m_problem->setMessage(Tone::Bad, misfit);
    }
    const bool idle = !m_progress->isRunning();
    m_add->setEnabled(!displays.isEmpty());
    m_discard->setVisible(m_edited);
    m_read->setEnabled(idle && !displays.isEmpty());
    m_write->setEnabled(m_read->isEnabled() && misfit.isEmpty() && (m_edited || source));
    refreshStatus(displays, source);

    const Displays clocks = withClocks();
    int read = 0;
    int wrong = 0;
    for (const DisplayPtr &display : clocks) {
        const std::optional<ClockReading> &clock = known(*display).clock;
        read += clock ? 1 : 0;
        wrong += clock && clock->isWrong() ? 1 : 0;
    }
    QString text = tr("Clocks: %1 right, %2 wrong").arg(read - wrong).arg(wrong);
    if (read < clocks.size())
        text = tr("%1, %2 not read").arg(text).arg(clocks.size() - read);
    const Tone tone = read == clocks.size() && read > 0 ? Tone::Good : Tone::Plain;
    m_clocks->setStatus(badgeOf(wrong > 0 ? Tone::Warning : tone),
                        clocks.isEmpty() ? tr("No display of this site has a clock that can be read") : text);
    m_readClocks->setEnabled(idle && !clocks.isEmpty());
    m_correct->setEnabled(idle && !clocks.isEmpty());
    m_table->refresh();
}

void SchedulePage::refreshStatus(const Displays &displays, const DisplayPtr &source)
{
    if (displays.isEmpty()) {
        m_status->setStatus(badgeOf(Tone::Plain), tr("No display that stores a schedule is selected"));
        return;
    }
    int same = 0;
    int unread = 0;
    for (const DisplayPtr &display : displays) {
        const std::optional<Schedule> &schedule = known(*display).schedule;
        unread += schedule ? 0 : 1;
        same += schedule == m_editor->schedule() ? 1 : 0;
    }
    const qsizetype other = displays.size() - same - unread;
    const QString name = printable(m_workspace.describe(displays));
    const Badge waiting{m_glance && !m_glance->isFinished() ? "pending" : "unknown", Tone::Dim};
    if (same == displays.size()) {
        m_status->setStatus(badgeOf(Tone::Good),
                            displays.size() == 1 ? tr("%1 holds this schedule").arg(name)
                                                 : tr("%1: all hold this schedule").arg(name));
    } else if (m_edited) {
        m_status->setStatus({"edit", Tone::Busy},
                            same == 0 ? tr("%1: not written yet").arg(name)
                                      : tr("%3: %1 of %2 hold this schedule").arg(same).arg(displays.size()).arg(name));
    } else if (!source) {
        m_status->setStatus(
            waiting, waiting.iconName == u"pending" ? tr("%1: reading…").arg(name) : tr("%1: not read").arg(name));
    } else if (other > 0) {
        m_status->setStatus(badgeOf(Tone::Warning),
                            tr("%1: schedules differ. This is that of %2").arg(name, printable(source->name())));
    } else {
        m_status->setStatus(waiting, tr("%3: %1 of %2 read so far").arg(same).arg(displays.size()).arg(name));
    }
}

void SchedulePage::glance()
{
    stopGlance();
    if (isVisible() && !m_progress->isRunning()) {
        Displays clocks = withClocks();
        Displays schedules = targets().mid(0, mostSchedulesAtAGlance);
        if (clocks.size() > mostClocksAtAGlance)
            clocks.clear();
        // One that has failed waits to be asked for, so that the cause stays in view.
        clocks.removeIf([this](const DisplayPtr &d) { return known(*d).clock || known(*d).clockOutcome.failed(); });
        schedules.removeIf([this](const DisplayPtr &d) {
            return known(*d).schedule || known(*d).scheduleOutcome.status != Status::Confirmed;
        });
        m_firstGlance = std::make_shared<Job>(QString(), Priority::OnScreen);
        m_glance = std::make_shared<Job>(QString(), Priority::Poll);
        connect(m_glance.get(), &Job::finished, &m_refreshTimer, qOverload<>(&QTimer::start));
        readAtAGlance(m_firstGlance, m_glance, clocks, schedules, sink());
    }
    refresh();
}

void SchedulePage::stopGlance()
{
    for (const JobPtr &job : {std::exchange(m_firstGlance, {}), std::exchange(m_glance, {})}) {
        if (job)
            job->cancel();
    }
}

void SchedulePage::run(const QString &title, const Displays &displays, const Work &work)
{
    stopGlance();
    m_progress->setJob(
        m_workspace.run(tr("%1: %2").arg(m_workspace.describe(displays), title), displays,
                        [work, told = sink()](JobPtr job, Displays some) { return work(job, some, told); }));
    refresh();
}

void SchedulePage::write()
{
    const Displays displays = targets();
    const Schedule schedule = m_editor->schedule();
    const QString detail = schedule.isEmpty()
        ? tr("Every entry is removed, and the displays no longer switch themselves.")
        : tr("This takes the place of every entry stored there:\n%1")
              .arg(describeSchedule(schedule, scheduleLimitsOf(*displays.first())).replace("; ", "\n"));
    const auto start = [this, displays, schedule] {
        // Kept in the editor, even if it came from a display that is about to lose it.
        m_edited = true;
        const auto done = [page = QPointer(this), schedule](const JobPtr &job) {
            if (page && !job->hasFailed() && !job->isCancelled() && page->m_editor->schedule() == schedule) {
                page->m_edited = false;
                page->refresh();
            }
        };
        run(tr("Write schedule"), displays, [schedule, done](JobPtr job, Displays some, TimekeepingSink told) {
            return whenDone(writeSchedules(job, some, schedule, told), job.get(), std::bind_front(done, job));
        });
    };
    confirm(this, tr("Replace the schedule of %1?").arg(m_workspace.describe(displays)), detail, tr("Replace"), start);
}

void SchedulePage::showEvent(QShowEvent *)
{
    m_known.removeIf([old = Clock::now() - timekeepingLife](const auto &held) { return held.value().learned < old; });
    glance();
}

void SchedulePage::hideEvent(QHideEvent *)
{
    stopGlance();
}

} // namespace mullion
