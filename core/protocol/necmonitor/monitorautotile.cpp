#include "core/protocol/necmonitor/monitorautotile.h"

#include "core/protocol/necmonitor/message.h"

namespace mullion::necmonitor {
namespace {

/// As long as the maker's SDK waits.
constexpr Millis autoTileWait{30'000};
constexpr qsizetype autoTileStatusAt = 6;

Request autoTileRequest(const Channel &channel, const AutoTileFeature::Setup &setup)
{
    QByteArray payload = "CA0301" + hexField(setup.size.width()) + hexField(setup.size.height()) + "01"
        + hexField(setup.input.raw) + hexField(setup.memoryPerInput ? 1 : 0);
    // The DisplayPort mode: 1.2, or "not applicable".
    if (channel.model().features.value(AutoTileFeature::kind).form == u"extended")
        payload += setup.input.choice.startsWith(u"dp") ? "02" : "00";

    Request request = commandRequest(channel.address(), payload, "CB0301");
    request.match = [accepted = request.match](const QByteArray &frame) {
        // The notice comes as a command or as a reply, and from an ID that may just have changed.
        if (hasPrefix(payloadOf(frame), "C?0302"))
            return Match::Last;
        const Match match = accepted(frame);
        return match == Match::Last && fieldAt(payloadOf(frame), autoTileStatusAt) == 0 ? Match::Part : match;
    };
    request.repeatable = false;
    request.timeout = autoTileWait;
    return request;
}

} // namespace

Task<Answer<>> MonitorAutoTile::run(Channel channel, Setup setup) const
{
    const Request request = autoTileRequest(channel, setup);
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    if (hasPrefix(*payload, "CB0301"))
        co_return checkStatus(*payload, autoTileStatusAt);

    if (hasPrefix(*payload, "CA0302")) {
        Request receipt;
        receipt.frame = encode(channel.address(), Type::CommandReply, "CB030200");
        receipt.expect = Expect::Nothing;
        [[maybe_unused]] const Reply none = co_await channel.exchange(receipt);
    }
    if (fieldAt(*payload, autoTileStatusAt).value_or(0) != 0) {
        co_return Failure{Status::Refused,
                          Messages::tr("The displays could not set up the wall. Check that all are on, and that the "
                                       "one with ID 1 is the first on the cable.")};
    }
    co_return Done{};
}

} // namespace mullion::necmonitor
