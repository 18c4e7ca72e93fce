#pragma once

#include "core/health/healthcheck.h"

namespace mullion {

/// A concern that began or ended.
struct HealthEvent
{
    QDateTime time;
    QString displayKey;
    /// As it was then.
    QString displayName;
    Fault concern;
    bool ended = false;
};

/// As CSV. Atomic.
Result<> saveHealthEvents(const QList<HealthEvent> &events, const QString &path);

/// Keeps a report on each display, and a list of what changed. It reads each display that has been heard of
/// once in a round, behind all other work, and one at a time on a link.
class HealthMonitor : public QObject
{
    Q_OBJECT

public:
    static constexpr qsizetype maxEvents = 20'000;

    enum class Pace {
        Paused,
        Background,
        /// Somebody is looking, so displays without a fresh reading are read at once.
        Watched,
    };

    explicit HealthMonitor(QObject *parent = nullptr);
    ~HealthMonitor() override;

    /// A display keeps its report for as long as its key and model stay.
    void setDisplays(const Displays &displays);
    /// Forgets the displays and the events.
    void clear();
    void setPace(Pace pace);
    Pace pace() const { return m_pace; }
    /// The time from one reading of a display to the next. Zero leaves it to the size of the site.
    void setPeriod(Millis period);
    Millis period() const;
    /// In a large site that nobody watches, have even the first round only look for faults. The full readings follow
    /// at their usual pace, or as soon as somebody looks.
    void setStartsBriefly(bool briefly) { m_startsBriefly = briefly; }

    const HealthReport &report(const Display &display) const;
    /// For a reading that was made elsewhere; see checkHealth().
    void take(const DisplayPtr &display, const Answer<Health> &reading);
    /// Oldest first.
    const QList<HealthEvent> &events() const { return m_events; }
    /// Whether the event's display is still there, and still has its concern.
    bool holds(const HealthEvent &event) const;

signals:
    void displaysChanged();
    /// At once, for each report that may have changed.
    void assessed(const mullion::Display *display);
    /// Some report. Changes that come close together are told as one.
    void changed();
    /// Likewise, and once for each event.
    void happened(const QList<mullion::HealthEvent> &events);

private:
    struct Subject
    {
        DisplayPtr display;
        HealthReport report;
        /// Zero when it has not been read since it last changed power or input, or came back.
        Clock::time_point readAt;
        Reachability reachability = Reachability::Unknown;
        QString power;
        std::optional<Value> input;
        /// Those that it gave and that the site has, at the last assessment.
        QString serial;
        QString listedSerial;
        /// Brief readings left before the next full one.
        int briefReadings = 0;
        bool lacksFullReading = false;
    };

    /// -1 for a display that is not, or no longer, one of its own.
    qsizetype positionOf(const Display &display) const;
    void follow(const Display &display);
    void assess(Subject &subject);
    void tell();
    void tick();
    static Task<> read(QPointer<HealthMonitor> self, DisplayPtr display, Call call, bool briefly);

    Displays m_displays;
    QList<Subject> m_subjects;
    /// By display key.
    QHash<QString, qsizetype> m_positions;
    /// When each link may next be used. The far future while it is being read.
    QHash<const Link *, Clock::time_point> m_restUntil;
    QList<HealthEvent> m_events;
    QList<HealthEvent> m_untold;
    Pace m_pace = Pace::Paused;
    Millis m_period{0};
    bool m_startsBriefly = false;
    /// How many readings may start. It fills as time passes, which spreads a round evenly.
    double m_allowance = 0;
    Clock::time_point m_tickedAt;
    QTimer m_timer;
    QTimer m_tellTimer;
    CancelToken m_cancel = CancelToken::create();
};

} // namespace mullion
