#pragma once

#include "core/simulator/chain.h"

namespace mullion::test {

/// What a chain of LCDs was sent, as "get 02D0", "set 02D0" or a command's own text. With an ID, only what went to it.
inline QStringList lcdTraffic(const sim::Chain &chain, int id = 0)
{
    QStringList requests;
    for (const QByteArray &frame : chain.received()) {
        const QString text = QString::fromLatin1(frame.mid(8).chopped(3));
        if (id == 0 || quint8(frame[2]) == 0x40 + id)
            requests << (frame[4] == 'C' || frame[4] == 'E' ? (frame[4] == 'C' ? "get " : "set ") + text.left(4)
                                                            : text);
    }
    return requests;
}

/// One wire code of each unit, in cable order.
inline QList<int> valuesOn(const sim::Chain &chain, const QString &control)
{
    QList<int> values;
    for (const sim::Unit *unit : chain.units())
        values << unit->value(control);
    return values;
}

} // namespace mullion::test
