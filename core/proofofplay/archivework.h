#pragma once

#include "core/jobs/job.h"
#include "core/proofofplay/archive.h"

#include <QCoroFuture>
#include <QtConcurrentRun>

// The way to an archive from the main thread. Each piece of work opens the file afresh on a worker, so nothing is
// left to close, and a file that has been moved or replaced meanwhile is noticed.

namespace mullion {

/// Shared between long work and whoever waits for it.
struct ArchiveProgress
{
    std::atomic<qint64> done = 0;
    std::atomic<qint64> total = 0;
    std::atomic<bool> cancelled = false;

    /// Also true once the program is ending.
    bool shouldStop() const;
};

/// Short work runs in order on one thread, so that a thousand displays do not fight over the file's lock.
enum class ArchiveLane { Short, Long };
QThreadPool *archivePool(ArchiveLane lane);

template <typename T>
using ArchiveWork = std::function<T(PlayArchive &)>;

/// Gives what `work` returns, unless the archive has failed. `work` must own what it uses.
template <typename T>
Task<Result<T>> inArchive(QString path, ArchiveWork<T> work, ArchiveLane lane = ArchiveLane::Short,
                          PlayArchive::Open how = PlayArchive::Open::Existing)
{
    const auto opened = [path, work, how]() -> Result<T> {
        PlayArchive archive(path, how);
        T value = archive.state() ? work(archive) : T();
        if (const Result<> state = archive.state(); !state)
            return state.error();
        return value;
    };
    QFuture<Result<T>> future = QtConcurrent::run(archivePool(lane), opened);
    co_return co_await future;
}

/// Checks the whole file for damage.
Task<Result<>> checkArchive(QString path, PlayArchive::Open how);

/// Work that writes a file from an archive, and gives how many rows or days that holds.
using ArchiveExport = std::function<Result<qint64>(PlayArchive &, const QString &output, ArchiveProgress &)>;

/// Runs it with the job's progress and cancelling. `output` appears whole or not at all.
Task<Result<qint64>> exportFromArchive(JobPtr job, QString archivePath, QString output, ArchiveExport work);

} // namespace mullion
