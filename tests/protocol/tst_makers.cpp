#include "core/base/text.h"
#include "tests/protocol/script.h"

using namespace mullion;
using namespace mullion::test;

// Samsung, LG, Philips and PJLink: frames as their sources print them, or as worked out from their tables.
// A row's frames are parted by "|". Binary ones are hex, and a final "+" stands for the check byte.
class MakersTest : public QObject
{
    Q_OBJECT

    static constexpr auto mdc = "generic-samsung-mdc";
    static constexpr auto oldMdc = "samsung-mdc-early";
    static constexpr auto lg = "generic-lg";
    static constexpr auto sicp = "generic-philips-sicp";
    static constexpr auto oldSicp = "philips-sicp-early";
    static constexpr auto pj = "generic-pjlink";

    static QByteArrayList frames(const QString &model, const QString &text)
    {
        QByteArrayList list = text.isEmpty() ? QByteArrayList() : text.toLatin1().split('|');
        if (!model.contains("samsung") && !model.contains("philips"))
            return list;
        for (QByteArray &frame : list) {
            const bool open = frame.trimmed().endsWith('+');
            frame = QByteArray::fromHex(frame);
            if (open)
                frame += char(model.contains("samsung") ? byteSum(frame.mid(1)) : byteXor(frame));
        }
        return list;
    }

    static QByteArrayList sentBy(Script &script)
    {
        QByteArrayList list;
        for (const Request &request : std::exchange(script.sent, {}))
            list << request.frame;
        return list;
    }

    static void answer(Script &script, const QString &replies)
    {
        script.answer(frames(script.peer().model->id, replies));
    }

    /// `to` is an ID, "all" or "group", and then any options as KEY=VALUE.
    static void setUp(Script &script, const QString &to)
    {
        script.peer().learned.insert("group-byte", "with");
        for (const QString &word : to.split(' ', Qt::SkipEmptyParts)) {
            if (word.contains('='))
                script.peer().options.insert(word.section('=', 0, 0), word.section('=', 1));
            else if (word == u"group")
                script.peer().address = Address::group(3);
            else
                script.peer().address = word == u"all" ? Address::all() : Address::unit(word.toInt());
        }
    }

    static void addColumns()
    {
        for (const char *name : {"model", "to", "id", "value", "sent", "replies", "result"})
            QTest::addColumn<QString>(name);
    }

    static void row(const char *model, const char *to, const char *id, const char *value, const char *sent,
                    const char *replies, const char *result = "accepted")
    {
        static int number = 0;
        QTest::addRow("%d %s %s %s", ++number, model, id, value)
            << model << to << id << value << sent << replies << result;
    }

