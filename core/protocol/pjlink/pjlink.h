#pragma once

#include "core/protocol/codec.h"

#include <QCoreApplication>

namespace mullion::pjlink {

struct Messages
{
    Q_DECLARE_TR_FUNCTIONS(Pjlink)
};

/// JBMIA's PJLink, classes 1 and 2.
const Protocol &protocol();

/// `command` is the class digit and four letters. Gives the value of the reply.
Task<Answer<QByteArray>> ask(Channel channel, QByteArray command, QByteArray parameter = "?");
/// Asks once, and remembers.
Task<Answer<bool>> hasClassTwo(Channel channel);

/// `nonce` is the controller's part of a SHA-256 login: 16 bytes. Left out, it is random.
std::unique_ptr<Login> makeLogin(const std::shared_ptr<QString> &method, const QByteArray &nonce = {});

} // namespace mullion::pjlink
