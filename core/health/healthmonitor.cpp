#include "core/health/healthmonitor.h"

#include "core/health/history.h"
#include "core/site/changedspan.h"

#include <QSet>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr Millis shortestHealthRound = 20s;
constexpr Millis usualHealthRound = 55s;
/// In a very large site, for each display.
constexpr Millis healthSpacing = 27ms;
constexpr Millis healthTick = 1s;
constexpr Millis watchedHealthTick = 100ms;
constexpr int fewestHealthStarts = 8;
constexpr int mostHealthStarts = 100;
/// A full reading takes up to 17 requests, and a brief one 3. Beyond this many displays most are brief.
constexpr qsizetype mostAlwaysReadFully = 50;
constexpr int briefPerFullReading = 29;
/// After a reading its link rests this many times as long as the reading took.
constexpr int healthRestFactor = 4;

/// With `before`, it is brief unless the faults have changed.
Task<Answer<Health>> readRound(DisplayPtr display, Call call, std::optional<Health> before)
{
    const Outcome power = co_await display->read(controls::power, call);
    if (power.endsWork() || power.status == Status::Unconfirmed)
        co_return Failure{power.status, power.message};
    if (const Control *input = display->model().control(controls::input); display->isOn() && input && input->read)
        co_await display->read(controls::input, call);
    // Observed proof of play needs to know of a blank screen.
    if (const Control *blank = display->model().control(controls::screenMute);
        blank && blank->read && display->isOn() && !display->model().features.contains(FeatureKind::PlayLog))
        co_await display->read(controls::screenMute, call);
    const auto *feature = display->feature<HealthFeature>();
    if (!feature)
        co_return Health();
    if (before) {
        const Channel way = display->channel(call);
        Answer<Health> brief = co_await feature->readBriefly(way, display->isOn());
        if (brief && brief->celsius.isEmpty() && brief->fans.isEmpty()) {
            brief->celsius = before->celsius;
            brief->fans = before->fans;
        }
        if (!brief || brief->faults == before->faults)
            co_return brief;
    }
    co_return co_await readHealthAndPanel(display, call);
}

bool holdsConcern(const QList<Fault> &concerns, const Fault &wanted)
{
    return std::any_of(concerns.begin(), concerns.end(), [&](const Fault &each) { return each.code == wanted.code; });
}

} // namespace

Result<> saveHealthEvents(const QList<HealthEvent> &events, const QString &path)
{
    QList<SiteEvent> rows;
    for (const HealthEvent &event : events) {
        const bool critical = event.concern.severity == Fault::Severity::Critical;
        rows.append({{},
                     event.time,
                     event.ended ? SiteEvent::Kind::Ended : SiteEvent::Kind::Began,
                     critical ? SiteEvent::Severity::Critical : SiteEvent::Severity::Warning,
                     event.displayKey,
                     event.displayName,
                     {},
                     event.concern.code,
                     event.concern.text});
    }
    return saveSiteEvents(rows, path);
}

HealthMonitor::HealthMonitor(QObject *parent)
    : QObject(parent)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &HealthMonitor::tick);
    m_tellTimer.setSingleShot(true);
    m_tellTimer.setInterval(250ms);
    connect(&m_tellTimer, &QTimer::timeout, this, &HealthMonitor::tell);
}

HealthMonitor::~HealthMonitor()
{
    m_cancel.cancel();
}

