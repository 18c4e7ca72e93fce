#pragma once

#include <QString>

namespace mullion::necmonitor {

/// A few words on any bytes. A frame's type tells which way it goes.
QString describeFrame(const QByteArray &frame);

} // namespace mullion::necmonitor
