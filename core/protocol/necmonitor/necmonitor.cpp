#include "core/protocol/necmonitor/necmonitor.h"

#include "core/protocol/necmonitor/describe.h"
#include "core/protocol/necmonitor/message.h"
#include "core/protocol/necmonitor/monitorautoid.h"
#include "core/protocol/necmonitor/monitorautotile.h"
#include "core/protocol/necmonitor/monitorclock.h"
#include "core/protocol/necmonitor/monitorhealth.h"
#include "core/protocol/necmonitor/monitorplaylog.h"
#include "core/protocol/necmonitor/monitorschedule.h"

namespace mullion::necmonitor {
namespace {

constexpr int inputOpcode = 0x0060;
constexpr int bothLocks = 2;

constexpr WireForm monitorForms[] = {
    {u"parameter", WireForm::Both, 2, 2, 0, 0xFFFF},
    {u"own-id", WireForm::Both, 2, 2, 1, 100},
    {u"power", WireForm::Both, 0, 0, 1, 4},
    {u"setting", WireForm::Both, 2, 4, 0, 0xFF, 16},
    {u"lock", WireForm::Both, 1, 1, 0, 2},
    {u"save", WireForm::Write},
    {u"key", WireForm::Write, 1, 1},
};

int opcodeOf(const WireCommand &command)
{
    return byteAt(command.code, 0) << 8 | byteAt(command.code, 1);
}

// The reply to a command such as CA0B01 starts CB0B01.
Request settingRequest(Address address, const QByteArray &code, const QByteArray &value)
{
    const QByteArray reply = char(byteAt(code, 0) + 1) + code.mid(1);
    return commandRequest(address, code.toHex().toUpper() + value, reply.toHex().toUpper());
}

// Lets a request also take the reply that `other` waits for.
Request alsoMatching(Request request, const Request &other)
{
    request.match = [first = request.match, second = other.match](const QByteArray &frame) {
        const Match match = first(frame);
        return match == Match::Other ? second(frame) : match;
    };
    return request;
}

struct MonitorWrite
{
    Request request;
    /// Where the reply has its status. None when any reply means success.
    std::optional<qsizetype> statusAt;
};

MonitorWrite monitorWrite(Address address, const WireCommand &command, int code)
{
    if (command.form == u"power")
        return {commandRequest(address, "C203D6" + hexField(code, 4), "??C203D6"), 0};
    if (command.form == u"save")
        return {commandRequest(address, "0C", "??0C"), 0};
    if (command.form == u"setting")
        return {settingRequest(address, command.code, hexField(code)), 2 * command.code.size()};
    if (command.form == u"key")
        return {commandRequest(address, "C210" + hexField(byteAt(command.code, 0), 4) + "03", "C310"), {}};
    if (command.form == u"lock") {
        // The last five fields count only in the custom mode: power, volume, its limits, and input.
        const QByteArray payload = "CA33" + hexField(byteAt(command.code, 0)) + hexField(code) + "0000006400";
        return {alsoMatching(commandRequest(address, payload, "CB33"), commandRequest(address, payload, "CB32")), 4};
    }
    const Request request = setRequest(address, opcodeOf(command), code);
    // No manual says whether the old ID or the new one answers.
    if (command.form == u"own-id")
        return {alsoMatching(request, setRequest(Address::unit(code), opcodeOf(command), code)), 0};
    return {request, 0};
}

Task<Answer<int>> askSetting(Channel channel, WireCommand command)
{
    const bool isLock = command.form == u"lock";
    const QByteArray code = isLock ? bytesOf({0xCA, 0x32}) : command.code;
    const Request request = settingRequest(channel.address(), code, {});
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    const auto value = fieldAt(*payload, isLock ? 6 : 2 * (code.size() + command.offset));
    if (!value)
        co_return unreadableReply(*payload);
    if (const auto target = fieldAt(*payload, 4); isLock && target != bothLocks && target != byteAt(command.code, 0)) {
        co_return Failure{Status::Unsupported,
                          Messages::tr("The display reports one lock at a time, and now reports the other.")};
    }
    co_return *value;
}

class MonitorProtocol : public Protocol
{
public:
    MonitorProtocol()
    {
        addFeature<MonitorAutoId>();
        addFeature<MonitorHealth>();
        addFeature<MonitorClock>();
        addFeature<MonitorSchedule>();
        addFeature<MonitorPlayLog>();
        addFeature<MonitorAutoTile>();
    }

