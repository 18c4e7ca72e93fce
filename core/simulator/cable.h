#pragma once

#include "core/simulator/model.h"
#include "core/simulator/serials.h"
#include "core/simulator/timeline.h"
#include "core/simulator/transmitter.h"

#include <QRandomGenerator>

#include <vector>

namespace mullion::sim {

/// What the units of a chain share: it cuts clients' bytes into frames and takes each to the units it addresses.
class Cable
{
public:
    Cable(const Model &model, ChainOptions options, QObject *owner);

    const Model &model() const { return m_model; }
    const ChainOptions &options() const { return m_options; }
    QList<Unit *> units() const;
    Timeline &timeline() { return m_timeline; }
    FaultList &faults() { return m_faults; }
    QRandomGenerator &random() { return m_random; }
    Transmitter &transmitter() { return m_transmitter; }

    int baud() const { return m_options.baud > 0 ? m_options.baud : m_model.baud; }
    Duration wireTime(qsizetype size) const;
    /// A documented pause as this chain keeps it: scaled, or none under Timing::Instant.
    Duration pause(Duration documented) const;
    /// When a pause that starts now has been kept. A little early, since timers are not exact.
    Duration endOfPause(Duration documented) const;
    /// Runs an action after a pause; at once if the chain keeps none.
    void afterPause(Duration documented, std::function<void()> action);

    void addFault(const Fault &fault);
    /// Whether a unit that is changing its power has clients turned away.
    bool isRestarting() const { return m_timeline.now() < m_restartingUntil; }

    void receive(const SessionPtr &session, const QByteArray &data);
    /// Sends a frame that nobody asked for to the client that spoke last.
    void announce(Unit &unit, const QByteArray &frame);

    /// Takes a datagram that may be a wake packet.
    void hearWakePacket(const QByteArray &packet);
    void noteWrongLogin() { ++m_wrongLoginCount; }
    int wrongLoginCount() const { return m_wrongLoginCount; }
    void noteTooSoon() { ++m_tooSoonCount; }
    int tooSoonCount() const { return m_tooSoonCount; }
    void setFrameObserver(std::function<void(const QByteArray &)> observer) { m_observer = std::move(observer); }

private:
    void accept(const SessionPtr &session, const QByteArray &frame, bool sharesRead);
    bool deliver(const SessionPtr &session, Request request, Duration time);
    bool hears(Unit &unit, const Request &request);
    /// Has the unit act, with the faults of standby and of a change of power.
    Frames putTo(Unit &unit, const Request &request, Strikes &strikes);
    void answerOtherController(const SessionPtr &session, Unit &unit, const Request &request, Duration time);
    void alterUnits(const Fault &fault);

    const Model &m_model;
    ChainOptions m_options;
    SerialBatch m_serials;
    Timeline m_timeline;
    FaultList m_faults;
    QRandomGenerator m_random;
    Transmitter m_transmitter;
    std::vector<std::unique_ptr<Unit>> m_units;
    std::function<void(const QByteArray &)> m_observer;
    std::weak_ptr<Session> m_lastSpeaker;
    /// The latest different reads, for another controller to repeat.
    Frames m_reads;
    Duration m_gapEndsAt{};
    Duration m_restartingUntil{};
    bool m_lastDrewReply = false;
    int m_tooSoonCount = 0;
    int m_wrongLoginCount = 0;
};

} // namespace mullion::sim
