#include "core/simulator/bytes.h"
#include "core/simulator/philips/philipsunit.h"
#include "core/simulator/samsung/samsungunit.h"
#include "tests/simulator/rig.h"

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

// Samsung, LG, Philips and PJLink.
class SimMakersTest : public QObject
{
    Q_OBJECT

    /// Binary frames are hex, and a final "+" stands for the check byte.
    static QByteArray frameOf(const QString &model, const QByteArray &text)
    {
        if (!model.contains("samsung") && !model.contains("philips"))
            return text;
        QByteArray frame = QByteArray::fromHex(text);
        if (text.endsWith('+'))
            frame += char(model.contains("samsung") ? byteSum(frame.mid(1)) : byteXor(frame));
        return frame;
    }

    static std::unique_ptr<Gate> gateOf(Rig &rig)
    {
        rig.writes.clear();
        return rig.cable.model().makeGate(rig.cable, {rig.session->send, rig.session->drop, [] {}});
    }

    static ChainOptions locked(const QString &model, const QString &password)
    {
        ChainOptions options{model};
        options.password = password;
        return options;
    }

private slots:
    void dialogues_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<int>("id");
        QTest::addColumn<QByteArrayList>("lines");
        // Requests and their replies in turn.
        const auto row = [](const char *name, const QString &model, int id, const QByteArrayList &lines) {
            QTest::addRow("%s %s", qPrintable(model), name) << model << id << lines;
        };
        const QString mdc = "generic-samsung-mdc";
        row("ID 0", mdc, 0,
            {"AA 11 00 01 01 13", "AA FF 00 03 41 11 01 +", "AA 11 01 00 12", "", "AA 12 00 01 00 +",
             "AA FF 00 03 41 12 00 +", "AA 14 00 01 14 +", "AA FF 00 03 41 14 14 +", "AA 00 00 00 00",
             "AA FF 00 09 41 00 01 00 00 14 10 00 00 6E"});
        row("standby", mdc, 0,
            {"AA 11 00 01 00 12", "AA FF 00 03 41 11 00 54 AA E1 00 03 A1 21 01 A7", "AA 12 00 00 +",
             "AA FF 00 03 4E 12 01 +", "AA 11 FE 01 01 11", "", "AA 11 00 00 11", "AA FF 00 03 41 11 01 +"});
        row("inputs", mdc, 1,
            {"AA 14 01 01 25 3B", "AA FF 01 03 41 14 25 +", "AA 14 01 01 22 +", "AA FF 01 03 4E 14 01 66"});
        row("picture", mdc, 1,
            {"AA 58 01 01 50 AA", "AA FF 01 03 41 58 50 +", "AA 3F 01 01 41 82", "AA FF 01 03 41 3F 41 +",
             "AA F9 01 01 01 FC", "AA FF 01 03 41 F9 01 +", "AA FE 01 01 81 81", "AA FF 01 04 41 FE 81 64 +"});
        row("others", mdc, 1,
            {"AA 13 01 01 01 16", "AA FF 01 03 41 13 01 +", "AA B0 01 01 1A CC", "AA FF 01 03 41 B0 1A +",
             "AA 0D 01 00 0E", "AA FF 01 08 41 0D 00 00 02 00 29 02 +", "AA 83 01 00 +", "AA FF 01 04 41 83 17 70 4F",
             "AA C5 01 08 1F 02 05 09 03 07 EA 00 F1", "AA FF 01 0A 41 C5 1F 02 05 09 03 07 EA 00 +", "AA 11 01 01 13",
             ""});
        row("wall", mdc, 4,
            {"AA 89 04 02 32 04 C5", "AA FF 04 04 41 89 32 04 +", "AA 89 04 02 32 07 +", "AA FF 04 03 4E 89 01 +",
             "AA 5C 04 01 00 +", "AA FF 04 03 4E 5C 01 +", "AA 89 04 02 00 01 +", "AA FF 04 04 41 89 00 01 +"});
        row("colour temperature", "samsung-mdc-early", 1,
            {"AA 3F 01 01 FD +", "AA FF 01 03 41 3F FD +", "AA 3F 01 01 41 82", "AA FF 01 03 4E 3F 01 +"});

