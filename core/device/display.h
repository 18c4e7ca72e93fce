#pragma once

#include "core/device/standby.h"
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
    /// Also makes that the panel which is expected here.
    void setIdentity(const Identity &identity)
    {
        m_identity = identity;
        m_listedSerial = identity.serial;
    }
    /// The serial number that the site has for it, or else the first that it gave.
    const QString &listedSerial() const { return m_listedSerial; }
    void setListedSerial(const QString &serial) { m_listedSerial = serial; }

    ValueState state(const QString &control) const { return m_values.value(control); }
    /// The display's own range where it has reported one, else the model's.
    Range range(const Control &control) const { return state(control.id).range.value_or(control.range); }
    /// The id of the power state last reported, such as "on" or "cooling". Empty unless the display is online.
    QString power() const;
    bool isOn() const { return power() == controls::on; }
    /// Warming up or cooling down.
    bool isChangingPower() const;
    /// The last that is known of its power, however long ago, is that it is off.
    bool wasOff() const { return m_wasOff; }
    /// Its hardware address is known, so Power On sends it a wake packet too.
    bool canBeWoken() const;
    /// It was switched off and has left the network, as it may.
    bool isAsleep() const { return m_wasOff && m_reachability > Reachability::Online && canBeWoken(); }
    /// How standby may be why it does not answer.
    QString standbyNote() const;
    /// Is asked before a switch-off that would put the display out of reach. Without one, the switch-off goes ahead.
    void setStandbyGuard(StandbyGuard guard) { m_standbyGuard = std::move(guard); }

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
    /// A broadcast has carried the value that is pending.
    void noteSent(const QString &control);
    /// Cancels its work, now and from now on.
    void retire();
    bool isRetired() const { return m_retired; }

signals:
    /// Its name, reachability, identity or any value.
    void changed();
    /// Before a write that has an effect which the user may not expect. Its outcome repeats the words.
    void warned(const QString &warning);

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
    static Outcome acceptedOutcome(const Control &control, const Value &value, const QString &message = {});
    static Outcome differingOutcome(const Control &control, const Value &wanted, const Value &reported);
    void conclude(const Outcome &outcome, const Value &wanted);
    void setWaiting(const QString &control, const QString &message);
    Millis scaled(Millis pause) const { return m_link->settings().pacing.scaled(pause); }

    // In displaypower.cpp.
    static constexpr Millis powerPollPause{1000};
    Millis deafness() const;
    /// Gives the warning to pass on, if any, or why the display stays on.
    Task<Answer<QString>> guardSwitchOff(Call call);
    /// Finds out what became of a power command that got no answer, and repeats it while there is hope.
    Task<Answer<>> pursuePower(const Control *control, Value value, Call call, Failure failure, bool wasOnline);
    void notePowerCommand(const Value &value, bool wasOn);
    Task<Outcome> awaitPower(const Control *control, Value value, Call call);
    Task<> waitOutPowerChange(QString control, Call call);

    LinkPtr m_link;
    std::shared_ptr<Peer> m_peer;
    QString m_key;
    QString m_name;
    Identity m_identity;
    QString m_listedSerial;

    Reachability m_reachability = Reachability::Unknown;
    QString m_problem;
    QDateTime m_lastSeen;
    int m_missedPolls = 0;

    // A QHash would take 12 KB for each display.
    QMap<QString, ValueState> m_values;
    /// The newest write of each control, while it lasts.
    QMap<QString, CancelToken> m_writes;
    /// Until then a refusal may only mean that the display is still starting.
    Clock::time_point m_startingUntil;
    /// Until then silence may only mean that it is starting, or stopping.
    Clock::time_point m_deafUntil;
    Clock::time_point m_stoppingUntil;
    /// The control that the display last said it was in the middle of changing.
    QString m_changing;
    StandbyGuard m_standbyGuard;
    bool m_wasOff = false;
    /// Of the reading that is under way.
    std::optional<Call> m_healthCall;
    bool m_retired = false;
};

using DisplayPtr = std::shared_ptr<Display>;
using Displays = QList<DisplayPtr>;

} // namespace mullion
