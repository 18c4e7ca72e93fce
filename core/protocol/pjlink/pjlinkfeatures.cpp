#include "core/protocol/pjlink/pjlinkfeatures.h"

#include "core/protocol/pjlink/pjlink.h"

namespace mullion::pjlink {
namespace {

std::optional<QList<Fault>> faultsIn(const QByteArray &digits)
{
    const std::pair<const char *, QString> parts[] = {{"fan", Messages::tr("Fan")},
                                                      {"lamp", Messages::tr("Lamp")},
                                                      {"temperature", Messages::tr("Temperature")},
                                                      {"cover", Messages::tr("Cover")},
                                                      {"filter", Messages::tr("Filter")},
                                                      {"other", Messages::tr("Unnamed")}};
    if (digits.size() != qsizetype(std::size(parts)))
        return std::nullopt;
    QList<Fault> faults;
    for (qsizetype i = 0; i < digits.size(); ++i) {
        const auto &[code, name] = parts[i];
        if (digits[i] == '1')
            faults.append({QString(code) + "-warning", Messages::tr("%1 warning").arg(name), Fault::Severity::Warning});
        else if (digits[i] != '0')
            faults.append({code, Messages::tr("%1 error").arg(name)});
    }
    return faults;
}

std::optional<int> hoursIn(const QByteArray &text)
{
    bool ok = false;
    const int hours = text.toInt(&ok);
    return ok && hours >= 0 ? std::optional(hours) : std::nullopt;
}

} // namespace

Task<Answer<Health>> HealthQueries::read(Channel channel) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed.error();
    const Answer<bool> isTwo = co_await hasClassTwo(channel);
    if (!isTwo)
        co_return isTwo.error();
    const QByteArrayList commands = QByteArrayList{"1ERST", "1LAMP", "2FILT", "2IRES"}.first(*isTwo ? 4 : 2);
    QByteArrayList values;
    bool failed = false;
    for (const QByteArray &command : commands) {
        const Answer<QByteArray> value = co_await ask(channel, command);
        if (isBrokenOff(value))
            co_return value.error();
        failed = failed || value.message().contains("ERR4");
        values << (value ? *value : QByteArray());
    }
    Health health;
    health.faults = faultsIn(values[0]);
    if (failed && health.faults.value_or(QList<Fault>()).isEmpty())
        health.faults.emplace().append({"failed", Messages::tr("The device reports that it has failed")});
    const QByteArrayList lamps = values[1].split(' ');
    health.lampHours = hoursIn(lamps.value(0));
    health.lamp2Hours = hoursIn(lamps.value(2));
    health.filterHours = hoursIn(values.value(2));
    if (const QByteArray size = values.value(3); size == "-" || size.contains('x'))
        health.signal = size != "-";
    co_return health;
}

} // namespace mullion::pjlink