        const QString lg = "generic-lg";
        row("standby", lg, 10,
            {"ka 10 ff\r", "", "ka 0A 00\r", "a 0a OK00x", "ka 0a ff\r", "a 0a OK00x", "kf 0a ff\r", "f 0a NGffx"});
        row("long ID", lg, 1000, {"ka 3e8 ff\r", "a 3e8 OK01x"});
        row("settings", lg, 1,
            {"ka 01 01\r", "a 01 OK01x", "xb 01 c0\r", "b 01 OKc0x", "kf 01 32\r", "f 01 OK32x", "ke 01 00\r",
             "e 01 OK00x", "mg 01 ff\r", "g 01 OK55x", "xu 01 91\r", "u 01 OK91x", "jm 01 c0\r", "m 01 OKc0x",
             "fx 01 0e 05 09\r", "x 01 OK0e0509x"});
        row("health", lg, 1,
            {"sv 01 02 ff\r", "v 01 OK0201x", "dn 01 ff\r", "n 01 OK25x", "dl 01 ff\r", "l 01 OK1c2ax", "fz 01 ff\r",
             "z 01 OK041350x"});
        row("wall", lg, 1,
            {"dz 01 ff\r", "z 01 OK000202x", "di 01 ff\r", "i 01 NGffx", "dd 01 32\r", "d 01 OK32x", "dz 01 ff\r",
             "z 01 OK010203x", "di 01 07\r", "i 01 NG07x", "dd 01 ff\r", "d 01 OKffx", "dz 01 ff\r", "z 01 OK010f0fx"});

        const QString sicp = "generic-philips-sicp";
        const QByteArray ack = "06 01 01 00 06 00";
        const QByteArray nack = "06 01 01 00 15 13";
        const QByteArray nav = "06 01 01 00 18 1E";
        row("standby", sicp, 1,
            {"06 01 00 18 01 1E", ack, "05 01 00 45 +", nav, "06 00 00 18 02 1C", "", "05 01 00 19 +",
             "06 01 01 19 02 +", "04 01 19 1C", ""});
        row("settings", sicp, 1,
            {"09 01 00 AC 06 00 01 00 A3", ack, "07 01 00 44 16 32 66", ack, "06 01 00 44 16 55", nack,
             "0C 01 00 32 37 37 37 37 37 37 03 3C", ack, "0B 01 00 36 80 80 80 80 80 80 3C", ack, "06 01 00 47 01 +",
             ack, "05 01 00 46 +", "06 01 01 46 01 41"});
        row("reports", sicp, 1,
            {"06 01 00 A2 00 A5", "09 01 01 A2 32 2E 31 30 +", "06 01 00 0F 02 +", "07 01 01 0F 4D 00 45",
             "05 01 00 2F +", "07 01 01 2F 1C 1F 2B"});
        row("wall", sicp, 1,
            {"09 01 00 22 01 00 02 12 3B", ack, "09 01 00 22 00 02 00 00 +", ack, "05 01 00 23 +",
             "09 01 01 23 00 00 02 12 +"});
        row("bezels", sicp, 1,
            {"07 01 00 5F 01 03 5B", ack, "06 01 00 5E 01 +", "07 01 01 5E 01 03 +", "06 01 00 5E 00 +",
             "07 01 01 5E 00 00 +", "06 01 00 5F 03 5B", ack, "05 01 00 5E +", "06 01 01 5E 03 +"});
        row("old forms", "philips-sicp-early", 1,
            {"09 01 00 AC 09 01 01 00 AD", ack, "05 01 00 AD +", "07 01 01 AD FD 0B +", "06 01 00 44 16 55", ack,
             "09 01 00 22 01 00 02 08 21", ack, "09 01 00 22 01 00 02 21 +", nav, "06 01 00 5E 00 +", nav});

