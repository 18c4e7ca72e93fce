#include "core/base/files.h"
#include "core/wall/sensor.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class SensorTest : public QObject
{
    Q_OBJECT

private slots:
    void aCommandThatFailsOrHangsIsExplained()
    {
        MULLION_SKIP_ON_WINDOWS("The commands are a POSIX shell's");
        Rig rig;
        const sim::Chain &chain = rig.addChain("A; $(b)", "nec-un552s", {7}, Via::Pty);
        const DisplayPtr display = rig.fleet().displays().first();
        const auto said = [&](const QString &line, Millis timeout = Millis(60'000)) {
            return await(SensorCommand::read({line, timeout, {display}}, display, {})).message();
        };
        QVERIFY(said("echo \"$MULLION_ID/$MULLION_DISPLAY/$ARGYLL_EXCLUDE_SERIAL_SCAN\"")
                    .endsWith("It said: 7/A; $(b) 7/" + chain.endpoint()));
        QCOMPARE(said("echo 'No instrument at port 1' >&2; exit 1"),
                 "The sensor command failed with exit code 1. It said: No instrument at port 1");
        QVERIFY(said("no-such-sensor").contains("not found"));
        QVERIFY(said("yes", Millis(200)).startsWith("The sensor command gave no reading within 0.2 s"));

        // What it has started goes with it: the last writer's end closes the pipe.
        const QString pipe = rig.path("pipe");
        QCOMPARE(QProcess::execute("mkfifo", {pipe}), 0);
        QProcess reader;
        reader.start("cat", {pipe});
        const CancelToken cancel = CancelToken::create();
        Task<Result<Light>> hung =
            SensorCommand::read({"(echo up; sleep 600) > " + pipe + " & wait", Millis(600'000)}, display, cancel);
        QVERIFY(waitUntil([&] { return reader.bytesAvailable() > 0; }));
        cancel.cancel();
        QVERIFY(!await(std::move(hung)));
        QVERIFY(waitUntil([&] { return reader.state() == QProcess::NotRunning; }));
    }

    void cmdTakesQuotesAndNoCommandFromAName()
    {
        if (QSysInfo::kernelType() != u"winnt")
            QSKIP("The commands are cmd.exe's");
        Rig rig;
        rig.addChain("A & exit 9", "nec-un552s", {7});
        const DisplayPtr display = rig.fleet().displays().first();
        const auto run = [&](const QString &line, Millis timeout = Millis(60'000)) {
            return await(SensorCommand::read({line, timeout, {display}}, display, {}));
        };
        QVERIFY(run("echo %MULLION_ID%/%MULLION_DISPLAY%").message().endsWith("It said: 7/A _ exit 9 7"));
        QCOMPARE(run("echo No instrument& exit 1").message(),
                 "The sensor command failed with exit code 1. It said: No instrument");

        const QString script = QDir::toNativeSeparators(rig.path("Färg mätare.bat"));
        QVERIFY(writeFile(script, "@echo Result is XYZ: %~1\r\n"));
        QVERIFY(run('"' + script + "\" \"95 100 108\""));

        // What it has started goes with it, and so lets go of the file.
        const QString held = QDir::toNativeSeparators(rig.path("held"));
        QVERIFY(run("ping -n 600 127.0.0.1 > \"" + held + '"', Millis(3000)).message().contains("no reading within"));
        QVERIFY(waitUntil([&] { return QFile::remove(held); }));
    }
};

MULLION_TEST(SensorTest)
#include "tst_sensor.moc"
