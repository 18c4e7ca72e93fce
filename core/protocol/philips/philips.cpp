#include "core/protocol/philips/philips.h"

#include "core/base/text.h"
#include "core/protocol/askidentity.h"
#include "core/protocol/philips/philipsfeatures.h"
#include "core/protocol/soleuse.h"

// Size, ID, a group byte that old displays lack, command, data, and the XOR of them all.

namespace mullion::philips {
namespace {

constexpr int ack = 0x06;
constexpr int nack = 0x15;
constexpr int powerGet = 0x19;
constexpr int powerSet = 0x18;
constexpr int serialGet = 0x15;
constexpr int wallByte = 3;
constexpr int oldInputMark = 0xFD;
constexpr auto groupOption = "group-byte";
constexpr auto multiplierOption = "wall-step";

/// To write, "field", "last", "bit" and "wall" have the set command and then the get: the rest of the data is kept.
/// "last" is for a value that only some versions put a selector before.
constexpr WireForm philipsForms[] = {{u"command", WireForm::Both, 1, 2, 0, 0xFF, 16},
                                     {u"field", WireForm::Write, 2, 3, 0, 0xFF, 16},
                                     {u"last", WireForm::Both, 1, 3},
                                     {u"bit", WireForm::Both, 1, 2, 0, 1, 7},
                                     {u"wall", WireForm::Both, 1, 2, 1, 15, 1},
                                     {u"input", WireForm::Both, 1, 1, 0, 0xFF},
                                     {u"input-pair", WireForm::Write, 1, 1, 0, 0xFFFF}};

bool hasGroupByte(const Peer &peer)
{
    // Without it, a frame for a group would reach every display.
    return peer.address.kind == Address::Kind::Group || peer.option(groupOption) != u"without";
}

int wallStep(const Peer &peer)
{
    return peer.option(multiplierOption) == u"5" ? 5 : 15;
}

Scan probeSized(QByteArrayView bytes)
{
    const qsizetype size = byteAt(bytes, 0);
    if (size < 5 || size > 41)
        return {Scan::Kind::Noise};
    if (bytes.size() < size)
        return {};
    return {byteXor(bytes.first(size)) == 0 ? Scan::Kind::Frame : Scan::Kind::Noise, size};
}

/// The command and its data.
QByteArray bodyOf(const QByteArray &frame, bool grouped)
{
    return frame.left(frame.size() - 1).mid(grouped ? 3 : 2);
}

Request sicpRequest(const Address &address, bool grouped, const QByteArray &body, bool isSet)
{
    const int id = address.isUnit() ? address.id : 0;
    const QByteArray rest = char(id) + (grouped ? bytesOf({address.isUnit() ? 0 : address.id}) : QByteArray()) + body;
    Request request;
    request.frame = char(rest.size() + 2) + rest;
    request.frame += char(byteXor(request.frame));
    const char command = isSet ? '\0' : body.at(0);
    request.kind = quint8(command) + 1;
    // An acknowledgement names no command, and a report no selector.
    request.anonymous = isSet || body.size() > 1;
    request.nameless = !isSet && body.size() > 1;
    // Replies often carry group 01 though 00 was sent.
    request.match = [id, grouped, command](const QByteArray &frame) {
        const QByteArray own = bodyOf(frame, grouped);
        const bool isStatus = own.size() == 2 && own.at(0) == '\0';
        if (byteAt(frame, 1) != id || own.isEmpty())
            return Match::Other;
        if (isStatus && byteAt(own, 1) != ack)
            return Match::Busy;
        return own.at(0) == command && (isStatus || command != '\0') ? Match::Last : Match::Other;
    };
    return request;
}

Answer<QByteArray> dataIn(const Reply &reply, bool grouped)
{
    if (!reply)
        return reply;
    const QByteArray body = bodyOf(*reply, grouped);
    if (body == bytesOf({0, nack}))
        return Failure{Status::Refused,
                       Messages::tr("The display did not understand the frame (NACK). It may lack this "
                                    "function, or speak another version of SICP.")};
    if (byteAt(body, 0) == 0 && byteAt(body, 1) != ack)
        return reasonlessRefusal();
    return body.mid(1);
}

/// Frames alone do not tell whether there is a group byte, so power is asked for in both forms.
Task<Answer<QByteArray>> askPowerEitherWay(Channel channel)
{
    std::optional<Failure> failure;
    for (int form = 0; form < 2; ++form) {
        const bool grouped = form == 0;
        Request request = sicpRequest(channel.address(), grouped, bytesOf({powerGet}), false);
        request.timeout = channel.model().replyTimeout / 2;
        const Reply reply = co_await channel.exchange(request);
        if (reply)
            channel.peer().learned.insert(groupOption, grouped ? "with" : "without");
        if (reply || !isSilence(reply.error()))
            co_return dataIn(reply, grouped);
        failure = failure.value_or(reply.error());
    }
    co_return *failure;
}

Task<Answer<>> ensureForm(Channel channel)
{
    if (!channel.peer().option(groupOption).isEmpty() || channel.address().isBroadcast())
        co_return Done{};
    const Answer<QByteArray> power = co_await askPowerEitherWay(channel);
    co_return isBrokenOff(power) ? Answer<>(power.error()) : Answer<>();
}

std::optional<int> valueIn(const Peer &peer, const WireCommand &command, const QByteArray &data)
{
    if (command.form == u"wall" && data.size() > wallByte) {
        const int code = std::max(byteAt(data, wallByte) - 1, 0);
        return 1 + (command.offset == 0 ? code % wallStep(peer) : code / wallStep(peer));
    }
    if (command.form == u"bit" && !data.isEmpty())
        return byteAt(data, 0) >> command.offset & 1;
    if (command.form == u"last" && !data.isEmpty())
        return byteAt(data, data.size() - 1);
    // The source is in either of the first two bytes.
    if (command.form == u"input" && !data.isEmpty())
        return byteAt(data, byteAt(data, 0) == oldInputMark || byteAt(data, 0) == 0 ? 1 : 0);
    if (command.form == u"command" && command.offset < data.size())
        return byteAt(data, command.offset);
    return std::nullopt;
}

/// For the forms that need not ask first. Empty for the others.
QByteArray plainBody(const WireCommand &command, int value)
{
    if (command.form == u"input")
        return command.code + bytesOf({value, 0, 1, 0});
    if (command.form == u"input-pair")
        return command.code + bytesOf({value >> 8, value, 1, 0});
    return command.form == u"command" ? command.code + char(value) : QByteArray();
}

// Lengths differ with the version, so the data goes back as long as it came.
Answer<QByteArray> changedBody(const Peer &peer, const WireCommand &command, QByteArray data, int value)
{
    qsizetype at = command.form == u"wall" ? wallByte : (command.form == u"bit" ? 0 : command.offset);
    if (command.form == u"last")
        at = data.size() - 1;
    if (at < 0 || at >= data.size())
        return unreadableReply(data);
    if (command.form == u"bit")
        value = (byteAt(data, 0) & ~(1 << command.offset)) | value << command.offset;
    if (command.form == u"wall") {
        const int columns = command.offset == 0 ? value : *valueIn(peer, {command.form, {}, 0}, data);
        const int rows = command.offset == 1 ? value : *valueIn(peer, {command.form, {}, 1}, data);
        if (value > wallStep(peer))
            return Failure{Status::Refused,
                           Messages::tr("With a wall step of 5, a wall has at most 5 columns and rows.")};
        value = (rows - 1) * wallStep(peer) + columns;
        if (byteAt(data, 2) > columns * rows)
            data[2] = 1;
    }
    data[at] = char(value);
    return command.code.left(1) + data;
}

class PhilipsProtocol : public Protocol
{
public:
    PhilipsProtocol()
    {
        m_traits.options = {{multiplierOption,
                             Messages::tr("Wall step"),
                             {{"15", Messages::tr("15 for each row")}, {"5", Messages::tr("5 for each row")}},
                             true,
                             true},
                            {groupOption,
                             Messages::tr("Group byte"),
                             {{"with", Messages::tr("With")}, {"without", Messages::tr("Without")}}}};
        m_traits.answersBroadcasts = false;
        m_traits.wakesOnLan = true;
        addFeature<HealthQueries>();
    }

