// The M series keeps one record for all its locks: what is locked, one mode, and the details of the custom mode.

#include "core/protocol/necmonitor/compound.h"
#include "core/protocol/soleuse.h"

namespace mullion::necmonitor {
namespace {

enum LockTarget { LockKeys, LockRemote, LockBoth };
enum LockMode { Unlocked, CustomLock, FullLock };

struct LockRecord
{
    int target = LockBoth;
    int mode = Unlocked;
    /// Power, volume, lowest volume, highest volume, input.
    QByteArray details;

    int modeOf(int which) const { return target == LockBoth || target == which ? mode : Unlocked; }
};

Task<Answer<LockRecord>> askLocks(Channel channel)
{
    const Request request = commandRequest(channel.address(), "CA32", "CB32");
    const auto fields = co_await askFields(channel, request, 4, 7);
    if (!fields)
        co_return fields.error();
    const LockRecord record{byteAt(*fields, 0), byteAt(*fields, 1), fields->mid(2)};
    if (record.target > LockBoth || record.mode > FullLock)
        co_return unreadableReply(*fields);
    co_return record;
}

Answer<LockRecord> withLock(LockRecord record, int which, int mode)
{
    const int other = which == LockKeys ? LockRemote : LockKeys;
    const int otherMode = record.modeOf(other);
    if (mode == CustomLock && otherMode == FullLock) {
        return Failure{Status::Refused,
                       Messages::tr("The keys and the remote control share one kind of lock on this model, so this "
                                    "would loosen the other. Unlock the other first.")};
    }
    if (mode == Unlocked) {
        record.target = otherMode == Unlocked ? int(LockBoth) : other;
        record.mode = otherMode;
    } else {
        record.target = otherMode == Unlocked ? which : int(LockBoth);
        record.mode = mode;
    }
    return record;
}

QList<Reading> lockReadings(const Model &model, const Control &control, const LockRecord &record)
{
    return readingsOf(model, control, [&record](const WireCommand &command) -> std::optional<int> {
        if (command.form == u"lock")
            return record.modeOf(byteAt(command.code, 0));
        if (command.form == u"lock-detail")
            return byteAt(record.details, command.offset);
        return {};
    });
}

} // namespace

Task<Readings> readLocks(Channel channel, const Control *control)
{
    const auto record = co_await askLocks(channel);
    if (!record)
        co_return record.error();
    co_return lockReadings(channel.model(), *control, *record);
}

Task<Answer<>> writeLocks(Channel channel, const Control *control, Value value)
{
    SoleUse use(channel);
    co_await use.begin();
    Answer<LockRecord> record = co_await askLocks(channel);
    if (record && control->write->form == u"lock")
        record = withLock(*record, byteAt(control->write->code, 0), value.raw);
    else if (record)
        record->details[control->write->offset] = char(value.raw);
    if (!record)
        co_return record.error();

    const QByteArray payload = "CA33" + hexPairs(bytesOf({record->target, record->mode}) + record->details);
    // The SDK expects CB32 with a status. A whole record under that name is some read's answer.
    Request request = asWrite(commandRequest(channel.address(), payload, "CB33"), channel.address(), *control);
    request.match = [own = request.match,
                     sdk = commandRequest(channel.address(), payload, "CB32").match](const QByteArray &frame) {
        return payloadOf(frame).size() == 6 && sdk(frame) == Match::Last ? Match::Last : own(frame);
    };
    co_return co_await askDone(channel, request, 4);
}

} // namespace mullion::necmonitor
