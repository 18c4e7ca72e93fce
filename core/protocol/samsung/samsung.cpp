#include "core/protocol/samsung/samsung.h"

#include "core/base/text.h"
#include "core/protocol/askidentity.h"
#include "core/protocol/samsung/samsungfeatures.h"
#include "core/protocol/soleuse.h"

// AA command ID length data sum, answered by AA FF ID length ('A' or 'N') command values sum.

namespace mullion::samsung {
namespace {

constexpr int frameStart = 0xAA;
constexpr int replyMark = 0xFF;
constexpr int unpromptedCommand = 0xE1;
constexpr int everyId = 0xFE;
constexpr int otherZero = 0xFF;
constexpr int notAvailable = 0xFF;
constexpr int longestData = 80;
constexpr int powerCommand = 0x11;
constexpr int serialCommand = 0x0B;
constexpr auto zeroOption = "zero-id";

/// The offsets of the form "wall".
enum WallField { Columns, Rows, Position };

constexpr WireForm samsungForms[] = {{u"command", WireForm::Both, 1, 2, 0, 0xFF, 16},
                                     {u"wall", WireForm::Both, 1, 1, 1, 225, Position},
                                     {u"old-kelvin", WireForm::Both, 1, 1, 28, 150}};

/// The form "old-kelvin" counts hundreds of kelvins, as its codes are not in order: FD, FE, FF, and then 00 to 0A.
constexpr std::array oldKelvins{28, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150};
constexpr int firstOldKelvin = 0xFD;

QByteArray wireValue(const WireCommand &command, int value)
{
    if (command.form == u"old-kelvin")
        value =
            firstOldKelvin + int(std::lower_bound(oldKelvins.begin(), oldKelvins.end(), value) - oldKelvins.begin());
    return bytesOf({value});
}

Scan probeFrame(QByteArrayView bytes)
{
    const int command = byteAt(bytes, 1);
    if (byteAt(bytes, 0) != frameStart || byteAt(bytes, 3) > longestData
        || (bytes.size() > 1 && command != replyMark && command != unpromptedCommand))
        return {Scan::Kind::Noise};
    const qsizetype size = 5 + byteAt(bytes, 3);
    if (bytes.size() < size)
        return {};
    return {byteSum(bytes.sliced(1, size - 2)) == byteAt(bytes, size - 1) ? Scan::Kind::Frame : Scan::Kind::Noise,
            size};
}

QByteArray withSum(const QByteArray &head)
{
    return head + char(byteSum(head.mid(1)));
}

Task<Answer<QByteArray>> valuesOf(Channel channel, Request request, qsizetype codeSize)
{
    const Reply reply = co_await channel.exchange(request);
    if (!reply)
        co_return reply;
    if (byteAt(*reply, 4) != 'A')
        co_return reasonlessRefusal();
    co_return reply->chopped(1).mid(5 + codeSize);
}

int shiftOf(const Peer &peer, int field)
{
    return (field == Columns) != sendsRowsFirst(peer) ? 4 : 0;
}

std::optional<int> valueAt(const Peer &peer, const WireCommand &command, const QByteArray &values)
{
    if (command.form == u"old-kelvin") {
        const size_t index = quint8(byteAt(values, 0) - firstOldKelvin);
        return !values.isEmpty() && index < oldKelvins.size() ? std::optional(oldKelvins.at(index)) : std::nullopt;
    }
    if (command.form != u"wall")
        return command.offset < values.size() ? std::optional(byteAt(values, command.offset)) : std::nullopt;
    if (values.size() < 2)
        return std::nullopt;
    // A divider of 00 is no wall.
    return std::max(
        command.offset == Position ? byteAt(values, 1) : byteAt(values, 0) >> shiftOf(peer, command.offset) & 0xF, 1);
}

Task<Answer<>> writeLayout(Channel channel, const Control *control, int value)
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed;
    SoleUse use(channel);
    co_await use.begin();
    const WireCommand command = *control->write;
    const Answer<QByteArray> held = co_await ask(channel, command.code);
    if (!held || held->size() < 2)
        co_return held ? unreadableReply(*held) : held.error();
    const Peer &peer = channel.peer();
    std::array<int, 3> fields{};
    for (const int field : {Columns, Rows, Position})
        fields.at(field) = field == command.offset ? value : *valueAt(peer, {command.form, {}, field}, *held);
    if (command.offset != Position && fields[Position] > fields[Columns] * fields[Rows])
        fields[Position] = 1;
    const int divider = fields[Columns] << shiftOf(peer, Columns) | fields[Rows] << shiftOf(peer, Rows);
    const Request request =
        asWrite(makeRequest(peer, command.code, bytesOf({divider, fields[Position]})), peer.address, *control);
    const Answer<QByteArray> echo = co_await valuesOf(channel, request, 1);
    co_return echo ? Answer<>() : echo.error();
}

/// Captures send ID 0 as 00, and user manuals as FF.
Task<Answer<QByteArray>> askSerial(Channel channel)
{
    const QByteArray code = bytesOf({serialCommand});
    Peer &peer = channel.peer();
    Answer<QByteArray> serial = co_await ask(channel, code);
    if (!serial && serial.error().status == Status::Timeout && peer.address.id == 0
        && peer.option(zeroOption).isEmpty()) {
        peer.learned.insert(zeroOption, "ff");
        serial = co_await ask(channel, code);
        if (isBrokenOff(serial))
            peer.learned.remove(zeroOption);
    }
    co_return serial ? Answer<QByteArray>(serial->left(15)) : serial;
}

class SamsungProtocol : public Protocol
{
public:
    SamsungProtocol()
    {
        m_traits.options = {wallAxesOption(),
                            {zeroOption, Messages::tr("ID 0 is sent as"), {{"00", "00"}, {"ff", "FF"}}}};
        m_traits.minId = 0;
        m_traits.tilesOnlyWhileOn = true;
        m_traits.answersBroadcasts = false;
        m_traits.wakesOnLan = true;
        m_traits.secret = Messages::tr("PIN");
        addFeature<HealthQueries>();
        addFeature<DisplayClock>();
    }

