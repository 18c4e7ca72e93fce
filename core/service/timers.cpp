#include "core/service/timers.h"

#include "core/presets/presets.h"
#include "core/service/timetable.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// A run that starts within its own minute is on time.
constexpr std::chrono::seconds timerPunctuality = 60s;
/// A mark this far ahead was made while the clock was wrong.
constexpr int implausibleDays = 2;
const QString timerRan = QStringLiteral("timer-ran");
const QString timerFailed = QStringLiteral("timer-failed");
const QString timerMissed = QStringLiteral("timer-missed");

QString taskOfTimer(const QString &key)
{
    return "timer/" + key;
}

QString timerMark(const SiteTimer &timer, const QDateTime &until)
{
    return QString::number(until.toSecsSinceEpoch()) + ' ' + spellTimerRule(timer.at);
}

} // namespace

Timers::Timers(const ServiceContext &context, Journal &journal)
    : m_context(context)
    , m_journal(journal)
{
    connect(&m_timer, &QTimer::timeout, this, &Timers::tick);
    m_timer.start(context.scaled(1s));
}

Timers::~Timers()
{
    for (const JobPtr &job : std::as_const(m_jobs))
        job->cancel();
}

QDateTime Timers::dealtWithUntil(const SiteTimer &timer, const QDateTime &now)
{
    const QString mark = m_journal.mark(taskOfTimer(timer.key));
    const QDateTime marked = QDateTime::fromSecsSinceEpoch(mark.section(' ', 0, 0).toLongLong(), Qt::UTC);
    QDateTime until;
    if (const auto known = m_lookedAt.constFind(timer.key); known != m_lookedAt.cend() && known->first == timer.at)
        until = known->second;
    else if (mark == timerMark(timer, marked))
        until = marked;
    else if (timer.since.isValid() && timer.since >= marked)
        until = timer.since;
    if (until.isValid() && until <= now.addDays(implausibleDays))
        return timer.since.isValid() && timer.since <= now ? std::max(until, timer.since) : until;
    m_journal.setMark(taskOfTimer(timer.key), timerMark(timer, now));
    return now;
}

void Timers::tick()
{
    const QDateTime now = m_context.now();
    const ServiceSetup &setup = m_context.setup();
    const qint64 minute = now.toSecsSinceEpoch() / 60;
    if (std::exchange(m_minute, minute) == minute && m_timers == setup.timers)
        return;
    m_timers = setup.timers;
    for (const SiteEvent &fault : m_journal.faults().value({})) {
        const SiteTimer *timer = byKey(setup.timers, fault.task.section('/', 1));
        if (fault.task.startsWith(taskOfTimer({})) && (!timer || !timer->enabled))
            m_journal.end({}, fault.task, fault.code, tr("the timer is no longer in use"));
    }
    for (const SiteTimer &timer : setup.timers) {
        const QDateTime after = dealtWithUntil(timer, now);
        m_lookedAt.insert(timer.key, {timer.at, std::max(after, now)});
        QList<QDateTime> runs = runsBetween(timer, setup.holidays, m_context.timeZone(), after, now);
        const auto grace = std::max<std::chrono::seconds>(timer.catchUp, timerPunctuality);
        if (!runs.isEmpty() && runs.last().secsTo(now) <= grace.count())
            m_waiting.append({timer, runs.takeLast()});
        if (!runs.isEmpty())
            reportMissed(timer, runs);
    }
    std::ranges::stable_sort(m_waiting, {}, &Run::due);
    startNext();
}

// Runs that are made up keep their order, or "on" might follow a later "off".
void Timers::startNext()
{
    if (isBusy() || m_waiting.isEmpty() || !m_timer.isActive())
        return;
    const QDateTime due = m_waiting.first().due;
    while (!m_waiting.isEmpty() && m_waiting.first().due == due) {
        const Run run = m_waiting.takeFirst();
        const Preset *preset = byKey(m_context.site.presets, run.timer.preset);
        if (!preset) {
            conclude(run, timerFailed, tr("Timer %1 could not run: its preset is gone.").arg(run.timer.name),
                     tr("no preset"));
            continue;
        }
        const qint64 late = due.secsTo(m_context.now()) / 60;
        const QString what = late == 0 ? tr("Timer %1 ran %2").arg(run.timer.name, preset->name)
                                       : tr("Timer %1 ran %2, %3 min after %4")
                                             .arg(run.timer.name, preset->name, QString::number(late), timeText(due));
        const auto job = m_jobs.emplace_back(std::make_shared<Job>(tr("Timer %1").arg(run.timer.name)));
        m_context.started(job);
        const Displays displays = m_context.fleet->displays(preset->settings.keys());
        whenDone(runPreset(job, displays, *preset), job.get(), [job] { job->finish(); });
        const auto finished = [this, run, what, job = job.get()] {
            const bool failed = job->hasFailed() || job->isCancelled();
            conclude(run, failed ? timerFailed : timerRan, tr("%1: %2.").arg(what, job->summary()), job->summary());
            m_jobs.removeIf([job](const JobPtr &each) { return each.get() == job; });
            startNext();
        };
        if (job->isFinished())
            QTimer::singleShot(0, this, finished);
        else
            connect(job.get(), &Job::finished, this, finished);
    }
}

QString Timers::timeText(const QDateTime &time) const
{
    return time.toTimeZone(m_context.timeZone()).toString("yyyy-MM-dd HH:mm");
}

void Timers::reportMissed(const SiteTimer &timer, const QList<QDateTime> &runs)
{
    const QString which = runs.size() == 1
        ? tr("its run of %1").arg(timeText(runs.first()))
        : tr("%1 runs, from %2 to %3").arg(QString::number(runs.size()), timeText(runs.first()), timeText(runs.last()));
    conclude({timer, runs.last()}, timerMissed,
             tr("Timer %1 missed %2, as Mullion was not running or the computer slept.").arg(timer.name, which),
             tr("missed"));
}

// The mark moves only with the result. A run that a kill cuts short is made again, and sends only what still differs.
void Timers::conclude(const Run &run, const QString &code, const QString &text, const QString &brief)
{
    const QString task = taskOfTimer(run.timer.key);
    const bool ran = code == timerRan;
    for (const QString &fault : {timerFailed, timerMissed}) {
        if (ran || (fault == timerMissed && code != timerMissed))
            m_journal.end({}, task, fault);
    }
    const SiteEvent event{.id = QString("%1/%2/%3").arg(code, run.timer.key, run.due.toString(Qt::ISODate)),
                          .severity = ran ? SiteEvent::Severity::Info : SiteEvent::Severity::Warning,
                          .task = task,
                          .code = code,
                          .text = text};
    if (ran || !m_journal.begin(event))
        m_journal.note(event);
    m_journal.setMark(task, timerMark(run.timer, run.due));
    m_journal.setMark("result/" + task, code + ' ' + tr("%1: %2").arg(timeText(run.due), brief));
}

Timers::LastRun Timers::lastRun(const QMap<QString, QString> &marks, const QString &timerKey)
{
    const QString mark = marks.value("result/" + taskOfTimer(timerKey));
    return {mark.startsWith(timerRan), mark.section(' ', 1)};
}

} // namespace mullion
