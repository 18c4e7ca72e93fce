#include "core/proofofplay/observed.h"

#include <QtEndian>

// Twelve bytes: the state, the signal (0 not known, 1 none, 2 present), the input in two bytes (FFFF if not known),
// and the computer's local time in eight. High bytes come first.

namespace mullion {
namespace {

constexpr qsizetype observationSize = 12;
constexpr int noObservedInput = 0xFFFF;
/// The start of the year 9999.
constexpr WallTime latestObservation = 253'370'764'800;

class ObservedLog : public PlayLogFeature
{
public:
    QStringList forms() const override { return {}; }
    Task<Answer<PlayLogStatus>> status(Channel) const override { co_return none(); }
    Task<Answer<QString>> serial(Channel) const override { co_return none(); }
    Task<Answer<PlayRecord>> newest(Channel, PlayLogStatus) const override { co_return none(); }
    Task<PlayRange> range(Channel, PlayLogStatus, int, int) const override { co_return PlayRange{{}, none()}; }
    Task<Answer<>> setRunning(Channel, PlayLogStatus, bool) const override { co_return none(); }
    Task<Answer<>> erase(Channel, PlayLogStatus) const override { co_return none(); }
    int frameSize() const override { return observationSize; }

    PlayEntry decode(QByteArrayView raw) const override
    {
        PlayEntry entry;
        entry.observed = true;
        const WallTime time = raw.size() == observationSize ? qFromBigEndian<qint64>(raw.data() + 4) : -1;
        if (time < 0 || time > latestObservation)
            return entry;
        entry.time = time;
        if (const int input = qFromBigEndian<quint16>(raw.data() + 2); input != noObservedInput)
            entry.input = input;
        if (raw[1] != 0)
            entry.signal = raw[1] == 1 ? PlayTerm{1, "none", QT_TRANSLATE_NOOP("PlayTerm", "No signal")}
                                       : PlayTerm{2, "present", QT_TRANSLATE_NOOP("PlayTerm", "Present")};
        const auto state = Observation::State(raw[0]);
        if (state == Observation::State::Off) {
            entry.showing = Showing::Off;
            entry.event = {1, "off", QT_TRANSLATE_NOOP("PlayTerm", "Seen off")};
        } else if (state == Observation::State::On || state == Observation::State::Blanked) {
            entry.showing = state == Observation::State::On && raw[1] != 1 ? Showing::Picture : Showing::NoPicture;
            entry.event = {2, "on", QT_TRANSLATE_NOOP("PlayTerm", "Seen on")};
        } else {
            entry.event = {0, "not-watched", QT_TRANSLATE_NOOP("PlayTerm", "Not watched")};
        }
        return entry;
    }

private:
    static Failure none() { return {Status::Unsupported, HealthReport::tr("The display keeps no log.")}; }
};

} // namespace

Observation Observation::of(const Display &display, const HealthReport &report)
{
    const Control *power = display.model().control(controls::power);
    if (display.power().isEmpty())
        return {};
    if (!power->fulfils({0, display.power()}, {0, controls::on}))
        return {State::Off};
    if (display.feature<HealthFeature>() && !report.taken.isValid())
        return {};
    const auto held = [&display](const QString &control) { return display.state(control).reported; };
    const bool dark =
        !display.isOn() || (held(controls::screenMute) && held(controls::screenMute)->choice == controls::on);
    return {dark ? State::Blanked : State::On,
            held(controls::input) ? std::optional(held(controls::input)->raw) : std::nullopt, report.health.signal};
}

QByteArray Observation::encode(WallTime time) const
{
    QByteArray raw(observationSize, 0);
    raw[0] = char(state);
    raw[1] = char(signal ? 1 + int(*signal) : 0);
    qToBigEndian(quint16(input.value_or(noObservedInput)), raw.data() + 2);
    qToBigEndian(time, raw.data() + 4);
    return raw;
}

const PlayLogFeature *observedLog()
{
    static const ObservedLog log;
    return &log;
}

} // namespace mullion
