#include "core/protocol/necmonitor/compound.h"
#include "core/protocol/soleuse.h"

namespace mullion::necmonitor {
namespace {

constexpr int assetHalf = 32;

/// None if anything but pairs of hex digits follows `position`.
std::optional<QByteArray> pairsFrom(const QByteArray &payload, qsizetype position)
{
    return fieldsAt(payload, position, (payload.size() - position + 1) / 2);
}

} // namespace

Task<Readings> readAsset(Channel channel, const Control *control)
{
    SoleUse use(channel);
    co_await use.begin();
    QByteArray text;
    for (int offset = 0; offset <= assetHalf && text.size() == offset && !text.contains('\0'); offset += assetHalf) {
        Request request = commandRequest(channel.address(), "C00B" + hexField(offset) + hexField(assetHalf), "C10B");
        // The reply does not say which half it holds.
        request.anonymous = true;
        const auto payload = co_await ask(channel, request);
        if (!payload)
            co_return payload.error();
        text += payload->mid(4, assetHalf);
    }
    co_return contentReading(*control, displayText(text));
}

Task<Answer<>> writeAsset(Channel channel, const Control *control, Value value)
{
    SoleUse use(channel);
    co_await use.begin();
    // Both halves, so that nothing is left of a longer text.
    const QByteArray text = textOf(value).leftJustified(qsizetype(2) * assetHalf, '\0');
    for (int offset = 0; offset <= assetHalf; offset += assetHalf) {
        const QByteArray head = "C00E" + hexField(offset);
        const Request request =
            asWrite(commandRequest(channel.address(), head + text.mid(offset, assetHalf), "??" + head),
                    channel.address(), *control);
        const Answer<> written = co_await askDone(channel, request, 0);
        if (!written)
            co_return written;
    }
    co_return Done{};
}

// Without a code the name is that of the present input.
Request nameRequest(Address address, const WireCommand &command, const Value &value)
{
    const QByteArray index = command.code.isEmpty() ? "01" : "04";
    return commandRequest(address, "CA04" + index + hexPairs(command.code + textOf(value)), "CB04" + index);
}

Task<Readings> readName(Channel channel, const Control *control)
{
    const QByteArray input = hexPairs(control->read->code);
    const Request request = input.isEmpty() ? commandRequest(channel.address(), "CA0400", "CB0400")
                                            : commandRequest(channel.address(), "CA0403" + input, "CB0403??" + input);
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    if (const Answer<> status = checkStatus(*payload, 6); !input.isEmpty() && !status)
        co_return status.error();
    const auto name = pairsFrom(*payload, input.isEmpty() ? 6 : 10);
    if (!name)
        co_return unreadableReply(*payload);
    co_return contentReading(*control, displayText(*name));
}

Task<Answer<>> writeName(Channel channel, const Control *control, Value value)
{
    const Request request = nameRequest(channel.address(), *control->write, value);
    return askDone(channel, asWrite(request, channel.address(), *control), 6);
}

Task<Readings> readMac(Channel channel, const Control *control)
{
    // C22A02 is answered with a status, the 02 and an IP version before the address.
    const QByteArray command = hexPairs(control->read->code);
    const bool hasStatus = command.startsWith("C22A");
    const QByteArray reply = "C3" + command.mid(2, 2) + (hasStatus ? "??" : "") + command.mid(4);
    const Request request = commandRequest(channel.address(), command, reply);
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    if (const Answer<> status = checkStatus(*payload, 4); hasStatus && !status)
        co_return status.error();
    const auto address = pairsFrom(*payload, hasStatus ? 10 : 6);
    // One manual gives five bytes or eight, and displays send six.
    if (!address || address->size() < 5 || address->size() > 8)
        co_return unreadableReply(*payload);
    co_return contentReading(*control, QString::fromLatin1(address->toHex(':').toUpper()));
}

} // namespace mullion::necmonitor
