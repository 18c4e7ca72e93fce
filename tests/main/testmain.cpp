#include "tests/main/testmain.h"

#include "core/base/program.h"

#include <QApplication>

#include <map>

namespace mullion::test {
namespace {

std::map<QString, std::function<QObject *()>> &registry()
{
    static std::map<QString, std::function<QObject *()>> tests;
    return tests;
}

} // namespace

bool registerTest(const char *sourceFile, std::function<QObject *()> create)
{
    const QString name = QFileInfo(QString::fromUtf8(sourceFile)).baseName().remove("tst_");
    return registry().emplace(name, std::move(create)).second;
}

QString dataFile(const QString &name)
{
    return QStringLiteral(MULLION_SOURCE_DIR "/tests/data/") + name;
}

bool waitUntil(const std::function<bool()> &done, int limitMs)
{
    const QDeadlineTimer deadline(limitMs);
    QTimer wake;
    wake.start(10);
    while (!done()) {
        if (deadline.hasExpired())
            return false;
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
    return true;
}

} // namespace mullion::test

#ifdef __SANITIZE_ADDRESS__
/// Qt never frees the recogniser that it makes for touch scrolling.
extern "C" const char *__lsan_default_suppressions()
{
    return "leak:QScroller::grabGesture";
}
#endif

static int runTests(int argc, char **argv)
{
    // No test may touch the settings, models or recent sites of whoever runs it.
    const QTemporaryDir home;
    for (const char *variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toLocal8Bit());
    // Nor their keychain.
    qputenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + home.filePath("no-bus").toLocal8Bit());
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.path());
    // QtTest's own limit of five minutes is too short for the benchmarks and the long campaign. CTest has another.
    qputenv("QTEST_FUNCTION_TIMEOUT", "7200000");
    qputenv("QTEST_DISABLE_STACK_DUMP", "1");
    // On Windows the offscreen platform has no fonts, and there is always a desktop.
    if (qEnvironmentVariableIsEmpty("MULLION_TEST_SCREEN") && QSysInfo::kernelType() != u"winnt")
        qputenv("QT_QPA_PLATFORM", "offscreen");

    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setStyle("Fusion");
    QApplication::setOrganizationName("Mullion tests");

    QStringList arguments = QApplication::arguments();
    const QString only = arguments.size() > 1 && !arguments[1].startsWith('-') ? arguments.takeAt(1) : QString();
    int failures = 0;
    int ran = 0;
    for (const auto &[name, create] : mullion::test::registry()) {
        if (!only.isEmpty() && name != only)
            continue;
        const std::unique_ptr<QObject> test(create());
        failures += QTest::qExec(test.get(), arguments);
        ++ran;
    }
    QCoreApplication::processEvents();
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    if (ran == 0)
        qCritical("No test is named %s", qPrintable(only));
    return ran == 0 || failures > 0 ? 1 : 0;
}

int main(int argc, char **argv)
{
    return mullion::runAsMain(runTests, argc, argv);
}
