#pragma once

#include <QtGlobal>

#ifdef Q_OS_WIN
#include <qt_windows.h>

#include <cstdio>
#include <ctime>
#endif

namespace mullion {

/// Runs what main() would do, with what Windows needs before and after it.
inline int runAsMain(int (*program)(int, char **), int argc, char **argv)
{
#ifdef Q_OS_WIN
    // Unix shells set TZ=Europe/Berlin, which the C runtime takes for UTC, while Windows' clock goes by its own zone.
    qunsetenv("TZ");
    _tzset();
#endif
    const int exitCode = program(argc, argv);
#ifdef Q_OS_WIN
    // Windows kills the other threads before it unloads the DLLs, and MinGW's runtime then waits for ever if one of
    // them was just ending. So the DLLs are not unloaded.
    std::fflush(nullptr);
    TerminateProcess(GetCurrentProcess(), UINT(exitCode));
#endif
    return exitCode;
}

} // namespace mullion
