#include "core/base/files.h"

#include "core/base/text.h"

#include <QCoreApplication>
#include <QDir>
#include <QFileInfo>
#include <QJsonDocument>
#include <QLocale>
#include <QSaveFile>

#ifdef Q_OS_WIN
#include <QThread>

#include <io.h>
#include <qt_windows.h>
#else
#include <sys/stat.h>
#include <unistd.h>
#endif

namespace mullion {
namespace {

struct FileMessages
{
    Q_DECLARE_TR_FUNCTIONS(Files)
};

/// The new file is its writer's, and QSaveFile carries over only the mode.
void keepOwner([[maybe_unused]] const QSaveFile &file)
{
#ifndef Q_OS_WIN
    struct stat old = {};
    if (!file.isOpen() || stat(QFile::encodeName(file.fileName()).constData(), &old) != 0)
        return;
    // Only root may give a file away, but any member of its group may keep that.
    for (const uid_t owner : {old.st_uid, uid_t(-1)}) {
        if (fchown(file.handle(), owner, old.st_gid) == 0)
            return;
    }
#endif
}

enum class FileUse { Read, Replace };

/// Windows refuses to replace a file that any program has open, even to read. Virus scanners and our other programs
/// soon let go, so they are waited for, though never by a window's thread.
bool staysInUse([[maybe_unused]] const QString &path, [[maybe_unused]] FileUse use)
{
#ifdef Q_OS_WIN
    const QCoreApplication *application = QCoreApplication::instance();
    const bool mayWait =
        !application || !application->inherits("QApplication") || application->thread() != QThread::currentThread();
    const std::wstring name = QDir::toNativeSeparators(QFileInfo(path).absoluteFilePath()).toStdWString();
    const DWORD shared = use == FileUse::Read ? FILE_SHARE_READ | FILE_SHARE_WRITE : 0;
    for (int tries = mayWait ? 100 : 1; tries > 0; --tries) {
        HANDLE file = CreateFileW(name.c_str(), GENERIC_READ, shared, nullptr, OPEN_EXISTING, 0, nullptr);
        if (file != INVALID_HANDLE_VALUE)
            CloseHandle(file);
        if (file != INVALID_HANDLE_VALUE || GetLastError() != ERROR_SHARING_VIOLATION)
            return false;
        if (mayWait)
            QThread::msleep(20);
    }
    return true;
#else
    return false;
#endif
}

/// Windows ends its own messages with a full stop.
QString causeOf(const QFileDevice &file)
{
    return file.errorString().endsWith('.') ? file.errorString() : file.errorString() + '.';
}

} // namespace

Result<QByteArray> readFile(const QString &path, qint64 maxBytes)
{
    const QFileInfo info(path);
    if (!info.exists())
        return Error{FileMessages::tr("There is no such file.")};
    if (info.isDir())
        return Error{FileMessages::tr("It is a folder, not a file.")};
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        if (staysInUse(path, FileUse::Read))
            return Error{FileMessages::tr("Another program keeps it to itself. Close it there and try again.")};
        if (!file.open(QIODevice::ReadOnly))
            return Error{causeOf(file)};
    }

    // A pipe or a device has no size, so the limit is also applied to what is read.
    QByteArray bytes;
    while (file.size() <= maxBytes && bytes.size() <= maxBytes) {
        const QByteArray piece = file.read(1 << 16);
        if (piece.isEmpty() && file.error() != QFile::NoError)
            return Error{causeOf(file)};
        if (piece.isEmpty())
            return bytes;
        bytes += piece;
    }
    return Error{FileMessages::tr("It is larger than the limit of %1.")
                     .arg(QLocale::c().formattedDataSize(maxBytes, 0, QLocale::DataSizeTraditionalFormat))};
}

Result<> writeFile(const QString &path, const QByteArray &bytes)
{
    QSaveFile file(path);
    if (file.open(QIODevice::WriteOnly))
        file.write(bytes);
    return commitFile(file);
}

Result<> commitFile(QSaveFile &file)
{
    keepOwner(file);
    const auto failure = [&file](const QString &cause) {
        return Error{FileMessages::tr("Cannot write %1: %2").arg(QDir::toNativeSeparators(file.fileName()), cause)};
    };
    // Qt's commit() overlooks a failure to write what is still in its buffer, and would put a cut file in place.
    if (!file.isOpen() || file.error() != QFileDevice::NoError || !file.flush())
        return failure(causeOf(file));
#ifdef Q_OS_WIN
    // Else commit() would wait for the disk between our look and its renaming, while another program opens the file.
    FlushFileBuffers(HANDLE(_get_osfhandle(file.handle())));
#endif
    if (staysInUse(file.fileName(), FileUse::Replace))
        return failure(FileMessages::tr("it is open in another program. Close it there and try again."));
    if (!file.commit())
        return failure(causeOf(file));
    return Done{};
}

Result<QJsonObject> parseJsonObject(const QByteArray &bytes)
{
    const auto text = decodeText(bytes);
    if (!text)
        return text.error();
    if (QStringView(*text).trimmed().isEmpty())
        return Error{FileMessages::tr("It is empty.")};

    const QByteArray utf8 = text->toUtf8();
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(utf8, &error);
    if (error.error != QJsonParseError::NoError) {
        const qsizetype line = utf8.left(error.offset).count('\n') + 1;
        return Error{FileMessages::tr("It is not valid JSON: %1 at line %2.").arg(error.errorString()).arg(line)};
    }
    if (!document.isObject())
        return Error{FileMessages::tr("It holds a JSON list where an object is expected.")};
    return document.object();
}

} // namespace mullion
