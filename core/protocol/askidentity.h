#pragma once

#include "core/protocol/codec.h"

namespace mullion {

/// One question, and the field of Identity that its answer fills.
struct IdentityQuestion
{
    QString Identity::*field;
    std::function<Task<Answer<QByteArray>>()> ask;
    std::function<QString(const QByteArray &)> decode = displayText;
};

/// Protocol::identify() for a protocol with a read for each field. A refusal leaves its field empty.
Task<Answer<Identity>> askIdentity(QList<IdentityQuestion> questions);

} // namespace mullion
