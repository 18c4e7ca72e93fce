#include "core/device/poller.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr Millis tickPeriod = 500ms;
constexpr Millis roundPeriod = 4s;
constexpr Millis urgentPeriod = 1s;
constexpr Millis watchedPeriod = 30s;
/// A typical request and its reply.
constexpr Millis exchangeCost = 200ms;
/// A site is polled no faster than one display in this time, which keeps a large one near idle.
constexpr Millis siteCostPerDisplay = 60ms;
/// Starting more at once would stall the window.
constexpr size_t startsPerTick = 50;
/// Each poll under way holds some 20 KB, and a socket that a job could use.
constexpr int mostAtOnce = 400;
constexpr int looksPerTick = 1000;
/// At this many a tick, a display waits a thirtieth of its period at most to be noticed.
constexpr size_t rotationPerTick = 250;

bool isUrgent(const Display &display)
{
    return display.isDoubtful() || display.isChangingPower();
}

} // namespace

void Poller::Rota::assign(std::vector<SubjectPtr> subjects)
{
    while (!candidates.empty())
        take();
    members = std::move(subjects);
    for (const SubjectPtr &subject : members)
        propose(subject);
}

void Poller::Rota::propose(const SubjectPtr &subject)
{
    if (!std::exchange((*subject).*isCandidate, true))
        candidates.push_back(subject);
}

void Poller::Rota::rotate()
{
    for (size_t left = std::min(members.size(), rotationPerTick); left > 0; --left)
        propose(members[next++ % members.size()]);
}

Poller::SubjectPtr Poller::Rota::take()
{
    SubjectPtr subject = std::move(candidates.front());
    candidates.pop_front();
    (*subject).*isCandidate = false;
    return subject;
}

Poller::Poller(QObject *parent)
    : QObject(parent)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &Poller::tick);
}

Poller::~Poller()
{
    m_cancel.cancel();
}

void Poller::setDisplays(const Displays &displays)
{
    QHash<const Link *, int> chainLength;
    for (const DisplayPtr &display : displays)
        ++chainLength[display->link().get()];

    auto before = std::exchange(m_subjects, {});
    m_subjects.reserve(displays.size());
    std::vector<SubjectPtr> subjects;
    for (const DisplayPtr &display : displays) {
        SubjectPtr subject = before.take(display.get());
        if (!subject) {
            subject = std::make_shared<Subject>();
            subject->display = display;
            subject->address = display->address();
            connect(display.get(), &Display::changed, this, [this, changed = display.get()] {
                const SubjectPtr whose = m_subjects.value(changed);
                // A display that was away may have been swapped, even if it is back before its next poll.
                if (whose && changed->reachability() != Reachability::Online)
                    whose->identified = false;
                propose(whose);
            });
        }
        const Link *link = display->link().get();
        subject->chainCost = 2 * chainLength[link] * (exchangeCost + link->settings().gap);
        m_subjects.insert(display.get(), subject);
        subjects.push_back(subject);
    }
    for (const SubjectPtr &gone : std::as_const(before))
        gone->display->disconnect(this);
    // The first of every chain, then the second, so that all links have work.
    std::stable_sort(subjects.begin(), subjects.end(),
                     [](const SubjectPtr &a, const SubjectPtr &b) { return a->address < b->address; });
    m_everyone.assign(std::move(subjects));
    applyViews();
}

void Poller::watch(const QObject *viewer, const Displays &displays, const QStringList &controlIds)
{
    if (!m_views.contains(viewer)) {
        connect(viewer, &QObject::destroyed, this, [this, viewer] {
            m_views.remove(viewer);
            applyViews();
        });
    }
    m_views.insert(viewer, {displays, controlIds});
    applyViews();

    // The rest of a very large view are checked as their turn comes.
    int atOnce = looksPerTick / 4;
    for (const DisplayPtr &display : displays) {
        if (const SubjectPtr subject = m_subjects.value(display.get())) {
            subject->newlyWatched = true;
            if (atOnce-- > 0)
                markOldValues(*subject);
        }
    }
}

void Poller::markOldValues(Subject &subject)
{
    if (!std::exchange(subject.newlyWatched, false))
        return;
    const Clock::time_point old = Clock::now() - 2 * watchedPeriod;
    for (const QString &id : std::as_const(subject.watched)) {
        const ValueState value = subject.display->state(id);
        if (value.status == ValueStatus::Confirmed && value.askedAt < old && id != controls::power
            && id != controls::input)
            subject.display->markStale(id);
    }
}

void Poller::applyViews()
{
    for (const SubjectPtr &subject : m_shown.members) {
        subject->watched = QStringList();
        subject->onScreen = false;
    }
    std::vector<SubjectPtr> shown;
    for (const View &view : std::as_const(m_views)) {
        for (const DisplayPtr &display : view.displays) {
            if (const SubjectPtr subject = m_subjects.value(display.get())) {
                subject->watched = subject->onScreen ? subject->watched + view.controlIds : view.controlIds;
                if (!std::exchange(subject->onScreen, true))
                    shown.push_back(subject);
            }
        }
    }
    m_shown.assign(std::move(shown));
    m_timer.start(0);
}

void Poller::propose(const SubjectPtr &subject)
{
    if (subject)
        (subject->onScreen ? m_shown : m_everyone).propose(subject);
}

