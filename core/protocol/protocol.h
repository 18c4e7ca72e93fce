#pragma once

#include "core/capability/catalog.h"
#include "core/protocol/channel.h"
#include "core/protocol/login.h"

namespace mullion {

enum class Direction { ToDisplay, FromDisplay };

/// What stands at the front of the received bytes.
struct Scan
{
    enum class Kind { NeedMore, Frame, Noise };
    Kind kind = Kind::NeedMore;
    /// The frame's size, or how many bytes to drop.
    qsizetype size = 0;
};

/// A value that a display reported, in wire units, with whatever it said of the control's range.
struct Reading
{
    QString control;
    int raw = 0;
    std::optional<int> minimum;
    std::optional<int> maximum;
    std::optional<int> defaultValue;
    bool adjustable = true;
    /// The display says that it is in the middle of changing this, so the value may still be the old one.
    bool changing = false;
    /// In place of `raw`, for a control that has one.
    Content content = {};

    Value valueFor(const Control &read) const
    {
        return read.hasContent() ? Value{0, {}, content} : read.fromReport(raw);
    }
};

/// Fields that a display does not report are empty.
struct Identity
{
    QString model;
    QString serial;
    QString firmware;

    bool operator==(const Identity &) const = default;
};

/// Something about a display that the protocol finds out by asking, and the user may override.
struct ProtocolOption
{
    struct Alternative
    {
        QString id;
        QString label;
    };
    QString id;
    QString label;
    QList<Alternative> alternatives;
    /// Set where asking cannot tell, and the first alternative is assumed.
    bool assumed = false;
    /// Only a look at a tiled wall shows which is right.
    bool shapesWall = false;
};

struct ProtocolTraits
{
    QString id;
    QString name;
    int maxId = 0;
    /// The address to use when the user gives none.
    Address defaultAddress;
    int groups = 0;
    /// Whether Address::all() can be used.
    bool broadcasts = false;
    QList<ProtocolOption> options;
    int minId = 1;
    /// A read that is sent to all may be answered.
    bool answersBroadcasts = true;
    /// A wall's settings may be refused until tiling is switched on.
    bool tilesOnlyWhileOn = false;
    /// It has no form for a serial port.
    bool lanOnly = false;
    /// Its displays may leave the network in standby, and be woken by a packet.
    bool wakesOnLan = false;
    /// "password" or "PIN", where Protocol::login() may ask for one.
    QString secret = {};
};

/// The key in Peer::options and Peer::learned of the address for Wake-on-LAN: "02:00:00:12:34:56".
inline const QString hardwareAddressOption = QStringLiteral("mac");

/// Base of the interfaces for work that needs more than a control. Each has a `static constexpr FeatureKind kind`.
class Feature
{
public:
    virtual ~Feature() = default;
    /// The values of FeatureUse::form that it knows.
    virtual QStringList forms() const = 0;
};

/// Turns controls into frames and back. It has no ports or timers, and keeps what it learns in the Peer.
class Protocol
{
public:
    virtual ~Protocol() = default;

    virtual const ProtocolTraits &traits() const = 0;
    virtual QList<ModelFault> check(const Model &model) const = 0;

    /// Frames by length, and never asks for more bytes than the longest reply has.
    virtual Scan scan(QByteArrayView received) const = 0;
    /// A few words on any bytes, for the traffic log.
    virtual QString describe(const QByteArray &frame, Direction direction) const = 0;
    /// Completes a frame that was typed up to its check byte.
    virtual Result<QByteArray> seal(const Peer &peer, const QByteArray &typed) const = 0;

    /// The control's reading first, then any others that the same reply holds.
    /// `control` belongs to the channel's model.
    virtual Task<Answer<QList<Reading>>> read(Channel channel, const Control *control) const = 0;
    /// Success means only that the display acknowledged it. `code` is a choice's code or a number in wire units.
    virtual Task<Answer<>> write(Channel channel, const Control *control, int code) const = 0;
    /// The frame that write() would send, where it does not depend on asking the display first.
    virtual Result<QByteArray> writeFrame(const Peer &peer, const Control &control, int code) const = 0;
    /// write() and writeFrame() for any kind of value. A protocol with forms for a Content overrides both.
    virtual Task<Answer<>> writeValue(Channel channel, const Control *control, Value value) const
    {
        return write(std::move(channel), control, value.raw);
    }
    virtual Result<QByteArray> valueFrame(const Peer &peer, const Control &control, const Value &value) const
    {
        return writeFrame(peer, control, value.raw);
    }
    virtual Task<Answer<Identity>> identify(Channel channel) const = 0;

    /// A read that every model answers and whose kind is not `avoidedKind`. A display answers in order, so once
    /// this is answered no late reply to an earlier request can follow.
    virtual Request fence(const Peer &peer, quint64 avoidedKind) const = 0;
    /// Whether displays send this frame of their own accord. Any other that nobody asked for casts doubt on the line.
    virtual bool isUnprompted(const QByteArray & /*frame*/) const { return false; }

    /// For each connection over LAN, if ProtocolTraits::secret is set. `method` lasts from one to the next, for what
    /// the display has turned out to need.
    virtual std::unique_ptr<Login> login(const std::shared_ptr<QString> & /*method*/) const { return nullptr; }

    /// Null when the protocol or the model lacks it.
    template <typename F>
    const F *feature(const Model &model) const
    {
        return model.features.contains(F::kind) ? static_cast<const F *>(feature(F::kind)) : nullptr;
    }
    const Feature *feature(FeatureKind kind) const { return m_features.value(kind).get(); }

protected:
    template <typename F>
    void addFeature()
    {
        m_features.insert(F::kind, std::make_shared<F>());
    }

private:
    QMap<FeatureKind, std::shared_ptr<const Feature>> m_features;
};

} // namespace mullion
