#pragma once

#include "core/base/result.h"

#include <QFileDevice>
#include <QJsonObject>

namespace mullion {

/// The bytes of an ordinary file. Errors give the cause; the caller names the file.
Result<QByteArray> readFile(const QString &path, qint64 maxBytes);

/// Replaces the file as a whole or not at all. Errors name the file.
Result<> writeFile(const QString &path, const QByteArray &bytes);

/// Names a file that could not be written, and the cause.
Error writeError(const QFileDevice &file);

/// One JSON object, in any Unicode encoding. Errors give the line.
Result<QJsonObject> parseJsonObject(const QByteArray &bytes);

} // namespace mullion
