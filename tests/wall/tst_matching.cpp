#include "core/schedules/clocks.h"
#include "core/simulator/neclcd/lcdunit.h"
#include "core/wall/matching.h"
#include "core/wall/safeguards.h"
#include "tests/support/lcdtraffic.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class MatchingTest : public QObject
{
    Q_OBJECT

    static JobPtr newJob() { return std::make_shared<Job>("Test"); }

    static void preset(const sim::Chain &chain, const QString &control, const QList<int> &values)
    {
        for (qsizetype i = 0; i < values.size(); ++i)
            QVERIFY(chain.units()[i]->setValue(control, values[i]));
    }

    static JobPtr shift(Rig &rig, int offset)
    {
        const JobPtr job = newJob();
        await(shiftLevel(job, rig.fleet().displays(), std::make_shared<LevelShift>(LevelShift{"red-gain", offset, {}}),
                         {}));
        return job;
    }

private slots:
    void anOffsetKeepsEachTrimEvenAtTheLimit()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3});
        preset(chain, "red-gain", {250, 240, 245});
        QCOMPARE(shift(rig, -10)->summary(), "3 confirmed");
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>({240, 230, 235}));
        QCOMPARE(lcdTraffic(chain, 2).join(", "), "get 0016, set 0016, get 0016, 0C");
        QCOMPARE(shift(rig, 20)->summary(), "moved by 15, not 20, as W 1 reaches its limit");
        QVERIFY(shift(rig, 1)->error().startsWith("Nothing was moved: W 1 is at its limit"));
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>({255, 245, 250}));
    }

    void aRetriedOffsetMovesNoDisplayTwice()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3});
        chain.addFault(sim::Fault::always(sim::FaultKind::LostReply).after(1).on(2));
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(3));
        const auto move = std::make_shared<LevelShift>(LevelShift{"backlight", -5, {}});
        const JobPtr first = newJob();
        await(shiftLevel(first, rig.fleet(quickPacing(700ms)).displays(), move, {}));
        QCOMPARE(first->failedDisplays().size(), 2);
        QCOMPARE(valuesOn(chain, "backlight"), QList<int>({65, 65, 70}));
        chain.clearFaults();
        await(shiftLevel(newJob(), first->failedDisplays(), move, {}));
        QCOMPARE(valuesOn(chain, "backlight"), QList<int>(3, 65));
    }

    void oneValueIsWrittenOnlyWhereItDiffers()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        preset(chain, "contrast", {40, 55});
        Snapshot before;
        await(setOnAll(newJob(), rig.fleet().displays(), {{"contrast", "55"}}, [&](const Snapshot &s) { before = s; }));
        QCOMPARE(valuesOn(chain, "contrast"), QList<int>(2, 55));
        QCOMPARE(lcdTraffic(chain, 2), QStringList{"get 0012"});
        QVERIFY(before.automatic);
        QCOMPARE(before.panels.keys(), QStringList{"W 1"});
        QCOMPARE(before.panels["W 1"].settings, Settings({{"contrast", "40"}}));
    }

    void aCopyLeavesOutIdPositionAndTrim()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        preset(chain, "backlight", {33, 70});
        preset(chain, "red-gain", {200, 250});
        preset(chain, "tile-position", {1, 2});
        preset(chain, "power-on-delay", {0, 4});
        const Displays displays = rig.fleet().displays();
        const JobPtr job = newJob();
        await(copySettings(job, displays[0], displays, false, {}));
        QCOMPARE(job->summary(), "2 confirmed");
        QCOMPARE(valuesOn(chain, "backlight"), QList<int>(2, 33));
        QCOMPARE(lcdTraffic(chain).filter("set "), QStringList{"set 0010"});
        await(copySettings(newJob(), displays[0], displays, true, {}));
        QCOMPARE(lcdTraffic(chain).filter("set "), QStringList({"set 0010", "set 0016"}));
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>(2, 200));

        chain.unit(1)->setOn(false);
        const JobPtr off = newJob();
        await(copySettings(off, displays[0], displays, false, {}));
        QCOMPARE(off->error(), "Nothing was copied, as W 1 could not be read. It is not on. Switch it on first.");
    }

    void marksTheOddOnes()
    {
        const ModelPtr lcd = model("nec-un552s");
        const Control &level = *lcd->control("backlight");
        QCOMPARE(oddValues(level, {"1", "2", "1", ""}), QList<bool>({false, true, false, false}));
        QCOMPARE(oddValues(level, {"1", "2"}), QList<bool>(2, true));
        QCOMPARE(oddValues(level, {"1", "1"}), QList<bool>(2, false));
        QCOMPARE(oddValues(*lcd->control("tile-position"), {"1", "2"}), QList<bool>(2, false));
        QCOMPARE(oddValues(*lcd->control("tile-rows"), {"2", "2", "1"}), QList<bool>({false, false, true}));
    }

    void showsAndEndsTheDisplaysOwnPattern()
    {
        Rig rig;
        const auto *unit = rig.addChain("W", "nec-un552s").unit<sim::LcdUnit>(1);
        await(showTestPattern(newJob(), rig.fleet().displays(), TestColour{0, 1, 0.5}));
        QCOMPARE(unit->value("test-pattern"), 2);
        QCOMPARE(QList<int>({unit->parameter(0x1192), unit->parameter(0x1193), unit->parameter(0x1194)}),
                 QList<int>({0, 255, 128}));
        await(showTestPattern(newJob(), rig.fleet().displays(), std::nullopt));
        QCOMPARE(unit->value("test-pattern"), 1);
    }

    void findsDriftAndRestoresOnlyThat_data()
    {
        QTest::addColumn<QString>("modelId");
        for (const char *id : {"nec-un552s", "nec-v422", "nec-p403", "nec-m551", "nec-42vm5"})
            QTest::newRow(id) << id;
    }

    void findsDriftAndRestoresOnlyThat()
    {
        QFETCH(QString, modelId);
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", modelId, {1, 2});
        rig.site.links[0].gap = 0ms;
        preset(chain, "contrast", {41, 42});
        preset(chain, "red-gain", {21, 22});
        const Displays displays = rig.fleet().displays();
        const Snapshot then = await(readSnapshot(newJob(), displays));
        QCOMPARE(then.panels["W 2"].serial, displays[1]->identity().serial);

        preset(chain, "contrast", {41, 10});
        preset(chain, "red-gain", {21, 11});
        const Snapshot now = await(readSnapshot(newJob(), displays));
        QCOMPARE(driftedControls(then.panels["W 1"], now.panels["W 1"]), QStringList());
        QCOMPARE(driftedControls(then.panels["W 2"], now.panels["W 2"]), QStringList({"contrast", "red-gain"}));

        Snapshot before;
        const JobPtr job = newJob();
        await(restoreSnapshot(job, displays, then, {{}, false, [&](const Snapshot &s) { before = s; }}));
        QCOMPARE(job->summary(), "2 confirmed");
        QCOMPARE(valuesOn(chain, "contrast"), QList<int>({41, 42}));
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>({21, 22}));
        QCOMPARE(before.panels.keys(), QStringList{"W 2"});
        QCOMPARE(before.panels["W 2"].settings["contrast"], "10");
    }

    void aReplacementGetsItsPlaceButKeepsItsTrim()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        preset(chain, "tile-position", {4, 1});
        preset(chain, "red-gain", {200, 251});
        const Displays displays = rig.fleet().displays();
        const Snapshot then = await(readSnapshot(newJob(), {displays[0]}));

        chain.unit(1)->setSerial("NEW0001");
        preset(chain, "tile-position", {1});
        preset(chain, "red-gain", {250});
        await(restoreSnapshot(newJob(), {displays[0]}, then, {}));
        QVERIFY(isReplacement(then.panels["W 1"], displays[0]->identity().serial));
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({4, 1}));
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>({250, 251}));

        const JobPtr absent = newJob();
        await(restoreSnapshot(absent, {displays[1]}, then, {}));
        QVERIFY(absent->hasFailed());
        await(restoreSnapshot(newJob(), {displays[1]}, then, {"W 1", true, {}}));
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>(2, 4));
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>({250, 200}));
        QCOMPARE(valuesOn(chain, "monitor-id"), QList<int>({1, 2}));
    }

    void automaticSnapshotsNeverPushOutOneThatWasAskedFor()
    {
        Site site;
        for (int i = 0; i <= maxAutomaticSnapshots + 2; ++i)
            keepSnapshot(site, {QString::number(i), "S", {}, i > 0, {}});
        QCOMPARE(site.snapshots.size(), maxAutomaticSnapshots + 1);
        QCOMPARE(site.snapshots[0].key, "0");
        QCOMPARE(site.snapshots[1].key, "3");
    }

    void mendsStandbyOnlyWhereItCutsTheLink()
    {
        MULLION_NEEDS_PTY();
        Rig rig;
        const sim::Chain &lan = rig.addChain("L", "nec-p403", {1, 2});
        const sim::Chain &serial = rig.addChain("S", "nec-p403", {1}, Via::Pty);
        preset(lan, "standby-mode", {2, 1});
        preset(lan, "lan-power", {2, 1});
        preset(serial, "standby-mode", {2});
        const Displays displays = rig.fleet().displays();
        await(readSnapshot(newJob(), displays));
        QCOMPARE(standbyRisks(*displays[1]), QStringList{"LAN in standby is Off"});
        QCOMPARE(standbyRisks(*displays[2]), QStringList());
        await(keepReachableInStandby(newJob(), displays, {}));
        QCOMPARE(valuesOn(lan, "standby-mode") + valuesOn(serial, "standby-mode"), QList<int>({1, 1, 2}));
        QCOMPARE(valuesOn(lan, "lan-power"), QList<int>(2, 2));
    }

    void setsClocksAndLocks()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-p403", {1, 2});
        auto *late = chain.unit<sim::LcdUnit>(2);
        late->setClockError(-3h);
        const JobPtr job = newJob();
        await(correctClocks(job, rig.fleet().displays()));
        await(setLocks(job, rig.fleet().displays(), true, {}));
        QCOMPARE(job->summary(), "2 confirmed");
        QVERIFY(std::chrono::abs(late->clockError()) <= ClockReading::tolerance);
        QCOMPARE(valuesOn(chain, "key-lock") + valuesOn(chain, "remote-lock"), QList<int>({1, 1, 4, 4}));
    }
};

MULLION_TEST(MatchingTest)
#include "tst_matching.moc"