Millis Poller::interval(const Subject &subject) const
{
    const Display &display = *subject.display;
    const Pacing &pacing = display.link()->settings().pacing;
    if (isUrgent(display))
        return pacing.scaled(urgentPeriod);
    const Millis siteCost = siteCostPerDisplay * qint64((subject.onScreen ? m_shown : m_everyone).members.size());
    if (display.reachability() == Reachability::Unreachable || display.reachability() == Reachability::Unknown)
        return std::max(pacing.scaled(roundPeriod), siteCost);
    // The chain stays idle at least two thirds of the time. A silent display holds it for a whole timeout.
    const Millis period = std::max(roundPeriod, 3 * subject.chainCost) * (1 + std::min(subject.silentRounds, 3));
    return std::max(pacing.scaled(period), siteCost);
}

bool Poller::isRoundDue(const Subject &subject, Clock::time_point now) const
{
    if (subject.polledAt == Clock::time_point())
        return true;
    const Clock::time_point old = now - interval(subject);
    if (subject.polledAt > old)
        return false;
    // A health round reads the same.
    const Display &display = *subject.display;
    return !subject.identified || display.state(controls::power).askedAt <= old
        || (display.isOn() && display.state(controls::input).askedAt <= old);
}

QString Poller::nextWatched(const Subject &subject, Clock::time_point now) const
{
    const Display &display = *subject.display;
    if (subject.watched.isEmpty() || !display.isOn())
        return {};
    const Millis period = std::max<Millis>(watchedPeriod, interval(subject) * subject.watched.size() / 2);
    for (const QString &id : subject.watched) {
        const Control *control = display.model().control(id);
        const ValueState value = display.state(id);
        const bool due = value.askedAt == Clock::time_point() || value.askedAt + period <= now;
        if (control && control->read && value.status != ValueStatus::Pending && due)
            return id;
    }
    return {};
}

void Poller::tick()
{
    const Clock::time_point now = Clock::now();
    std::vector<std::pair<SubjectPtr, bool>> due;
    std::vector<SubjectPtr> urgent;
    const size_t starts = std::min<size_t>(startsPerTick, mostAtOnce - m_underWay);
    int looks = 0;
    const bool rotates = !m_behind || now >= m_rotatedAt + tickPeriod;
    if (rotates)
        m_rotatedAt = now;
    for (Rota *rota : {&m_shown, &m_everyone}) {
        if (rotates)
            rota->rotate();
        while (!rota->candidates.empty() && due.size() < starts && looks++ < looksPerTick) {
            const SubjectPtr subject = rota->take();
            markOldValues(*subject);
            if (subject->busy)
                continue;
            const bool roundIsDue = isRoundDue(*subject, now);
            subject->busy = roundIsDue || !nextWatched(*subject, now).isEmpty();
            if (subject->busy)
                due.emplace_back(subject, roundIsDue);
            else if (isUrgent(*subject->display))
                urgent.push_back(subject);
        }
    }
    m_behind = !m_shown.candidates.empty() || !m_everyone.candidates.empty();
    // These fall due sooner than the rotation of a large site comes round.
    for (const SubjectPtr &subject : urgent)
        m_everyone.propose(subject);

    std::sort(due.begin(), due.end(), [](const auto &a, const auto &b) {
        return std::tuple(!a.first->onScreen, a.first->polledAt, a.first->address)
            < std::tuple(!b.first->onScreen, b.first->polledAt, b.first->address);
    });
    for (const auto &[subject, roundIsDue] : due)
        poll(subject, roundIsDue);
    if (!m_subjects.isEmpty())
        m_timer.start(m_behind ? 40ms : tickPeriod);
}

Task<> Poller::poll(SubjectPtr subject, bool roundIsDue)
{
    const DisplayPtr display = subject->display;
    // The token stands for the poller, which may be gone after any await.
    Call call{subject->onScreen ? Priority::OnScreen : Priority::Poll, m_cancel, 1, std::nullopt};

    ++m_underWay;
    if (roundIsDue) {
        const Clock::time_point started = Clock::now();
        co_await display->read(controls::power, call);
        const Control *input = display->model().control(controls::input);
        if (display->isOn() && input && input->read && display->state(input->id).askedAt < started)
            co_await display->read(controls::input, call);
        const bool silent =
            display->reachability() == Reachability::Silent || display->reachability() == Reachability::Mute;
        subject->silentRounds = silent ? subject->silentRounds + 1 : 0;
        subject->polledAt = Clock::now();
    }
    while (!call.cancel.isCancelled()) {
        const QString id = nextWatched(*subject, Clock::now());
        if (id.isEmpty())
            break;
        call.priority = Priority::OnScreen;
        const Outcome outcome = co_await display->read(id, call);
        if (outcome.endsWork())
            break;
    }
    if (!subject->identified && display->isOn() && !call.cancel.isCancelled()) {
        call.priority = Priority::Poll;
        identify(subject, call);
    }
    subject->busy = false;
    if (call.cancel.isCancelled())
        co_return;
    --m_underWay;
    propose(m_subjects.value(display.get()));
}

Task<> Poller::identify(SubjectPtr subject, Call call)
{
    subject->identified = true;
    const auto identity = co_await subject->display->identify(call);
    // It stays false if the display went away meanwhile.
    if (!identity && Outcome::from(identity.error()).endsWork())
        subject->identified = false;
}

} // namespace mullion
