#pragma once

#include "core/base/result.h"

#include <QByteArray>

namespace mullion {

/// Decodes a file as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
/// Bytes that are none of these are read in `fallbackEncoding`, or refused when that is empty.
Result<QString> decodeText(const QByteArray &bytes, const QByteArray &fallbackEncoding = {});

/// One line that is safe for a terminal or a label: control and direction characters become U+FFFD.
QString printable(const QString &text);

/// The same, keeping line breaks.
QString printableLines(const QString &text);

/// For tooltips and other places that guess at rich text. Line breaks are kept, and long lines wrap.
QString plainToolTip(const QString &text);

/// "01 30 41"
QString hexText(QByteArrayView bytes);

} // namespace mullion