        row("class 2", "generic-pjlink", 1,
            {"%1powr 1\r", "%1POWR=OK\r", "%2INPT 6A\r", "%2INPT=ERR2\r", "%1INPT 3A\r", "%1INPT=ERR2\r", "%2INPT 3A\r",
             "%2INPT=OK\r", "%2INNM ?31\r", "%2INNM=Socket 31\r", "%1AVMT 21\r", "%1AVMT=OK\r", "%1AVMT ?\r",
             "%1AVMT=21\r", "%1POWR?\r", ""});
        row("input lists", "generic-pjlink", 1,
            {"%1INST ?\r", "%1INST=11 31 32\r", "%2INST ?\r", "%2INST=11 31 32 3A 61\r"});
        row("standby", "generic-pjlink", 1, {"%1POWR 0\r", "%1POWR=OK\r", "%1INPT ?\r", "%1INPT=ERR3\r"});
        row("one mute", "pjlink-class-1", 1,
            {"%1AVMT 11\r", "%1AVMT=ERR2\r", "%1AVMT 31\r", "%1AVMT=OK\r", "%2SNUM ?\r", "%2SNUM=ERR1\r"});
    }

    void dialogues()
    {
        QFETCH(QString, model);
        QFETCH(int, id);
        QFETCH(QByteArrayList, lines);
        for (const int cut : {0, 1, 3}) {
            Rig rig({model, {id}});
            for (qsizetype i = 0; i < lines.size(); i += 2) {
                const QByteArray request = frameOf(model, lines.at(i));
                QCOMPARE(rig.ask(request.left(cut)), "");
                QCOMPARE(rig.ask(request.mid(cut)), frameOf(model, lines.at(i + 1)));
            }
        }
    }

    void samsungMayTakeZeroAsFf()
    {
        Rig rig({"generic-samsung-mdc", {0}});
        rig.unit<SamsungUnit>().setZeroIsFf(true);
        QCOMPARE(rig.ask(hex("AA 11 00 01 01 13")), "");
        QCOMPARE(rig.ask(hex("AA 11 FF 01 01 12")), hex("AA FF 00 03 41 11 01 55"));
    }

    void philipsMayLackTheGroupByte()
    {
        Rig rig({"philips-sicp-early"});
        rig.unit<PhilipsUnit>().setGroupByte(false);
        QCOMPARE(rig.ask(hex("06 01 00 A2 00 A5")), "");
        QCOMPARE(rig.ask(hex("04 01 19 1C")), hex("05 01 19 02 1F"));
    }

    void pjlinkCoolsAndWarms()
    {
        Rig rig({"generic-pjlink", {1}, Timing::Real});
        QCOMPARE(rig.ask("%1POWR 0\r"), "%1POWR=OK\r");
        QCOMPARE(rig.ask("%1POWR ?\r"), "%1POWR=2\r");
        QCOMPARE(rig.ask("%1POWR 1\r"), "%1POWR=ERR3\r");
        rig.wait(20s);
        QCOMPARE(rig.ask("%1POWR 1\r"), "%1POWR=OK\r");
        QCOMPARE(rig.ask("%1POWR ?\r"), "%1POWR=3\r");
    }

    void pjlinkMd5()
    {
        Rig rig(locked("pjlink-class-1", "secret"));
        const auto gate = gateOf(rig);
        QVERIFY(rig.writes.first().startsWith("PJLINK 1 "));
        const QByteArray text = rig.writes.first().mid(9, 8) + "secret";
        for (const QByteArray line : {"PJLINK 2\r", "5d8409bc1c3fa39749434aa3a5c38682%1POWR 1\r"}) {
            QCOMPARE(gate->receive(line), "");
            QCOMPARE(rig.writes.takeLast(), "PJLINK ERRA\r");
        }
        QCOMPARE(rig.cable.wrongLoginCount(), 1);
        const QByteArray digest = QCryptographicHash::hash(text, QCryptographicHash::Md5).toHex();
        QCOMPARE(gate->receive(digest + "%1POWR 1\r"), "%1POWR 1\r");
        QCOMPARE(rig.ask(gate->receive(digest + "%1POWR ?\r")), "%1POWR=1\r");
    }

    void pjlinkSha256()
    {
        Rig rig(locked("generic-pjlink", "JBMIAProjectorLink"));
        const auto gate = gateOf(rig);
        QCOMPARE(gate->receive("PJLINK 2\r"), "");
        // A nonce that gives the same XOR as the published example must give its digest too.
        QByteArray nonce = QByteArray::fromHex(rig.writes.last().mid(9));
        QCOMPARE(nonce.size(), 16);
        for (const char *part : {"3db25e10f69c47a85adb24cf361897e0", "c14b279e603d8a5f17e849ba360f2dc5"}) {
            for (qsizetype i = 0; i < nonce.size(); ++i)
                nonce[i] = char(nonce[i] ^ hex(part).at(i));
        }
        const QByteArray rest = "70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692%1POWR 1\r";
        QCOMPARE(gate->receive(QByteArray(32, '0') + rest), "");
        QCOMPARE(gate->receive(nonce.toHex() + rest), "%1POWR 1\r");
    }

    void samsungBlocksAfterWrongPins()
    {
        Rig rig(locked("generic-samsung-mdc", "0123"));
        const auto verdict = [&rig](const char *pin) {
            gateOf(rig)->receive(pin);
            return rig.writes.join();
        };
        QCOMPARE(verdict("0123"), "MDCSTART<<TLS>>MDCAUTH<<PASS>>");
        for (int i = 0; i < 5; ++i)
            QCOMPARE(verdict("9999"), "MDCSTART<<TLS>>MDCAUTH<<FAIL:0x01>>");
        QCOMPARE(verdict("0123"), "MDCSTART<<TLS>>MDCAUTH<<FAIL:0x02>>");
    }
};

MULLION_TEST(SimMakersTest)
#include "tst_makers.moc"
