#include "core/protocol/soleuse.h"

#include <QHash>

namespace mullion {
namespace {

// Not in the Peer, which gets copied.
QHash<const Peer *, QList<SoleUse *>> &soleUsers()
{
    thread_local QHash<const Peer *, QList<SoleUse *>> users;
    return users;
}

} // namespace

SoleUse::SoleUse(const Channel &channel)
    : m_peer(&channel.peer())
{
    soleUsers()[m_peer] << this;
}

SoleUse::~SoleUse()
{
    QList<SoleUse *> &users = soleUsers()[m_peer];
    users.removeOne(this);
    if (users.isEmpty())
        soleUsers().remove(m_peer);
    else if (const auto next = std::exchange(users.first()->m_waiting, {}))
        next.resume();
}

bool SoleUse::isFirst() const
{
    return soleUsers()[m_peer].constFirst() == this;
}

} // namespace mullion
