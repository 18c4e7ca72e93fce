#include "app/cli/command.h"

#include "app/cli/output.h"

namespace mullion::cli {
namespace {

QList<Command (*)()> &registered()
{
    static QList<Command (*)()> describers;
    return describers;
}

} // namespace

Registration::Registration(Command (*describe)())
{
    registered() << describe;
}

QList<Command> commands()
{
    QList<Command> all;
    for (const auto describe : std::as_const(registered()))
        all << describe();
    std::sort(all.begin(), all.end(), [](const Command &a, const Command &b) { return a.name < b.name; });
    return all;
}

int refuse(const QString &message)
{
    printError(message);
    return BadUsage;
}

} // namespace mullion::cli
