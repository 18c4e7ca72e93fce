#include "core/service/journal.h"

#include <QUuid>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr Millis storeRetryPause = 5s;
constexpr Millis journalPulse = 30s;
/// After a longer silence the computer has slept, and nobody was watching.
constexpr qint64 longestBeatSeconds = 180;

} // namespace

Journal::Journal(const ServiceContext &context, const HistoryState &state)
    : m_context(context)
    , m_path(history::besideSite(context.sitePath))
    , m_marks(state.marks)
{
    for (const SiteEvent &fault : state.faults)
        m_faults[fault.displayKey] << fault;
    for (const Delivery &delivery : state.outbox)
        m_outbox.at(size_t(delivery.channel)) << delivery;
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &Journal::store);
    connect(context.fleet, &Fleet::rebuilt, this, [this] { m_newDisplays = true; });
    connect(&m_pulse, &QTimer::timeout, this, &Journal::storeSoon);
    m_pulse.start(context.scaled(journalPulse));
    storeSoon();
}

Journal::~Journal()
{
    beat();
    history::store(m_path, m_held += m_fresh);
}

SiteEvent Journal::record(SiteEvent event, SiteEvent::Kind kind)
{
    event.kind = kind;
    event.time = m_context.now().toLocalTime();
    if (event.id.isEmpty())
        event.id = QUuid::createUuid().toString(QUuid::WithoutBraces);
    m_fresh.events << event;
    if (kind != SiteEvent::Kind::Happened && m_context.setup().webhook.isSet())
        m_fresh.queued.append({AlertChannel::Webhook, event});
    if (kind != SiteEvent::Kind::Happened && m_context.setup().mail.isSet())
        m_fresh.queued.append({AlertChannel::Mail, event});
    storeSoon();
    emit recorded(event);
    return event;
}

bool Journal::begin(SiteEvent fault)
{
    const auto isSame = [&fault](const SiteEvent &open) { return open.task == fault.task && open.code == fault.code; };
    if (std::ranges::any_of(m_faults.value(fault.displayKey), isSame))
        return false;
    fault = record(fault, SiteEvent::Kind::Began);
    m_faults[fault.displayKey] << fault;
    return true;
}

void Journal::end(const QString &displayKey, const QString &task, const QString &code, const QString &remark)
{
    QList<SiteEvent> open = m_faults.value(displayKey);
    const auto found = std::ranges::find_if(open, [&](const SiteEvent &f) { return f.task == task && f.code == code; });
    if (found == open.end())
        return;
    SiteEvent event = *found;
    open.erase(found);
    if (open.isEmpty())
        m_faults.remove(event.displayKey);
    else
        m_faults.insert(event.displayKey, open);
    // Should a kill lose it after it went out, it is made again with the same id.
    event.id += "-end";
    if (const DisplayPtr display = m_context.fleet->display(event.displayKey))
        event.display = display->name();
    if (!remark.isEmpty())
        event.text += " (" + remark + ')';
    record(event, SiteEvent::Kind::Ended);
}

void Journal::setProblem(const QString &task, const QString &code, const QString &problem)
{
    if (problem.isEmpty())
        end({}, task, code);
    else
        begin({.severity = SiteEvent::Severity::Warning, .task = task, .code = code, .text = problem});
}

void Journal::note(SiteEvent event)
{
    record(std::move(event), SiteEvent::Kind::Happened);
}

void Journal::note(SiteEvent event, const QString &attachment)
{
    const SiteEvent noted = record(std::move(event), SiteEvent::Kind::Happened);
    m_fresh.queued.append({AlertChannel::Mail, noted, attachment});
}

void Journal::setMark(const QString &name, const QString &value)
{
    if (m_marks.value(name) == value)
        return;
    m_marks.insert(name, value);
    m_fresh.marks.insert(name, value);
    storeSoon();
}

void Journal::markDelivered(AlertChannel channel, qsizetype count)
{
    QList<Delivery> &outbox = m_outbox.at(size_t(channel));
    for (const Delivery &delivery : outbox.first(count))
        m_fresh.delivered.append({channel, delivery.event.id});
    outbox.remove(0, count);
    storeSoon();
}

void Journal::beat()
{
    const QDateTime now = m_context.now();
    if (m_watchedTo.isNull() || now < m_watchedTo || m_watchedTo.secsTo(now) > longestBeatSeconds)
        m_watchedFrom = now;
    m_watchedTo = now;
    m_fresh.watched.insert(m_watchedFrom.toSecsSinceEpoch(), now.toSecsSinceEpoch());
}

void Journal::storeSoon()
{
    m_dirty = true;
    if (!m_storing)
        m_timer.start(0);
}

void Journal::store()
{
    beat();
    if (std::exchange(m_newDisplays, false)) {
        for (const SiteDisplay &display : m_context.site.displays)
            m_fresh.firstWatched.insert(display.key, m_watchedTo.toSecsSinceEpoch());
    }
    // Not at once: a computer without a battery starts with any date.
    if (m_watchedFrom.secsTo(m_watchedTo) >= 600 && (m_prunedAt.isNull() || m_prunedAt.daysTo(m_watchedTo) != 0)) {
        m_prunedAt = m_watchedTo;
        m_fresh.keepFrom = m_watchedTo.addDays(-m_context.setup().keepDays);
    }
    const QList<Delivery> queued = m_fresh.queued;
    m_held += std::exchange(m_fresh, {});
    m_storing = true;
    m_dirty = false;
    whenDone(history::store(m_path, m_held), this, [this, queued](const Result<> &result) {
        m_storing = false;
        m_failing = !result;
        if (result)
            m_held = {};
        for (const Delivery &delivery : queued)
            m_outbox.at(size_t(delivery.channel)) << delivery;
        setProblem("history", "history-failed", result.message());
        if (m_dirty || m_failing)
            m_timer.start(m_dirty ? 0ms : m_context.scaled(storeRetryPause));
        emit stored();
    });
}

} // namespace mullion
