#include "tests/simulator/rig.h"

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

class SimLcdTest : public QObject
{
    Q_OBJECT

private slots:
    void modelsDiffer()
    {
        QCOMPARE(Rig({"nec-x461un"}).askLcd('C', "008C"), "00008C0000520029");
        QCOMPARE(Rig({"nec-x461un"}).askLcd('C', "0016"), "0100160000000000");
        QCOMPARE(Rig({"nec-m751"}).askLcd('C', "0016"), "0000160000640064");
        QCOMPARE(Rig({"nec-x841uhd"}).askLcd('C', "02D0"), "0102D00000000000");
        QCOMPARE(Rig({"nec-un551s"}).askLcd('E', "00600012").left(2), "01");
        QCOMPARE(Rig({"nec-v422"}).askLcd('A', "CA0A01"), "BE");
        QCOMPARE(Rig({"nec-m751"}).unit().value("mute"), Unit::Missing);
    }

    void keepsValuesAndRefusesInStandby()
    {
        Rig rig({"nec-un552s"});
        QCOMPARE(rig.askLcd('E', "00120021"), "0000120000640021");
        QCOMPARE(rig.askLcd('E', "00120065").left(2), "01");
        QCOMPARE(rig.askLcd('A', "0C"), "000C");
        QCOMPARE(rig.askLcd('A', "C203D60004"), "00C203D60004");
        QCOMPARE(rig.askLcd('E', "00120001").left(2), "01");
        QCOMPARE(rig.askLcd('C', "0060"), "0000600000870011");
        QCOMPARE(rig.unit().value("contrast"), 0x21);
        QCOMPARE(rig.unit().saveCount(), 1);

        rig.unit().setValue("standby-mode", 2);
        QCOMPARE(rig.askLcd('A', "01D6"), "0200D60000040004");
        rig.session->overLan = true;
        QCOMPARE(rig.askLcd('A', "01D6"), "");
    }

    void addresses()
    {
        Rig rig({"nec-un552s", {1, 100, 3}});
        QCOMPARE(rig.ask(hex("01 30 A4 30 41 30 36 02 30 31 44 36 03 91 0D")).mid(3, 1), hex("A4"));
        rig.askLcd('E', "107F0200", 3);
        rig.ask(hex("01 30 3A 30 41 30 43 02 43 32 30 33 44 36 30 30 30 34 03 0D 0D")); // group J off
        QVERIFY(rig.unit(1).isOn() && !rig.unit(2).isOn());
        QCOMPARE(lcdPayloads(rig.ask(hex("01 30 2A 30 45 30 41 02 30 32 44 33 30 30 30 32 03 68 0D"))),
                 "0002D30000030002");
        QCOMPARE(rig.unit(1).value("tile-enable"), 2);
        QCOMPARE(rig.askLcd('E', "023E0001", 100), "00023E0000640001");
        QCOMPARE(rig.askLcd('A', "01D6"), "garbled");
    }

    void health()
    {
        Rig rig({"nec-un552s"});
        rig.unit().setTemperatures({30, -25});
        QCOMPARE(rig.askLcd('E', "02780002"), "0002780000020002");
        QCOMPARE(rig.askLcd('C', "0279"), "00027900FFFFFFCE");
        QCOMPARE(rig.askLcd('A', "B1"), "A100");
        rig.unit().setFans({LcdUnit::FanFaulty});
        rig.unit().setSignal(false);
        QCOMPARE(rig.askLcd('A', "B1"), "A180B0");
        rig.unit().setHours(2000, 3000);
        QCOMPARE(rig.askLcd('C', "11FE").right(4) + rig.askLcd('C', "11FF").right(4), "0001D4C0");
    }

    void locks()
    {
        Rig rig({"nec-m551"});
        QCOMPARE(rig.askLcd('A', "CA3301020100056401"), "CB3300");
        QCOMPARE(rig.askLcd('A', "CA32"), "CB3201020100056401");
        QCOMPARE(rig.unit().value("remote-lock"), 2);
        QCOMPARE(rig.unit().value("key-lock"), 0);
    }

    void schedulesRun_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QByteArrayList>("programs");
        // On Sundays: on at 08:00 with VGA, off at 18:30.
        QTest::newRow("short") << "nec-x461un" << QByteArrayList{"C214000800121E014006"};
        QTest::newRow("long") << "nec-v422" << QByteArrayList{"C222000800121E0140060000000000000000"};
        QTest::newRow("event") << "nec-un552s"
                               << QByteArrayList{"C23E000108000140060000000000000000",
                                                 "C23E1D02121E0040060000000000000000"};
    }

    void schedulesRun()
    {
        QFETCH(QString, model);
        QFETCH(QByteArrayList, programs);
        Rig rig({model});
        QCOMPARE(rig.askLcd('A', "C21218091C00070000"), "C3120018091C00070000"); // Saturday 07:00
        QCOMPARE(rig.askLcd('A', "C211").left(14), "C31118091C0607");
        for (const QByteArray &program : programs)
            QCOMPARE(rig.askLcd('A', program).mid(4), "00" + program.mid(4));
        rig.unit().setOn(false);
        rig.wait(24h);
        QVERIFY(!rig.unit().isOn());
        rig.wait(2h);
        QVERIFY(rig.unit().isOn());
        QCOMPARE(rig.unit().value("input"), 0x01);
        rig.wait(10h);
        QVERIFY(!rig.unit().isOn());
    }

    void autoIdNumbersAChainOfDuplicates()
    {
        Rig rig({"nec-un552s", {3, 3, 3}});
        const QByteArray replies = rig.ask(lcdRequest('A', "CA0A01", 3));
        QCOMPARE(lcdPayloads(replies), "CB0A0100 CA0A020003");
        QVERIFY(replies.endsWith(lcdRequest('A', "CA0A020003")));
        QCOMPARE(rig.askLcd('B', "CB0A0200"), "");
        QCOMPARE(rig.unit(1).id(), 2);
        QCOMPARE(rig.unit(2).id(), 3);
        QCOMPARE(Rig({.model = "nec-p403", .sdkReplies = true}).askLcd('A', "CA0A01"), "CB0A0100 CA0A0201");
    }

    void extendedAutoId()
    {
        Rig rig({"nec-m751", {1, 1}});
        QCOMPARE(rig.askLcd('A', "CA0A05"), "CB0A0500");
        QCOMPARE(rig.askLcd('A', "CA0A07"), "CB0A07000202");
        QCOMPARE(rig.askLcd('A', "CA0A06"), "CB0A0600");
        QCOMPARE(rig.askLcd('A', "CA0A07"), "CB0A07000402");
        QCOMPARE(rig.unit(1).id(), 2);
    }

    void autoTileMatrix()
    {
        Rig rig({"nec-p403", {1, 2, 3, 4, 5, 6}});
        QCOMPARE(rig.askLcd('A', "CA03010303010F00"), "CB030100 CA030201");
        QCOMPARE(rig.askLcd('A', "CA03010302010F00"), "CB030100 CA030200");
        QCOMPARE(rig.unit(4).value("tile-position"), 5);
        QCOMPARE(rig.unit(4).value("tile-columns"), 3);
        QCOMPARE(rig.unit(4).value("input"), 0x0F);
        QCOMPARE(rig.askLcd('A', "CA0306"), "CB030600");
        QCOMPARE(rig.unit(4).value("tile-enable"), 1);
    }
};

MULLION_TEST(SimLcdTest)
#include "tst_lcd.moc"
