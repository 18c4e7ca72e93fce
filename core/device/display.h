#pragma once

#include "core/device/valuestate.h"
#include "core/link/link.h"
#include "core/protocol/health.h"

#include <QDateTime>

namespace mullion {

enum class Reachability {
    Unknown, ///< not asked yet
    Online,
    Silent, ///< the link works, but the display does not answer
    Mute, ///< has never answered, on a chain where that is normal
    Unreachable, ///< the link does not work
};

/// How far a write goes to learn whether it worked.
enum class Verify {
    ReadBack,
    No,
    /// A broadcast has carried the value already: read it, and write only if it has not arrived.
    AfterBroadcast,
};

/// One display: a link plus an address, with everything that it has reported.
/// Work in progress holds a shared_ptr to it, so it is retired rather than deleted.
class Display : public QObject, public std::enable_shared_from_this<Display>
{
    Q_OBJECT

public:
    Display(LinkPtr link, ModelPtr model, Address address, QString key = {}, QString name = {});

    /// Its key in the site; empty for a display that is in none.
    const QString &key() const { return m_key; }
    const QString &name() const { return m_name; }
    void setName(const QString &name);
    const Model &model() const { return *m_peer->model; }
    ModelPtr modelPtr() const { return m_peer->model; }
    Address address() const { return m_peer->address; }
    const LinkPtr &link() const { return m_link; }
    Peer &peer() const { return *m_peer; }

    Reachability reachability() const { return m_reachability; }
    /// Why it is not online.
    const QString &problem() const { return m_problem; }
    /// True after a poll that went unanswered, which is too little to call the display silent.
    bool isDoubtful() const { return m_missedPolls == 1; }
    const QDateTime &lastSeen() const { return m_lastSeen; }
    /// As last read; see identify().
    const Identity &identity() const { return m_identity; }
    void setIdentity(const Identity &identity) { m_identity = identity; }

    ValueState state(const QString &control) const { return m_values.value(control); }
    /// The display's own range where it has reported one, else the model's.
    Range range(const Control &control) const { return state(control.id).range.value_or(control.range); }
    /// The id of the power state last reported, such as "on" or "cooling". Empty unless the display is online.
    QString power() const;
    bool isOn() const { return power() == controls::on; }
    /// Warming up or cooling down.
    bool isChangingPower() const;

    Task<Outcome> read(QString control, Call call = {});
    /// Replaces an unfinished write of the same control, which ends as Cancelled. Waits out warm-up and cooling.
    Task<Outcome> write(QString control, Value value, Call call = {}, Verify verify = Verify::ReadBack);
    Task<Answer<Identity>> identify(Call call = {});
    Task<Answer<Health>> readHealth(Call call = {});

    /// For a protocol's features. What passes through it counts towards reachability().
    Channel channel(const Call &call);
    template <typename F>
    const F *feature() const
    {
        return m_peer->protocol->feature<F>(model());
    }

    /// Says that a confirmed value may have changed behind our back, so that it is read again when it is needed.
    void markStale(const QString &control);
    /// Cancels its work, now and from now on.
    void retire();
    bool isRetired() const { return m_retired; }

signals:
    /// Its name, reachability, identity or any value.
    void changed();

private:
    Task<Reply> exchange(Request request, Call call);
    void noteReply(const Reply &reply, const Call &call);
    void setReachability(Reachability reachability, const QString &problem);
    Task<Outcome> fetch(const Control *control, Call call);
    /// Returns whether anything that is shown has changed.
    bool store(const Reading &reading);
    void markStaleWhere(const std::function<bool(const Control &)> &which);
    Outcome lacking(const QString &control, const QString &verb) const;

    // In displaywrite.cpp.
    Task<Outcome> carryOut(const Control *control, Value value, Call call, Verify verify);
    Task<Answer<>> send(const Control *control, Value value, Call call);
    Task<Outcome> readBack(const Control *control, Value value, Call call);
    Task<Outcome> awaitPower(const Control *control, Value value, Call call);
    Task<> waitOutPowerChange(QString control, Call call);
    void conclude(const Outcome &outcome, const Value &wanted);
    void setWaiting(const QString &control, const QString &message);
    Millis scaled(Millis pause) const { return m_link->settings().pacing.scaled(pause); }

    LinkPtr m_link;
    std::shared_ptr<Peer> m_peer;
    QString m_key;
    QString m_name;
    Identity m_identity;

    Reachability m_reachability = Reachability::Unknown;
    QString m_problem;
    QDateTime m_lastSeen;
    int m_missedPolls = 0;

    QHash<QString, ValueState> m_values;
    /// The newest write of each control, while it lasts.
    QHash<QString, CancelToken> m_writes;
    /// Until then a refusal may only mean that the display is still starting.
    Clock::time_point m_startingUntil;
    /// Of the reading that is under way.
    std::optional<Call> m_healthCall;
    bool m_retired = false;
};

using DisplayPtr = std::shared_ptr<Display>;
using Displays = QList<DisplayPtr>;

} // namespace mullion
