#include "core/simulator/fault.h"

#include <QRandomGenerator>

namespace mullion::sim {

QStringList Fault::names()
{
    // In the order of FaultKind.
    return {"silence", "null",    "bad-check", "split", "joined",     "late",   "stray",
            "noise",   "hang-up", "doubled",   "stall", "ignore-set", "babble", "lost-reply"};
}

std::optional<Fault> Fault::parse(const QString &text)
{
    const QStringList parts = text.toLower().split(':');
    const qsizetype index = names().indexOf(parts.first());
    const int id = parts.value(1).toInt();
    if (index < 0 || parts.size() > 2 || (parts.size() == 2 && id < 1))
        return std::nullopt;
    return always(FaultKind(index)).on(id);
}

void FaultList::add(Fault fault)
{
    // Reconnecting cures a stall, so a certain one must spare the next connection.
    if (fault.kind == FaultKind::Stall && fault.count == Fault::Unlimited && fault.probability >= 1)
        fault.count = 1;
    m_faults.append(fault);
}

void FaultList::clear(int id)
{
    m_faults.removeIf([id](const Fault &fault) { return id == 0 || fault.id == id; });
}

Strikes FaultList::draw(int id, bool forChange, QRandomGenerator &random)
{
    Strikes strikes;
    for (Fault &fault : m_faults) {
        if ((fault.id != 0 && fault.id != id) || fault.count == 0 || (fault.kind == FaultKind::IgnoreSet) != forChange)
            continue;
        if (fault.spared > 0) {
            --fault.spared;
        } else if (fault.probability >= 1 || random.generateDouble() < fault.probability) {
            if (fault.count > 0)
                --fault.count;
            strikes.add(fault.kind);
            ++m_strikeCount;
        }
    }
    return strikes;
}

} // namespace mullion::sim