    const ProtocolTraits &traits() const override { return m_traits; }
    QList<ModelFault> check(const Model &model) const override { return checkForms(model, monitorForms); }
    Scan scan(QByteArrayView received) const override { return scanFrames(received, probeFrame, probeFrame); }
    QString describe(const QByteArray &frame, Direction) const override { return describeFrame(frame); }
    Result<QByteArray> seal(const Peer &, const QByteArray &typed) const override { return sealFrame(typed); }

    Task<Answer<QList<Reading>>> read(Channel channel, const Control *control) const override
    {
        if (const Answer<> allowed = checkRead(m_traits, channel.address(), *control); !allowed)
            co_return allowed.error();
        const WireCommand command = *control->read;
        Reading reading{control->id};
        if (command.form == u"parameter" || command.form == u"own-id") {
            const Request request = getRequest(channel.address(), opcodeOf(command));
            const auto parameter = co_await askParameter(channel, request);
            if (!parameter)
                co_return parameter.error();
            reading.raw = parameter->value;
            // For a list the maximum is only the highest code, and one below the value cannot be a limit.
            if (control->kind == ControlKind::Range
                && parameter->maximum >= std::max({parameter->value, control->range.minimum, 1}))
                reading.maximum = parameter->maximum;
        } else {
            auto asking = command.form == u"power" ? askPower(channel) : askSetting(channel, command);
            const auto value = co_await asking;
            if (!value)
                co_return value.error();
            reading.raw = *value;
        }
        co_return QList<Reading>(1, reading);
    }

    Task<Answer<>> write(Channel channel, const Control *control, int code) const override
    {
        const Address address = channel.address();
        if (const Answer<> allowed = checkWrite(m_traits, address, *control, code, monitorForms); !allowed)
            co_return allowed;
        const MonitorWrite write = monitorWrite(address, *control->write, code);
        const Request request = asWrite(write.request, address, *control);
        const auto payload = co_await ask(channel, request);
        if (!payload)
            co_return payload.error();
        co_return write.statusAt ? checkStatus(*payload, *write.statusAt) : Answer<>();
    }

    Result<QByteArray> writeFrame(const Peer &peer, const Control &control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, peer.address, control, code, monitorForms); !allowed)
            return Error{allowed.message()};
        return monitorWrite(peer.address, *control.write, code).request.frame;
    }

    Task<Answer<Identity>> identify(Channel channel) const override
    {
        if (const Answer<> allowed = checkAsking(m_traits, channel.address()); !allowed)
            co_return allowed.error();
        // Power comes first, as it is the one thing that a display in standby is sure to answer.
        const auto power = co_await askPower(channel);
        if (isBrokenOff(power))
            co_return power.error();

        Identity identity;
        for (const auto field : {&Identity::model, &Identity::serial, &Identity::firmware}) {
            const bool isFirmware = field == &Identity::firmware;
            const Request request = isFirmware
                ? commandRequest(channel.address(), "CA0200", "CB02")
                : settingRequest(channel.address(), bytesOf({0xC2, field == &Identity::model ? 0x17 : 0x16}), {});
            const auto payload = co_await ask(channel, request);
            if (isBrokenOff(payload))
                co_return identityUntil(payload.error(), identity);
            if (payload && !isFirmware)
                identity.*field = displayText(QByteArray::fromHex(payload->mid(4)));
            else if (payload && checkStatus(*payload, 4))
                identity.*field = displayText(payload->mid(8));
        }
        co_return identity;
    }

    Request fence(const Peer &peer, quint64 avoidedKind) const override
    {
        const Request power = powerRequest(peer.address);
        return power.kind == avoidedKind ? getRequest(peer.address, inputOpcode) : power;
    }

private:
    ProtocolTraits m_traits{"nec-monitor", Messages::tr("NEC LCD"), 100, Address::unit(1), 10, true};
};

} // namespace

const Protocol &protocol()
{
    static const MonitorProtocol instance;
    return instance;
}

} // namespace mullion::necmonitor
