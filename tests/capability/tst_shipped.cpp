#include "core/protocol/registry.h"
#include "tests/main/testmain.h"

using namespace mullion;

class ShippedModelsTest : public QObject
{
    Q_OBJECT

    // From the sources, as the copies that are built in are not checked when they are loaded.
    const Catalog m_catalog = loadCatalog({MULLION_SOURCE_DIR "/resources/models"});

    const Control &control(const QString &model, const QString &id) { return *(*m_catalog.find(model))->control(id); }

private slots:
    void initTestCase()
    {
        for (const ModelFault &fault : m_catalog.faults())
            qWarning().noquote() << fault.toString();
        QCOMPARE(m_catalog.faults().size(), 0);
    }

    void listsModelsInOrderWithoutFamilies()
    {
        QStringList ids;
        for (const ModelPtr &model : m_catalog.models()) {
            // The projectors have a test of their own.
            if (model->kind != ModelKind::Projector || model->generic)
                ids << model->id;
        }
        QCOMPARE(
            ids.join(' '),
            "lg-55vx1d lg-75uh5f lg-early generic-lg "
            "nec-m551 nec-m751 nec-p403 nec-p404 nec-un551s nec-un552s nec-v422 nec-x431bt nec-x461hb nec-x461un nec-x464un nec-x754hb "
            "nec-x841uhd generic-nec-lcd nec-42vm5 nec-42vp5 generic-nec-plasma "
            "generic-nec-projector generic-pjlink philips-phoenix-2 philips-sicp-early generic-philips-sicp prestigio-p400mw "
            "prestigio-p460mw generic-prestigio samsung-em32dx samsung-mdc-early generic-samsung-mdc");
    }

    void theBuiltInModelsAreTheCheckedOnes()
    {
        const Catalog builtIn = loadCatalog({Catalog::shippedFolder()});
        QCOMPARE(builtIn.faults().size(), 0);
        QCOMPARE(builtIn.models().size(), m_catalog.models().size());
        for (const ModelPtr &model : m_catalog.models())
            QCOMPARE((*builtIn.find(model->id))->controls.size(), model->controls.size());
    }

    void everyProtocolHasACautiousGeneric()
    {
        const QHash<QString, int> otherGaps{{"samsung-mdc", 100}, {"lg", 200}, {"philips-sicp", 100}, {"pjlink", 50}};
        for (const Protocol *protocol : protocols())
            QCOMPARE(m_catalog.generic(protocol->traits().id)->gap.count(),
                     otherGaps.value(protocol->traits().id, 600));
    }

    void controlsAreAlikeAcrossMakers()
    {
        QHash<QString, const Control *> first;
        for (const ModelPtr &model : m_catalog.models()) {
            QVERIFY(!model->silenceHints.serial.isEmpty() && !model->silenceHints.lan.isEmpty());
            for (const Control &control : model->controls) {
                const Control *other = first.value(control.id, &control);
                first.insert(control.id, other);
                QVERIFY2(!control.help.isEmpty(), qPrintable(control.id));
                QVERIFY2(control.kind == other->kind && control.group == other->group, qPrintable(control.id));
                if (control.choice("on"))
                    QCOMPARE(control.choices[0].id + ' ' + control.choices[1].id, "on off");
            }
        }
    }

    void everyCoveredNameFindsItsOwnFile()
    {
        for (const ModelPtr &model : m_catalog.models()) {
            for (const QString &name : model->covers) {
                QCOMPARE((*m_catalog.find(model->maker + ' ' + name))->id, model->id);
                QCOMPARE(m_catalog.match(model->protocol, name)->id, model->id);
            }
        }
    }

    void findsNamesAsTyped()
    {
        QCOMPARE((*m_catalog.find(" NEC MultiSync un552s "))->id, "nec-un552s");
        QCOMPARE((*m_catalog.find("nec-p463"))->id, "nec-p403");
        QCOMPARE((*m_catalog.find("V260X"))->id, "nec-np-v260x");
        QCOMPARE((*m_catalog.find("P554"))->id, "nec-p404");
        QCOMPARE((*m_catalog.find("P554U"))->id, "nec-np-p554u");
        QVERIFY(m_catalog.find("nec-un525s").message().contains("nec-un552s"));
        QVERIFY(!m_catalog.find("nec-lcd"));
        QVERIFY(!m_catalog.find("NEC"));
        QVERIFY(!m_catalog.find(""));
    }

