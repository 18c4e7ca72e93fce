#include "core/base/text.h"
#include "tests/protocol/script.h"

using namespace mullion;
using namespace mullion::test;

// Frames as the manuals print them, or as worked out from their tables, against the shipped models.
class FramesTest : public QObject
{
    Q_OBJECT

    static void addColumns(std::initializer_list<const char *> names)
    {
        for (const char *name : names)
            QTest::addColumn<QString>(name);
    }

    static void addTextRow(const char *model, const char *id, const char *value, const char *other, const char *reply)
    {
        QTest::addRow("%s %s %s %s", model, id, value, reply) << model << id << value << other << reply;
    }

private slots:
    void encodesWrites_data()
    {
        addColumns({"model", "id", "value", "frame"});
        QTest::addColumn<std::optional<Address>>("address");
        const std::optional<Address> own;
        const auto row = [](const char *model, std::optional<Address> to, const char *id, const char *value,
                            const char *frame) {
            QTest::addRow("%s %s", model, frame) << model << id << value << frame << to;
        };
        row("nec-v422", own, "backlight", "100", "01 30 41 30 45 30 41 02 30 30 31 30 30 30 36 34 03 77 0D");
        row("nec-v422", own, "power", "on", "01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D");
        row("nec-v422", own, "power", "off", "01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 34 03 76 0D");
        row("nec-v422", own, "input", "dp1", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 30 46 03 04 0D");
        row("nec-v422", own, "input", "dvi", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 30 33 03 71 0D");
        row("nec-v422", own, "input", "vga", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 30 31 03 73 0D");
        row("nec-v422", own, "input", "hdmi1", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 31 31 03 72 0D");
        row("nec-v422", own, "input", "component1", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 30 43 03 01 0D");
        row("nec-v422", own, "mute", "on", "01 30 41 30 45 30 41 02 30 30 38 44 30 30 30 31 03 09 0D");
        row("nec-v422", own, "mute", "off", "01 30 41 30 45 30 41 02 30 30 38 44 30 30 30 32 03 0A 0D");
        row("nec-v422", own, "volume", "26", "01 30 41 30 45 30 41 02 30 30 36 32 30 30 31 41 03 00 0D");
        row("nec-v422", Address::all(), "tile-enable", "on",
            "01 30 2A 30 45 30 41 02 30 32 44 33 30 30 30 32 03 68 0D");
        row("nec-v422", own, "save", "", "01 30 41 30 41 30 34 02 30 43 03 76 0D");
        row("nec-v422", Address::group(10), "power", "off",
            "01 30 3A 30 41 30 43 02 43 32 30 33 44 36 30 30 30 34 03 0D 0D");
        row("nec-v422", Address::unit(8), "backlight", "10",
            "01 30 48 30 45 30 41 02 30 30 31 30 30 30 30 41 03 0D 0D");
        row("nec-42vm5", own, "power", "on", "9F 80 60 4E 00 CD");
        row("nec-42vm5", Address::unit(5), "power", "on", "9D 84 60 4E 00 CF");
        row("nec-42vm5", Address::unit(50), "tile", "2x2-r1c1", "DD 81 63 03 03 03 01 00 CB");
        row("nec-42vm5", Address::unit(51), "tile", "2x2-r1c2", "DD 82 63 03 03 03 02 00 CD");
        row("nec-42vm5", Address::unit(53), "tile", "2x2-r2c1", "DD 84 63 03 03 03 04 00 D1");
        row("nec-42vm5", Address::all(), "tile", "off", "DF 80 60 03 03 01 01 00 C7");
        row("nec-42vm5", own, "input", "video1", "DF 80 60 47 01 01 08");
        row("nec-42vm5", own, "power", "off", "9F 80 60 4F 00 CE");
        row("nec-42vm5", own, "input", "video2", "DF 80 60 47 01 02 09");
        row("nec-42vm5", own, "input", "hd1", "DF 80 60 47 01 05 0C");
        row("nec-42vm5", own, "input", "rgb1", "DF 80 60 47 01 07 0E");
        row("nec-42vm5", own, "input", "rgb2", "DF 80 60 47 01 08 0F");
        row("nec-42vm5", own, "input", "dvi", "DF 80 60 47 01 0C 13");
        row("nec-42vm5", own, "mute", "on", "9F 80 60 3E 00 BD");
        row("nec-42vm5", own, "mute", "off", "9F 80 60 3F 00 BE");
        row("nec-42vm5", own, "picture-mode", "normal", "DF 80 60 0A 01 01 CB");
        row("nec-42vm5", own, "picture-mode", "theatre1", "DF 80 60 0A 01 02 CC");
        row("nec-42vm5", own, "picture-mode", "default", "DF 80 60 0A 01 04 CE");
        row("nec-42vm5", own, "aspect", "stadium", "DF 80 60 51 01 02 13");
        row("nec-42vm5", own, "aspect", "normal", "DF 80 60 51 01 04 15");
        row("nec-42vm5", own, "aspect", "full", "DF 80 60 51 01 05 16");
        row("nec-42vm5", own, "auto-picture", "on", "DF 80 60 7F 03 03 09 00 4D");
        row("nec-42vm5", own, "cinema-mode", "on", "DF 80 60 C1 01 01 82");
        row("nec-42vm5", own, "volume", "10", "DF 80 60 7F 03 05 01 0A 51");
        row("nec-42vm5", own, "gamma", "2.2", "DF 80 60 13 02 01 01 D6");
        row("nec-42vm5", own, "ple-link", "on", "DF 80 60 F1 03 00 FF FF B1");
        row("nec-42vm5", Address::unit(17), "power", "off", "9D 80 61 4F 00 CD");
        row("nec-np-v260x", own, "power", "on", "02 00 00 00 00 02");
        row("nec-np-v260x", own, "power", "off", "02 01 00 00 00 03");
        row("nec-np-v260x", own, "input", "vga", "02 03 00 00 02 01 01 09");
        row("nec-np-v260x", own, "input", "vga2", "02 03 00 00 02 01 02 0A");
        row("nec-np-v260x", own, "input", "video1", "02 03 00 00 02 01 06 0E");
        row("nec-np-v260x", own, "input", "hdmi1", "02 03 00 00 02 01 1A 22");
        row("nec-np-p554u", own, "input", "hdmi1", "02 03 00 00 02 01 A1 A9");
        row("nec-np-v260x", own, "screen-mute", "on", "02 10 00 00 00 12");
        row("nec-np-v260x", own, "screen-mute", "off", "02 11 00 00 00 13");
        row("nec-np-v260x", own, "mute", "on", "02 12 00 00 00 14");
        row("nec-np-v260x", own, "mute", "off", "02 13 00 00 00 15");
        row("nec-np-v260x", own, "onscreen-mute", "on", "02 14 00 00 00 16");
        row("nec-np-v260x", own, "freeze", "on", "01 98 00 00 01 01 9B");
        row("nec-np-v260x", own, "brightness", "10", "03 10 00 00 05 00 FF 00 0A 00 21");
        row("nec-np-v260x", own, "volume", "10", "03 10 00 00 05 05 00 00 0A 00 27");
        row("nec-np-m403x", own, "aspect", "wide-zoom", "03 10 00 00 05 18 00 00 01 00 31");
        row("nec-np-v260x", own, "eco-mode", "on", "03 B1 00 00 02 07 01 BE");
        row("nec-np-v260x", own, "auto-adjust", "", "02 0F 00 00 02 05 00 18");
        row("prestigio-p400mw", own, "power", "on", "F6 01 01 01 F9 6F");
        row("prestigio-p400mw", own, "power", "off", "F6 01 01 00 F8 6F");
        row("prestigio-p400mw", own, "mute", "on", "F6 02 01 01 FA 6F");
        row("prestigio-p400mw", Address::unit(2), "screen-mute", "on", "F6 03 02 01 FC 6F");
        row("prestigio-p400mw", Address::unit(17), "contrast", "100", "F6 04 11 64 6F 6F");
    }

    void encodesWrites()
    {
        QFETCH(QString, model);
        QFETCH(QString, id);
        QFETCH(QString, value);
        QFETCH(QString, frame);
        QFETCH(std::optional<Address>, address);
        Script script(model, address);
        script.peer().options.insert("check-byte", "sum");
        script.set(id, value);
        QCOMPARE(script.sent.size(), 1);
        QCOMPARE(script.sent[0].quiet, script.control(id).quiet);
        QCOMPARE(script.takeSent(), frame);

        const Protocol &protocol = script.protocol();
        const QByteArray bytes = hex(qPrintable(frame));
        QCOMPARE(*protocol.writeFrame(script.peer(), script.control(id), script.control(id).parse(value)->raw), bytes);
        const int trailer = model == "nec-v422" || model == "prestigio-p400mw" ? 2 : 1;
        QCOMPARE(*protocol.seal(script.peer(), bytes.chopped(trailer)), bytes);
        QVERIFY(!protocol.seal(script.peer(), bytes));
        QVERIFY(protocol.describe(bytes, Direction::ToDisplay) != protocol.describe({}, Direction::ToDisplay));
    }

    void decodesReadings_data()
    {
        addColumns({"model", "id", "value", "request", "reply"});
        const auto row = addTextRow;
        row("nec-m551", "power", "off", "01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D",
            "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34 03 71 0D");
        row("nec-m551", "power", "on", "01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D",
            "01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 31 03 74 0D");
        row("nec-m551", "power", "refused", "01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D",
            "01 30 30 41 42 30 34 02 42 45 03 01 0D");
        row("nec-m551", "input", "hdmi2", "01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D",
            "01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32 03 02 0D");
        row("nec-m551", "backlight", "50", "01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D",
            "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 33 32 03 05 0D");
        row("nec-m551", "backlight", "9", "01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D",
            "01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 30 39 03 0D 0D");
        row("nec-m551", "backlight", "timeout", "01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D",
            "01 30 30 41 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 35 30 03 03 0D");
        row("nec-42vm5", "power", "on", "1F 80 60 88 00 87", "7F 60 80 88 01 01 E9");
        row("nec-42vm5", "power", "standby", "1F 80 60 88 00 87", "7F 60 80 88 01 05 ED");
        row("nec-42vm5", "input", "video1", "1F 80 60 41 00 40", "7F 60 80 41 01 01 A2");
        row("nec-42vm5", "brightness", "-32", "1F 80 60 45 00 44",
            "7F 60 80 45 0C D8 00 28 FF 01 F0 34 E0 00 FF 01 03 B7");
        row("nec-42vm5", "input", "timeout", "1F 80 60 41 00 40", "1F 60 E0 88 00 E7");
        row("nec-np-v260x", "power", "on", "00 BF 00 00 01 02 C2",
            "20 BF 01 40 10 02 04 01 02 01 FF 01 00 00 00 00 00 00 00 00 00 3A");
        row("nec-np-v260x", "input", "vga2", "00 BF 00 00 01 02 C2",
            "20 BF 01 40 10 02 04 01 02 01 FF 01 00 00 00 00 00 00 00 00 00 3A");
        row("nec-np-v260x", "volume", "20", "03 04 00 00 03 05 00 00 0F",
            "23 04 01 40 0D 02 3F 00 00 00 20 00 14 00 00 00 00 00 EA");
        row("nec-np-v260x", "brightness", "-10", "03 04 00 00 03 00 00 00 0A",
            "23 04 01 40 0D 02 1F 00 E0 FF 00 00 F6 FF 00 00 00 00 6A");
        row("nec-np-v260x", "brightness", "unsupported", "03 04 00 00 03 00 00 00 0A",
            "23 04 01 40 0D FF 00 00 00 00 00 00 00 00 00 00 00 00 74");
        row("nec-np-p554u", "brightness", "60", "03 05 00 00 03 00 00 00 0B",
            "23 05 01 10 10 02 64 00 00 00 32 00 3C 00 05 00 01 00 01 00 00 24");
        row("prestigio-p400mw", "power", "on", "F6 01 01 FF F7 6F", "F7 01 01 01 FA 7F");
    }

    void decodesReadings()
    {
        QFETCH(QString, model);
        QFETCH(QString, id);
        QFETCH(QString, reply);
        Script script(model);
        script.peer().options.insert("check-byte", "sum");
        script.answer({hex(qPrintable(reply))});
        QTEST(script.get(id), "value");
        QTEST(script.takeSent(), "request");
    }

    void decodesAcknowledgements_data()
    {
        addColumns({"model", "id", "value", "status", "reply"});
        const auto row = addTextRow;
        row("nec-m551", "power", "on", "accepted",
            "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D");
        row("nec-m551", "input", "hdmi1", "accepted",
            "01 30 30 41 46 31 32 02 30 30 30 30 36 30 30 30 30 30 38 30 30 30 31 31 03 0B 0D");
        row("nec-m551", "backlight", "80", "accepted",
            "01 30 30 41 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 35 30 03 03 0D");
        row("nec-m551", "save", "", "accepted", "01 30 30 41 42 30 36 02 30 30 30 43 03 77 0D");
        row("nec-m551", "volume", "1", "refused", "01 30 30 41 42 30 34 02 42 45 03 01 0D");
        row("nec-m551", "volume", "1", "timeout",
            "01 30 30 41 46 31 32 02 30 30 30 30 36 30 30 30 30 30 38 30 30 30 31 31 03 0B 0D");
        row("nec-42vm5", "power", "on", "accepted", "3F 60 80 4E 00 6D");
        row("nec-42vm5", "power", "off", "accepted", "3F 60 80 4F 00 6E");
        row("nec-42vm5", "input", "hd1", "accepted", "3F 60 80 47 00 66");
        row("nec-42vm5", "input", "hd1", "refused", "3B 60 80 47 00 62");
        row("nec-42vm5", "mute", "off", "accepted", "3F 60 80 3F 00 5E");
        row("nec-42vm5", "mute", "off", "timeout", "7F 60 80 3F 02 FF FF 9E");
        row("nec-42vm5", "volume", "3", "accepted", "7F 60 80 7F 02 05 01 E6");
        row("nec-42vm5", "contrast", "3", "timeout", "7F 60 80 7F 02 05 01 E6");
        row("nec-42vm5", "aspect", "full", "accepted", "7F 60 80 51 01 05 B6");
        row("nec-42vm5", "gamma", "2.1", "accepted", "7F 60 80 13 01 01 74");
        row("nec-np-v260x", "power", "on", "accepted", "22 00 01 40 00 63");
        row("nec-np-v260x", "input", "vga", "accepted", "22 03 01 40 01 00 67");
        row("nec-np-v260x", "input", "vga", "refused", "22 03 01 40 01 FF 66");
        row("nec-np-v260x", "input", "vga", "refused", "A2 03 01 40 02 01 01 EA");
        row("nec-np-v260x", "volume", "1", "refused", "A3 10 01 40 02 02 0D 05");
        row("nec-np-v260x", "volume", "1", "accepted", "23 10 01 40 02 00 00 76");
        row("nec-np-v260x", "power", "off", "timeout", "22 00 01 40 00 63");
    }

    void decodesAcknowledgements()
    {
        QFETCH(QString, model);
        QFETCH(QString, id);
        QFETCH(QString, value);
        QFETCH(QString, reply);
        Script script(model);
        script.answer({hex(qPrintable(reply))});
        QTEST(script.set(id, value), "status");
    }

    void keepsTheCommonRules_data()
    {
        addColumns({"model"});
        for (const char *model : {"nec-v422", "nec-42vm5", "nec-np-v260x", "prestigio-p400mw"})
            QTest::newRow(model) << model;
    }

    void keepsTheCommonRules()
    {
        QFETCH(QString, model);
        Script script(model);
        QCOMPARE(script.write("contrast", 0x10000).error().status, Status::Refused);
        QVERIFY(!script.protocol().writeFrame(script.peer(), script.control("contrast"), 0x10000));
        for (const Address address : {Address::all(), Address::unit(0), Address::unit(257), Address::group(11)}) {
            Script other(model, address);
            QCOMPARE(other.get("power"), "unsupported");
            QVERIFY(!other.identify());
            const bool broadcasts = address == Address::all() && other.protocol().traits().broadcasts;
            QCOMPARE(other.set("power", "on"), broadcasts ? "unconfirmed" : "unsupported");
            QCOMPARE(other.sent.size(), broadcasts ? 1 : 0);
        }
        QCOMPARE(script.takeSent(), "");

        const quint64 kind = script.protocol().fence(script.peer(), 0).kind;
        QVERIFY(script.protocol().fence(script.peer(), kind).kind != kind);

        script.failure = Failure{Status::Unreachable, "unplugged"};
        QCOMPARE(script.read("power").message(), "unplugged");
        QCOMPARE(script.write("power", 1).message(), "unplugged");
        QCOMPARE(script.identify().message(), "unplugged");
        QCOMPARE(script.sent.size(), 3);
    }
};

MULLION_TEST(FramesTest)
#include "tst_frames.moc"
