#include "core/base/sqlthreads.h"

#include <QCoreApplication>
#include <QSqlDatabase>
#include <QThreadPool>

namespace mullion {

void finishBeforeSqlEnds(QThreadPool *pool)
{
    static QList<QThreadPool *> pools;
    pools << pool;
    // Routines run last first, and Qt Sql adds its own when its drivers are first touched.
    QSqlDatabase::registerSqlDriver("none", nullptr);
    qAddPostRoutine([] {
        QThreadPool *sqlPool = pools.takeLast();
        sqlPool->waitForDone();
    });
}

} // namespace mullion
