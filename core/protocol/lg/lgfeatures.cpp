#include "core/protocol/lg/lgfeatures.h"

#include "core/protocol/lg/lg.h"

namespace mullion::lg {
namespace {

constexpr int firstYear = 2010;

} // namespace

Task<Answer<Health>> HealthQueries::read(Channel channel) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed.error();
    const Answer<int> power = co_await askNumber(channel, "ka");
    if (!power)
        co_return power.error();
    Health health;
    if (*power == 0)
        co_return health;
    static constexpr std::array codes{"sv\x02", "dn", "dl", "dw"};
    std::array<std::optional<int>, codes.size()> values;
    for (size_t i = 0; i < codes.size(); ++i) {
        const Answer<int> value = co_await askNumber(channel, codes.at(i));
        if (isBrokenOff(value))
            co_return value.error();
        if (value)
            values.at(i) = *value;
    }
    const auto &[signal, celsius, hours, fan] = values;
    if (signal)
        health.signal = *signal != 0;
    if (celsius)
        health.celsius << *celsius;
    health.hours = hours;
    // The fan is the only part that it has a fault for. 02 is no fan.
    if (signal || celsius || fan)
        health.faults.emplace();
    if (fan && *fan < 2)
        health.fans << (*fan == 0 ? FanState::Faulty : FanState::Running);
    if (fan == 0)
        health.faults->append({"fan", Messages::tr("A fan has failed")});
    co_return health;
}

Task<Answer<WallClock>> DisplayClock::read(Channel channel) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed.error();
    const Answer<QByteArray> date = co_await ask(channel, "fa");
    if (!date)
        co_return date.error();
    const Answer<QByteArray> time = co_await ask(channel, "fx");
    if (!time)
        co_return time.error();
    const QByteArray fields = QByteArray::fromHex(*date + *time);
    const WallClock clock{QDate(firstYear + byteAt(fields, 0), byteAt(fields, 1), byteAt(fields, 2)),
                          QTime(byteAt(fields, 3), byteAt(fields, 4))};
    if (date->size() != 6 || fields.size() < 5 || !clock.date.isValid() || !clock.time.isValid())
        co_return unreadableReply(fields);
    co_return clock;
}

Task<Answer<>> DisplayClock::write(Channel channel, WallClock clock) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed;
    if (clock.date.year() < firstYear || clock.date.year() >= firstYear + 0xFF)
        co_return Failure{Status::Refused,
                          Messages::tr("The display's clock cannot hold the year %1.").arg(clock.date.year())};
    const QByteArray date = bytesOf({clock.date.year() - firstYear, clock.date.month(), clock.date.day()});
    const QByteArray time = bytesOf({clock.time.hour(), clock.time.minute(), clock.time.second()});
    Answer<QByteArray> echo = co_await ask(channel, "fa", date);
    if (echo)
        echo = co_await ask(channel, "fx", time);
    co_return echo ? Answer<>() : echo.error();
}

} // namespace mullion::lg
