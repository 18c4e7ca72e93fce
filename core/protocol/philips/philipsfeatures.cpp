#include "core/protocol/philips/philipsfeatures.h"

#include "core/protocol/philips/philips.h"

namespace mullion::philips {

Task<Answer<Health>> HealthQueries::read(Channel channel) const
{
    const QByteArrayList gets{"\x19", "\x59", "\x2F", "\x0F\x02"};
    QByteArrayList reports;
    for (const QByteArray &get : gets) {
        const Answer<QByteArray> data = co_await ask(channel, get);
        if (isBrokenOff(data) || (!data && reports.isEmpty()))
            co_return data.error();
        reports << (data ? *data : QByteArray());
        if (byteAt(reports.first(), 0) != 2)
            co_return Health();
    }
    Health health;
    // SICP has no query for faults, so none is ever reported.
    health.faults.emplace();
    if (!reports[1].isEmpty())
        health.signal = byteAt(reports[1], 0) != 0;
    // On some platforms the second sensor's byte means nothing.
    for (const char sensor : reports[2].left(2)) {
        if (health.celsius.isEmpty() || (quint8(sensor) > 0 && quint8(sensor) <= 100))
            health.celsius << quint8(sensor);
    }
    if (reports[3].size() >= 2)
        health.hours = byteAt(reports[3], 0) << 8 | byteAt(reports[3], 1);
    co_return health;
}

} // namespace mullion::philips