    static QString summary(const Health &health)
    {
        QStringList parts;
        if (health.signal)
            parts << (*health.signal ? "signal" : "no-signal");
        for (const double celsius : health.celsius)
            parts << QString::number(celsius) + 'C';
        for (const auto &hours : {health.hours, health.lampHours, health.lamp2Hours, health.filterHours}) {
            if (hours)
                parts << QString::number(*hours) + 'h';
        }
        for (const Fault &fault : health.faults.value_or(QList<Fault>()))
            parts << fault.code;
        return parts.join(' ');
    }

private slots:
    void writes_data()
    {
        addColumns();
        row(mdc, "all", "power", "on", "AA 11 FE 01 01 11", "", "unconfirmed");
        row(mdc, "0 zero-id=ff", "power", "on", "AA 11 FF 01 01 12", "AA FF FF 03 41 11 01 +");
        row(mdc, "0", "power", "on", "AA 11 00 01 01 13", "AA FF 00 03 41 11 01 +");
        row(mdc, "0", "power", "off", "AA 11 00 01 00 12", "AA E1 00 03 A1 21 01 A7 AA FF 00 03 41 11 00 54");
        row(mdc, "", "input", "dp1", "AA 14 01 01 25 3B", "AA FF 01 03 4E 14 01 66", "refused");
        row(mdc, "", "input", "hdmi1", "AA 14 01 01 21 +", "AA FF 01 03 41 14 21 +");
        row(mdc, "", "mute", "on", "AA 13 01 01 01 16", "AA FF 01 03 41 13 01 +");
        row(mdc, "", "screen-mute", "on", "AA F9 01 01 01 FC", "AA FF 01 03 41 F9 01 +");
        row(mdc, "", "backlight", "80", "AA 58 01 01 50 AA", "AA FF 01 03 41 58 50 +");
        row(mdc, "", "colour-temperature", "6500", "AA 3F 01 01 41 82", "AA FF 01 03 41 3F 41 +");
        row(oldMdc, "", "colour-temperature", "15000", "AA 3F 01 01 0A +", "AA FF 01 03 41 3F 0A +");
        row(oldMdc, "", "colour-temperature", "4000", "AA 3F 01 01 FF +", "AA FF 01 03 41 3F FF +");
        row(mdc, "", "red-gain", "50", "AA FE 01 02 81 32 +", "AA FF 01 03 4E FE 01 +", "refused");
        row(oldMdc, "", "red-gain", "50", "AA 29 01 01 32 +", "AA FF 01 03 41 29 32 +");
        row(mdc, "", "remote-key", "menu", "AA B0 01 01 1A CC", "AA FF 01 03 41 B0 1A +");
        row(mdc, "", "remote-lock", "on", "AA 36 01 01 00 +", "AA FF 01 03 41 36 00 +");
        row(mdc, "", "tile-compensation", "on", "AA 5C 01 01 00 +", "AA FF 01 03 41 5C 00 +");
        row(mdc, "4", "tile-position", "4", "AA 89 04 00 +|AA 89 04 02 32 04 C5",
            "AA FF 04 04 41 89 32 01 +|AA FF 04 04 41 89 32 04 +");
        row(mdc, "wall-axes=rows-first", "tile-columns", "3", "AA 89 01 00 +|AA 89 01 02 13 01 +",
            "AA FF 01 04 41 89 00 00 +|AA FF 01 04 41 89 13 01 +");

        row(lg, "", "power", "on", "ka 01 01\r", "a 01 OK01x");
        row(lg, "all", "power", "off", "ka 00 00\r", "", "unconfirmed");
        row(lg, "id-digits=3", "power", "on", "ka 001 01\r", "a 01 OK01x");
        row(lg, "", "input", "dp1", "xb 01 c0\r", "b 01 OKc0x");
        row(lg, "", "volume", "50", "kf 01 32\r", "f 01 NG32x", "refused");
        row(lg, "", "mute", "on", "ke 01 00\r", "e 01 OK00x");
        row(lg, "", "colour-temperature", "6500", "xu 01 91\r", "u 01 OK91x");
        row(lg, "", "red-gain", "192", "jm 01 c0\r", "m 01 OKc0x");
        row(lg, "", "pm-mode", "network-ready", "sn 01 0c 05\r", "n 01 OK0c05x");
        row(lg, "wall-report=reversed", "tile-columns", "3", "dz 01 ff\r|dd 01 32\r", "z 01 OK000202x|d 01 OK32x");
        row(lg, "wall-report=reversed wall-axes=rows-first", "tile-columns", "3", "dz 01 ff\r|dd 01 23\r",
            "z 01 OK000202x|d 01 OK23x");
        row(lg, "", "tile-enable", "off", "dz 01 ff\r|dd 01 00\r", "z 01 OK010203x|d 01 OK00x");

        row(sicp, "", "power", "off", "06 01 00 18 01 1E", "06 01 00 00 06 01");
        row(sicp, "", "power", "off", "06 01 00 18 01 1E", "06 01 01 00 15 13", "refused");
        row(sicp, "", "power", "off", "06 01 00 18 01 1E", "06 01 01 00 18 1E", "refused");
        row(sicp, "all", "power", "on", "06 00 00 18 02 1C", "", "unconfirmed");
        // Without its group byte, this would go to every display.
        row(sicp, "group group-byte=without", "power", "off", "06 00 03 18 01 +", "", "unconfirmed");
        const char *ack = "06 01 01 00 06 00";
        row(sicp, "", "input", "hdmi2", "09 01 00 AC 06 00 01 00 A3", ack);
        row(oldSicp, "", "input", "dvi", "09 01 00 AC 09 01 01 00 AD", ack);
        row(sicp, "", "screen-mute", "off", "06 01 00 72 00 +", ack);
        const auto kept = [ack](const char *model, const char *to, const char *id, const char *value, const char *sent,
                                const QByteArray &held) {
            const QByteArray replies = held + '|' + ack;
            row(model, to, id, value, sent, replies.constData());
        };
        kept(sicp, "", "volume", "22", "05 01 00 45 +|07 01 00 44 16 32 66", "07 01 01 45 05 32 +");
        kept(sicp, "", "volume", "22", "05 01 00 45 +|06 01 00 44 16 55", "06 01 01 45 05 +");
        kept(sicp, "", "contrast", "55", "05 01 00 33 +|0C 01 00 32 37 37 37 37 37 37 03 3C",
             "0C 01 01 33 37 37 00 37 37 37 03 +");
        kept(sicp, "", "blue-gain", "128", "05 01 00 37 +|0B 01 00 36 80 80 80 80 80 80 3C",
             "0B 01 01 37 80 80 FF 80 80 80 +");
        kept(sicp, "", "tile-rows", "2", "05 01 00 23 +|09 01 00 22 01 00 02 12 3B", "09 01 01 23 01 00 02 03 +");
        kept(sicp, "wall-step=5", "tile-rows", "2", "05 01 00 23 +|09 01 00 22 01 00 02 08 21",
             "09 01 01 23 01 00 02 03 +");
        kept(sicp, "", "bezel-width", "3", "06 01 00 5E 00 +|07 01 00 5F 00 03 +", "07 01 01 5E 00 00 +");
        kept(sicp, "", "bezel-width", "3", "06 01 00 5E 00 +|06 01 00 5F 03 5B", "06 01 01 5E 00 +");
        kept(oldSicp, "", "key-lock", "on", "05 01 00 1D +|06 01 00 1C 01 +", "06 01 01 1D 03 +");
        row(oldSicp, "group-byte=without", "contrast", "55", "04 01 33 +|09 01 32 37 37 37 37 37 0D",
            "09 01 33 37 37 00 37 37 +|05 01 00 06 +");

        row(pj, "", "power", "on", "%1POWR 1\r", "%1POWR=OK\r");
        row(pj, "", "power", "on", "%1POWR 1\r", "%1POWR=1\r", "timeout");
        row(pj, "", "input", "digital2", "%1INPT 32\r", "%1INPT=ERR3\r", "refused");
        row(pj, "", "input", "internal1", "%1CLSS ?\r|%2INPT 61\r", "%1CLSS=2\r|%2INPT=OK\r");
        row(pj, "", "screen-mute", "on", "%1AVMT 11\r|%1AVMT 31\r", "%1AVMT=ERR2\r|%1AVMT=OK\r");
        row(pj, "", "mute", "on", "%1AVMT 21\r", "%1AVMT=ERR2\r", "refused");
        row(pj, "", "freeze", "on", "%1CLSS ?\r", "%1CLSS=Class 1\r", "unsupported");
        row(pj, "", "remote-key", "volume-down", "%1CLSS ?\r|%2SVOL 0\r", "%1CLSS=2\r|%2SVOL=ERR1\r", "unsupported");
    }

