#include "core/simulator/necplasma/plasmaunit.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class ValueCommandsTest : public QObject
{
    Q_OBJECT

    static ProgramRun on(const sim::Chain &chain, const QString &words)
    {
        return mullionctl(words.split(' ') << (chain.tcpPort() != 0 ? "--host" : "--port") << chain.endpoint());
    }

private slots:
    void listsModelsAndControls()
    {
        const ProgramRun models = mullionctl({"models"});
        QCOMPARE(models.exitCode, 0);
        for (const char *id : {"nec-v422", "nec-p403", "nec-un552s", "nec-42vm5", "nec-np-v260x", "prestigio-p400mw"})
            QVERIFY2(models.out.contains(id), id);
        const ProgramRun controls = mullionctl({"controls", "--model", "Prestigio P400MW", "--json"});
        QStringList ids;
        for (const QJsonObject &line : controls.lines)
            ids << line["control"].toString();
        ids.sort();
        QCOMPARE(ids, QStringList({"contrast", "mute", "power", "screen-mute"}));
    }

    void printsTheFieldsThatScriptsRelyOn()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("Lobby", "nec-un552s", {1, 2});
        chain.unit(1)->setValue("contrast", 50);
        const ProgramRun run =
            mullionctl({"get", "--site", rig.saveSite(), "--display", "lobby 1", "contrast", "INPUT", "--json"});
        QCOMPARE(run.exitCode, 0);
        QCOMPARE(run.lines.size(), 2);
        QJsonObject contrast = run.lines[0];
        contrast.remove("default");
        QCOMPARE(
            contrast,
            QJsonDocument::fromJson(
                R"({"display":"Lobby 1","id":1,"control":"contrast","status":"confirmed","value":50,"min":0,"max":100})")
                .object());
        QCOMPARE(run.lines[1],
                 QJsonDocument::fromJson(
                     R"({"display":"Lobby 1","id":1,"control":"input","status":"confirmed","value":"hdmi1","raw":17})")
                     .object());
    }

    void setsEachFamily_data()
    {
        QTest::addColumn<QString>("modelId");
        QTest::addColumn<bool>("serial");
        for (const char *id : {"nec-v422", "nec-42vm5", "nec-np-v260x", "prestigio-p400mw"}) {
            QTest::addRow("%s tcp", id) << id << false;
#ifdef Q_OS_UNIX
            QTest::addRow("%s serial", id) << id << true;
#endif
        }
    }

    void setsEachFamily()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", modelId, {}, serial ? Via::Pty : Via::Tcp);
        for (const int level : {23, 24}) {
            const ProgramRun run = on(chain, QString("set --json --model %1 contrast=%2").arg(modelId).arg(level));
            QVERIFY2(run.exitCode == 0, qPrintable(run.out + run.err));
            QCOMPARE(run.lines[0]["status"], "confirmed");
            QCOMPARE(chain.unit(1)->value("contrast"), level);
        }
    }

    void eachEndingHasItsExitCode()
    {
        Rig rig;
        sim::Chain &lcds = rig.addChain("A", "nec-un552s", {1, 2});
        ProgramRun run = on(lcds, "get --json --model nec-un552s --id 2,3,1 --timeout 500 power");
        QCOMPARE(run.exitCode, 1);
        QStringList endings;
        for (const QJsonObject &line : std::as_const(run.lines))
            endings << QString::number(line["id"].toInt()) + ' ' + line["status"].toString();
        QCOMPARE(endings, QStringList({"2 confirmed", "3 timeout", "1 confirmed"}));

        run = on(lcds, "set --json --model nec-un552s --no-verify input=0x12");
        QCOMPARE(run.exitCode, 0);
        QCOMPARE(run.lines[0]["status"], "accepted");
        QCOMPARE(run.lines[0]["value"], "hdmi2");

        run = on(lcds, "set --json --model nec-un552s --id all volume=3");
        QCOMPARE(run.exitCode, 3);
        QCOMPARE(lcds.unit(2)->value("volume"), 3);

        lcds.addFault(sim::Fault::always(sim::FaultKind::IgnoreSet));
        run = on(lcds, "set --json --model nec-un552s volume=4");
        QCOMPARE(run.exitCode, 1);
        QCOMPARE(run.lines[0]["status"], "refused");

        lcds.unplug();
        QCOMPARE(on(lcds, "get --json --model nec-un552s power").lines[0]["status"], "unreachable");

        const sim::Chain &plasmas = rig.addChain("P", "nec-42vm5", {5});
        plasmas.unit<sim::PlasmaUnit>(5)->setAnswersSetId(false);
        QCOMPARE(on(plasmas, "set --model nec-42vm5 --id 5 --timeout 100 power=ON").exitCode, 3);
        QCOMPARE(plasmas.received(), sim::Frames{hex("9D 84 60 4E 00 CF")});
    }

    void aProjectorsOwnRangeDecides()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("B", "nec-np-v260x");
        const int lowest = on(chain, "get --json --model nec-np-v260x hue").lines[0]["min"].toInt();
        QVERIFY(lowest < 0);
        QCOMPARE(on(chain, QString("set --model nec-np-v260x hue=%1").arg(lowest)).exitCode, 0);
        QCOMPARE(chain.unit(1)->value("hue"), lowest);
        QVERIFY(on(chain, QString("set --model nec-np-v260x hue=%1").arg(lowest - 1)).exitCode > 0);
        QCOMPARE(chain.unit(1)->value("hue"), lowest);
    }

    void wrongUsageSendsNothing_data()
    {
        QTest::addColumn<QString>("cause");
        QTest::newRow("set --model nec-un552s volume=5 backlight=101") << "0 to 100";
        QTest::newRow("set --model nec-un552s input=banana") << "hdmi1";
        QTest::newRow("set --model nec-un552s power=standby") << "on, off";
        QTest::newRow("set --model nec-un552s input=0x12345") << "0x12345";
        QTest::newRow("set --model nec-un552s volume") << "volume=VALUE";
        QTest::newRow("set --model nec-un552s") << "Give the values";
        QTest::newRow("get --model nec-un552s loudness") << "loudness";
        QTest::newRow("get --model nec-un552 --id 0 power") << "1 to 100";
        QTest::newRow("get --model nec-un552s --id all power") << "one ID at a time";
        QTest::newRow("get --model acme power") << "acme";
        QTest::newRow("get --model nec-un552s --baud fast power") << "--baud";
        QTest::newRow("get --model nec-un552s --all power") << "needs --site";
        QTest::newRow("get --model nec-un552s --quickly power") << "quickly";
        QTest::newRow("get power") << "--model";
        QTest::newRow("fetch power") << "is not a command";
    }

    void wrongUsageSendsNothing()
    {
        QFETCH(QString, cause);
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s");
        const ProgramRun run = on(chain, QTest::currentDataTag());
        QCOMPARE(run.exitCode, 2);
        QVERIFY2(run.err.contains(cause), qPrintable(run.err));
        QCOMPARE(run.out, "");
        QCOMPARE(chain.connectionCount(), 0);
    }

    void controlCharactersNeverReachTheTerminal()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s");
        const QString name = QString("\x1b[2J") + QChar(0x9b) + "1m" + QChar(0x202e) + "<b>\n";
        rig.site.displays[0].name = name;
        const QStringList words{"get", "--site", rig.saveSite(), "--all", "power"};
        const ProgramRun json = mullionctl(words + QStringList{"--json"});
        QCOMPARE(json.lines[0]["display"], name);
        const QString table = mullionctl(words).out;
        QCOMPARE(table.count('\n'), 2);
        for (const QChar c : {QChar(0x1b), QChar(0x9b), QChar(0x202e)})
            QVERIFY(!json.out.contains(c) && !table.contains(c));
    }
};

MULLION_TEST(ValueCommandsTest)
#include "tst_values.moc"
