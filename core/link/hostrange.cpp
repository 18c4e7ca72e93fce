#include "core/link/hostrange.h"

#include "core/base/text.h"

#include <QHostAddress>
#include <QRegularExpression>

namespace mullion {

Result<QList<Endpoint>> parseHostRange(const QString &typed)
{
    static const QRegularExpression form(R"(^([\d.]+\.\d+)\s*([-–/])\s*([\d.]*)(:.*)?$)");
    const QRegularExpressionMatch match = form.match(typed.trimmed());
    const Result<Endpoint> start =
        Endpoint::parseHost(match.hasMatch() ? match.captured(1) + match.captured(4) : typed);
    if (!start)
        return start.error();
    if (!match.hasMatch())
        return QList<Endpoint>{*start};

    const Error malformed{
        Endpoint::tr("\"%1\" is not a range. Write it as 192.168.0.10-40, lowest first, or as 192.168.0.0/24.")
            .arg(printable(typed.trimmed().left(80)))};
    const QString tail = match.captured(3);
    qint64 first = QHostAddress(start->host).toIPv4Address();
    qint64 last = 0;
    if (match.captured(2) == u"/") {
        const int bits = tail.toInt();
        if (bits < 1 || bits > 32)
            return malformed;
        const qint64 size = qint64(1) << (32 - bits);
        // The lowest address names the network, and the highest is its broadcast.
        const int margin = size > 2 ? 1 : 0;
        last = first / size * size + size - 1 - margin;
        first = first / size * size + margin;
    } else {
        const auto end = Endpoint::parseHost(tail.contains('.') ? tail : start->host.section('.', 0, 2) + '.' + tail);
        last = end ? qint64(QHostAddress(end->host).toIPv4Address()) : -1;
    }
    if (last < first)
        return malformed;
    if (last - first >= maxRangeSize) {
        return Error{Endpoint::tr("That range has %1 addresses. Scan at most %2 at a time.")
                         .arg(last - first + 1)
                         .arg(maxRangeSize)};
    }

    QList<Endpoint> endpoints;
    for (qint64 address = first; address <= last; ++address) {
        endpoints << *start;
        endpoints.last().host = QHostAddress(quint32(address)).toString();
    }
    return endpoints;
}

} // namespace mullion