    void writes()
    {
        QFETCH(QString, model);
        QFETCH(QString, to);
        QFETCH(QString, id);
        QFETCH(QString, value);
        QFETCH(QString, sent);
        QFETCH(QString, replies);
        Script script(model);
        setUp(script, to);
        answer(script, replies);
        QTEST(script.set(id, value), "result");
        QCOMPARE(script.sent.last().changes, !sent.endsWith("?\r"));
        QCOMPARE(script.sent.last().repeatable, id != u"remote-key");
        QCOMPARE(sentBy(script), frames(model, sent));
    }

    void reads_data()
    {
        addColumns();
        row(mdc, "0", "power", "off", "AA 11 00 00 11", "00 AA FF 00 03 41 11 00 54");
        row(mdc, "1", "power", "timeout", "AA 11 01 00 12", "AA FF 00 03 41 11 00 54");
        row(mdc, "0", "power", "timeout", "AA 11 00 00 11", "AA E1 00 03 A1 21 01 A7");
        row(mdc, "0", "power", "timeout", "AA 11 00 00 11", "AA FF 00 09 41 00 01 00 00 14 10 00 00 6E");
        row(mdc, "", "input", "hdmi1", "AA 14 01 00 +", "AA FF 01 03 41 14 22 +");
        row(mdc, "", "input", "dvi", "AA 14 01 00 +", "AA FF 01 03 41 14 1F +");
        row(mdc, "", "remote-lock", "off", "AA 36 01 00 +", "AA FF 01 03 41 36 01 +");
        row(mdc, "", "volume", "refused", "AA 12 01 00 +", "AA FF 01 03 41 12 FF +");
        row(mdc, "", "mute", "refused", "AA 13 01 00 +", "AA FF 01 03 41 13 FF +");
        row(mdc, "", "backlight", "14", "AA 58 01 00 +", "AA FF 01 03 41 58 0E AA");
        row(mdc, "", "red-gain", "50", "AA FE 01 01 81 81", "AA FF 01 04 41 FE 91 10 E4 AA FF 01 04 41 FE 81 32 F6");
        row(mdc, "", "tile-columns", "3", "AA 89 01 00 +", "AA FF 01 04 41 89 32 04 +");
        row(mdc, "wall-axes=rows-first", "tile-columns", "2", "AA 89 01 00 +", "AA FF 01 04 41 89 32 04 +");
        row(oldMdc, "", "colour-temperature", "5000", "AA 3F 01 00 +", "AA FF 01 03 41 3F 00 +");
        row(oldMdc, "", "colour-temperature", "2800", "AA 3F 01 00 +", "AA FF 01 03 41 3F FD +");
        row(oldMdc, "", "colour-temperature", "4000", "AA 3F 01 00 +", "AA FF 01 03 41 3F FF +");

        row(lg, "10", "power", "off", "ka 0a ff\r", "a 0a OK00x");
        row(lg, "10", "power", "timeout", "ka 0a ff\r", "a 10 OK00x");
        row(lg, "1000", "power", "on", "ka 3e8 ff\r", "a 3e8 OK01x");
        row(lg, "1000", "power", "on", "ka 3e8 ff\r", "a 03E8 OK1x");
        row(lg, "", "power", "on", "ka 01 ff\r", "[ 12.5] usb: exit x a 01 OK10031fxx 01 OK00xa 01 OK01x\r\n");
        row(lg, "", "backlight", "85", "mg 01 ff\r", "g 01 OK55x");
        row(lg, "", "mute", "off", "ke 01 ff\r", "e 01 OK01x");
        row(lg, "", "input", "hdmi1", "xb 01 ff\r", "b 01 OKa0x");
        row(lg, "", "input", "dp1", "xb 01 ff\r", "b 01 OKD0x");
        row(lg, "", "pm-mode", "network-ready", "sn 01 0c ff\r", "n 01 OK25xn 01 OK0c05x");
        row(lg, "", "tile-enable", "off", "dz 01 ff\r", "z 01 OK000202x");
        row(lg, "", "tile-columns", "3", "dz 01 ff\r", "z 01 OK010203x");
        row(lg, "", "tile-columns", "refused", "dz 01 ff\r", "z 01 OK041350x");
        row(lg, "", "tile-position", "refused", "di 01 ff\r", "i 01 NGffx");
        row(lg, "", "remote-key", "unsupported", "", "");

        row(sicp, "group-byte=without", "power", "on", "04 01 19 1C", "05 01 19 02 1F");
        row(sicp, "3", "power", "on", "05 03 00 19 +", "06 03 01 19 02 1F");
        row(sicp, "3", "power", "timeout", "05 03 00 19 +", "06 03 01 19 02 1C");
        row(sicp, "", "power", "timeout", "05 01 00 19 +", "06 01 00 00 06 01");
        row(sicp, "", "power", "on", "05 01 00 19 +", "28 06 01 01 19 02 1D");
        row(sicp, "", "mute", "on", "05 01 00 46 +", "06 01 01 46 01 41");
        row(sicp, "", "mute", "refused", "05 01 00 46 +", "06 01 01 00 18 1E");
        row(sicp, "", "screen-mute", "off", "05 01 00 71 +", "06 01 01 71 00 +");
        row(oldSicp, "", "input", "video1", "05 01 00 AD +", "07 01 00 AD FD 01 57");
        row(oldSicp, "", "input", "hdmi1", "05 01 00 AD +", "07 01 00 AD FD 0A +");
        row(sicp, "", "input", "dp1", "05 01 00 AD +", "09 01 01 AD 0A 00 01 00 +");
        row(sicp, "", "input", "hdmi1", "05 01 00 AD +", "07 01 01 AD FD 0D +");
        row(sicp, "", "tile-columns", "15", "05 01 00 23 +", "09 01 01 23 01 00 02 1E +");
        row(sicp, "", "tile-rows", "2", "05 01 00 23 +", "09 01 01 23 01 00 02 1E +");
        row(sicp, "", "bezel-height", "3", "06 01 00 67 00 +", "07 01 01 67 00 03 +");
        row(sicp, "", "bezel-height", "3", "06 01 00 67 00 +", "06 01 01 67 03 +");

        row(pj, "", "power", "warming", "%1POWR ?\r", "%1POWR=3\r");
        row(pj, "", "power", "on", "%1POWR ?\r", "PJLINK 0\r\r\n%1powr=1\r");
        row(pj, "", "power", "on", "%1POWR ?\r", "%2ACKN=02:00:00:12:34:56\r%1POWR=%2POWR=1\r");
        row(pj, "", "power", "timeout", "%1POWR ?\r", "%1POWR=OK\r");
        row(pj, "", "power", "refused", "%1POWR ?\r", "%1POWR=ERR4\r");
        row(pj, "", "mute", "off", "%1AVMT ?\r", "%1AVMT=11\r");
        row(pj, "", "screen-mute", "on", "%1AVMT ?\r", "%1AVMT=31\r");
        row(pj, "", "input", "digital2", "%1CLSS ?\r|%1INPT ?\r", "%1CLSS=Version1\r|%1INPT=32\r");
        row(pj, "", "input", "internal1", "%1CLSS ?\r|%2INPT ?\r", "%1CLSS=2\r|%2INPT=61\r");
    }