    const ProtocolTraits &traits() const override { return m_traits; }
    QList<ModelFault> check(const Model &model) const override { return checkForms(model, samsungForms); }
    Scan scan(QByteArrayView received) const override { return scanFrames(received, probeFrame, probeFrame); }
    bool isUnprompted(const QByteArray &frame) const override { return byteAt(frame, 1) != replyMark; }
    std::unique_ptr<Login> login(const std::shared_ptr<QString> &method) const override { return makeLogin(method); }

    QString describe(const QByteArray &frame, Direction direction) const override
    {
        if (frame.size() != 5 + byteAt(frame, 3) || byteAt(frame, 0) != frameStart
            || withSum(frame.chopped(1)) != frame)
            return Messages::tr("not a valid frame");
        const QByteArray data = frame.chopped(1).mid(4);
        QString text = Messages::tr("command %1 %2").arg(hexByte(frame[1]), hexText(data));
        if (direction == Direction::FromDisplay && isUnprompted(frame))
            text = Messages::tr("a notice, which is ignored");
        else if (direction == Direction::FromDisplay && data.startsWith('A'))
            text = Messages::tr("%1 is %2").arg(hexByte(byteAt(data, 1)), hexText(data.mid(2)));
        else if (direction == Direction::FromDisplay)
            text = Messages::tr("%1 refused").arg(hexByte(byteAt(data, 1)));
        const int id = byteAt(frame, 2);
        return Messages::tr("%1: %2").arg((id == everyId ? Address::all() : Address::unit(id % otherZero)).describe(),
                                          text.trimmed());
    }

    Result<QByteArray> seal(const Peer &, const QByteArray &typed) const override
    {
        if (byteAt(typed, 0) != frameStart || typed.size() != 4 + byteAt(typed, 3))
            return Error{Messages::tr("Type AA, the command, the ID, the number of data bytes and those bytes.")};
        return withSum(typed);
    }

    Task<Answer<QList<Reading>>> read(Channel channel, const Control *control) const override
    {
        if (const Answer<> allowed = checkRead(m_traits, channel.address(), *control); !allowed)
            co_return allowed.error();
        const Answer<QByteArray> values = co_await ask(channel, control->read->code);
        if (!values)
            co_return values.error();
        const QList<Reading> readings = readingsOf(channel.model(), *control, [&](const WireCommand &command) {
            return command.code == control->read->code ? valueAt(channel.peer(), command, *values) : std::nullopt;
        });
        if (readings.isEmpty())
            co_return unreadableReply(*values);
        if (const int raw = readings.first().raw; raw == notAvailable && control->fromReport(raw).choice.isEmpty()
            && (control->kind != ControlKind::Range || control->range.maximum < notAvailable))
            co_return Failure{Status::Refused,
                              Messages::tr("The display lacks this, or has it under automatic control.")};
        co_return readings;
    }

