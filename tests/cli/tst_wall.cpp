#include "core/site/sitefile.h"
#include "tests/support/lcdtraffic.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class WallCommandsTest : public QObject
{
    Q_OBJECT

    static ProgramRun onChain(const sim::Chain &chain, const QString &words, const QString &model = "nec-un552s")
    {
        return mullionctl(words.split(' ') + QStringList{"--host", chain.endpoint(), "--model", model});
    }

    static ProgramRun onSite(const QString &path, const QString &words)
    {
        return mullionctl(words.split(' ') + QStringList{"--site", path});
    }

private slots:
    void tilesInReadingOrderOrAlongACable()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3, 4});
        const ProgramRun run = onChain(chain, "wall apply --id 1,2,4,3 --size 2x2 --json");
        QCOMPARE(run.exitCode, 0);
        QCOMPARE(run.lines.size(), 16);
        QCOMPARE(run.lines[10]["id"], 4);
        QCOMPARE(run.lines[10]["control"], "tile-position");
        QCOMPARE(run.lines[10]["value"], 3);
        QCOMPARE(run.lines[10]["status"], "confirmed");
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({1, 2, 4, 3}));

        const QString snake = "wall apply --id 1-4 --size 2x2 --cabling snake-columns --start bottom-left --stagger 2";
        QCOMPARE(onChain(chain, snake + " --tile-compensation on --whole-chain").exitCode, 0);
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({3, 1, 2, 4}));
        QCOMPARE(valuesOn(chain, "power-on-delay"), QList<int>({4, 0, 2, 6}));
        QCOMPARE(valuesOn(chain, "tile-compensation"), QList<int>(4, 2));

        QCOMPARE(onChain(chain, "wall separate --id 1-4").exitCode, 0);
        QCOMPARE(valuesOn(chain, "tile-enable"), QList<int>(4, 1));
        QCOMPARE(onChain(chain, "wall apply --id 1-4 --size 4x1 --auto").exitCode, 0);
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({1, 2, 3, 4}));
    }

    void wrongUsageSendsNothing_data()
    {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char *words, const char *cause) { QTest::newRow(words) << words << cause; };
        row("wall apply --id 1-4", "Give --size");
        row("wall apply --id 1-4 --size 3x3", "needs 9 displays, not 4");
        row("wall apply --id 1-4 --size 11x1", "from 1 to 10");
        row("wall apply --id all --size 1x1", "an answer from each");
        row("wall apply --id 1-4 --size 2x2 --cabling spiral", "--cabling takes");
        row("wall apply --id 1-4 --size 2x2 --tile-memory maybe", "maybe");
        row("wall apply --id 1-4 --size 2x2 --blanking", "no blanking");
        row("wall apply --id 2-5 --size 2x2 --auto", "IDs 1 to 4");
        row("wall shift --id 1-4 volume=3", "not a level");
        row("wall shift --id 1-4 red-gain=up", "Give an offset");
        row("wall set --id 1-4 contrast=500", "100");
        row("wall copy --id 1-4 --from 9", "--from");
        row("wall pattern --id 1-4 mauve", "white");
        row("wall protect --id 1-4 --lock --unlock", "--lock or --unlock");
        row("wall handover --id 1-4 --size 2x2 --output sheet.doc", ".pdf or .csv");
        row("snapshot take --id 1-4", "Give --site");
    }

    void wrongUsageSendsNothing()
    {
        QFETCH(QString, words);
        QFETCH(QString, cause);
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3, 4});
        const ProgramRun run = onChain(chain, words);
        QVERIFY2(run.err.contains(cause), qPrintable(run.err));
        QCOMPARE(run.exitCode, 2);
        QVERIFY(chain.received().isEmpty());
    }

    void namesTheTileThatFailed()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(2));
        const ProgramRun run = onChain(chain, "wall apply --id 1,2 --size 2x1 --timeout 700 --json");
        QCOMPARE(run.exitCode, 1);
        QCOMPARE(run.lines.first()["status"], "confirmed");
        QCOMPARE(run.lines.last()["id"], 2);
        QCOMPARE(run.lines.last()["status"], "timeout");
    }

    void matches()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3});
        chain.unit(2)->setValue("red-gain", 240);
        chain.unit(3)->setValue("sharpness", 3);
        QCOMPARE(onChain(chain, "wall shift --id 1-3 red-gain=-5").exitCode, 0);
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>({250, 235, 250}));
        QCOMPARE(onChain(chain, "wall set --id 1-3 backlight=44").exitCode, 0);
        QCOMPARE(valuesOn(chain, "backlight"), QList<int>(3, 44));
        QStringList odd;
        for (const QJsonObject &line : onChain(chain, "wall compare --id 1-3 --json").lines) {
            if (line["odd"].toBool())
                odd << line["control"].toString() + QString::number(line["id"].toInt());
        }
        QCOMPARE(odd, QStringList({"sharpness3", "red-gain2"}));
        QCOMPARE(onChain(chain, "wall copy --id 1-3 --from 3").exitCode, 0);
        QCOMPARE(valuesOn(chain, "sharpness"), QList<int>(3, 3));
        QCOMPARE(onChain(chain, "wall pattern --id 1-3 red").exitCode, 0);
        QCOMPARE(valuesOn(chain, "test-pattern"), QList<int>(3, 2));
        QCOMPARE(onChain(chain, "wall pattern --id 1-3 off").exitCode, 0);
        QCOMPARE(valuesOn(chain, "test-pattern"), QList<int>(3, 1));
    }

    void protectsAndHandsOverAWallOfASite()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        rig.addWall("W", 2, 1);
        const QString site = rig.saveSite();
        QCOMPARE(onSite(site, "wall apply --wall W").exitCode, 0);
        QVERIFY(SiteFile::load(site, catalog())->snapshots.value(0).automatic);
        QCOMPARE(onSite(site, "snapshot drift --wall W").exitCode, 2);
        QCOMPARE(onSite(site, "wall protect --wall W --clock --lock --standby").exitCode, 0);
        QCOMPARE(valuesOn(chain, "remote-lock"), QList<int>(2, 4));
        QCOMPARE(onSite(site, "snapshot take --wall W --name Good").exitCode, 0);
        QCOMPARE(onSite(site, "snapshot list --json").lines.value(0)["name"], "Good");

        chain.unit(2)->setValue("backlight", 5);
        const ProgramRun drift = onSite(site, "snapshot drift --wall W --json");
        QCOMPARE(drift.exitCode, 1);
        QCOMPARE(drift.lines.size(), 1);
        QCOMPARE(drift.lines[0]["snapshot"], 70);
        QCOMPARE(drift.lines[0]["value"], 5);
        QCOMPARE(onSite(site, "snapshot restore --wall W").exitCode, 0);
        QCOMPARE(onSite(site, "snapshot drift --wall W").out, "Nothing has drifted.\n");

        const QStringList outputs{"--output", rig.path("w.pdf"), "--output", rig.path("w.csv")};
        QCOMPARE(mullionctl(QStringList{"wall", "handover", "--site", site, "--wall", "W"} + outputs).exitCode, 0);
        QFile csv(rig.path("w.csv"));
        QVERIFY(csv.open(QIODevice::ReadOnly));
        QVERIFY(csv.readAll().contains(chain.unit(2)->serial().toUtf8()));
        QVERIFY(QFileInfo(rig.path("w.pdf")).size() > 2000);
    }

#ifdef Q_OS_UNIX
    void anInterruptedIdentifyLeavesNothingOnTheScreen()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s");
        QProcess process;
        process.start(MULLION_BIN_DIR "/mullionctl",
                      {"wall", "identify", "--site", rig.saveSite(), "--all", "--seconds", "600"});
        QVERIFY(waitUntil([&] { return chain.unit(1)->value("show-id") == 1; }));
        process.terminate();
        QVERIFY(waitUntil([&] { return process.state() == QProcess::NotRunning; }));
        QCOMPARE(chain.unit(1)->value("show-id"), 0);
    }
#endif
};

MULLION_TEST(WallCommandsTest)
#include "tst_wall.moc"