    void reads()
    {
        QFETCH(QString, model);
        QFETCH(QString, to);
        QFETCH(QString, id);
        QFETCH(QString, sent);
        QFETCH(QString, replies);
        Script script(model);
        setUp(script, to);
        answer(script, replies);
        QTEST(script.get(id), "value");
        QCOMPARE(sentBy(script), frames(model, sent));
    }

    void health_data()
    {
        addColumns();
        const char *mdcAsks = "AA 11 01 00 12|AA 0D 01 00 0E|AA 83 01 00 +";
        row(mdc, "", "", "signal 54C 1000h", mdcAsks,
            "AA FF 01 03 41 11 01 +|AA FF 01 08 41 0D 00 00 02 00 36 00 8E|AA FF 01 04 41 83 17 70 4F");
        row(mdc, "", "", "no-signal 90C 20000h temperature fan", mdcAsks,
            "AA FF 01 03 41 11 01 +|AA FF 01 08 41 0D 00 01 02 01 5A 01 +|AA FF 01 05 41 83 01 D4 C0 +");
        row(mdc, "", "", "", "AA 11 01 00 12", "AA FF 01 03 41 11 00 +");
        const char *lgAsks = "ka 01 ff\r|sv 01 02 ff\r|dn 01 ff\r|dl 01 ff\r|dw 01 ff\r";
        row(lg, "", "", "signal 37C 7210h", lgAsks, "a 01 OK01x|v 01 OK0201x|n 01 OK25x|l 01 OK1c2ax|w 01 NGffx");
        row(lg, "", "", "no-signal fan", lgAsks, "a 01 OK01x|v 01 OK0200x|n 01 NGffx|l 01 NGffx|w 01 OK00x");
        row(sicp, "", "", "28C 31C 19712h", "05 01 00 19 +|05 01 00 59 +|05 01 00 2F +|06 01 00 0F 02 +",
            "06 01 01 19 02 +|06 01 01 00 18 1E|07 01 01 2F 1C 1F 2B|07 01 01 0F 4D 00 45");
        row(pj, "", "", "no-signal 1200h 35h 300h lamp-warning temperature",
            "%1CLSS ?\r|%1ERST ?\r|%1LAMP ?\r|%2FILT ?\r|%2IRES ?\r",
            "%1CLSS=2\r|%1ERST=012000\r|%1LAMP=1200 1 35 0\r|%2FILT=300\r|%2IRES=-\r");
        row(pj, "", "", "failed", "%1CLSS ?\r|%1ERST ?\r|%1LAMP ?\r", "%1CLSS=Class 1\r|%1ERST=ERR4\r|%1LAMP=ERR1\r");
    }

