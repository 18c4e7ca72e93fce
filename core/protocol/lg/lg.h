#pragma once

#include "core/protocol/codec.h"

#include <QCoreApplication>

namespace mullion::lg {

struct Messages
{
    Q_DECLARE_TR_FUNCTIONS(Lg)
};

/// LG signage and televisions.
const Protocol &protocol();

/// `code` is two letters and any sub-command. No data reads.
Request makeRequest(const Peer &peer, const QByteArray &code, const QByteArray &data = {});
/// Gives the text of the reply's data, after the sub-command.
Task<Answer<QByteArray>> ask(Channel channel, QByteArray code, QByteArray data = {});
/// The same for a reply that is one number.
Task<Answer<int>> askNumber(Channel channel, QByteArray code);

} // namespace mullion::lg