    const ProtocolTraits &traits() const override { return m_traits; }

    Scan scan(QByteArrayView received) const override
    {
        const Scan found = scanFrames(received, probeSized, probeSized);
        // An ID can pass for a size, so part of a report that is still arriving can pass for a frame with no group
        // byte.
        const bool isInside = found.kind == Scan::Kind::Noise && found.size == 1
            && probeSized(received).kind == Scan::Kind::NeedMore && byteAt(received, 2) <= 1 && byteAt(received, 3) > 1;
        return isInside ? Scan() : found;
    }

    QList<ModelFault> check(const Model &model) const override
    {
        QList<ModelFault> faults = checkForms(model, philipsForms);
        for (const Control &control : model.controls) {
            if (control.write && plainBody(*control.write, 0).isEmpty() && control.write->code.size() == 1)
                faults.append({{},
                               "controls." + control.id + ".write.code",
                               Messages::tr("must be the set command and then the get")});
        }
        return faults;
    }

    QString describe(const QByteArray &frame, Direction direction) const override
    {
        if (frame.size() < 4 || byteAt(frame, 0) != frame.size() || byteXor(frame) != 0)
            return Messages::tr("not a valid frame");
        QString text = hexText(bodyOf(frame, false));
        if (direction == Direction::FromDisplay && frame.size() <= 6 && byteAt(frame, frame.size() - 3) == 0)
            text =
                byteAt(frame, frame.size() - 2) == ack ? Messages::tr("done") : Messages::tr("refused (%1)").arg(text);
        return Messages::tr("ID %1: %2").arg(QString::number(byteAt(frame, 1)), text);
    }

