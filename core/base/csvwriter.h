#pragma once

#include "core/base/result.h"

#include <QSaveFile>

#include <string>

namespace mullion {

/// Streams RFC 4180 rows as UTF-8 with a byte-order mark. The file appears, whole, at commit().
class CsvWriter
{
public:
    explicit CsvWriter(const QString &path, char separator = ',');

    /// Text that a spreadsheet would run as a formula gets an apostrophe in front.
    void text(const QString &cell);
    void number(qint64 cell);
    /// A cell that encode() has prepared, or ASCII that needs no quoting.
    void encoded(QByteArrayView cell);
    void endRow();
    void row(const QStringList &cells);

    /// For text that repeats over many rows.
    QByteArray encode(const QString &cell) const;
    /// Undoes the apostrophe that text() adds.
    static QString unguarded(const QString &cell);

    /// True once the file cannot be written; commit() gives the cause.
    bool failed() const { return !m_file.isOpen() || m_file.error() != QFileDevice::NoError; }
    Result<> commit();

private:
    void flush();

    QSaveFile m_file;
    /// Appending to a QByteArray is not inlined, which slows a large export.
    std::string m_pending;
    char m_separator;
    bool m_rowStarted = false;
};

} // namespace mullion