void HealthMonitor::setDisplays(const Displays &displays)
{
    const Displays oldDisplays = std::exchange(m_displays, displays);
    const ChangedSpan span(oldDisplays, displays);
    const auto going = qsizetype(span.before.size());
    const auto coming = qsizetype(span.after.size());
    QHash<QString, Subject> before;
    QSet<const Link *> unusedLinks;
    for (qsizetype i = span.first; i < span.first + going; ++i) {
        const DisplayPtr &display = oldDisplays.at(i);
        m_positions.remove(display->key());
        unusedLinks << display->link().get();
        before.insert(display->key(), m_subjects.at(i));
    }
    m_subjects.remove(span.first, going);
    m_subjects.insert(span.first, coming, Subject());
    if (coming != going) {
        for (qsizetype &position : m_positions)
            position += position >= span.first ? coming - going : 0;
    }
    m_positions.reserve(displays.size());
    for (qsizetype i = span.first; i < span.first + coming; ++i) {
        const DisplayPtr &display = displays.at(i);
        const auto old = before.constFind(display->key());
        m_positions.insert(display->key(), i);
        if (old != before.cend() && old->display == display) {
            m_subjects[i] = before.take(display->key());
            continue;
        }
        m_subjects[i].display = display;
        if (old != before.cend() && old->display->model().id == display->model().id)
            m_subjects[i].report = old->report;
        connect(display.get(), &Display::changed, this, [this, changed = display.get()] { follow(*changed); });
        follow(*display);
    }
    for (auto display = displays.begin(); display != displays.end() && !unusedLinks.isEmpty(); ++display)
        unusedLinks.remove((*display)->link().get());
    for (const Link *link : std::as_const(unusedLinks))
        m_restUntil.remove(link);
    // Of what is followed, only this changes without a signal.
    for (const Subject &subject : std::as_const(m_subjects)) {
        if (subject.listedSerial != subject.display->listedSerial())
            follow(*subject.display);
    }
    for (const Subject &gone : std::as_const(before))
        gone.display->disconnect(this);
    m_tellTimer.start();
    setPace(m_pace);
    emit displaysChanged();
}

void HealthMonitor::clear()
{
    m_events.clear();
    m_untold.clear();
    setDisplays({});
}

void HealthMonitor::setPace(Pace pace)
{
    m_pace = pace;
    m_timer.start(0);
}

void HealthMonitor::setPeriod(Millis period)
{
    m_period = period;
}

Millis HealthMonitor::period() const
{
    if (m_period > 0ms)
        return m_period;
    const int count = int(m_subjects.size());
    return std::max(std::clamp(usualHealthRound * count / 200, shortestHealthRound, usualHealthRound),
                    healthSpacing * count);
}

qsizetype HealthMonitor::positionOf(const Display &display) const
{
    const qsizetype position = m_positions.value(display.key(), -1);
    return position >= 0 && m_subjects[position].display.get() == &display ? position : -1;
}

bool HealthMonitor::holds(const HealthEvent &event) const
{
    const qsizetype position = m_positions.value(event.displayKey, -1);
    return position >= 0 && holdsConcern(m_subjects[position].report.concerns, event.concern);
}

const HealthReport &HealthMonitor::report(const Display &display) const
{
    static const HealthReport none;
    const qsizetype position = positionOf(display);
    return position < 0 ? none : m_subjects[position].report;
}

void HealthMonitor::take(const DisplayPtr &display, const Answer<Health> &reading)
{
    if (positionOf(*display) < 0 || (!reading && reading.error().status == Status::Cancelled))
        return;
    Subject &subject = m_subjects[positionOf(*display)];
    subject.readAt = Clock::now();
    subject.report.take(reading);
    assess(subject);
}

void HealthMonitor::follow(const Display &display)
{
    Subject &subject = m_subjects[positionOf(display)];
    const std::tuple state(display.reachability(), display.power(), display.state(controls::input).reported);
    auto known = std::tie(subject.reachability, subject.power, subject.input);
    if (known == state && subject.serial == display.identity().serial && subject.listedSerial == display.listedSerial())
        return;
    if (known != state && display.reachability() == Reachability::Online)
        subject.readAt = {};
    known = state;
    assess(subject);
}

void HealthMonitor::assess(Subject &subject)
{
    const Display &display = *subject.display;
    const QList<Fault> before = subject.report.concerns;
    subject.serial = display.identity().serial;
    subject.listedSerial = display.listedSerial();
    subject.report.assess(display, m_displays);
    const QList<Fault> &after = subject.report.concerns;
    for (const bool ended : {true, false}) {
        for (const Fault &concern : ended ? before : after) {
            if (!holdsConcern(ended ? after : before, concern))
                m_untold.append({QDateTime::currentDateTime(), display.key(), display.name(), concern, ended});
        }
    }
    if (!m_tellTimer.isActive())
        m_tellTimer.start();
    emit assessed(&display);
}

void HealthMonitor::tell()
{
    if (const QList<HealthEvent> fresh = std::exchange(m_untold, {}); !fresh.isEmpty()) {
        m_events += fresh;
        m_events.remove(0, std::max<qsizetype>(m_events.size() - maxEvents, 0));
        emit happened(fresh);
    }
    emit changed();
}

