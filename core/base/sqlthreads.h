#pragma once

class QThreadPool;

namespace mullion {

/// Has the program wait for the pool's work as it ends, and do so before Qt Sql closes its connections.
void finishBeforeSqlEnds(QThreadPool *pool);

} // namespace mullion
