#pragma once

#include "core/simulator/options.h"

#include <QHash>

#include <limits>

namespace mullion::sim {

class Cable;

/// Something that a unit stores. All numbers are wire codes.
struct Setting
{
    int code = 0; ///< The opcode where the protocol has one; otherwise any key.
    QString name;
    int minimum = 0;
    int maximum = 0;
    int initial = 0;
    QList<int> choices; ///< Empty if the whole range is allowed.

    static Setting oneOf(int code, const QString &name, const QList<int> &choices, int initial);
    bool allows(int value) const;
};
using Settings = QList<Setting>;
using Frames = QList<QByteArray>;

/// A whole frame from the controller.
struct Request
{
    QByteArray frame;
    bool overLan = false;
    bool joined = false; ///< It came in one piece with a frame that drew a reply.
    bool heardUpstream = false; ///< It also addressed a unit nearer the controller.
};

enum class Addressed { No, ById, AmongOthers };

/// One simulated display. Each protocol's subclass has more to set and inspect: `chain.unit<LcdUnit>(1)`.
class Unit
{
public:
    /// What value() gives for a control that the model lacks.
    static constexpr int Missing = std::numeric_limits<int>::min();

    virtual ~Unit() = default;
    Q_DISABLE_COPY_MOVE(Unit)

    int id() const { return m_id; }
    void setId(int id) { m_id = id; }
    QString serial() const { return m_serial; }
    void setSerial(const QString &serial) { m_serial = serial; }
    QString modelName() const { return m_modelName; }
    void setModelName(const QString &name) { m_modelName = name; }

    /// Six bytes that follow from the serial number, in the locally administered range.
    QByteArray macAddress() const;

    /// The names that value() knows on this model.
    QStringList controls() const;
    /// A wire code. Where on and off are separate commands, 1 and 0.
    int value(const QString &name) const;
    /// The same from 0 at its minimum to 1 at its maximum. 1 if the model lacks it.
    double share(const QString &name) const;
    /// Changes a value as the remote control would, but to any code and in any state. False if the model lacks it.
    bool setValue(const QString &name, int wireCode);

    virtual bool isOn() const = 0;
    /// Switches at once, with no warm-up.
    virtual void setOn(bool on) = 0;
    bool hasSignal() const { return m_signal; }
    virtual void setSignal(bool present) { m_signal = present; }
    /// As a long power cut does to a unit that has a clock.
    virtual void loseClock() {}

protected:
    Unit(Cable &cable, Settings settings, QString modelName);

    virtual Addressed addressed(const QByteArray &frame) const = 0;
    /// Acts on a frame and gives the replies.
    virtual Frames answer(const Request &request) = 0;
    /// What the unit says when it is too busy to act.
    virtual QByteArray busyReply(const QByteArray &frame) const = 0;
    /// A well-formed frame that does not answer the request which `reply` answers.
    virtual QByteArray strayReply(const QByteArray &reply) const = 0;
    /// Whether a frame only asks, so that another controller could send it without changing anything.
    virtual bool isRead(const QByteArray & /*frame*/) const { return false; }
    /// Called once, when the unit has its ID and serial number.
    virtual void start() {}

    virtual int read(int code) const;
    virtual void write(int code, int value) { m_changed.insert(code, value); }
    /// Writes for the controller, unless a fault has the unit ignore it.
    void change(int code, int value);
    /// Whether to make the change that is being acknowledged.
    bool obeys();

    const Settings &settings() const { return m_settings; }
    const Setting *setting(int code) const;
    void addSetting(const Setting &added) { m_settings.append(added); }
    void removeSetting(int code);
    Cable &cable() const { return m_cable; }

private:
    friend class Cable;
    friend class Transmitter;

    const Setting *named(const QString &name) const;

    Cable &m_cable;
    Settings m_settings;
    QHash<int, int> m_changed;
    QString m_modelName;
    QString m_serial;
    Duration m_lastReplyAt{};
    Duration m_deafUntil{};
    int m_id = 1;
    bool m_signal = true;
};

} // namespace mullion::sim