void HealthMonitor::tick()
{
    if (m_pace == Pace::Paused || m_subjects.isEmpty())
        return;
    const Clock::time_point now = Clock::now();
    const Pacing &pacing = m_subjects.constFirst().display->link()->settings().pacing;
    const Millis round = std::max(pacing.scaled(period()), 1ms);
    const Millis step = std::max(pacing.scaled(healthTick), 10ms);
    const double share = std::chrono::duration<double>(now - std::exchange(m_tickedAt, now)) / round;
    const double usual = 1.05 * double(m_subjects.size() * step.count()) / double(round.count());
    m_allowance = std::min(m_allowance + 1.05 * share * double(m_subjects.size()), usual + fewestHealthStarts);

    std::vector<Subject *> due;
    for (Subject &subject : m_subjects) {
        const bool isHeardOf =
            subject.reachability != Reachability::Unknown && subject.reachability != Reachability::Mute;
        if (subject.lacksFullReading && m_pace == Pace::Watched)
            subject.readAt = {};
        if (isHeardOf && (subject.readAt == Clock::time_point() || subject.readAt + round <= now + step / 2))
            due.push_back(&subject);
    }
    // Those that were never read need no order among themselves, and in a new site they are all.
    if (!std::ranges::is_sorted(due, {}, &Subject::readAt))
        std::ranges::stable_sort(due, {}, &Subject::readAt);

    Displays starting;
    bool anyWaits = false;
    for (const Subject *subject : due) {
        const bool awaited = subject->readAt == Clock::time_point() && m_pace == Pace::Watched;
        if ((!awaited && m_allowance < 1) || starting.size() >= mostHealthStarts) {
            anyWaits = anyWaits || starting.size() >= mostHealthStarts;
            break;
        }
        anyWaits = anyWaits || awaited;
        Clock::time_point &restUntil = m_restUntil[subject->display->link().get()];
        if (subject->display->isChangingPower() || (awaited ? restUntil == Clock::time_point::max() : restUntil > now))
            continue;
        restUntil = Clock::time_point::max();
        m_allowance -= awaited ? 0 : 1;
        starting << subject->display;
    }
    for (const DisplayPtr &display : std::as_const(starting)) {
        const qsizetype position = positionOf(*display);
        Subject &subject = m_subjects[position];
        const bool isFirst = !subject.report.taken.isValid();
        const bool lacksFull = isFirst || subject.lacksFullReading;
        const bool briefly = m_subjects.size() > mostAlwaysReadFully && (m_pace != Pace::Watched || !lacksFull)
            && (isFirst ? m_startsBriefly : subject.briefReadings > 0);
        subject.lacksFullReading = briefly && lacksFull;
        // Staggered, so that no round has all the full readings.
        if (isFirst)
            subject.briefReadings = 1 + int(position % briefPerFullReading);
        else
            subject.briefReadings = briefly ? subject.briefReadings - 1 : briefPerFullReading;
        read(this, display, {Priority::Poll, m_cancel, 1, std::nullopt}, briefly);
    }
    m_timer.start(anyWaits ? std::min(watchedHealthTick, step) : step);
}

Task<> HealthMonitor::read(QPointer<HealthMonitor> self, DisplayPtr display, Call call, bool briefly)
{
    const Link *link = display->link().get();
    const Clock::time_point started = Clock::now();
    std::optional<Health> before = briefly ? std::optional(self->report(*display).health) : std::nullopt;
    // A first reading stays brief only if the display says that it has no fault.
    if (before && !self->report(*display).taken.isValid())
        before->faults.emplace();
    const Answer<Health> reading = co_await readRound(display, call, before);
    if (!self || !self->m_restUntil.contains(link))
        co_return;
    // Time spent waiting behind a long job is no reason for a longer rest still.
    const Clock::time_point now = Clock::now();
    const Millis longest = link->settings().pacing.scaled(self->period()) / 2;
    self->m_restUntil.insert(link, now + std::min<Clock::duration>((now - started) * healthRestFactor, longest));
    self->take(display, reading);
    if (const qsizetype position = self->positionOf(*display); position >= 0)
        self->m_subjects[position].readAt = started;
}

} // namespace mullion
