#pragma once

#include "core/base/async.h"

#include <QCoroFuture>
#include <QtConcurrentRun>

namespace mullion {

/// Runs slow work on another thread, with copies of its arguments.
template <typename Function, typename... Arguments>
Task<std::invoke_result_t<Function, Arguments...>> inBackground(Function function, Arguments... arguments)
{
    auto future = QtConcurrent::run(function, arguments...);
    co_return co_await future;
}

/// The same on one of a pool's threads.
template <typename Function, typename... Arguments>
Task<std::invoke_result_t<Function, Arguments...>> inPool(QThreadPool *pool, Function function, Arguments... arguments)
{
    auto future = QtConcurrent::run(pool, function, arguments...);
    co_return co_await future;
}

} // namespace mullion
