#include "app/simulator/arguments.h"
#include "core/simulator/chain.h"

#include <QCoreApplication>
#include <QSocketNotifier>
#include <QTextStream>

#include <array>
#include <vector>

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace {

constexpr int cannotListen = 1;
constexpr int badUsage = 2;

#ifdef Q_OS_UNIX
/// Quits through the event loop, so that a pseudo-terminal's link is removed.
void quitOnSignals(QCoreApplication &application)
{
    static std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0)
        return;
    auto *notifier = new QSocketNotifier(ends[0], QSocketNotifier::Read, &application);
    QObject::connect(notifier, &QSocketNotifier::activated, &application, &QCoreApplication::quit);
    struct sigaction action = {};
    action.sa_handler = [](int) { [[maybe_unused]] const ssize_t written = ::write(ends[1], "q", 1); };
    for (const int number : {SIGTERM, SIGINT})
        ::sigaction(number, &action, nullptr);
}

void raiseOpenFileLimit()
{
    rlimit limit{};
    if (::getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return;
    // macOS reports no hard limit, yet refuses a large value.
    for (rlim_t wanted = std::min<rlim_t>(limit.rlim_max, 1 << 20); wanted > limit.rlim_cur; wanted /= 2) {
        const rlimit raised{wanted, limit.rlim_max};
        if (::setrlimit(RLIMIT_NOFILE, &raised) == 0)
            return;
    }
}
#endif

int failWith(const QString &message, int exitCode)
{
    QTextStream(stderr) << "mullion-sim: " << message << Qt::endl;
    return exitCode;
}

} // namespace

int main(int argc, char *argv[])
{
    using namespace mullion::sim;
    qputenv("QT_NO_GLIB", "1"); // GLib's event loop is slow with thousands of sockets
    // With no console, Qt for Windows would show its help in a box and wait for a click.
    qputenv("QT_COMMAND_LINE_PARSER_NO_GUI_MESSAGE_BOXES", "1");
    QCoreApplication application(argc, argv);
    QCoreApplication::setApplicationName("mullion-sim");
    QCoreApplication::setApplicationVersion(MULLION_VERSION);

    const Arguments arguments = parseArguments(QCoreApplication::arguments());
    if (!arguments.error.isEmpty())
        return failWith(arguments.error, badUsage);
#ifdef Q_OS_UNIX
    quitOnSignals(application);
    raiseOpenFileLimit();
#endif

    std::vector<std::unique_ptr<Chain>> chains;
    for (int i = 0; i < arguments.count; ++i) {
        Chain &chain = *chains.emplace_back(std::make_unique<Chain>(arguments.chain));
        if (!chain.errorString().isEmpty())
            return failWith(chain.errorString(), badUsage);
        const auto port = quint16(arguments.port == 0 ? 0 : arguments.port + i);
        if (!(arguments.pty ? chain.openPty() : chain.listenTcp(port, arguments.address)))
            return failWith(chain.errorString(), cannotListen);
    }
    QTextStream output(stdout);
    for (const auto &chain : chains)
        output << "listening " << chain->endpoint() << '\n';
    output.flush();
    return QCoreApplication::exec();
}
