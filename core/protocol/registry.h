#pragma once

#include "core/protocol/protocol.h"

namespace mullion {

/// In the order in which a search tries them.
const QList<const Protocol *> &protocols();

/// Null when there is none of that name.
const Protocol *findProtocol(const QString &id);

/// The shipped models, then the user's own, each checked against its protocol.
Catalog loadCatalog(const QStringList &folders = {Catalog::shippedFolder(), Catalog::userFolder()});

} // namespace mullion
