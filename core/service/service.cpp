#include "core/service/service.h"

#include "core/base/background.h"
#include "core/service/alerts.h"
#include "core/service/faultwatch.h"
#include "core/service/mqtt/bridge.h"
#include "core/service/observer.h"
#include "core/service/playrounds.h"
#include "core/service/timers.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr Millis dutyPause = 1s;
constexpr Millis longestWindingDown = 4s;

} // namespace

struct Service::Work
{
    Work(const ServiceContext &context, const HistoryState &state)
        : journal(context, state)
        , timers(context, journal)
        , rounds(context, journal)
        , observer(context, journal)
        , webhook(context, journal, AlertChannel::Webhook)
        , mail(context, journal, AlertChannel::Mail)
        , bridge(context, journal)
    {
    }

    Journal journal;
    std::optional<FaultWatch> faults;
    Timers timers;
    PlayRounds rounds;
    Observer observer;
    Alerts webhook;
    Alerts mail;
    Bridge bridge;
};

Service::Service(ServiceContext context, DutyLock::Role role)
    : m_context(std::move(context))
    , m_role(role)
    , m_lock(std::make_shared<DutyLock>(m_context.sitePath, role))
{
    m_context.monitor->setPeriod(m_context.setup().checkEvery);
    m_timer.setSingleShot(true);
    m_timer.setInterval(m_context.scaled(dutyPause) < 100ms ? 100ms : dutyPause);
    connect(&m_timer, &QTimer::timeout, this, &Service::contend);
    contend();
}

Service::~Service()
{
    m_work.reset();
    history::thread()->start([lock = std::move(m_lock)] { lock->release(); });
}

void Service::follow(const Site &site, const QString &title)
{
    m_context.site = site;
    m_context.title = title;
    m_context.monitor->setPeriod(site.service.checkEvery);
    if (m_work)
        m_work->bridge.followSite();
}

void Service::setProblem(const QString &code, const QString &problem)
{
    if (m_work)
        m_work->journal.setProblem("program", code, problem);
}

void Service::stand(const DutyLock::Standing &standing)
{
    if (std::exchange(m_standing, standing) != standing)
        emit standingChanged();
    if (!m_stopped && (standing.duty != Duty::Ours || m_role == DutyLock::Role::Window))
        m_timer.start();
}

void Service::contend()
{
    const auto contest = [lock = m_lock] { return lock->contend(); };
    whenDone(inPool(history::thread(), contest), this, [this](const DutyLock::Standing &standing) {
        if (m_stopped)
            return;
        if (standing.duty == Duty::Ours && !m_work)
            takeUp();
        else if (standing.duty == Duty::Server && m_work)
            whenDone(layDown(this), this, [this, standing] { stand(standing); });
        else
            stand(m_work ? m_standing : standing);
    });
}

void Service::takeUp()
{
    whenDone(history::resume(historyPath(), m_context.sitePath), this, [this](const Result<HistoryState> &state) {
        if (m_stopped)
            return;
        if (!state) {
            history::thread()->start([lock = m_lock] { lock->release(); });
            stand({Duty::Impossible, state.message()});
            return;
        }
        m_work = std::make_unique<Work>(m_context, *state);
        connect(&m_work->journal, &Journal::recorded, this, &Service::recorded);
        stand({Duty::Ours});
        m_work->faults.emplace(m_context, m_work->journal);
    });
}

Task<> Service::layDown(QPointer<Service> self)
{
    const auto isBusy = [](const Work &work) {
        return work.timers.isBusy() || work.webhook.isBusy() || work.mail.isBusy() || work.journal.isStoring();
    };
    if (self->m_work) {
        self->m_work->timers.stop();
        self->m_work->webhook.stop();
        self->m_work->mail.stop();
    }
    const Clock::time_point giveUp = Clock::now() + longestWindingDown;
    while (self && self->m_work && isBusy(*self->m_work) && Clock::now() < giveUp)
        co_await sleepFor(10ms);
    if (!self)
        co_return;
    self->m_work.reset();
    const auto release = [lock = self->m_lock] {
        lock->release();
        return true;
    };
    co_await inPool(history::thread(), release);
}

Task<> Service::stop()
{
    m_stopped = true;
    m_timer.stop();
    return layDown(this);
}

} // namespace mullion
