#include "core/protocol/necprojector/projectorframe.h"
#include "tests/protocol/script.h"

using namespace mullion;
using namespace mullion::test;

class NecProjectorTest : public QObject
{
    Q_OBJECT

    const QByteArray m_basic = hex("20 BF 01 40 10 02 04 01 02 01 FF 01 00 00 00 00 00 00 00 00 00 3A");
    const QByteArray m_gain3 = hex("23 05 01 10 10 02 64 00 00 00 32 00 3C 00 05 00 01 00 01 00 00 24");

private slots:
    void encodesPrintedRequestsThatNoControlSends()
    {
        const QByteArrayList frames{hex("00 81 00 00 00 81"),    hex("00 85 00 00 01 01 87"),
                                    hex("00 85 00 00 01 02 88"), hex("00 85 00 00 01 03 89"),
                                    hex("03 8A 00 00 00 8D"),    hex("02 16 00 00 00 18")};
        for (const QByteArray &frame : frames) {
            const int command = byteAt(frame, 0) << 8 | byteAt(frame, 1);
            QCOMPARE(necprojector::makeRequest(Peer(), command, summedFrameData(frame)).frame, frame);
        }
    }

    void onePollGivesEveryState()
    {
        Script script("nec-np-v260x");
        script.answer({m_basic, summed("20 BF 01 40 10 02 09 01 01 FF FF 00 FF 00 01 00 00 00 00 00 00")});
        for (const char *expected : {"power=on input=vga2 mute=off screen-mute=on freeze=off onscreen-mute=off",
                                     "power=changing input=none screen-mute=off freeze=on onscreen-mute=off"}) {
            const auto readings = script.read("power");
            QStringList values;
            for (const Reading &reading : *readings)
                values << reading.control + '=' + script.control(reading.control).fromReport(reading.raw).choice;
            QCOMPARE(values.join(' '), expected);
        }
    }

    void gainRepliesDriveTheRange()
    {
        Script script("nec-np-v260x");
        script.answer({hex("23 04 01 40 0D 02 1F 00 E0 FF 00 00 F6 FF 00 00 00 00 6A"),
                       summed("23 04 01 40 0D 01 3F 00 00 00 20 00 14 00 00 00 00 00"),
                       summed("23 04 01 40 0D 00 3F 00 00 00 20 00 14 00 00 00 00 00")});
        const Reading reading = script.read("hue")->first();
        QVERIFY(reading.minimum == -32 && reading.maximum == 31 && reading.defaultValue == 0 && reading.adjustable);
        QVERIFY(!script.read("hue")->first().adjustable);
        QCOMPARE(script.get("hue"), "refused");
        QVERIFY(script.sent.first().anonymous);
        QVERIFY(!script.write("brightness", -10));
        QCOMPARE(script.sent.last().frame, hex("03 10 00 00 05 00 FF 00 F6 FF 0C"));
    }

    void fallsBackToTheOtherGainRequestAndRemembers()
    {
        Script script("nec-np-v260x");
        script.answer({summed("A3 04 01 10 02 02 0D"), summed("A3 04 01 10 02 00 00"), m_gain3, m_gain3});
        QCOMPARE(script.get("brightness"), "refused");
        QCOMPARE(script.takeSent(), "03 04 00 00 03 00 00 00 0A");
        QCOMPARE(script.read("brightness")->first().defaultValue, 50);
        QCOMPARE(script.get("brightness"), "60");
        QCOMPARE(script.takeSent(),
                 "03 04 00 00 03 00 00 00 0A | 03 05 00 00 03 00 00 00 0B | 03 05 00 00 03 00 00 00 0B");
    }

    void dataThatLooksLikeAFrameDoesNotBreakItsOwn()
    {
        const QByteArray frame = summed("23 04 01 40 0D 02 FF 00 00 00 20 00 E0 00 00 00 00 00");
        QCOMPARE(framesIn(*findProtocol("nec-projector"), {frame.chopped(1), frame.right(1)}), QByteArrayList{frame});
    }

