#include "core/simulator/necprojector/projectorunit.h"
#include "tests/simulator/rig.h"

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

class SimTimingTest : public QObject
{
    Q_OBJECT

private slots:
    // Pauses are stretched to many minutes and skipped, so the machine's own speed does not count.
    void oldLcdsNeedAGap()
    {
        Rig rig({"nec-v422", {1, 2}, Timing::Real, 1000});
        QCOMPARE(rig.ask(lcdReadPower), lcdPowerIsOn);
        rig.wait(300s);
        QCOMPARE(rig.askLcd('A', "01D6", 2), "");
        rig.wait(300s);
        QCOMPARE(rig.ask(lcdReadPower), lcdPowerIsOn);
        QCOMPARE(rig.cable.tooSoonCount(), 1);
    }

    void quietBelongsToOneDisplay()
    {
        Rig rig({"nec-un552s", {1, 2}, Timing::Real, 1000});
        rig.askLcd('A', "C203D60001");
        QCOMPARE(rig.askLcd('A', "01D6"), "");
        QCOMPARE(rig.askLcd('E', "0060000F", 2).left(2), "00");
        rig.wait(9000s);
        QCOMPARE(rig.askLcd('A', "01D6", 2), "BE");
        rig.wait(1000s);
        QCOMPARE(rig.askLcd('A', "01D6", 2), "0200D60000040001");
        QCOMPARE(rig.askLcd('A', "01D6"), "BE");
        rig.wait(5000s);
        QCOMPARE(rig.ask(lcdReadPower), lcdPowerIsOn);
    }

    void autoIdTakesTime()
    {
        Rig rig({"nec-un552s", {1, 1}, Timing::Real, 1000});
        QCOMPARE(rig.askLcd('A', "CA0A01"), "CB0A0100");
        QCOMPARE(lcdPayloads(rig.wait(2h)), "CA0A020002");
    }

    void aRangeTakesItsWireTime()
    {
        Rig rig({.model = "nec-un552s", .timing = Timing::Real, .logRecords = 96});
        rig.cable.receive(rig.session, lcdRequest('A', "CA150300010060"));
        rig.wait(1min);
        // The plan, which the machine's speed cannot change: 150 ms, then 96 frames of 61 bytes at 960 a second.
        const Duration planned = rig.session->outputFreeAt - rig.session->inputFreeAt;
        QCOMPARE(std::chrono::round<std::chrono::milliseconds>(planned).count(), 150 + 6100);
    }

    void projectorCoolsAndWarms()
    {
        Rig rig({"nec-np-m403x", {1}, Timing::Real, 1000});
        const QByteArray on = hex("02 00 00 00 00 02");
        rig.ask(hex("02 01 00 00 00 03"));
        QCOMPARE(rig.ask(hex("00 85 00 00 01 01 87")),
                 hex("20 85 01 40 10 00 00 00 01 00 05 00 00 00 00 00 00 00 00 00 00 FC"));
        QCOMPARE(rig.ask(on).left(1), hex("A2"));
        rig.wait(ProjectorUnit::CoolDown * 1000);
        QCOMPARE(rig.ask(on), hex("22 00 01 40 00 63"));
        QCOMPARE(rig.unit<Unit>().value("power"), int(ProjectorUnit::Warming));
        QCOMPARE(rig.ask(hex("02 03 00 00 02 01 06 0E")).left(1), hex("A2"));
        rig.wait(ProjectorUnit::WarmUp * 1000);
        QVERIFY(rig.unit<Unit>().isOn());
    }

    void plasmaWarmsAndDropsAJoinedFrame()
    {
        Rig rig({"nec-42vm5", {1}, Timing::Real, 1000});
        const QByteArray input = hex("DF 80 60 47 01 01 08");
        QCOMPARE(rig.ask(input + input), hex("3F 60 80 47 00 66"));
        rig.unit<Unit>().setOn(false);
        rig.ask(hex("9F 80 60 4E 00 CD"));
        QCOMPARE(rig.ask(input), hex("3B 60 80 47 00 62"));
        rig.wait(1h);
        QCOMPARE(rig.ask(input), hex("3F 60 80 47 00 66"));
    }
};

MULLION_TEST(SimTimingTest)
#include "tst_timing.moc"
