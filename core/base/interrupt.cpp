#include "core/base/interrupt.h"

#include <QCoreApplication>
#include <QTimer>

#ifdef Q_OS_WIN
#include <QAbstractNativeEventFilter>

#include <qt_windows.h>
#else
#include <QSocketNotifier>

#include <array>
#include <csignal>
#include <fcntl.h>
#include <unistd.h>
#endif

namespace mullion {
namespace {

std::chrono::seconds interruptGrace{0};

void onInterrupt()
{
    const auto leave = [] { QCoreApplication::exit(1); };
    if (interruption().isCancelled()) {
        leave();
        return;
    }
    QTimer::singleShot(interruptGrace, QCoreApplication::instance(), leave);
    interruption().cancel();
}

#ifdef Q_OS_WIN

/// Runs on a thread of its own.
BOOL WINAPI onConsoleEvent(DWORD event)
{
    QCoreApplication *application = QCoreApplication::instance();
    if (!application)
        return FALSE;
    // What was started at boot is told of everybody's logging off.
    if (event == CTRL_LOGOFF_EVENT)
        return TRUE;
    QMetaObject::invokeMethod(
        application, [] { onInterrupt(); }, Qt::QueuedConnection);
    // After any other event Windows ends the program as soon as this returns, and else after a few seconds.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(INFINITE);
    return TRUE;
}

/// How a program with no console is asked to end, as by QProcess::terminate().
struct CloseRequestFilter : QAbstractNativeEventFilter
{
    bool nativeEventFilter(const QByteArray &, void *message, qintptr *) override
    {
        const auto *posted = static_cast<const MSG *>(message);
        const bool isRequest = posted->message == WM_CLOSE && !posted->hwnd;
        if (isRequest)
            onInterrupt();
        return isRequest;
    }
};

#else

std::array<int, 2> interruptPipe{-1, -1};
volatile std::sig_atomic_t caughtSignal = 0;

void onSignal(int number)
{
    const int savedError = errno;
    // A program that is stuck outside its event loop must still end.
    alarm(caughtSignal == 0 ? unsigned(interruptGrace.count()) + 2 : 2);
    caughtSignal = number;
    [[maybe_unused]] const ssize_t written = write(interruptPipe[1], "!", 1);
    errno = savedError;
}

#endif

} // namespace

void catchInterrupts(std::chrono::seconds grace)
{
    interruptGrace = grace;
#ifdef Q_OS_WIN
    SetConsoleCtrlHandler(onConsoleEvent, TRUE);
    static CloseRequestFilter filter;
    QCoreApplication::instance()->installNativeEventFilter(&filter);
#else
    if (interruptPipe[0] >= 0 || pipe(interruptPipe.data()) != 0)
        return;
    for (const int end : interruptPipe) {
        fcntl(end, F_SETFD, FD_CLOEXEC);
        fcntl(end, F_SETFL, O_NONBLOCK);
    }
    auto *notifier = new QSocketNotifier(interruptPipe[0], QSocketNotifier::Read, QCoreApplication::instance());
    QObject::connect(notifier, &QSocketNotifier::activated, notifier, [] {
        if (char byte = 0; read(interruptPipe[0], &byte, 1) == 1)
            onInterrupt();
    });
    struct sigaction action = {};
    action.sa_handler = onSignal;
    action.sa_flags = SA_RESTART;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    // nohup asks that a closed terminal be ignored.
    if (struct sigaction before = {}; sigaction(SIGHUP, nullptr, &before) == 0 && before.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, nullptr);
#endif
}

CancelToken interruption()
{
    static const CancelToken token = CancelToken::create();
    return token;
}

void cancelOnInterrupt(const CancelToken &work)
{
    if (interruption().isCancelled())
        work.cancel();
    else if (work.notifier())
        QObject::connect(interruption().notifier(), &CancelSignal::cancelled, work.notifier(), &CancelSignal::cancel);
}

void passOnInterrupt()
{
#ifndef Q_OS_WIN
    if (caughtSignal == 0)
        return;
    std::signal(caughtSignal, SIG_DFL);
    std::raise(caughtSignal);
#endif
}

} // namespace mullion
