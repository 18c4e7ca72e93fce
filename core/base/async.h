#pragma once

#include <QCoroTask>
#include <QObject>
#include <QPointer>

#include <chrono>
#include <vector>

// GCC 12 destroys braced aggregates and lambdas twice when they are temporaries in a co_await expression.
// Name them in a statement of their own.

namespace mullion {

using QCoro::Task;

class CancelSignal : public QObject
{
    Q_OBJECT

public:
    bool isCancelled() const { return m_cancelled; }
    void cancel();

signals:
    void cancelled();

private:
    bool m_cancelled = false;
};

/// Copies share one state. A default token can never be cancelled. For use on one thread.
class CancelToken
{
public:
    static CancelToken create();
    /// A token that ends with this one, and can also be cancelled alone.
    CancelToken child() const;

    void cancel() const;
    bool isCancelled() const { return m_signal && m_signal->isCancelled(); }
    /// Null for a default token.
    CancelSignal *notifier() const { return m_signal.get(); }

private:
    std::shared_ptr<CancelSignal> m_signal;
};

/// Ends early when cancelled.
Task<> sleepFor(std::chrono::milliseconds duration, CancelToken cancel = {});

/// Tasks start when they are made, so these run side by side.
inline Task<> whenAll(std::vector<Task<>> tasks)
{
    for (Task<> &task : tasks)
        co_await task;
}

/// Calls back with the task's result, unless `context` is gone by then.
template <typename T, typename Callback>
Task<> whenDone(Task<T> task, QPointer<QObject> context, Callback callback)
{
    if constexpr (std::is_void_v<T>) {
        co_await task;
        if (context)
            callback();
    } else {
        T result = co_await task;
        if (context)
            callback(std::move(result));
    }
}

} // namespace mullion
