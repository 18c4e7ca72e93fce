#include "core/base/files.h"
#include "tests/support/servers.h"

using namespace mullion;
using namespace mullion::test;

class ServeCommandTest : public QObject
{
    Q_OBJECT

private slots:
    void servesBesideOtherCommandsAndStopsCleanly()
    {
        Rig rig;
        Webhook hook;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1}, Via::Pty, {.logRecords = 12});
        const QString site = rig.saveSite();
        Background serve(
            {"serve", "--site", site, "--check-every", "1", "--collect-every", "2", "--webhook", hook.url()});
        QVERIFY(serve.prints("records collected: 12"));
        QVERIFY(serve.output().startsWith("serving site\n"));
        QCOMPARE(mullionctl({"health", "--port", chain.endpoint(), "--model", "nec-un552s"}).exitCode, 0);
        const ProgramRun second = mullionctl({"serve", "--site", site});
        QCOMPARE(second.exitCode, 2);
        QVERIFY(second.err.contains("served already"));

        chain.unit(1)->setSignal(false);
        QVERIFY(waitUntil([&] { return hook.summary() == "began:no-signal"; }));
        serve.terminate();
        QCOMPARE(serve.ends(), 0);
        QVERIFY(QDir(rig.path({})).entryList({"*.lock"}).isEmpty());
        QVERIFY(mullionctl({"events", "--site", site, "--json"}).lines.contains(hook.taken[0]));
        QCOMPARE(mullionctl({"events", "--site", site, "--availability", "--json"}).lines[0].value("silent_s"), 0);
    }

    void storesTimersAndSettingsButNoPassword()
    {
        Rig rig;
        Webhook hook;
        rig.addChain("A", "nec-un552s");
        rig.site.presets.append({"p", "Open", {}, {}});
        const QString site = rig.saveSite();
        const auto run = [&site](const QStringList &words) { return mullionctl(words + QStringList{"--site", site}); };
        QCOMPARE(run({"timer", "add", "Morning", "--at", "weekdays 8:00", "--preset", "open"}).exitCode, 0);
        QCOMPARE(run({"holiday", "add", "12-24..01-02"}).exitCode, 0);
        QCOMPARE(run({"service", "set", "--webhook", hook.url()}).exitCode, 0);
        const QByteArray before = *readFile(site, 1 << 20);
        const QList<QStringList> refused{{"timer", "add", "morning", "--at", "daily 09:00", "--preset", "Open"},
                                         {"timer", "add", "B", "--at", "daily 25:00", "--preset", "Open"},
                                         {"timer", "add", "B", "--at", "2020-01-01 09:00", "--preset", "Open"},
                                         {"timer", "add", "B", "--at", "daily 09:00", "--preset", "Shut"},
                                         {"timer", "remove", "B"},
                                         {"holiday", "add", "02-30"},
                                         {"service", "set", "--mqtt", "mqtt://me:hunter2@127.0.0.1"},
                                         {"service", "set", "--webhook", "file://hunter2/etc"},
                                         {"service", "set", "--mail", "smtp://127.0.0.1"},
                                         {"serve", "--check-every", "soon"},
                                         {"serve", "--mqtt-control"}};
        for (const QStringList &words : refused) {
            const ProgramRun refusal = run(words);
            QVERIFY2(refusal.exitCode == 2 && !refusal.err.contains("hunter2"), qPrintable(words.join(' ')));
        }
        QCOMPARE(*readFile(site, 1 << 20), before);
        QCOMPARE(run({"timer", "list", "--json"}).lines[0].value("at"), "mon-fri 08:00");
        QCOMPARE(run({"service", "show", "--json"}).lines[0].value("holidays")[0], "12-24..01-02");
        QCOMPARE(run({"service", "test"}).exitCode, 0);
        QCOMPARE(hook.summary(), "happened:test");
        QCOMPARE(run({"timer", "remove", "Morning"}).exitCode, 0);
        QVERIFY(run({"timer", "list", "--json"}).lines.isEmpty());
    }
};

MULLION_TEST(ServeCommandTest)
#include "tst_serve.moc"
