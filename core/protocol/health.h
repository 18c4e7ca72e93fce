#pragma once

#include "core/protocol/protocol.h"

namespace mullion {

enum class FanState { Stopped, Running, Faulty };

struct Fault
{
    enum class Severity { Warning, Critical };
    /// Stays the same for the same fault, whatever the language.
    QString code;
    QString text;
    Severity severity = Severity::Critical;

    bool operator==(const Fault &) const = default;
};

/// What a display says of its own condition. Whatever it does not report is left empty.
struct Health
{
    std::optional<bool> signal;
    QList<double> celsius;
    QList<FanState> fans;
    std::optional<int> hours;
    std::optional<int> lampHours;
    /// Falls below zero past the lamp's rated life.
    std::optional<int> lampLifePercent;
    std::optional<int> filterHours;
    std::optional<int> filterAlarmHours;
    /// None when the display would not say; empty when it reports no fault.
    std::optional<QList<Fault>> faults;
    /// Of a projector with two lamps.
    std::optional<int> lamp2Hours;
    std::optional<int> lamp2LifePercent;
};

class HealthFeature : public Feature
{
public:
    static constexpr FeatureKind kind = FeatureKind::Health;

    /// Fails only when the display gives nothing, or stops answering. Not for two callers at once on one display,
    /// as a sensor is chosen and then read: Display::readHealth() sees to that.
    virtual Task<Answer<Health>> read(Channel channel) const = 0;
    /// At least the faults and the signal, of a display whose power has just been read.
    virtual Task<Answer<Health>> readBriefly(Channel channel, bool /*isOn*/) const { return read(std::move(channel)); }
};

} // namespace mullion
