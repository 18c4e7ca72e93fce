#include "tests/simulator/rig.h"

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

class SimFramesTest : public QObject
{
    Q_OBJECT

private slots:
    void printedFrames_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QByteArray>("request");
        QTest::addColumn<QByteArray>("reply");
        const auto row = [](const char *name, const QString &model, const char *request, const char *reply) {
            QTest::newRow(name) << model << hex(request) << hex(reply);
        };
        QTest::newRow("LCD power") << "nec-m551" << lcdReadPower << lcdPowerIsOn;
        row("LCD power on", "nec-m551", "01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D",
            "01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D");
        row("LCD HDMI", "nec-p403", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 31 31 03 72 0D",
            "01 30 30 41 46 31 32 02 30 30 30 30 36 30 30 30 30 30 38 30 30 30 31 31 03 0B 0D");
        row("LCD backlight", "nec-x841uhd", "01 30 41 30 45 30 41 02 30 30 31 30 30 30 35 30 03 70 0D",
            "01 30 30 41 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 35 30 03 03 0D");
        row("LCD save", "nec-v422", "01 30 41 30 41 30 34 02 30 43 03 76 0D",
            "01 30 30 41 42 30 36 02 30 30 30 43 03 77 0D");
        row("LCD timing, check code STX", "nec-v422", "01 30 41 30 41 30 34 02 30 37 03 02 0D",
            "01 30 30 41 42 30 45 02 34 45 30 33 31 41 35 45 31 37 37 30 03 04 0D");
        row("LCD model", "nec-p403", "01 30 41 30 41 30 36 02 43 32 31 37 03 70 0D",
            "01 30 30 41 42 30 45 02 43 33 31 37 35 30 33 34 33 30 33 33 03 00 0D");
        row("LCD NULL, check code CR", "nec-v422", "01 30 41 30 41 30 38 02 43 41 31 35 30 32 03 0D 0D",
            "01 30 30 41 42 30 34 02 42 45 03 01 0D");
        row("LCD wrong check code", "nec-v422", "01 30 41 30 41 30 34 02 30 43 03 77 0D",
            "01 30 30 41 42 30 34 02 42 45 03 01 0D");
        row("LCD other ID", "nec-v422", "01 30 48 30 45 30 41 02 30 30 31 30 30 30 30 41 03 0D 0D", "");
        row("plasma power on", "nec-42vm5", "9F 80 60 4E 00 CD", "3F 60 80 4E 00 6D");
        row("plasma input", "nec-42vm5", "DF 80 60 47 01 01 08", "3F 60 80 47 00 66");
        row("plasma missing input", "nec-42vm5", "DF 80 60 47 01 1A 21", "3B 60 80 47 00 62");
        row("plasma volume", "nec-42vm5", "DF 80 60 7F 03 05 01 0A 51", "7F 60 80 7F 02 05 01 E6");
        row("plasma screen mode", "nec-42vp5", "DF 80 60 51 01 05 16", "7F 60 80 51 01 05 B6");
        row("plasma gamma", "nec-42vm5", "DF 80 60 13 02 01 01 D6", "7F 60 80 13 01 01 74");
        row("plasma running sense", "nec-42vm5", "1F 80 60 88 00 87", "7F 60 80 88 01 01 E9");
        row("plasma faults", "nec-42vm5", "1F 80 60 3F 00 3E", "7F 60 80 3F 02 FF FF 9E");
        row("plasma PLE link", "nec-42vm5", "DF 80 60 F1 03 00 FF FF B1", "");
        row("plasma misprinted sum", "nec-42vm5", "DF 80 60 47 01 08 1F", "");
        row("plasma misprinted length", "nec-42vm5", "DF 80 60 7F 02 05 01 16 5C", "");
        row("projector power on", "nec-np-v260x", "02 00 00 00 00 02", "22 00 01 40 00 63");
        row("projector input", "nec-np-v260x", "02 03 00 00 02 01 1A 22", "22 03 01 40 01 00 67");
        row("projector missing input", "nec-np-v260x", "02 03 00 00 02 01 A1 A9", "A2 03 01 40 02 01 01 EA");
        row("projector adjust", "nec-np-v260x", "03 10 00 00 05 00 FF 00 0A 00 21", "23 10 01 40 02 00 00 76");
        row("projector type", "nec-np-v260x", "00 BF 00 00 01 00 C0",
            "20 BF 01 40 10 00 FF 16 56 32 36 30 58 00 00 00 00 01 10 00 00 9C");
        row("Prestigio power", "prestigio-p400mw", "F6 01 01 FF F7 6F", "F7 01 01 01 FA 7F");
        row("Prestigio too much contrast", "prestigio-p460mw", "F6 04 01 65 60 6F", "F7 04 01 FF FB 7F");
    }

    void printedFrames()
    {
        QFETCH(QString, model);
        QFETCH(QByteArray, request);
        QFETCH(QByteArray, reply);
        Rig rig({model});
        for (qsizetype cut = 0; cut < request.size(); ++cut) {
            QCOMPARE(rig.ask(request.left(cut)), "");
            QCOMPARE(rig.ask(request.mid(cut)), reply);
        }
        QCOMPARE(rig.ask(request + request), reply + reply);
        QCOMPARE(rig.ask(hex("55 AA") + request), reply);
        // Half a frame that is never finished does not spoil the next.
        rig.ask(request.chopped(2));
        QCOMPARE(rig.ask(request), reply);
    }

    void everyModelIgnoresTheOtherProtocols()
    {
        const QByteArrayList probes = {lcdReadPower, hex("1F 80 60 88 00 87"), hex("00 BF 00 00 01 02 C2"),
                                       hex("F6 01 01 FF F7 6F")};
        const QMap<QString, QByteArray> others{{"samsung", hex("AA 11 01 00 12")},
                                               {"lg", "ka 01 ff\r"},
                                               {"philips", hex("05 01 00 19 1D")},
                                               {"pjlink", "%1POWR ?\r"}};
        QCOMPARE(models().size(), 39);
        for (const Model &model : models()) {
            Rig rig({model.name});
            QVERIFY(rig.unit<Unit>().isOn());
            int answered = 0;
            for (const QByteArray &probe : probes + others.values() + probes + others.values())
                answered += rig.ask(probe).isEmpty() ? 0 : 1;
            QVERIFY2(answered == 2, qPrintable(model.name));
        }
    }
};

MULLION_TEST(SimFramesTest)
#include "tst_frames.moc"
