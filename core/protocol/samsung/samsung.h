#pragma once

#include "core/protocol/codec.h"

#include <QCoreApplication>

namespace mullion::samsung {

struct Messages
{
    Q_DECLARE_TR_FUNCTIONS(Samsung)
};

/// Samsung's Multiple Display Control.
const Protocol &protocol();

/// `code` is the command and any sub-command.
Request makeRequest(const Peer &peer, const QByteArray &code, const QByteArray &values = {});
/// Gives the values of the reply, after the sub-command.
Task<Answer<QByteArray>> ask(Channel channel, QByteArray code, QByteArray values = {});
std::unique_ptr<Login> makeLogin(const std::shared_ptr<QString> &method);

} // namespace mullion::samsung
