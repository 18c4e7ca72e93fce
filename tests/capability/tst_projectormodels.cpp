#include "core/base/text.h"
#include "core/protocol/registry.h"
#include "tests/main/testmain.h"

using namespace mullion;

/// Against the tables of NEC's appendix BDT140014 rev 20.0.
class ProjectorModelsTest : public QObject
{
    Q_OBJECT

    const Catalog m_catalog = loadCatalog({Catalog::shippedFolder()});

    ModelPtr named(const QString &name) const { return m_catalog.match("nec-projector", name); }

    /// The covered names, without "NP-", of the models that pass.
    QString those(const std::function<bool(const Model &)> &passes) const
    {
        QStringList names;
        for (const ModelPtr &model : m_catalog.models()) {
            if (model->protocol == u"nec-projector" && passes(*model))
                names += model->covers;
        }
        names.replaceInStrings("NP-", "");
        names.sort();
        return names.join(' ');
    }

private slots:
    void everyNameOfTheAppendixHasAFile()
    {
        const QStringList names = those([](const Model &) { return true; }).split(' ');
        QCOMPARE(QSet(names.begin(), names.end()).size(), 163);
        QCOMPARE(names.size(), 163);
        for (const QString &name : names) {
            QVERIFY2(!named(name)->generic, qPrintable(name));
            QCOMPARE(*m_catalog.find(name), named(name));
        }
        for (const char *id : {"nec-np-m311x", "nec-np-m403x", "nec-np-p554u", "nec-np-pa550w", "nec-np-pa803u",
                               "nec-np-v260x", "nec-np-pa1004ul"})
            QCOMPARE((*m_catalog.find(id))->id, id);
    }

    void commandsGoToTheModelsThatHaveThem()
    {
        QCOMPARE(those([](const Model &m) { return m.control("shutter"); }),
                 "PA1004UL PA804UL PH1000U PH1002HL PH1202HL PH1400U PH2601QL PH3501QL PX1004UL PX1005QL PX2000UL "
                 "PX602UL PX602WL PX700W PX750U PX800X PX803UL");
        QCOMPARE(those([](const Model &m) {
                     return !m.control("remote-key") && !m.control("auto-adjust") && !m.control("freeze")->read;
                 }),
                 "NP4100 NP4100W PX550W PX620X");
        QCOMPARE(those([](const Model &m) { return m.features.value(FeatureKind::Lens).form == u"drive"; }),
                 "PX581W PX602UL PX602WL PX651X");
        QCOMPARE(those([](const Model &m) { return m.features.value(FeatureKind::Lens).form == u"memories"; }),
                 "PX2000UL");
        QCOMPARE(those([](const Model &m) { return m.features.value(FeatureKind::Lens).form == u"standard"; }),
                 "PA1004UL PA653U PA653UL PA703W PA723U PA803U PA803UL PA804UL PA853W PA903X PH1002HL PH1202HL "
                 "PH2601QL PH3501QL PX1004UL PX1005QL PX803UL");
        QCOMPARE(those([](const Model &m) { return m.control("pip-input3"); }), "PH2601QL PH3501QL PX1005QL");
        QCOMPARE(those([](const Model &m) { return m.tcpPort == 0; }),
                 "ME270X ME310X ME360X PE501X V230 V230X V260 V260R VE280 VE280X VE281 VE281X VE303 VE303X");
        QVERIFY(!named("M420XV")->control("volume") && named("M420X")->control("volume"));
        QVERIFY(!named("PH3501QL")->control("eco-mode") && !named("V332X")->control("onscreen-mute"));
    }

