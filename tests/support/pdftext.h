#pragma once

#include <QProcess>
#include <QStandardPaths>

#include <optional>

namespace mullion::test {

/// The words of a PDF, parted by single spaces. Nothing where pdftotext is not installed.
inline std::optional<QString> pdfText(const QString &path)
{
    const QString reader = QStandardPaths::findExecutable("pdftotext");
    if (reader.isEmpty())
        return std::nullopt;
    QProcess process;
    process.start(reader, {"-layout", path, "-"});
    process.waitForFinished(-1);
    return QString::fromUtf8(process.readAllStandardOutput()).simplified();
}

} // namespace mullion::test
