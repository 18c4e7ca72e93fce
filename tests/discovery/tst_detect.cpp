#include "core/discovery/rollcall.h"
#include "core/link/hostrange.h"
#include "core/simulator/prestigio/prestigiounit.h"
#include "tests/support/benchrig.h"

#include <QSerialPort>

using namespace mullion;
using namespace mullion::test;

class DetectTest : public QObject
{
    Q_OBJECT

private slots:
    void findsTheProtocolAndTheModel_data() { addFamilyRows(); }
    void findsTheProtocolAndTheModel()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        BenchRig rig;
        const sim::Chain &chain = rig.startChain({.model = modelId, .ids = {2}}, serial ? Via::Pty : Via::Tcp);
        const QList<Sighting> found = rig.scan({{Rig::endpointOf(chain)}, {}, {2}});
        QCOMPARE(idsOf(found), QList<int>{2});
        QCOMPARE(found[0].model->id, modelId.startsWith("prestigio") ? "generic-prestigio" : modelId);
        if (modelId == "nec-un552s" || modelId == "nec-np-v260x")
            QCOMPARE(found[0].identity.serial, chain.unit(2)->serial());
        QCOMPARE(rig.job->summary(), "Found 1 display.");
        QCOMPARE(writesTo(chain), QByteArrayList());
    }

    void findsTheBaudRateAndKeepsItInTheSite()
    {
        MULLION_NEEDS_PTY();
        BenchRig rig;
        const sim::Chain &chain = rig.startChain({.model = "nec-np-v260x", .baud = 19200}, Via::Pty);
        const QList<Sighting> found = rig.scan({{Rig::endpointOf(chain)}, {}, {}});
        QCOMPARE(found.size(), 1);
        QCOMPARE(found[0].endpoint.baud, 19200);
        QCOMPARE(found[0].address, Address());
        const QStringList keys = addSightings(rig.site, found);
        QCOMPARE(await(rig.fleet().display(keys[0])->read(controls::power)).status, Status::Confirmed);
    }

    void findsASetThatIgnoresAWrongCheckByte_data()
    {
        using enum sim::PrestigioUnit::CheckRule;
        QTest::addColumn<int>("rule");
        QTest::newRow("fixed") << int(Fixed);
        QTest::newRow("xor") << int(Xor);
    }

    void findsASetThatIgnoresAWrongCheckByte()
    {
        QFETCH(int, rule);
        BenchRig rig;
        const sim::Chain &chain = rig.startChain({.model = "prestigio-p400mw"});
        chain.unit<sim::PrestigioUnit>(1)->setCheckRule(sim::PrestigioUnit::CheckRule(rule));
        chain.unit<sim::PrestigioUnit>(1)->setWrongCheck(sim::PrestigioUnit::WrongCheck::Silence);
        const QList<Sighting> found = rig.scan({{Rig::endpointOf(chain)}, model("prestigio-p400mw"), {1}});
        QCOMPARE(rig.job->summary(), "Found 1 display.");
        QCOMPARE(found[0].learned.value("check-byte"), QTest::currentDataTag());
    }

    void explainsAScanThatFindsNothing()
    {
        MULLION_NEEDS_PTY();
        BenchRig rig;
        rig.expectSilence();
        sim::Chain &chain =
            rig.startChain({.model = "nec-un552s", .faults = {sim::Fault::always(sim::FaultKind::Silence)}}, Via::Pty);
        const ScanRequest request{{Rig::endpointOf(chain)}, model("nec-un552s"), {1}};
        const auto failure = [&] { return rig.scan(request).isEmpty() ? rig.job->error() : QString(); };
        QVERIFY(failure().contains("crossed"));
        {
            QSerialPort other(chain.endpoint());
            QVERIFY(other.open(QIODevice::ReadWrite));
            QVERIFY(failure().contains("in use by another program"));
        }
        chain.unplug();
        QVERIFY(failure().contains("there is no serial port"));
    }

    void aRangeGivesEachHostItsOwnProtocol()
    {
        BenchRig rig;
        sim::Chain lcd({.model = "nec-p403", .ids = {1, 2}});
        sim::Chain projector({.model = "nec-np-v260x"});
        QVERIFY(lcd.listenTcp());
        if (!projector.listenTcp(lcd.tcpPort(), QHostAddress("127.0.0.2")))
            QSKIP("This system has only one loopback address.");
        const auto range = parseHostRange("127.0.0.1-2:" + QString::number(lcd.tcpPort()));
        QVERIFY(range);
        const QList<Sighting> found = rig.scan({*range, {}, {}});
        QStringList seen;
        for (const Sighting &sighting : found)
            seen << sighting.endpoint.host + ' ' + sighting.model->id;
        seen.sort();
        QCOMPARE(seen, QStringList({"127.0.0.1 nec-p403", "127.0.0.1 nec-p403", "127.0.0.2 nec-np-v260x"}));
        addSightings(rig.site, found);
        QCOMPARE(rig.site.problems(catalog()), QStringList());
        QCOMPARE(rig.site.links.size(), 2);
    }

    void readsRangesAsTheyAreTyped()
    {
        const auto ends = [](const QString &typed) {
            const auto range = parseHostRange(typed);
            return range ? range->first().describe() + ' ' + range->last().describe() : QString();
        };
        QCOMPARE(ends("127.0.0.10-40"), "127.0.0.10 127.0.0.40");
        QCOMPARE(ends(" 127.000.000.010 - 127.0.0.12:4001"), "127.0.0.10:4001 127.0.0.12:4001");
        QCOMPARE(ends("127.0.0.77/24"), "127.0.0.1 127.0.0.254");
        QCOMPARE(ends("wall-2"), "wall-2 wall-2");
        for (const char *bad : {"127.0.0.9-3", "127.0.0.1-300", "127.0.0.1-", "127.0.0.1/8", "127.0.0.1/33", ""})
            QVERIFY2(!parseHostRange(bad), bad);
    }

    void writesIdsAsTheyAreTyped()
    {
        QCOMPARE(describeIds({7, 1, 3, 2, 9, 10}), "1-3, 7, 9-10");
        QCOMPARE(describeIds({}), "");
    }
};

MULLION_TEST(DetectTest)
#include "tst_detect.moc"