    void codes_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("control");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *name, const char *control, const char *expected) {
            QTest::addRow("%s %s", name, control) << name << control << expected;
        };
        row("PA803UL", "eco-mode", "normal=00 eco1=02 eco2=03 long-life=04");
        row("PA803U", "eco-mode", "on=01 off=00");
        row("PA1004UL", "eco-mode", "normal=00 eco1=02 eco2=03 boost=05");
        row("P525WL", "eco-mode", "off=00 eco=03 long-life=04");
        row("M260XS", "eco-mode", "off=00 auto=01 eco1=02 eco2=03");
        row("M260WS", "eco-mode", "off=00 auto=01 eco1=02");
        row("M403X", "aspect", "auto=00 native=03 4:3=04 16:9=02 15:9=05 16:10=06 wide-zoom=01");
        row("M403W", "aspect", "auto=00 native=03 4:3=04 16:9=02 15:9=05 16:10=06 letterbox=07");
        row("P554U", "aspect", "auto=00 native=03 4:3=04 16:9=02 15:9=05 16:10=06 letterbox=07");
        row("PX2000UL", "aspect", "auto=0F native=0E 4:3=04 5:4=0B 16:9=02 16:10=06 1.88:1=11 2.35:1=12 letterbox=07");
        row("PA522U", "input", "hdmi1=A1 hdmi2=A2 dp1=A6 hdbaset=20 vga=01 bnc=02 video1=06 s-video=0B");
        row("PX581W", "input", "hdmi1=A1 hdbaset=20 vga=01 vga2=02 vga3=9C component1=10 video1=06 s-video=0B");
        row("NP4100W", "input", "vga=01 vga2=02 vga3=1A component1=10 video1=06 s-video=0B");
        row("VE280", "input", "vga=01 video1=06");
        row("PA803U", "pip-input", "off=00 hdmi1=03 hdmi2=04 dp1=05 hdbaset=08 vga=06");
        row("PX1005QL", "pip-input2", "hdmi1=03 hdmi2=04 dp1=05 dp2=0A sdi1=0B sdi2=0C sdi3=0D sdi4=0E");
    }

    void codes()
    {
        QFETCH(QString, name);
        QFETCH(QString, control);
        QFETCH(QString, expected);
        QStringList found;
        for (const Choice &choice : named(name)->control(control)->choices) {
            if (choice.code)
                found << choice.id + '=' + hexText(QByteArray(1, char(*choice.code)));
        }
        QCOMPARE(found.join(' '), expected);
    }

    void theSamePairNamesDifferentInputs()
    {
        const auto reported = [this](const char *name, int pair) {
            return named(name)->control("input")->fromReport(pair).choice;
        };
        QCOMPARE(reported("PA622U", 0x0207), "hdbaset");
        QCOMPARE(reported("PA621U", 0x0207), "network");
        QCOMPARE(reported("PX651X", 0x0221), "hdbaset");
        QCOMPARE(reported("P501X", 0x0206), "hdmi2");
        QCOMPARE(reported("PA600X", 0x0206), "dp1");
    }

    void linksAndStandbyModes()
    {
        QCOMPARE(named("PX2000UL")->bauds, QList<int>{9600});
        QCOMPARE(named("ME360X")->bauds, QList<int>({19200, 9600, 4800}));
        QCOMPARE(named("U321H")->bauds, QList<int>{38400});
        QVERIFY(named("PA672W")->silenceHints.lan.first().contains("is HDBaseT STANDBY."));
        QVERIFY(named("P605UL")->silenceHints.lan.first().contains("is NETWORK STANDBY or SLEEP."));
        QVERIFY(named("U300X")->silenceHints.serial.join(' ').contains("is NORMAL, and not otherwise"));
    }

    void whatIsReadByAnUndocumentedRequestSaysSo()
    {
        for (const ModelPtr &model : m_catalog.models()) {
            for (const Control &control : model->controls) {
                if (control.read && control.read->form == u"gain2")
                    QVERIFY2(control.evidence >= Evidence::Independent, qPrintable(model->id + ' ' + control.id));
            }
        }
    }
};

MULLION_TEST(ProjectorModelsTest)
#include "tst_projectormodels.moc"
