#pragma once

#include "core/protocol/protocol.h"

// An input is a byte that picks the model, one that picks what is asked of it, and then the replies, each after a
// byte that gives its length.
namespace mullion::test {

QString fuzzReplies(const Protocol *protocol, const QByteArray &input);
QByteArrayList replySeeds(const Protocol *protocol);

} // namespace mullion::test
