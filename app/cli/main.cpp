#include "app/cli/command.h"
#include "app/cli/output.h"
#include "core/base/interrupt.h"
#include "core/base/program.h"
#include "core/link/link.h"
#include "core/link/logins.h"
#include "core/protocol/registry.h"
#include "core/service/passwords.h"

#include <QGuiApplication>
#include <QTimer>

using namespace mullion;
using namespace mullion::cli;

namespace {

QString overview(const QList<Command> &all)
{
    QString text = Text::tr("Usage: mullionctl COMMAND [OPTION...]\nControls commercial displays and projectors.\n\n");
    for (const Command &command : all)
        text += "  " + command.name.leftJustified(24) + command.summary + '\n';
    return text
        + Text::tr("\n\"mullionctl COMMAND --help\" lists a command's options.\n"
                   "Exit codes: 0 done, 1 failed, 2 wrong usage or a bad file, 3 sent but unconfirmed.");
}

/// Gives an exit code if there is nothing to run.
std::optional<int> parseOptions(Invocation &invocation, const Command &command, const QStringList &words)
{
    QCommandLineParser &parser = invocation.parser;
    parser.addOptions(command.options);
    parser.addOption({"json", Text::tr("Print one JSON object on each line.")});
    parser.addOption({{"h", "help"}, Text::tr("Show this help.")});
    if (!parser.parse(QStringList{"mullionctl"} + words))
        return refuse(Text::tr("%1 See \"mullionctl %2 --help\".").arg(parser.errorText(), command.name));
    if (parser.isSet("help")) {
        const QString help = parser.helpText();
        printText(Text::tr("Usage: mullionctl %1 %2\n%3").arg(command.name, command.synopsis, command.summary)
                  + help.mid(help.indexOf('\n')).chopped(1));
        return Success;
    }
    invocation.arguments = parser.positionalArguments();
    if (!command.takesArguments && !invocation.arguments.isEmpty())
        return refuse(Text::tr("\"%1\" is not an option of %2.").arg(invocation.arguments.first(), command.name));
    return std::nullopt;
}

Task<int> runToItsEnd(Task<int> command)
{
    const int code = co_await command;
    co_await Link::lendingEnded();
    co_return code;
}

int runCommand(const Command &command, const QStringList &words)
{
    Invocation invocation;
    if (const std::optional<int> code = parseOptions(invocation, command, words))
        return *code;
    Logins::instance().passwords = std::bind_front(givenPasswords(), Logins::variable);
    Logins::instance().trustsNewCertificates = invocation.parser.optionNames().contains("trust-certificate");
    invocation.catalog = loadCatalog();
    for (const ModelFault &fault : invocation.catalog.faults())
        printError(fault.toString());

    // Time to put back what the command has changed, even through a display's quiet period.
    catchInterrupts(std::chrono::seconds(30));
    QObject *application = QCoreApplication::instance();
    QTimer::singleShot(0, application,
                       [&] { whenDone(runToItsEnd(command.run(&invocation)), application, &QCoreApplication::exit); });
    const int code = QCoreApplication::exec();
    if (!interruption().isCancelled() || invocation.expectsInterrupt)
        return code;
    passOnInterrupt();
    return Failed;
}

std::unique_ptr<QCoreApplication> createApplication(int &argc, char **argv)
{
    QString line;
    for (int i = 1; i < argc; ++i)
        line += qstrcmp(argv[i], "--json") == 0 ? QString() : QString::fromLocal8Bit(argv[i]) + ' ';
    const QList<Command> all = commands();
    const auto wantsFonts = [&line](const Command &c) { return c.needsFonts && line.startsWith(c.name + ' '); };
    if (std::none_of(all.begin(), all.end(), wantsFonts))
        return std::make_unique<QCoreApplication>(argc, argv);
#if !defined(Q_OS_WIN) && !defined(Q_OS_MACOS)
    // A scheduled job has no screen.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Nor has it a runtime folder, and Qt's remark on that would be mailed to its owner.
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext &, const QString &text) {
        if (!text.contains("XDG_RUNTIME_DIR"))
            std::fprintf(stderr, "%s\n", qPrintable(text));
    });
#endif
    return std::make_unique<QGuiApplication>(argc, argv);
}

int runProgram(int argc, char **argv)
{
    // Qt's own event loop is quicker with a thousand sockets than GLib's.
    qputenv("QT_NO_GLIB", "1");
    const std::unique_ptr<QCoreApplication> application = createApplication(argc, argv);
    QCoreApplication::setOrganizationName("mullion");
    QCoreApplication::setApplicationName("mullionctl");
    QCoreApplication::setApplicationVersion(MULLION_VERSION);

    QStringList words = QCoreApplication::arguments().mid(1);
    if (words.value(0) == u"--json")
        words.move(0, words.size() - 1);
    const QList<Command> all = commands();
    for (const Command &command : all) {
        const QStringList name = command.name.split(' ');
        if (words.mid(0, name.size()) == name)
            return runCommand(command, words.mid(name.size()));
    }
    if (words.contains("--version") || words.contains("-v")) {
        printText("mullionctl " MULLION_VERSION);
        return Success;
    }
    if (words.contains("--help") || words.contains("-h") || words.value(0) == u"help") {
        printText(overview(all));
        return Success;
    }
    const QString cause = words.isEmpty() ? Text::tr("Give a command.")
                                          : Text::tr("\"%1\" is not a command.").arg(words.mid(0, 2).join(' '));
    return refuse(cause + "\n\n" + overview(all));
}

} // namespace

int main(int argc, char **argv)
{
    return runAsMain(runProgram, argc, argv);
}
