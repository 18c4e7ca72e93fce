#include "core/health/healthcheck.h"

#include "core/jobs/chains.h"
#include "core/jobs/panelcheck.h"

#include <array>

namespace mullion {
namespace {

Task<> checkOneHealth(JobPtr job, HealthSink sink, DisplayPtr display)
{
    const Call call = job->call();
    Outcome outcome = co_await display->read(controls::power, call);
    Answer<Health> reading = Failure{outcome.status, outcome.message};
    if (!outcome.endsWork() && outcome.status != Status::Unconfirmed && display->feature<HealthFeature>()) {
        reading = co_await readHealthAndPanel(display, call);
        outcome = reading ? Outcome() : Outcome::from(reading.error());
    } else if (outcome.status == Status::Confirmed) {
        reading = Health();
    }
    sink(display, reading);
    job->report(display, outcome);
    job->advance();
}

} // namespace

QString nameOf(HealthLevel level)
{
    static constexpr std::array names{"ok", "unknown", "warning", "critical"};
    return names.at(size_t(level));
}

HealthLevel levelOf(const Fault &concern)
{
    return concern.severity == Fault::Severity::Critical ? HealthLevel::Critical : HealthLevel::Warning;
}

void HealthReport::take(const Answer<Health> &reading)
{
    if (!reading) {
        if (reading.error().status != Status::Cancelled)
            failure = reading.message();
        return;
    }
    failure.clear();
    taken = QDateTime::currentDateTime();
    const Health before = std::exchange(health, *reading);
    if (!health.faults)
        health.faults = before.faults;
    if (!health.signal)
        health.signal = before.signal;
    for (const auto counter : {&Health::hours, &Health::lampHours, &Health::lampLifePercent, &Health::filterHours,
                               &Health::filterAlarmHours}) {
        if (!(health.*counter))
            health.*counter = before.*counter;
    }
}

void HealthReport::assess(const Display &display)
{
    assess(display, {});
}

void HealthReport::assess(const Display &display, const Displays &site)
{
    const QList<Fault> before = std::exchange(concerns, {});
    const Reachability reach = display.isAsleep() ? Reachability::Mute : display.reachability();
    const std::optional<LinkFault> &fault = display.link()->fault();
    if (reach == Reachability::Silent) {
        concerns.append({faults::noAnswer, tr("Does not answer")});
    } else if (reach == Reachability::Unreachable && !display.link()->isReleased()) {
        concerns.append(
            {faults::noAnswer, fault && fault->isRefusedLogin() ? tr("Cannot log in") : tr("No connection")});
    } else if (reach != Reachability::Online && !before.isEmpty() && before.first().code == faults::noAnswer) {
        // A link that is back says nothing yet of the display.
        concerns.append(display.link()->isReleased() ? before.first()
                                                     : Fault{faults::noAnswer, tr("Has not answered yet")});
    }
    concerns += health.faults.value_or(QList<Fault>());

    constexpr auto warning = Fault::Severity::Warning;
    if (isOtherPanel(display)) {
        concerns.append({faults::otherPanel, describeOtherPanel(display, site), warning});
    } else if (display.identity().serial != display.listedSerial()) {
        // It has not said who it is this time.
        std::copy_if(before.begin(), before.end(), std::back_inserter(concerns),
                     [](const Fault &concern) { return concern.code == faults::otherPanel; });
    }
    // A display that is not on looks for no signal.
    if (!display.power().isEmpty() && !display.isOn())
        health.signal.reset();
    if (health.signal == false)
        concerns.append({faults::noSignal, tr("No signal"), warning});
    if (health.lampLifePercent && *health.lampLifePercent <= lowLampLifePercent)
        concerns.append(
            {"lamp-life", tr("The lamp has %1% of its life left").arg(std::max(*health.lampLifePercent, 0)), warning});
    if (health.filterAlarmHours > 0 && health.filterHours >= health.filterAlarmHours)
        concerns.append({"filter-due", tr("The filter is due for cleaning"), warning});
    std::stable_partition(concerns.begin(), concerns.end(), [](const Fault &f) { return f.severity != warning; });
}

HealthLevel HealthReport::level(const Display &display) const
{
    if (!concerns.isEmpty())
        return levelOf(concerns.first());
    const bool vouched =
        display.feature<HealthFeature>() ? health.faults && failure.isEmpty() : !display.power().isEmpty();
    return display.reachability() == Reachability::Online && vouched ? HealthLevel::Good : HealthLevel::Unknown;
}

QString HealthReport::verdict(const Display &display) const
{
    QStringList texts;
    for (const Fault &concern : concerns)
        texts << concern.text;
    if (!texts.isEmpty())
        return texts.join("; ");
    if (level(display) == HealthLevel::Good)
        return display.feature<HealthFeature>() ? tr("No fault") : tr("Answers; gives no health data");
    if (!display.problem().isEmpty())
        return display.problem();
    if (!failure.isEmpty())
        return failure;
    return taken.isValid() ? tr("The display would not report its faults") : tr("Not checked yet");
}

QString HealthReport::signalText() const
{
    if (!health.signal)
        return {};
    return *health.signal ? tr("Present") : tr("None");
}

std::optional<double> HealthReport::hottest() const
{
    if (health.celsius.isEmpty())
        return std::nullopt;
    return *std::max_element(health.celsius.begin(), health.celsius.end());
}

QString HealthReport::temperatureText() const
{
    QStringList sensors;
    for (const double celsius : health.celsius)
        sensors << QString::number(celsius);
    return sensors.isEmpty() ? QString() : tr("%1 °C").arg(sensors.join(", "));
}

QString HealthReport::fansText() const
{
    if (health.fans.contains(FanState::Faulty))
        return tr("%1 of %2 failed").arg(health.fans.count(FanState::Faulty)).arg(health.fans.size());
    if (health.fans.contains(FanState::Running))
        return tr("%1 running").arg(health.fans.count(FanState::Running));
    return health.fans.isEmpty() ? QString() : tr("Stopped");
}

QString HealthReport::lampText() const
{
    QStringList parts;
    if (health.lampLifePercent)
        parts << tr("%1% left").arg(std::max(*health.lampLifePercent, 0));
    if (health.lampHours)
        parts << tr("%1 h").arg(*health.lampHours);
    return parts.join(", ");
}

QString HealthReport::filterText() const
{
    if (!health.filterHours)
        return {};
    return health.filterAlarmHours > 0 ? tr("%1 of %2 h").arg(*health.filterHours).arg(*health.filterAlarmHours)
                                       : tr("%1 h").arg(*health.filterHours);
}

QString describeHealthCounts(const QMap<HealthLevel, int> &counts)
{
    const std::pair<HealthLevel, QString> wordings[] = {{HealthLevel::Critical, HealthReport::tr("%1 critical")},
                                                        {HealthLevel::Warning, HealthReport::tr("%1 with a warning")},
                                                        {HealthLevel::Unknown, HealthReport::tr("%1 not known")},
                                                        {HealthLevel::Good, HealthReport::tr("%1 good")}};
    QStringList parts;
    for (const auto &[level, wording] : wordings) {
        if (counts.value(level) > 0)
            parts << wording.arg(counts.value(level));
    }
    return parts.join(", ");
}

Task<Answer<Health>> readHealthAndPanel(DisplayPtr display, Call call)
{
    const Answer<Health> reading = co_await display->readHealth(call);
    if (!display->listedSerial().isEmpty() && display->reachability() == Reachability::Online)
        co_await refreshIdentity(display, call);
    co_return reading;
}

Task<> checkHealth(JobPtr job, Displays displays, HealthSink sink)
{
    job->addSteps(displays.size());
    return inTurnOnEachChain(displays, std::bind_front(checkOneHealth, job, sink));
}

} // namespace mullion
