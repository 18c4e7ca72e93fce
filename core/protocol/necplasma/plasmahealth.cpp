#include "core/protocol/necplasma/plasmahealth.h"

#include "core/protocol/necplasma/necplasma.h"
#include "core/protocol/necplasma/plasmaframe.h"

namespace mullion::necplasma {
namespace {

QList<Fault> plasmaFaults(int healthyBits)
{
    QList<Fault> faults;
    const auto check = [&](int bit, const char *code, const QString &text) {
        if ((healthyBits >> bit & 1) == 0)
            faults.append({code, text});
    };
    check(0, "panel", Messages::tr("Plasma panel fault"));
    check(2, "temperature", Messages::tr("The display is too hot"));
    check(3, "fan", Messages::tr("A fan has failed"));
    check(4, "temperature-sensor", Messages::tr("The temperature sensor has failed"));
    return faults;
}

} // namespace

Task<Answer<Health>> PlasmaHealth::read(Channel channel) const
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed.error();
    const auto failures = co_await query(channel, function::failures);
    if (isBrokenOff(failures))
        co_return failures.error();
    const auto frequency = co_await query(channel, function::frequency);
    if (isBrokenOff(frequency) || (!failures && !frequency))
        co_return frequency.error();

    Health health;
    if (failures)
        health.faults = plasmaFaults(byteAt(*failures, 0));
    if (frequency && frequency->size() >= 2)
        health.signal = byteAt(*frequency, 0) != 0 || byteAt(*frequency, 1) != 0;
    co_return health;
}

} // namespace mullion::necplasma