    void matchesNamesAsReported()
    {
        QCOMPARE(m_catalog.match("nec-plasma", "PX-42VM5W")->id, "nec-42vm5");
        QCOMPARE(m_catalog.match("nec-monitor", "V422-AVT")->id, "nec-v422");
        QCOMPARE(m_catalog.match("nec-monitor", "V4220")->id, "generic-nec-lcd");
        QCOMPARE(m_catalog.match("nec-projector", "P403")->id, "generic-nec-projector");
        QCOMPARE(m_catalog.match("prestigio", "")->id, "generic-prestigio");
    }

    void onlyMarketAndBundleSuffixesAreDropped_data()
    {
        QTest::addColumn<QString>("protocol");
        QTest::addColumn<QString>("reported");
        QTest::addColumn<QString>("id");
        const auto row = [](const char *protocol, const char *reported, const char *id) {
            QTest::newRow(reported) << protocol << reported << id;
        };
        row("nec-monitor", "V554Q", "generic-nec-lcd");
        row("nec-monitor", "P404Q", "generic-nec-lcd");
        row("nec-monitor", "V554Q-AVT2", "generic-nec-lcd");
        row("nec-monitor", "V554-AVT2", "nec-p404");
        row("nec-monitor", "V422AVT", "nec-v422");
        row("nec-monitor", "X841UHD-2", "nec-x841uhd");
        row("nec-monitor", "X464UN-2", "nec-x464un");
        row("nec-monitor", "MultiSync UN552S-TMX4P", "nec-un552s");
        row("nec-plasma", "PX-42VP5HW", "nec-42vp5");
        row("nec-plasma", "PX-42VP5X", "generic-nec-plasma");
        row("nec-projector", "PA803UL", "nec-np-pa803ul");
        row("nec-projector", "NP-PA803UL-41ZL", "nec-np-pa803ul");
        row("nec-projector", "NP-PA803UG", "nec-np-pa803u");
        row("nec-projector", "NP-PA803ULJL", "nec-np-pa803ul");
        row("nec-projector", "M311X+", "nec-np-m311x");
        row("nec-projector", "P554UL", "generic-nec-projector");
    }

    void onlyMarketAndBundleSuffixesAreDropped()
    {
        QFETCH(QString, protocol);
        QFETCH(QString, reported);
        QFETCH(QString, id);
        QCOMPARE(m_catalog.match(protocol, reported)->id, id);
    }

    void standbyMeansWhatItDoesOnEachKind()
    {
        const auto fulfils = [&](const char *model, int reported, const char *wanted) {
            const Control &power = control(model, "power");
            return power.fulfils(power.fromReport(reported), *power.parse(wanted));
        };
        QVERIFY(fulfils("nec-v422", 2, "on") && !fulfils("nec-v422", 2, "off"));
        QVERIFY(fulfils("nec-42vm5", 0, "off") && !fulfils("nec-42vm5", 0, "on"));
        QVERIFY(fulfils("nec-np-v260x", 0x10, "off") && fulfils("nec-np-v260x", 0x05, "off"));
        QVERIFY(fulfils("nec-np-v260x", 0x02, "on"));
        const Control &power = control("nec-np-v260x", "power");
        QVERIFY(power.isPassing(power.fromReport(0x09)));
        QVERIFY(!power.isPassing(power.fromReport(0x04)));
    }

    void evidenceWeakensDownTheFamily()
    {
        QCOMPARE(control("nec-p403", "input").evidence, Evidence::Manual);
        QCOMPARE(control("nec-un551s", "backlight").evidence, Evidence::Independent);
        QVERIFY(control("generic-nec-plasma", "contrast").unverified());
    }
};

MULLION_TEST(ShippedModelsTest)
#include "tst_shipped.moc"
