#pragma once

#include "core/jobs/job.h"

namespace mullion {

/// Fault::code of the concerns that Mullion finds by itself.
namespace faults {
inline const QString noAnswer = QStringLiteral("no-answer");
inline const QString noSignal = QStringLiteral("no-signal");
inline const QString otherPanel = QStringLiteral("other-panel");
} // namespace faults

/// From best to worst.
enum class HealthLevel { Good, Unknown, Warning, Critical };

/// As the command line and exported events spell it.
QString nameOf(HealthLevel level);
HealthLevel levelOf(const Fault &concern);

/// All that is known of one display's condition.
struct HealthReport
{
    Q_DECLARE_TR_FUNCTIONS(HealthReport)

public:
    static constexpr int lowLampLifePercent = 10;

    /// The newest of each thing that the display has reported.
    Health health;
    /// Null until it has.
    QDateTime taken;
    /// Why the last reading failed, if it did.
    QString failure;
    /// Its own faults and those that follow from its state, worst first.
    QList<Fault> concerns;

    /// A display that keeps quiet about something this time has not thereby recovered.
    void take(const Answer<Health> &reading);
    /// Brings the concerns up to date.
    void assess(const Display &display);
    /// Also names the display of the site whose panel answers in this one's place.
    void assess(const Display &display, const Displays &site);
    HealthLevel level(const Display &display) const;
    /// The concerns, or why there are none.
    QString verdict(const Display &display) const;

    // Each is empty where the display reports no such thing.
    QString signalText() const;
    std::optional<double> hottest() const;
    QString temperatureText() const;
    QString fansText() const;
    QString lampText() const;
    QString filterText() const;
};

/// "1 critical, 2 with warnings, 12 good"
QString describeHealthCounts(const QMap<HealthLevel, int> &counts);

using HealthSink = std::function<void(const DisplayPtr &, const Answer<Health> &)>;

/// Display::readHealth(), and whether the panel is still the one that the site lists.
Task<Answer<Health>> readHealthAndPanel(DisplayPtr display, Call call);

/// Reads each display's power and health now. The sink is told of every display.
Task<> checkHealth(JobPtr job, Displays displays, HealthSink sink);

} // namespace mullion
