#include "core/protocol/necplasma/plasmaframe.h"
#include "tests/protocol/script.h"

using namespace mullion;
using namespace mullion::test;

class NecPlasmaTest : public QObject
{
    Q_OBJECT

    const QByteArray m_settings = hex("7F 60 80 45 0C D8 00 28 FF 01 F0 34 E0 00 FF 01 03 B7");

private slots:
    void rejectsTheMisprints()
    {
        const Protocol &protocol = *findProtocol("nec-plasma");
        for (const char *misprint : {"DF 80 60 47 01 08 1F", "DF 80 60 7F 02 05 01 16 5C"}) {
            QCOMPARE(framesIn(protocol, {hex(misprint)}).size(), 0);
            QCOMPARE(protocol.describe(hex(misprint), Direction::ToDisplay), "not a valid frame");
        }
    }

    void encodesAndDecodesEachAddressing()
    {
        using namespace necplasma;
        const Frame wall{int(Verb::Command), Addressing::VideoWallId, 1, 0x4E, {}};
        QCOMPARE(encode(wall), hex("9C 80 60 4E 00 CA"));
        QCOMPARE(decode(encode(wall)), wall);
        QCOMPARE(describeFrame(encode(wall)), "video wall ID: power on");
        QCOMPARE(decode(hex("9E 80 60 4E 00 CC")).addressing, Addressing::NoId);
        for (int id = 1; id <= 256; ++id)
            QCOMPARE(decode(encode({int(Verb::Query), Addressing::SetId, id, 0x88, {}})).id, id);
    }

    void takesAnyAckThatDoesNotNameAnotherDisplay()
    {
        Script script("nec-42vm5", Address::unit(50));
        QCOMPARE(script.set("power", "on"), "unconfirmed");
        const Request request = script.sent.first();
        for (const char *own : {"3F 60 80 4E 00", "3D 63 81 4E 00", "3D 61 83 4E 00"})
            QCOMPARE(request.match(summed(own)), Match::Last);
        for (const char *other : {"3D 63 82 4E 00", "3F 60 80 4F 00", "9D 81 63 4E 00", "3F 60 E0 4E 00"})
            QCOMPARE(request.match(summed(other)), Match::Other);
        QCOMPARE(request.match(summed("39 63 81 4E 00")), Match::Busy);
    }

    void oneThatNamesItselfIsNotMistakenForTheFirst()
    {
        Script script("nec-42vm5", Address::unit(2));
        script.answer({summed("7D 60 81 88 01 01"), summed("7D 60 80 88 01 05")});
        QCOMPARE(script.get("power"), "on");
        QCOMPARE(script.get("power"), "unconfirmed");
    }

    void readsAllPictureSettingsAtOnce()
    {
        Script script("nec-42vm5");
        script.answer({m_settings});
        const auto readings = script.read("red-bias");
        QStringList values;
        for (const Reading &reading : *readings)
            values << reading.control + '=' + QString::number(reading.raw);
        QCOMPARE(values.join(' '),
                 "red-bias=-40 contrast=52 brightness=-32 sharpness=-16 colour=-1 hue=1 colour-preset=3 red-gain=0 "
                 "green-gain=-1 blue-gain=1 green-bias=0 blue-bias=40");
    }

    void keepsTheOtherHalfOfAPair()
    {
        Script script("nec-42vm5");
        script.answer({m_settings, summed("7F 60 80 7F 02 01 01"), m_settings, summed("7F 60 80 7F 02 01 02")});
        QCOMPARE(script.set("red-gain", "-2"), "accepted");
        QCOMPARE(script.set("green-bias", "5"), "accepted");
        QCOMPARE(script.sent[1].frame, summed("DF 80 60 7F 04 01 01 D8 FE"));
        QCOMPARE(script.sent[3].frame, summed("DF 80 60 7F 04 01 02 05 FF"));

        Script chained("nec-42vm5", Address::unit(2));
        QCOMPARE(chained.set("red-gain", "1"), "refused");
        QCOMPARE(chained.takeSent(), "1D 81 60 45 00 43");
        QVERIFY(!chained.protocol().writeFrame(chained.peer(), chained.control("red-gain"), 1));
    }

    void twoHalvesSetTogetherBothLast()
    {
        Script script("nec-42vm5");
        script.answer({m_settings, m_settings});
        // The bias is set while the gain's frame is on its way, so its read-back still shows the old gain.
        bool isFirstWrite = true;
        const std::shared_ptr<Peer> peer(&script.peer(), [](Peer *) {});
        const Channel channel(peer, [&](const Request &request) {
            if (request.frame.startsWith('\xDF') && std::exchange(isFirstWrite, false))
                script.set("red-bias", "7");
            return script.channel().exchange(request);
        });
        QVERIFY(!await(script.protocol().write(channel, &script.control("red-gain"), 9)));
        QCOMPARE(script.sent[2].frame, summed("DF 80 60 7F 04 01 01 07 09"));
    }

    void tilesAndLinks()
    {
        Script script("nec-42vm5");
        script.answer({summed("7F 60 80 3B 03 03 03 01"), summed("7F 60 80 3B 03 01 04 00")});
        QCOMPARE(script.get("tile"), "2x2-r2c2-blanked");
        QCOMPARE(script.get("tile"), "off");
        QCOMPARE(script.control("tile").choice("3x3-r2c1")->code, 0x040A00);
        QCOMPARE(script.set("ple-link", "on"), "unconfirmed");
        QCOMPARE(script.sent.last().expect, Expect::Nothing);
    }

    void identifiesAndReadsHealth()
    {
        Script script("generic-nec-plasma");
        script.answer({hex("7F 60 80 88 01 05 ED"), hex("7F 60 80 17 0C 1F 27 80 04 02 25 1F 04 16 96 96 96 6E"),
                       hex("7F 60 80 3F 02 FB FF 9A"), summed("7F 60 80 26 0B 1F 05 3C 00 02 02 00 00 00 00 00")});
        QCOMPARE(script.identify()->model, "PX-42VP4G");
        const auto health = script.health();
        QCOMPARE(health->faults->size(), 1);
        QCOMPARE(health->faults->first().code, "temperature");
        QCOMPARE(health->signal, true);
        QCOMPARE(script.takeSent(), "1F 80 60 88 00 87 | 1F 80 60 17 00 16 | 1F 80 60 3F 00 3E | 1F 80 60 26 00 25");
    }
};

MULLION_TEST(NecPlasmaTest)
#include "tst_necplasma.moc"