    Task<Answer<>> write(Channel channel, const Control *control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, channel.address(), *control, code, samsungForms); !allowed)
            co_return allowed;
        const WireCommand &command = *control->write;
        if (command.form == u"wall" && command.offset != Position && code > 0xF)
            co_return Failure{Status::Refused, Messages::tr("A wall has at most 15 columns and rows.")};
        if (command.form == u"wall")
            co_return co_await writeLayout(channel, control, code);
        const Request request =
            asWrite(makeRequest(channel.peer(), command.code, wireValue(command, code)), channel.address(), *control);
        const Answer<QByteArray> echo = co_await valuesOf(channel, request, command.code.size());
        co_return echo ? Answer<>() : echo.error();
    }

    Result<QByteArray> writeFrame(const Peer &peer, const Control &control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, peer.address, control, code, samsungForms); !allowed)
            return Error{allowed.message()};
        if (control.write->form == u"wall")
            return frameNeedsAsking(control);
        return makeRequest(peer, control.write->code, wireValue(*control.write, code)).frame;
    }

    Task<Answer<Identity>> identify(Channel channel) const override
    {
        if (const Answer<> allowed = checkAsking(m_traits, channel.address()); !allowed)
            co_return allowed.error();
        const QList<IdentityQuestion> questions{
            {&Identity::serial, std::bind_front(askSerial, channel)},
            {&Identity::model, [channel] { return ask(channel, bytesOf({0x8A})); }},
            {&Identity::firmware, [channel] { return ask(channel, bytesOf({0x0E})); }}};
        const Answer<Identity> identity = co_await askIdentity(questions);
        if (!identity || identity->firmware.isEmpty())
            co_return identity;
        const QByteArray macCode = bytesOf({0x1B, 0x81});
        const Answer<QByteArray> digits = co_await ask(channel, macCode);
        if (const QByteArray mac = digits ? QByteArray::fromHex(*digits) : QByteArray();
            mac.size() == 6 && mac.count('\0') < 6)
            channel.peer().learned.insert(hardwareAddressOption, QString::fromLatin1(mac.toHex(':')));
        co_return identity;
    }

    Request fence(const Peer &peer, quint64 avoidedKind) const override
    {
        const Request power = makeRequest(peer, bytesOf({powerCommand}));
        return power.kind == avoidedKind ? makeRequest(peer, bytesOf({serialCommand})) : power;
    }

private:
    ProtocolTraits m_traits{"samsung-mdc", "Samsung MDC", 253, Address::unit(1), 0, true};
};

} // namespace

Request makeRequest(const Peer &peer, const QByteArray &code, const QByteArray &values)
{
    const int id = peer.address.isBroadcast() ? everyId : peer.address.id;
    const int sentId = id == 0 && peer.option(zeroOption) == u"ff" ? otherZero : id;
    const QByteArray data = code.mid(1) + values;
    Request request;
    request.frame = withSum(bytesOf({frameStart, byteAt(code, 0), sentId, int(data.size())}) + data);
    request.kind = byteAt(code, 0) + 1;
    // The reply to a write looks just like a reading.
    request.anonymous = true;
    request.match = [id, sentId, code](const QByteArray &frame) {
        const bool ours = byteAt(frame, 1) == replyMark && (byteAt(frame, 2) == id || byteAt(frame, 2) == sentId);
        const QByteArray data = frame.mid(4, byteAt(frame, 3));
        return ours && (data.startsWith('A' + code) || data.startsWith('N' + code.left(1))) ? Match::Last
                                                                                            : Match::Other;
    };
    return request;
}

Task<Answer<QByteArray>> ask(Channel channel, QByteArray code, QByteArray values)
{
    Request request = makeRequest(channel.peer(), code, values);
    request.changes = !values.isEmpty();
    return valuesOf(std::move(channel), request, code.size());
}

const Protocol &protocol()
{
    static const SamsungProtocol instance;
    return instance;
}

} // namespace mullion::samsung
