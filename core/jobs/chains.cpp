#include "core/jobs/chains.h"

namespace mullion {
namespace {

/// Starting more at once would stall the window.
constexpr size_t chainsStartedAtOnce = 25;
constexpr Millis pauseBetweenStarts{20};

Task<> workAlongChain(Displays chain, std::function<Task<>(DisplayPtr)> work)
{
    for (const DisplayPtr &display : std::as_const(chain))
        co_await work(display);
}

} // namespace

Task<> inTurnOnEachChain(Displays displays, std::function<Task<>(DisplayPtr)> work)
{
    QHash<const Link *, Displays> chains;
    for (const DisplayPtr &display : std::as_const(displays))
        chains[display->link().get()] << display;
    std::vector<Task<>> tasks;
    for (const DisplayPtr &display : std::as_const(displays)) {
        const Displays chain = chains.take(display->link().get());
        if (chain.isEmpty())
            continue;
        tasks.push_back(workAlongChain(chain, work));
        if (tasks.size() % chainsStartedAtOnce == 0)
            co_await sleepFor(pauseBetweenStarts);
    }
    co_await whenAll(std::move(tasks));
}

} // namespace mullion