    void learnsTheModelCodeBeforeWritingToOneId()
    {
        Script script("nec-np-v260x", Address::unit(1));
        QVERIFY(!script.protocol().writeFrame(script.peer(), script.control("power"), 1));
        script.answer({m_basic, hex("22 00 01 40 00 63"), summed("22 00 02 40 00")});
        QCOMPARE(script.set("power", "on"), "accepted");
        QCOMPARE(script.set("power", "on"), "timeout");
        QCOMPARE(script.takeSent(), "00 BF 01 00 01 02 C3 | 02 00 01 40 00 43 | 02 00 01 40 00 43");
    }

    void explainsErrors()
    {
        Script script("nec-np-v260x");
        script.answer({summed("A2 01 01 40 02 02 0D"), summed("A2 12 01 40 02 02 0D"), summed("A2 12 01 40 02 00 01"),
                       summed("A2 12 01 40 02 04 09")});
        QVERIFY(script.write("power", 0).message().contains("cannot be switched off yet"));
        QVERIFY(script.write("mute", 1).message().contains("The projector is off"));
        QCOMPARE(script.set("mute", "on"), "unsupported");
        QVERIFY(script.write("mute", 1).message().contains("error 04 09"));
    }

    void readsAndWritesSettings()
    {
        Script script("nec-np-pa803u");
        script.answer({summed("23 B0 01 10 02 07 01"),
                       summed("23 B0 01 10 02 07 01") + summed("23 B0 01 10 03 DF 00 00"),
                       summed("23 B1 01 10 02 07 00"), summed("23 B1 01 10 02 07 01")});
        QCOMPARE(script.get("eco-mode"), "on");
        QCOMPARE(script.get("edge-blending"), "off");
        QCOMPARE(script.takeSent(), "03 B0 00 00 01 07 BB | 03 B0 00 00 02 DF 00 94");
        QCOMPARE(script.set("eco-mode", "off"), "accepted");
        QCOMPARE(script.set("eco-mode", "off"), "refused");
    }

    void identifiesByEitherName()
    {
        Script script("generic-nec-projector");
        const QByteArray type = hex("20 BF 01 40 10 00 FF 16 56 32 36 30 58 00 00 00 00 01 10 00 00 9C");
        const QByteArray serial = summed("20 BF 01 40 06 01 06 41 37 00 7A");
        script.answer({type, serial, summed("A0 85 01 40 02 00 00")});
        QCOMPARE(*script.identify(), (Identity{"V260X", "A7", {}}));
        QCOMPARE(script.takeSent(), "00 BF 00 00 01 00 C0 | 00 BF 00 00 02 01 06 C8 | 00 85 00 00 01 04 8A");
        script.answer({summed("A0 BF 01 40 02 00 00"), serial, summed("20 85 01 40 06 4D 33 31 31 58 00"), type});
        QCOMPARE(script.identify()->model, "M311X");
        QCOMPARE(script.identify()->model, "V260X");
    }

    void readsHealth()
    {
        Script script("nec-np-m311x");
        script.answer({hex("20 88 01 40 0C 90 00 00 00 00 00 00 00 00 00 00 00 85"), m_basic,
                       hex("23 96 01 40 06 00 01 50 46 00 00 97"), summed("23 96 01 40 06 00 04 F6 FF FF FF"),
                       summed("23 95 01 40 08 20 1C 00 00 FF FF FF FF")});
        const Health health = *script.health();
        QCOMPARE(health.faults->size(), 2);
        QCOMPARE(health.faults->first().code, "fan");
        QCOMPARE(health.faults->last().severity, Fault::Severity::Warning);
        QVERIFY(health.signal == false && health.lampHours == 5 && health.lampLifePercent == -10);
        QVERIFY(health.filterHours == 2 && !health.filterAlarmHours);
        QCOMPARE(script.takeSent(),
                 "00 88 00 00 00 88 | 00 BF 00 00 01 02 C2 | 03 96 00 00 02 00 01 9C | "
                 "03 96 00 00 02 00 04 9F | 03 95 00 00 00 98");
    }
};

MULLION_TEST(NecProjectorTest)
#include "tst_necprojector.moc"
