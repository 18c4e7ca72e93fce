#include "core/service/faultwatch.h"

namespace mullion {
namespace {

bool isShownToBeOver(const QString &code, const Display &display, const HealthReport &report)
{
    if (display.reachability() != Reachability::Online
        || std::ranges::any_of(report.concerns, [&code](const Fault &concern) { return concern.code == code; }))
        return false;
    if (code == faults::noAnswer)
        return true;
    if (!report.taken.isValid())
        return false;
    if (code == faults::noSignal)
        return report.health.signal.has_value() || (!display.power().isEmpty() && !display.isOn());
    if (code == faults::otherPanel)
        return display.isOn() && display.identity().serial == display.listedSerial();
    return report.health.faults || !display.feature<HealthFeature>();
}

} // namespace

FaultWatch::FaultWatch(const ServiceContext &context, Journal &journal)
    : m_context(context)
    , m_journal(journal)
{
    connect(context.monitor, &HealthMonitor::changed, this, &FaultWatch::endFaults);
    connect(context.monitor, &HealthMonitor::happened, this, [this](const QList<HealthEvent> &events) {
        endFaults();
        for (const HealthEvent &event : events)
            beginFaults(event.displayKey, false);
    });
    endFaults();
    for (const HealthEvent &event : context.monitor->events())
        beginFaults(event.displayKey, false);
}

void FaultWatch::beginFaults(const QString &displayKey, bool askedAgain)
{
    const DisplayPtr display = m_context.fleet->display(displayKey);
    if (!display)
        return;
    const Reachability reach = display->reachability();
    const std::optional<LinkFault> &fault = display->link()->fault();
    // Displays hang up on idle connections, which is no fault.
    const bool isAway = reach == Reachability::Silent
        || (reach == Reachability::Unreachable && (askedAgain || !fault || fault->kind != LinkFault::Kind::Dropped));
    const QList<Fault> concerns = m_context.monitor->report(*display).concerns;
    for (const Fault &concern : concerns) {
        if (concern.code != faults::noAnswer || isAway) {
            const bool critical = concern.severity == Fault::Severity::Critical;
            m_journal.begin({.severity = critical ? SiteEvent::Severity::Critical : SiteEvent::Severity::Warning,
                             .displayKey = displayKey,
                             .display = display->name(),
                             .code = concern.code,
                             .text = concern.text});
        } else if (!askedAgain && !m_asking.contains(displayKey)) {
            m_asking << displayKey;
            const Call call{Priority::OnScreen, {}, 2, std::nullopt};
            whenDone(display->read(controls::power, call), this, [this, displayKey](const Outcome &) {
                m_asking.remove(displayKey);
                beginFaults(displayKey, true);
            });
        }
    }
}

void FaultWatch::endFaults()
{
    const QHash<QString, QList<SiteEvent>> open = m_journal.faults();
    for (auto own = open.begin(); own != open.end(); ++own) {
        if (own.key().isEmpty())
            continue;
        const DisplayPtr display = m_context.fleet->display(own.key());
        for (const SiteEvent &fault : *own) {
            if (!display)
                m_journal.end(own.key(), fault.task, fault.code, Journal::tr("removed from the site"));
            else if (fault.task.isEmpty() && isShownToBeOver(fault.code, *display, m_context.monitor->report(*display)))
                m_journal.end(own.key(), {}, fault.code);
        }
    }
}

} // namespace mullion
