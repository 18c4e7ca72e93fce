#include "core/protocol/necmonitor/monitorhealth.h"

#include "core/protocol/necmonitor/compound.h"
#include "core/protocol/necmonitor/necmonitor.h"

namespace mullion::necmonitor {
namespace {

constexpr int chooseSensor = 0x0278;
constexpr int chooseFan = 0x027A;
constexpr int maxChosen = 3;
constexpr int minutesHigh = 0x11FE;
constexpr int minutesLow = 0x11FF;
constexpr int halfHours = 0x00FF;
constexpr int noSignalCode = 0xB0;
constexpr int firstFanCode = 0x80;

struct Diagnosis
{
    int first;
    int last;
    const char *text;
    Fault::Severity severity = Fault::Severity::Critical;
};

constexpr auto warning = Fault::Severity::Warning;
constexpr Diagnosis diagnoses[] = {
    {0x70, 0x78, QT_TRANSLATE_NOOP("NecMonitor", "Power supply fault")},
    {0x80, 0x80, QT_TRANSLATE_NOOP("NecMonitor", "Fan 1 has failed")},
    {0x81, 0x81, QT_TRANSLATE_NOOP("NecMonitor", "Fan 2 has failed")},
    {0x82, 0x82, QT_TRANSLATE_NOOP("NecMonitor", "Fan 3 has failed")},
    {0x83, 0x83, QT_TRANSLATE_NOOP("NecMonitor", "The compute module's fan has failed")},
    {0x90, 0x91, QT_TRANSLATE_NOOP("NecMonitor", "Backlight fault")},
    {0xA0, 0xA0, QT_TRANSLATE_NOOP("NecMonitor", "Too hot: the display has shut down")},
    {0xA1, 0xA1, QT_TRANSLATE_NOOP("NecMonitor", "Too hot: the brightness is halved")},
    {0xA2, 0xA2, QT_TRANSLATE_NOOP("NecMonitor", "A sensor has reached the temperature limit"), warning},
    {0xC0, 0xC0, QT_TRANSLATE_NOOP("NecMonitor", "Option board fault")},
    {0xD0, 0xD0, QT_TRANSLATE_NOOP("NecMonitor", "The proof-of-play memory is full or nearly full"), warning},
    {0xD1, 0xD1, QT_TRANSLATE_NOOP("NecMonitor", "Clock fault"), warning},
    {0xE5, 0xE5, QT_TRANSLATE_NOOP("NecMonitor", "HDMI switch fault")},
    {0xE7, 0xE7, QT_TRANSLATE_NOOP("NecMonitor", "DisplayPort circuit fault")},
    {0xE0, 0xE8, QT_TRANSLATE_NOOP("NecMonitor", "Internal fault")},
    {0xEB, 0xEB, QT_TRANSLATE_NOOP("NecMonitor", "The display is mounted the wrong way round"), warning},
    {0xEC, 0xEC, QT_TRANSLATE_NOOP("NecMonitor", "The display has sensed an impact"), warning},
};

Fault faultOf(int code)
{
    const QString name = hexByte(code);
    for (const Diagnosis &known : diagnoses) {
        if (code >= known.first && code <= known.last)
            return {name, Messages::tr("%1 (code %2)").arg(Messages::tr(known.text), name), known.severity};
    }
    return {name, Messages::tr("Unlisted fault (code %1)").arg(name)};
}

void takeDiagnosis(const QByteArray &payload, bool looksForSignal, Health &health)
{
    if (!fieldAt(payload, 2))
        return;
    health.faults = QList<Fault>();
    if (looksForSignal)
        health.signal = true;
    for (qsizetype at = 2; const auto code = fieldAt(payload, at); at += 2) {
        if (*code == noSignalCode)
            health.signal = false;
        else if (*code != 0 && !health.faults->contains(faultOf(*code)))
            health.faults->append(faultOf(*code));
    }
}

/// A fan that says it has failed is a fault, even where the self-diagnosis leaves it out.
void addFanFaults(Health &health)
{
    for (int fan = 0; fan < health.fans.size(); ++fan) {
        QList<Fault> faults = health.faults.value_or(QList<Fault>());
        if (health.fans[fan] == FanState::Faulty && !faults.contains(faultOf(firstFanCode + fan)))
            health.faults = faults << faultOf(firstFanCode + fan);
    }
}

Task<Answer<Parameter>> getParameter(Channel channel, int opcode)
{
    const Request request = getRequest(channel.address(), opcode);
    co_return co_await askParameter(channel, request);
}

// Chooses each sensor or fan in turn. The opcode after `choose` reads the chosen one.
Task<Answer<QList<int>>> readEachChosen(Channel channel, int choose)
{
    QList<int> values;
    for (int number = 1, count = 1; number <= count; ++number) {
        Request request = setRequest(channel.address(), choose, number);
        request.leadsOn = true;
        auto step = co_await askParameter(channel, request);
        if (step) {
            count = std::min(step->maximum, maxChosen);
            step = co_await getParameter(channel, choose + 1);
        }
        if (isBrokenOff(step))
            co_return step.error();
        if (!step)
            break;
        values << step->value;
    }
    co_return values;
}

Task<Answer<int>> readHours(Channel channel)
{
    if (channel.model().features.value(FeatureKind::Health).form == u"standard") {
        const auto high = co_await getParameter(channel, minutesHigh);
        auto low = high;
        if (high)
            low = co_await getParameter(channel, minutesLow);
        if (low)
            co_return int((qint64(high->value) << 16 | low->value) / 60);
        if (isBrokenOff(low))
            co_return low.error();
    }
    const auto halves = co_await getParameter(channel, halfHours);
    if (!halves)
        co_return halves.error();
    co_return halves->value / 2;
}

} // namespace

Task<Answer<Health>> MonitorHealth::readBriefly(Channel channel, bool isOn) const
{
    Health health;
    const Request request = commandRequest(channel.address(), "B1", "A1");
    const auto diagnosis = co_await ask(channel, request);
    if (isBrokenOff(diagnosis))
        co_return diagnosis.error();
    // The lack of a code says nothing while the display is not on, or on a model that has no such code.
    const bool byTiming = channel.model().features.value(kind).form == u"timing";
    if (diagnosis)
        takeDiagnosis(*diagnosis, isOn && !byTiming, health);
    if (isOn && byTiming && !health.signal.has_value()) {
        // No manual says what these models report without a source, so rates in range prove none.
        const auto timing = co_await askTiming(channel);
        if (isBrokenOff(timing))
            co_return timing.error();
        if (timing && timing->outOfRange)
            health.signal = false;
    }
    co_return health;
}

Task<Answer<Health>> MonitorHealth::read(Channel channel) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed.error();
    const auto power = co_await askPower(channel);
    if (isBrokenOff(power))
        co_return power.error();

    const Answer<Health> brief = co_await readBriefly(channel, power && *power == 1);
    if (!brief)
        co_return brief;
    Health health = *brief;
    const bool diagnosed = health.faults.has_value();

    const auto sensors = co_await readEachChosen(channel, chooseSensor);
    if (!sensors)
        co_return sensors.error();
    for (const int halfDegrees : *sensors)
        health.celsius << qint16(halfDegrees) / 2.0;

    const auto fans = co_await readEachChosen(channel, chooseFan);
    if (!fans)
        co_return fans.error();
    for (const int state : *fans)
        health.fans << FanState(std::min(state, int(FanState::Faulty)));
    addFanFaults(health);

    const auto hours = co_await readHours(channel);
    if (hours)
        health.hours = *hours;
    else if (isBrokenOff(hours) || (!power && !diagnosed && sensors->isEmpty() && fans->isEmpty()))
        co_return hours.error();
    co_return health;
}

} // namespace mullion::necmonitor
