#include "core/protocol/samsung/samsungfeatures.h"

#include "core/protocol/samsung/samsung.h"

namespace mullion::samsung {
namespace {

bool clockHasSeconds(const Channel &channel)
{
    return channel.model().features.value(FeatureKind::Clock).form != u"minutes";
}

QByteArray clockCode(const Channel &channel)
{
    return bytesOf({clockHasSeconds(channel) ? 0xC5 : 0xA7});
}

void takeErrorStatus(const QByteArray &status, Health &health)
{
    health.faults.emplace();
    // Only 01 is a fault: 02 stands for a healthy sensor, no fan, or a source that has no signal to lose.
    const auto check = [&](int at, const char *code, const QString &text, Fault::Severity severity) {
        if (byteAt(status, at) == 1)
            health.faults->append({code, text, severity});
    };
    check(0, "lamp", Messages::tr("Backlight fault"), Fault::Severity::Critical);
    check(1, "temperature", Messages::tr("The display is too hot"), Fault::Severity::Critical);
    check(2, "light-sensor", Messages::tr("The light sensor has failed"), Fault::Severity::Warning);
    check(5, "fan", Messages::tr("A fan has failed"), Fault::Severity::Critical);
    health.signal = byteAt(status, 3) != 1;
    health.celsius << byteAt(status, 4);
}

} // namespace

Task<Answer<Health>> HealthQueries::read(Channel channel) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed.error();
    const QByteArray codes = bytesOf({0x11, 0x0D, 0x83});
    const Answer<QByteArray> power = co_await ask(channel, codes.mid(0, 1));
    if (!power)
        co_return power.error();
    Health health;
    // In standby the faults that it gives can be false.
    if (byteAt(*power, 0) != 1)
        co_return health;
    const Answer<QByteArray> status = co_await ask(channel, codes.mid(1, 1));
    if (isBrokenOff(status))
        co_return status.error();
    if (status && status->size() >= 6)
        takeErrorStatus(*status, health);
    const Answer<QByteArray> time = co_await ask(channel, codes.mid(2, 1));
    if (isBrokenOff(time))
        co_return time.error();
    if (time && !time->isEmpty() && time->size() <= 4)
        health.hours = int(time->toHex().toLongLong(nullptr, 16) / 6);
    co_return health;
}

Task<Answer<WallClock>> DisplayClock::read(Channel channel) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed.error();
    const Answer<QByteArray> answer = co_await ask(channel, clockCode(channel));
    if (!answer)
        co_return answer.error();
    QByteArray fields = *answer;
    if (clockHasSeconds(channel))
        fields.remove(3, 1);
    const WallClock clock{QDate(byteAt(fields, 4) << 8 | byteAt(fields, 5), byteAt(fields, 3), byteAt(fields, 0)),
                          QTime(byteAt(fields, 1) % 12 + (byteAt(fields, 6) == 1 ? 0 : 12), byteAt(fields, 2))};
    if (fields.size() < 7 || !clock.date.isValid() || !clock.time.isValid())
        co_return unreadableReply(*answer);
    co_return clock;
}

Task<Answer<>> DisplayClock::write(Channel channel, WallClock clock) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed;
    QByteArray fields =
        bytesOf({clock.date.day(), (clock.time.hour() + 11) % 12 + 1, clock.time.minute(), clock.date.month(),
                 clock.date.year() >> 8, clock.date.year(), clock.time.hour() < 12 ? 1 : 0});
    if (clockHasSeconds(channel))
        fields.insert(3, char(clock.time.second()));
    const Answer<QByteArray> echo = co_await ask(channel, clockCode(channel), fields);
    co_return echo ? Answer<>() : echo.error();
}

} // namespace mullion::samsung