    void health()
    {
        QFETCH(QString, model);
        QFETCH(QString, sent);
        QFETCH(QString, replies);
        Script script(model);
        setUp(script, {});
        answer(script, replies);
        const Answer<Health> read = script.health();
        QVERIFY(read);
        QTEST(summary(*read), "value");
        QCOMPARE(sentBy(script), frames(model, sent));
    }

    void identity_data()
    {
        addColumns();
        row(mdc, "", "", "/AB/S1", "AA 0B 01 00 +|AA 8A 01 00 +|AA 0E 01 00 +|AA 1B 01 01 81 +",
            "AA FF 01 06 41 0B 41 42 00 00 +|AA FF 01 03 4E 8A 01 +|AA FF 01 04 41 0E 53 31 +");
        // ID 0 is tried as FF once 00 has met silence.
        row(mdc, "0", "", "/AB/", "AA 0B 00 00 +|AA 0B FF 00 +|AA 8A FF 00 +", "|AA FF 00 04 41 0B 41 42 +");
        row(lg, "", "", "75UH5F/911KCXX0A123/04.13.50", "ka 01 ff\r|fy 01 ff\r|fz 01 ff\r|fv 01 ff\r",
            "a 01 OK01x|y 01 OK911KCXX0A123x|z 01 OK041350x|v 01 OK373555483546x");
        row(lg, "", "", "//", "ka 01 ff\r", "a 01 OK00x");
        row(sicp, "", "", "BDL/AB/", "05 01 00 19 +|05 01 00 15 +|06 01 00 A1 00 +|06 01 00 A1 01 +",
            "06 01 01 19 02 +|07 01 01 15 41 42 +|08 01 01 A1 42 44 4C +|06 01 01 00 18 1E");
        row(sicp, "", "", "/AB/", "05 01 00 19 +|04 01 19 1C|04 01 15 +|05 01 A1 00 +",
            "05 01 00 18 +|05 01 19 02 1F|06 01 15 41 42 +");
        row(pj, "", "", "X351//", "%1CLSS ?\r|%1INF2 ?\r", "%1CLSS=Class 1\r|%1INF2=X351\r");
        row(pj, "", "", "P1/S2/", "%1CLSS ?\r|%1INF2 ?\r|%2SNUM ?\r|%2SVER ?\r",
            "%1CLSS=2\r|%1INF2=P1\r|%2SNUM=S2\r|%2SVER=\r");
    }

