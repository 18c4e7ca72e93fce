#include "core/proofofplay/archivework.h"

#include "core/base/sqlthreads.h"

#include <QFileInfo>

namespace mullion {
namespace {

std::atomic<bool> archiveWorkIsEnding = false;

struct ArchivePools
{
    QThreadPool shortWork;
    QThreadPool longWork;

    ArchivePools()
    {
        shortWork.setMaxThreadCount(1);
        longWork.setMaxThreadCount(4);
        finishBeforeSqlEnds(&shortWork);
        finishBeforeSqlEnds(&longWork);
        qAddPostRoutine([] { archiveWorkIsEnding = true; });
    }
};

} // namespace

bool ArchiveProgress::shouldStop() const
{
    return cancelled || archiveWorkIsEnding;
}

QThreadPool *archivePool(ArchiveLane lane)
{
    static ArchivePools pools;
    return lane == ArchiveLane::Short ? &pools.shortWork : &pools.longWork;
}

Task<Result<>> checkArchive(QString path, PlayArchive::Open how)
{
    const ArchiveWork<Done> check = [](PlayArchive &archive) {
        archive.check();
        return Done{};
    };
    co_return co_await inArchive(path, check, ArchiveLane::Short, how);
}

Task<Result<qint64>> exportFromArchive(JobPtr job, QString archivePath, QString output, ArchiveExport work)
{
    constexpr qint64 steps = 1000;
    const auto progress = std::make_shared<ArchiveProgress>();
    progress->cancelled = job->isCancelled();
    job->addSteps(steps);
    qint64 shown = 0;
    QTimer follower;
    QObject::connect(&follower, &QTimer::timeout, &follower, [&shown, job, progress] {
        progress->cancelled = job->isCancelled();
        const qint64 reached = steps * progress->done / std::max<qint64>(progress->total, 1);
        job->advance(reached - std::exchange(shown, reached));
    });
    follower.start(50);

    const ArchiveWork<Result<qint64>> checked = [=](PlayArchive &archive) -> Result<qint64> {
        if (QFileInfo(output) == QFileInfo(archivePath))
            return Error{PlayArchive::tr("The output would replace the archive. Choose another file.")};
        archive.check();
        return work(archive, output, *progress);
    };
    const auto result = co_await inArchive(archivePath, checked, ArchiveLane::Long);
    if (!result)
        co_return result.error();
    co_return *result;
}

} // namespace mullion
