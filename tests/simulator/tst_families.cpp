#include "core/simulator/necplasma/plasmaunit.h"
#include "core/simulator/necprojector/projectorunit.h"
#include "core/simulator/prestigio/prestigiounit.h"
#include "tests/simulator/rig.h"

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

class SimFamiliesTest : public QObject
{
    Q_OBJECT

private slots:
    void plasmaWall()
    {
        Rig rig({"nec-42vm5", {1, 1, 1, 1}});
        QCOMPARE(rig.ask(summed("5F 80 60 F0 01 31")), "");
        QCOMPARE(rig.ask(hex("DD 82 63 03 03 03 02 00 CD")), summed("3D 63 82 03 00"));
        QCOMPARE(rig.unit<Unit>(1).value("tile-position"), 2);
        QCOMPARE(rig.unit<Unit>(0).value("tile-layout"), 1);
        rig.unit<PlasmaUnit>(3).setAnswersSetId(false);
        QCOMPARE(rig.ask(hex("DD 84 63 03 03 03 04 00 D1")), "");
        QCOMPARE(rig.unit<Unit>(3).value("tile-layout"), 3);
        QCOMPARE(rig.ask(hex("DF 80 60 03 03 01 01 00 C7")), summed("3F 60 80 03 00"));
        QCOMPARE(rig.unit<Unit>(3).value("tile-layout"), 1);
    }

    void plasmaState()
    {
        Rig rig({"nec-42vm5"});
        auto &plasma = rig.unit<PlasmaUnit>();
        QCOMPARE(rig.ask(summed("DF 80 60 7F 04 01 01 D8 05")), summed("7F 60 80 7F 02 01 01"));
        QCOMPARE(plasma.value("red-bias"), -40);
        QCOMPARE(rig.ask(hex("1F 80 60 45 00 44")), summed("7F 60 80 45 0C D8 00 00 00 00 00 28 00 05 00 00 01"));
        plasma.setModelName("PX-42VP4G");
        QCOMPARE(rig.ask(hex("1F 80 60 17 00 16")), hex("7F 60 80 17 0C 1F 27 80 04 02 25 1F 04 16 96 96 96 6E"));
        plasma.setFaultBits(PlasmaUnit::TemperatureFault);
        QCOMPARE(rig.ask(hex("1F 80 60 3F 00 3E")), hex("7F 60 80 3F 02 FB FF 9A"));
        QCOMPARE(rig.ask(hex("9F 80 60 4F 00 CE")), hex("3F 60 80 4F 00 6E"));
        QCOMPARE(rig.ask(hex("1F 80 60 88 00 87")), hex("7F 60 80 88 01 05 ED"));
        QCOMPARE(rig.ask(hex("DF 80 60 47 01 01 08")), hex("3B 60 80 47 00 62"));
    }

    void projectorGains()
    {
        const QByteArray third = hex("03 05 00 00 03 00 00 00 0B");
        Rig older({"nec-np-v260x"});
        older.unit<Unit>().setValue("hue", -10);
        QCOMPARE(older.ask(summed("03 04 00 00 03 03 00 00")),
                 hex("23 04 01 40 0D 02 1F 00 E0 FF 00 00 F6 FF 00 00 00 00 6A"));
        QCOMPARE(older.ask(summed("03 04 00 00 03 18 00 00")),
                 hex("23 04 01 40 0D FF 00 00 00 00 00 00 00 00 00 00 00 00 74"));
        QCOMPARE(older.ask(third), summed("A3 05 01 40 02 00 00"));
        Rig newer({"nec-np-pa550w"});
        newer.ask(summed("03 10 00 00 05 00 FF 01 0A 00"));
        QCOMPARE(newer.ask(third), hex("23 05 01 10 10 02 64 00 00 00 32 00 3C 00 05 00 01 00 01 00 00 24"));
    }

    void projectorState()
    {
        Rig rig({"nec-np-m403x"});
        auto &projector = rig.unit<ProjectorUnit>();
        projector.setSignal(false);
        projector.setValue("input", 0x02);
        rig.ask(hex("02 10 00 00 00 12"));
        QCOMPARE(rig.ask(hex("00 BF 00 00 01 02 C2")),
                 hex("20 BF 01 40 10 02 04 01 02 01 FF 01 00 00 00 00 00 00 00 00 00 3A"));
        projector.setLampTime(5h);
        QCOMPARE(rig.ask(hex("03 96 00 00 02 00 01 9C")), hex("23 96 01 40 06 00 01 50 46 00 00 97"));
        projector.setFaultBit(0, 4);
        projector.setFaultBit(0, 7);
        QCOMPARE(rig.ask(hex("00 88 00 00 00 88")), hex("20 88 01 40 0C 90 00 00 00 00 00 00 00 00 00 00 00 85"));
        QCOMPARE(rig.ask(summed("02 01 02 40 00")), "");
        rig.ask(summed("02 01 01 40 00"));
        QCOMPARE(rig.ask(hex("03 10 00 00 05 00 FF 00 0A 00 21")), hex("A3 10 01 40 02 02 0D 05"));
        projector.setDeepStandby(true);
        QCOMPARE(rig.ask(hex("00 BF 00 00 01 02 C2")), "");
        QCOMPARE(rig.ask(hex("02 00 00 00 00 02")), "");
        QVERIFY(projector.isOn());
    }

    void prestigioCheckRules()
    {
        using Rule = PrestigioUnit::CheckRule;
        const QList<std::tuple<Rule, int, int, int>> rules = {{Rule::Sum, 0xF7, 0xFA, 0xF8},
                                                              {Rule::Fixed, 0x0D, 0x0D, 0x0D},
                                                              {Rule::SumWithoutStart, 0x01, 0x03, 0x01},
                                                              {Rule::Xor, 0x09, 0xF6, 0x08},
                                                              {Rule::XorWithoutStart, 0xFF, 0x01, 0xFF}};
        for (const auto &[rule, request, on, error] : rules) {
            Rig rig({"prestigio-p400mw"});
            rig.unit<PrestigioUnit>().setCheckRule(rule);
            QCOMPARE(rig.ask(hex("F6 01 01 FF") + char(request) + '\x6F'), hex("F7 01 01 01") + char(on) + '\x7F');
            QCOMPARE(rig.ask(hex("F6 01 01 FF 55 6F")), hex("F7 01 01 FF") + char(error) + '\x7F');
            rig.unit<PrestigioUnit>().setWrongCheck(PrestigioUnit::WrongCheck::Silence);
            QCOMPARE(rig.ask(hex("F6 01 01 FF 55 6F")), "");
        }
    }

    void prestigioExtraCommand()
    {
        Rig rig({"generic-prestigio"});
        const QByteArray request = hex("F6 06 01 14 11 6F");
        QCOMPARE(rig.ask(request), hex("F7 06 01 FF FD 7F"));
        rig.unit<PrestigioUnit>().addCommand({0x06, "volume", 0, 100, 10});
        QCOMPARE(rig.ask(request), hex("F7 06 01 14 12 7F"));
        QCOMPARE(rig.unit<Unit>().value("volume"), 20);
        rig.unit<Unit>().setOn(false);
        QCOMPARE(rig.ask(request), hex("F7 06 01 FF FD 7F"));
    }
};

MULLION_TEST(SimFamiliesTest)
#include "tst_families.moc"