    void identity()
    {
        QFETCH(QString, model);
        QFETCH(QString, to);
        QFETCH(QString, sent);
        QFETCH(QString, replies);
        Script script(model);
        setUp(script, to);
        answer(script, replies);
        const Answer<Identity> found = script.identify();
        QVERIFY(found);
        QTEST(QStringList({found->model, found->serial, found->firmware}).join('/'), "value");
        QCOMPARE(sentBy(script), frames(model, sent));
    }

    void clocks_data()
    {
        addColumns();
        row(mdc, "", "", "14:05:09", "AA C5 01 08 1F 02 05 09 03 07 EA 00 F1",
            "AA FF 01 0A 41 C5 1F 02 05 09 03 07 EA 00 +");
        row(oldMdc, "", "", "00:05:00", "AA A7 01 07 1F 0C 05 03 07 EA 01 +",
            "AA FF 01 09 41 A7 1F 0C 05 03 07 EA 01 +");
        row(lg, "", "", "14:05:09", "fa 01 10 03 1f\r|fx 01 0e 05 09\r", "a 01 OK10031fx|x 01 OK0e0509x");
    }

    void clocks()
    {
        QFETCH(QString, model);
        QFETCH(QString, value);
        QFETCH(QString, sent);
        QFETCH(QString, replies);
        Script script(model);
        const auto *feature = script.protocol().feature<ClockFeature>(*script.peer().model);
        const WallClock set{QDate(2026, 3, 31), QTime::fromString(value)};
        answer(script, replies + '|' + replies);
        QVERIFY(await(feature->write(script.channel(), set)));
        QCOMPARE(sentBy(script), frames(model, sent));
        const Answer<WallClock> read = await(feature->read(script.channel()));
        QVERIFY(read);
        QCOMPARE(read->date, set.date);
        QCOMPARE(read->time, set.time.addSecs(-set.time.second()));
    }

