#include "core/base/async.h"

#include <QTimer>

namespace mullion {
namespace {

struct SleepAwaiter
{
    std::chrono::milliseconds duration;
    CancelSignal *cancel;

    bool await_ready() const { return cancel && cancel->isCancelled(); }
    void await_resume() const {}
    void await_suspend(std::coroutine_handle<> waiter) const
    {
        auto *timer = new QTimer;
        timer->setSingleShot(true);
        timer->setTimerType(Qt::PreciseTimer);
        QObject::connect(timer, &QTimer::timeout, timer, [timer, waiter] {
            timer->disconnect();
            timer->deleteLater();
            waiter.resume();
        });
        if (cancel)
            QObject::connect(cancel, &CancelSignal::cancelled, timer, [timer] { timer->start(0); });
        timer->start(duration);
    }
};

} // namespace

void CancelSignal::cancel()
{
    if (!std::exchange(m_cancelled, true))
        emit cancelled();
}

CancelToken CancelToken::create()
{
    CancelToken token;
    token.m_signal = std::make_shared<CancelSignal>();
    return token;
}

CancelToken CancelToken::child() const
{
    CancelToken token = create();
    if (isCancelled())
        token.cancel();
    else if (m_signal)
        QObject::connect(notifier(), &CancelSignal::cancelled, token.notifier(), &CancelSignal::cancel);
    return token;
}

void CancelToken::cancel() const
{
    if (const auto held = m_signal)
        held->cancel();
}

Task<> sleepFor(std::chrono::milliseconds duration, CancelToken cancel)
{
    SleepAwaiter awaiter{duration, cancel.notifier()};
    co_await awaiter;
}

} // namespace mullion
