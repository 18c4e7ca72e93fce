#pragma once

#include "core/protocol/codec.h"

#include <QCoreApplication>

namespace mullion::philips {

struct Messages
{
    Q_DECLARE_TR_FUNCTIONS(Philips)
};

/// Philips' Serial Interface Communication Protocol.
const Protocol &protocol();

/// `get` is the command and any selector. Gives the data of the report.
Task<Answer<QByteArray>> ask(Channel channel, QByteArray get);

} // namespace mullion::philips
