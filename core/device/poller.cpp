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
constexpr int startsPerTick = 50;

} // namespace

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

    const auto before = std::exchange(m_subjects, {});
    for (const DisplayPtr &display : displays) {
        std::shared_ptr<Subject> subject = before.value(display.get());
        if (!subject)
            subject = std::make_shared<Subject>();
        subject->display = display;
        const Link *link = display->link().get();
        subject->chainCost = 2 * chainLength[link] * (exchangeCost + link->settings().gap);
        m_subjects.insert(display.get(), subject);
    }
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

    const Clock::time_point old = Clock::now() - 2 * watchedPeriod;
    for (const DisplayPtr &display : displays) {
        for (const QString &id : controlIds) {
            const ValueState value = display->state(id);
            if (value.status == ValueStatus::Confirmed && value.askedAt < old && id != controls::power
                && id != controls::input)
                display->markStale(id);
        }
    }
}

void Poller::applyViews()
{
    for (const auto &subject : std::as_const(m_subjects)) {
        subject->watched.clear();
        subject->onScreen = false;
    }
    m_onScreenCount = 0;
    for (const View &view : std::as_const(m_views)) {
        for (const DisplayPtr &display : view.displays) {
            if (const auto subject = m_subjects.value(display.get())) {
                subject->watched += view.controlIds;
                m_onScreenCount += std::exchange(subject->onScreen, true) ? 0 : 1;
            }
        }
    }
    m_timer.start(0);
}

Millis Poller::interval(const Subject &subject) const
{
    const Display &display = *subject.display;
    const Pacing &pacing = display.link()->settings().pacing;
    if (display.isDoubtful() || display.isChangingPower())
        return pacing.scaled(urgentPeriod);
    const Millis siteCost = siteCostPerDisplay * (subject.onScreen ? m_onScreenCount : m_subjects.size());
    if (display.reachability() == Reachability::Unreachable || display.reachability() == Reachability::Unknown)
        return std::max(pacing.scaled(roundPeriod), siteCost);
    // The chain stays idle at least two thirds of the time. A silent display holds it for a whole timeout.
    const Millis period = std::max(roundPeriod, 3 * subject.chainCost) * (1 + std::min(subject.silentRounds, 3));
    return std::max(pacing.scaled(period), siteCost);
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
    std::vector<std::pair<std::shared_ptr<Subject>, bool>> due;
    for (const auto &subject : std::as_const(m_subjects)) {
        if (subject->busy)
            continue;
        const bool roundIsDue =
            subject->polledAt == Clock::time_point() || subject->polledAt + interval(*subject) <= now;
        if (roundIsDue || !nextWatched(*subject, now).isEmpty())
            due.emplace_back(subject, roundIsDue);
    }
    std::sort(due.begin(), due.end(), [](const auto &a, const auto &b) {
        return std::tuple(!a.first->onScreen, a.first->polledAt, a.first->display->address())
            < std::tuple(!b.first->onScreen, b.first->polledAt, b.first->display->address());
    });
    const bool more = due.size() > startsPerTick;
    due.resize(std::min<size_t>(due.size(), startsPerTick));
    for (const auto &[subject, roundIsDue] : due)
        poll(subject, roundIsDue);
    if (!m_subjects.isEmpty())
        m_timer.start(more ? 40ms : tickPeriod);
}

Task<> Poller::poll(std::shared_ptr<Subject> subject, bool roundIsDue)
{
    const DisplayPtr display = subject->display;
    // The token stands for the poller, which may be gone after any await.
    Call call{subject->onScreen ? Priority::OnScreen : Priority::Poll, m_cancel, 1, std::nullopt};
    subject->busy = true;

    if (roundIsDue) {
        const Clock::time_point started = Clock::now();
        // A display that was away may have been swapped.
        subject->identified = subject->identified && display->reachability() == Reachability::Online;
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
}

Task<> Poller::identify(std::shared_ptr<Subject> subject, Call call)
{
    subject->identified = true;
    const auto identity = co_await subject->display->identify(call);
    subject->identified = identity || !Outcome::from(identity.error()).endsWork();
}

} // namespace mullion
