#include "core/link/turns.h"

#include <QAbstractEventDispatcher>
#include <QDeadlineTimer>
#include <QPointer>
#include <QTimer>

#include <deque>
#include <optional>

namespace mullion {
namespace {

constexpr std::chrono::milliseconds turnLength(8);

class TurnQueue : public QTimer
{
public:
    TurnQueue()
        : QTimer(QAbstractEventDispatcher::instance())
    {
        setSingleShot(true);
        callOnTimeout([this] { takeTurn(); });
        // Which of the two marks a new turn depends on the platform.
        for (const auto signal : {&QAbstractEventDispatcher::aboutToBlock, &QAbstractEventDispatcher::awake})
            connect(QAbstractEventDispatcher::instance(), signal, this, [this] { m_end.reset(); });
    }

    static TurnQueue &instance()
    {
        static thread_local QPointer<TurnQueue> queue;
        if (!queue)
            queue = new TurnQueue;
        return *queue;
    }

    bool hasRoom()
    {
        if (!m_end)
            m_end.emplace(turnLength, Qt::PreciseTimer);
        return !m_end->hasExpired();
    }

    void add(std::function<void()> work)
    {
        m_waiting.push_back(std::move(work));
        if (!isActive())
            start(0);
    }

private:
    void takeTurn()
    {
        const QDeadlineTimer end(turnLength, Qt::PreciseTimer);
        for (size_t left = m_waiting.size(); left > 0 && !m_waiting.empty() && !end.hasExpired(); --left) {
            const std::function<void()> work = std::move(m_waiting.front());
            m_waiting.pop_front();
            work();
        }
        if (!m_waiting.empty())
            start(0);
    }

    std::deque<std::function<void()>> m_waiting;
    std::optional<QDeadlineTimer> m_end;
};

} // namespace

void runInTurn(std::function<void()> work)
{
    TurnQueue::instance().add(std::move(work));
}

bool turnHasRoom()
{
    return TurnQueue::instance().hasRoom();
}

} // namespace mullion
