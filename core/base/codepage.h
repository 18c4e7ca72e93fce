#pragma once

#include <QString>

#include <optional>

namespace mullion {

/// Text in an encoding with a name such as windows-1250, cp850 or Shift_JIS. Nothing if the name is not known.
std::optional<QString> fromCodePage(const QByteArray &bytes, const QByteArray &name);

bool isKnownCodePage(const QByteArray &name);

/// What command-line programs print in, where that is not UTF-8.
QByteArray consoleCodePage();

} // namespace mullion