    void framesSurviveAnyCut_data()
    {
        addColumns();
        row(mdc, "", "", "", "", "AA FF 02 04 41 C6 81 01 8E|AA E1 00 03 A1 21 01 A7|AA FF 01 03 41 58 0E AA");
        row(lg, "", "", "", "", "x 01 OK01x|x 01 OK0e0509x|i 01 NGffx|a 3e8 OK01x");
        row(sicp, "", "", "", "", "05 01 19 02 1F|06 01 00 00 06 01|07 01 01 0F 4D 00 45");
        // From the ID on, the first six bytes make a whole frame of their own.
        row(sicp, "6", "", "", "", "0C 06 01 33 34 34 34 32 32 32 03 +");
        row(pj, "", "", "", "", "PJLINK ERRA\r|%2INNM=PJLink 100%\r|%2INST=11 31 3A 61\r");
    }

    void framesSurviveAnyCut()
    {
        QFETCH(QString, model);
        QFETCH(QString, replies);
        const Script script(model);
        const QByteArrayList whole = frames(model, replies);
        const QByteArray stream = whole.join();
        for (qsizetype cut = 0; cut < stream.size(); ++cut)
            QCOMPARE(framesIn(script.protocol(), {stream.left(cut), stream.mid(cut)}), whole);
    }

    void philipsAcceptsTheLongestText()
    {
        const QByteArray frame = frames(sicp, "29 01 01 A1" + QString(" 41").repeated(36) + " +").first();
        QCOMPARE(framesIn(Script(sicp).protocol(), {frame}), QByteArrayList(1, frame));
    }

    void lgLearnsTheOrderOfItsWallReport()
    {
        for (const QString report : {"0203", "0302"}) {
            Script script(lg);
            const QString tiled = "|z 01 OK01" + report + 'x';
            answer(script, "z 01 OK000202x|d 01 OK32x" + tiled + tiled);
            QCOMPARE(script.set("tile-columns", "3"), "accepted");
            QCOMPARE(script.get("tile-columns"), "3");
        }
    }

    void lgRepliesThatCollideAreOneKind()
    {
        Script script(lg);
        QCOMPARE(script.get("backlight"), "timeout");
        QCOMPARE(script.get("contrast"), "timeout");
        QCOMPARE(script.sent[0].kind, script.sent[1].kind);
        QVERIFY(script.sent[0].nameless);
    }

    void lgNeverMixesUpReadsAndWrites()
    {
        Script script(lg);
        QVERIFY(!script.write("red-gain", 0xFF));
        QVERIFY(script.sent.isEmpty());
        Model model = *script.peer().model;
        QVERIFY(script.protocol().check(model).isEmpty());
        model.controls.first().read->code = "dd";
        QCOMPARE(script.protocol().check(model).size(), 1);
    }

    void pjlinkNamesTheInputsThatExist()
    {
        Script script(pj);
        answer(script, "%1CLSS=2\r|%2INPT=ERR2\r|%2INST=11 31 3A 61\r|%2INNM=ERR1\r|%2INNM=PC\r");
        QVERIFY(script.write("input", 0x6A).message().contains("rgb1, digital1 (PC), "));
        QCOMPARE(script.sent.at(1).frame, "%2INPT 6A\r");
        QCOMPARE(script.sent.at(4).frame, "%2INNM ?31\r");
    }

    void pjlinkDropsNulBytes()
    {
        Script script(pj);
        script.answer({QByteArray("\0%1POWR=1\0\r", 11)});
        QCOMPARE(script.get("power"), "on");
    }
};

MULLION_TEST(MakersTest)
#include "tst_makers.moc"
