#include "core/protocol/necmonitor/monitorplaylog.h"

#include "core/protocol/necmonitor/message.h"

namespace mullion::necmonitor {
namespace {

constexpr int highestRecordNumber = 0xFFFF;
constexpr int alreadyInMode = 2;

bool speaksCa15(const PlayLogStatus &status)
{
    return status.dialect == u"ca15";
}

/// The reply to CA1502 starts CB1502.
Request playLogRequest(const Channel &channel, const QByteArray &command, const QByteArray &fields = {})
{
    return commandRequest(channel.address(), command + fields, "CB" + command.mid(2));
}

Failure playLogRefusal()
{
    return {Status::Refused,
            Messages::tr("The display refused. Most models open their log only while they are switched on.")};
}

std::optional<QByteArray> recordBytesAt(const QByteArray &payload, qsizetype position, int size)
{
    const QByteArray raw = QByteArray::fromHex(payload.mid(position));
    if (payload.size() != position + 2 * size || raw.size() != size)
        return std::nullopt;
    return raw;
}

/// From a reply that gives a record with its number.
Answer<PlayRecord> numberedRecordIn(const QByteArray &payload, bool ca15)
{
    if (ca15 && fieldAt(payload, 6).value_or(0) != 0)
        return playLogRefusal();
    const int position = ca15 ? 8 : 6;
    const auto number = fieldAt(payload, position, 4);
    const auto raw =
        recordBytesAt(payload, position + 4, ca15 ? MonitorPlayLog::ca15RecordSize : MonitorPlayLog::ca06RecordSize);
    if (!number || !raw)
        return unreadableReply(payload);
    return PlayRecord{*number, *raw};
}

Task<Answer<PlayLogStatus>> askPlayLogStatus(Channel channel, bool ca15)
{
    const Request request = playLogRequest(channel, ca15 ? "CA1502" : "CA0603");
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    const auto used = fieldAt(*payload, ca15 ? 8 : 6, 4);
    if (!used || (ca15 && !fieldAt(*payload, 16)))
        co_return unreadableReply(*payload);

    PlayLogStatus status;
    status.dialect = ca15 ? "ca15" : "ca06";
    status.used = *used;
    if (!ca15) {
        status.overflowed = *used == highestRecordNumber;
        co_return status;
    }
    const int error = fieldAt(*payload, 6).value_or(2);
    status.overflowed = error == 1;
    status.faulty = error > 1;
    status.capacity = fieldAt(*payload, 12, 4);
    status.running = fieldAt(*payload, 16) == 1;
    status.erasable = true;
    status.tellsOff = channel.model().features.value(PlayLogFeature::kind).form.startsWith("ca15-");
    co_return status;
}

Task<Answer<>> setPlayLogMode(Channel channel, int mode, bool repeatable)
{
    Request request = playLogRequest(channel, "CA1500", hexField(mode));
    request.repeatable = repeatable;
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    const auto result = fieldAt(*payload, 6);
    if (!result)
        co_return unreadableReply(*payload);
    if (*result != 0 && *result != alreadyInMode)
        co_return playLogRefusal();
    co_return Done{};
}

} // namespace

Task<Answer<PlayLogStatus>> MonitorPlayLog::status(Channel channel) const
{
    // The dialect may depend on the firmware, so the model's own only decides which is tried first.
    const bool ca15First = channel.model().features.value(kind).form != u"ca06";
    const auto first = co_await askPlayLogStatus(channel, ca15First);
    if (first || !(isRefusal(first.error()) || isSilence(first.error())))
        co_return first;
    const auto second = co_await askPlayLogStatus(channel, !ca15First);
    if (second || isBrokenOff(second))
        co_return second;
    co_return first;
}

Task<Answer<QString>> MonitorPlayLog::serial(Channel channel) const
{
    const Request request = commandRequest(channel.address(), "C216", "C316");
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    co_return displayText(QByteArray::fromHex(payload->mid(4)));
}

Task<Answer<PlayRecord>> MonitorPlayLog::newest(Channel channel, PlayLogStatus status) const
{
    const Request request = playLogRequest(channel, speaksCa15(status) ? "CA1501" : "CA0602");
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload.error();
    if (speaksCa15(status))
        co_return numberedRecordIn(*payload, true);
    const auto raw = recordBytesAt(*payload, 6, ca06RecordSize);
    if (!raw)
        co_return unreadableReply(*payload);
    const PlayRecord record{status.used, *raw};
    co_return record;
}

Task<PlayRange> MonitorPlayLog::range(Channel channel, PlayLogStatus status, int first, int last) const
{
    const bool ca15 = speaksCa15(status);
    const auto range = std::make_shared<PlayRange>();
    Request request = playLogRequest(channel, ca15 ? "CA1503" : "CA0604", hexField(first, 4) + hexField(last, 4));
    // Nothing marks the end of a range but its last number.
    request.match = [ours = request.match, ca15, first, last](const QByteArray &frame) {
        if (const Match match = ours(frame); match != Match::Last)
            return match;
        const Answer<PlayRecord> record = numberedRecordIn(payloadOf(frame), ca15);
        if (!record || record->number == last)
            return Match::Last;
        return record->number >= first && record->number < last ? Match::Part : Match::Other;
    };
    request.onFrame = [range, ca15, first](const QByteArray &frame) {
        const Answer<PlayRecord> record = numberedRecordIn(payloadOf(frame), ca15);
        if (record && record->number == first + range->records.size())
            range->records << *record;
    };
    const auto payload = co_await ask(channel, request);
    if (range->records.size() > last - first)
        co_return *range;

    if (!payload) {
        range->failure = payload.error();
    } else if (const Answer<PlayRecord> ending = numberedRecordIn(*payload, ca15); !ending) {
        range->failure = ending.error();
    } else {
        range->failure = Failure{Status::Timeout,
                                 Messages::tr("Record %1 was lost on the way. Check the cable and the baud rate.")
                                     .arg(first + range->records.size()),
                                 true};
    }
    co_return *range;
}

Task<Answer<>> MonitorPlayLog::setRunning(Channel channel, PlayLogStatus status, bool running) const
{
    if (speaksCa15(status)) {
        const int mode = running ? 1 : 0;
        co_return co_await setPlayLogMode(channel, mode, true);
    }
    const Request request = playLogRequest(channel, running ? "CA0600" : "CA0601");
    const auto payload = co_await ask(channel, request);
    if (payload)
        co_return Done{};
    if (!isRefusal(payload.error()))
        co_return payload.error();
    co_return Failure{Status::Unconfirmed,
                      Messages::tr("The display gave no clear answer. It may be in that state already, or switched "
                                   "off; this model cannot be asked.")};
}

Task<Answer<>> MonitorPlayLog::erase(Channel channel, PlayLogStatus status) const
{
    if (!speaksCa15(status))
        co_return Failure{Status::Unsupported, Messages::tr("This display has no command that erases its log.")};
    co_return co_await setPlayLogMode(channel, 2, false);
}

} // namespace mullion::necmonitor