    Result<QByteArray> seal(const Peer &, const QByteArray &typed) const override
    {
        if (typed.size() < 3 || byteAt(typed, 0) != typed.size() + 1)
            return Error{
                Messages::tr("Type the size, which counts the check byte, then the ID, any group, and the command.")};
        return typed + char(byteXor(typed));
    }

    Task<Answer<QList<Reading>>> read(Channel channel, const Control *control) const override
    {
        if (const Answer<> allowed = checkRead(m_traits, channel.address(), *control); !allowed)
            co_return allowed.error();
        const Answer<QByteArray> data = co_await ask(channel, control->read->code);
        if (!data)
            co_return data.error();
        const QList<Reading> readings = readingsOf(channel.model(), *control, [&](const WireCommand &command) {
            return command.code == control->read->code ? valueIn(channel.peer(), command, *data) : std::nullopt;
        });
        if (readings.isEmpty())
            co_return unreadableReply(*data);
        co_return readings;
    }

    Task<Answer<>> write(Channel channel, const Control *control, int code) const override
    {
        const Address address = channel.address();
        if (const Answer<> allowed = checkWrite(m_traits, address, *control, code, philipsForms); !allowed)
            co_return allowed;
        const WireCommand command = *control->write;
        const Answer<> ready = co_await ensureForm(channel);
        // A display in standby may answer no read, and still wake.
        if (!ready && (byteAt(command.code, 0) != powerSet || !isSilence(ready.error())))
            co_return ready;
        Answer<QByteArray> body = plainBody(command, code);
        std::optional<SoleUse> use;
        if (body->isEmpty()) {
            use.emplace(channel);
            co_await use->begin();
            body = co_await ask(channel, command.code.mid(1));
            if (body)
                body = changedBody(channel.peer(), command, *body, code);
        }
        if (!body)
            co_return body.error();
        const bool grouped = hasGroupByte(channel.peer());
        const Request request = asWrite(sicpRequest(address, grouped, *body, true), address, *control);
        const Reply reply = co_await channel.exchange(request);
        const Answer<QByteArray> done = dataIn(reply, grouped);
        co_return done ? Answer<>() : done.error();
    }

    Result<QByteArray> writeFrame(const Peer &peer, const Control &control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, peer.address, control, code, philipsForms); !allowed)
            return Error{allowed.message()};
        const QByteArray body = plainBody(*control.write, code);
        if (body.isEmpty())
            return frameNeedsAsking(control);
        return sicpRequest(peer.address, hasGroupByte(peer), body, true).frame;
    }

    Task<Answer<Identity>> identify(Channel channel) const override
    {
        if (const Answer<> allowed = checkAsking(m_traits, channel.address()); !allowed)
            co_return allowed.error();
        // Afresh, as the group setting can be changed in the display's menu.
        if (!channel.peer().options.contains(groupOption)) {
            const Answer<QByteArray> power = co_await askPowerEitherWay(channel);
            if (isBrokenOff(power))
                co_return power.error();
        }
        const QList<IdentityQuestion> questions{
            {&Identity::serial, [channel] { return ask(channel, bytesOf({serialGet})); }},
            {&Identity::model,
             [channel] {
                 return ask(channel, bytesOf({0xA1, 0}));
             }},
            {&Identity::firmware, [channel] {
                 return ask(channel, bytesOf({0xA1, 1}));
             }}};
        const Answer<Identity> identity = co_await askIdentity(questions);
        co_return identity || channel.peer().options.contains(groupOption)
            ? identity
            : identityUntil(identity.error(), Identity());
    }

    Request fence(const Peer &peer, quint64 avoidedKind) const override
    {
        const int get = avoidedKind == powerGet + 1 ? serialGet : powerGet;
        return sicpRequest(peer.address, hasGroupByte(peer), bytesOf({get}), false);
    }

private:
    ProtocolTraits m_traits{"philips-sicp", "Philips SICP", 255, Address::unit(1), 10, true};
};

} // namespace

Task<Answer<QByteArray>> ask(Channel channel, QByteArray get)
{
    Answer<> ready = checkAsking(protocol().traits(), channel.address());
    if (ready && get == QByteArray(1, char(powerGet)) && channel.peer().option(groupOption).isEmpty())
        co_return co_await askPowerEitherWay(channel);
    if (ready)
        ready = co_await ensureForm(channel);
    if (!ready)
        co_return ready.error();
    const bool grouped = hasGroupByte(channel.peer());
    const Request request = sicpRequest(channel.address(), grouped, get, false);
    const Reply reply = co_await channel.exchange(request);
    co_return dataIn(reply, grouped);
}

const Protocol &protocol()
{
    static const PhilipsProtocol instance;
    return instance;
}

} // namespace mullion::philips
