#include "core/protocol/necmonitor/compound.h"
#include "core/protocol/soleuse.h"

namespace mullion::necmonitor {
namespace {

constexpr int summerRuleFields = 11;
constexpr int clockFields = 7;
constexpr int serverNameSize = 32;
/// In the order of their codes.
constexpr int summerShifts[] = {60, 30, -30, -60};

// The SDK sends the fields of a rule in hex, and the manuals print December as "12". Either may be what a display does.
enum class Digits { Hex = 16, Decimal = 10 };

std::optional<SummerTimeRule> summerRuleIn(const QByteArray &fields, Digits digits)
{
    const auto field = [&](int index) {
        bool ok = false;
        const int number = hexField(byteAt(fields, index)).toInt(&ok, int(digits));
        return ok ? number : -1;
    };
    // Month, week, weekday from 1 for Sunday, hour, minute.
    const auto changeAt = [&](int at) {
        const int day = field(at + 2);
        return SummerTimeRule::Change{field(at), day >= 1 && day <= 7 ? field(at + 1) : 0,
                                      day >= 2 && day <= 7 ? Qt::DayOfWeek(day - 1) : Qt::Sunday,
                                      QTime(field(at + 3), field(at + 4))};
    };
    const auto shift = size_t(byteAt(fields, 10));
    if (!changeAt(0).isValid() || !changeAt(5).isValid() || shift >= std::size(summerShifts))
        return {};
    return SummerTimeRule{changeAt(0), changeAt(5), summerShifts[shift]};
}

Digits digitsOf(const QByteArray &fields)
{
    return !summerRuleIn(fields, Digits::Hex) && summerRuleIn(fields, Digits::Decimal) ? Digits::Decimal : Digits::Hex;
}

QByteArray summerRulePayload(const SummerTimeRule &rule, Digits digits)
{
    QByteArray payload = "CA0101";
    for (const SummerTimeRule::Change &change : {rule.begin, rule.end}) {
        for (const int field :
             {change.month, change.week, change.day % 7 + 1, change.time.hour(), change.time.minute()})
            payload += QByteArray::number(field, int(digits)).toUpper().rightJustified(2, '0');
    }
    const int *shift = std::find(std::begin(summerShifts), std::end(summerShifts), rule.shiftMinutes);
    return payload + hexField(int(shift - std::begin(summerShifts)));
}

Task<Answer<QByteArray>> askSummerRule(Channel channel)
{
    const Request request = commandRequest(channel.address(), "CA0100", "CB0100");
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload;
    if (const Answer<> status = checkStatus(*payload, 6); !status)
        co_return status.error();
    if (const auto fields = fieldsAt(*payload, 8, summerRuleFields))
        co_return *fields;
    co_return unreadableReply(*payload);
}

Task<Answer<QByteArray>> askClockFields(const Channel &channel)
{
    return askFields(channel, commandRequest(channel.address(), "C211", "C311"), 4, clockFields);
}

/// The switch, then the name.
Task<Answer<QByteArray>> askTimeServer(Channel channel)
{
    const Request request = commandRequest(channel.address(), "C21A", "C31A");
    const auto payload = co_await ask(channel, request);
    if (!payload)
        co_return payload;
    const auto fields = fieldsAt(*payload, 4, (payload->size() - 3) / 2);
    if (!fields || fields->isEmpty())
        co_return unreadableReply(*payload);
    co_return fields->leftJustified(1 + serverNameSize, '\0', true);
}

} // namespace

Task<Readings> readSummerRule(Channel channel, const Control *control)
{
    const auto fields = co_await askSummerRule(channel);
    if (!fields)
        co_return fields.error();
    if (const auto rule = summerRuleIn(*fields, digitsOf(*fields)))
        co_return contentReading(*control, *rule);
    const Failure invalid{Status::Refused, Messages::tr("The display holds no valid rule for summer time. Set one.")};
    co_return invalid;
}

Task<Answer<>> writeSummerRule(Channel channel, const Control *control, Value value)
{
    const auto held = co_await askSummerRule(channel);
    if (isBrokenOff(held))
        co_return held.error();
    const QByteArray payload =
        summerRulePayload(std::get<SummerTimeRule>(value.content), held ? digitsOf(*held) : Digits::Hex);
    const Request request = asWrite(commandRequest(channel.address(), payload, "CB0101"), channel.address(), *control);
    co_return co_await askDone(channel, request, 6);
}

Task<Readings> readSummerFlag(Channel channel, const Control *control)
{
    const auto fields = co_await askClockFields(channel);
    if (!fields)
        co_return fields.error();
    const Reading reading{control->id, byteAt(*fields, clockFields - 1)};
    co_return QList<Reading>(1, reading);
}

Task<Answer<>> writeSummerFlag(Channel channel, const Control *control, Value value)
{
    const auto fields = co_await askClockFields(channel);
    if (!fields)
        co_return fields.error();
    // Writing the time back costs the clock its seconds.
    if (byteAt(*fields, clockFields - 1) == value.raw)
        co_return Done{};
    const QByteArray payload = "C212" + hexPairs(fields->chopped(1)) + hexField(value.raw);
    const Request request = asWrite(commandRequest(channel.address(), payload, "C312"), channel.address(), *control);
    co_return co_await askDone(channel, request, 4);
}

Task<Readings> readTimeServer(Channel channel, const Control *control)
{
    const auto fields = co_await askTimeServer(channel);
    if (!fields)
        co_return fields.error();
    if (control->hasContent())
        co_return contentReading(*control, displayText(fields->mid(1)));
    const Reading reading{control->id, byteAt(*fields, 0)};
    co_return QList<Reading>(1, reading);
}

Task<Answer<>> writeTimeServer(Channel channel, const Control *control, Value value)
{
    SoleUse use(channel);
    co_await use.begin();
    const auto held = co_await askTimeServer(channel);
    if (!held)
        co_return held.error();
    const QByteArray fields = control->hasContent() ? held->left(1) + textOf(value).leftJustified(serverNameSize, '\0')
                                                    : char(value.raw) + held->mid(1);
    const Request request =
        asWrite(commandRequest(channel.address(), "C21B" + hexPairs(fields), "C31B"), channel.address(), *control);
    co_return co_await askDone(channel, request, 4);
}

} // namespace mullion::necmonitor
