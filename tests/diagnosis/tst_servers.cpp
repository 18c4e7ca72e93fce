#include "tests/support/benchrig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

/// Why? and scans behind a serial server that has ways of its own.
class ServersTest : public QObject
{
    Q_OBJECT

    using Kind = sim::FaultKind;

private slots:
    void whyNamesTheCause_data()
    {
        QTest::addColumn<QStringList>("faults");
        QTest::addColumn<QString>("verdict");
        QTest::addColumn<QString>("words");
        const auto row = [](const char *faults, const char *verdict, const char *words) {
            QTest::newRow(faults) << QString(faults).split(' ') << verdict << words;
        };
        row("port-taken", "server-speaks", "says: \"Port already in use\"");
        row("login", "server-speaks", "login:");
        row("greeting", "answers", "greets with: \"Simulated serial server, port 1\"");
        row("greeting silence", "server-speaks", "port 1");
        row("echo", "answers", "echoes what is sent");
        row("echo silence", "echo", "Only an echo");
        row("telnet", "answers", "RFC 2217, and has set its port to 9600 baud");
        row("other-controller", "shared-line", "another controller");
        row("stall", "answers", "went dead without closing");
        row("silence", "silent", "standby");
    }

    void whyNamesTheCause()
    {
        QFETCH(QStringList, faults);
        QFETCH(QString, words);
        BenchRig rig;
        if (faults.contains("silence"))
            rig.expectSilence();
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        rig.bench();
        if (faults.contains("stall") || faults.contains("other-controller"))
            await(rig.display("A 1")->read("volume"));
        for (const QString &name : std::as_const(faults))
            chain.addFault(*sim::Fault::parse(name));
        if (faults.contains("stall"))
            await(rig.display("A 1")->read("volume"));
        const Diagnosis diagnosis = rig.diagnosisOf("A 1");
        const QString all = (diagnosis.steps + diagnosis.causes << diagnosis.finding).join('\n');
        QVERIFY2(all.contains(words), qPrintable(all));
        QTEST(nameOf(diagnosis.verdict), "verdict");
        QCOMPARE(writesTo(chain),
                 faults.contains("port-taken") ? QByteArrayList{"nothing was received"} : QByteArrayList());
    }

    void whyNamesStandbyAfterASwitchOff()
    {
        for (const Kind kind : {Kind::LanOffInStandby, Kind::DeafInStandby}) {
            BenchRig rig;
            rig.addChain("A", "nec-un552s").addFault(sim::Fault::always(kind));
            rig.bench();
            const DisplayPtr display = rig.display("A 1");
            QCOMPARE(await(display->write(controls::power, valueOf(display, controls::power, "off"))).status,
                     Status::Accepted);
            rig.expectSilence();
            QCOMPARE(nameOf(rig.diagnosisOf("A 1").verdict), "standby");
        }
    }

    void aWronglyForcedModeIsMended()
    {
        for (const ServerMode forced : {ServerMode::Raw, ServerMode::Rfc2217}) {
            BenchRig rig;
            sim::Chain &chain = rig.addChain("A", "prestigio-p400mw");
            if (forced == ServerMode::Raw)
                chain.addFault(sim::Fault::always(Kind::Telnet));
            rig.site.links[0].endpoint.mode = forced;
            const Diagnosis diagnosis = rig.diagnosisOf("A 1");
            QCOMPARE(nameOf(diagnosis.verdict), "server-mode");
            QVERIFY(rig.mends(diagnosis));
        }
    }

    void anotherRateIsFoundWhereTheServerSetsIt()
    {
        BenchRig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-np-v260x", {}, Via::Tcp,
                                               {.faults = {sim::Fault::always(Kind::Telnet)}, .baud = 9600});
        // The very first request can overtake the negotiation, and be answered at the server's own rate.
        await(rig.display("A 1")->read(controls::power));
        const Diagnosis diagnosis = rig.diagnosisOf("A 1");
        QCOMPARE(nameOf(diagnosis.verdict), "other-baud");
        QVERIFY(rig.mends(diagnosis));
        const QList<Sighting> found = rig.scan({{Rig::endpointOf(chain)}, model("nec-np-v260x"), {}});
        QCOMPARE(found.size(), 1);
        QCOMPARE(found[0].endpoint.baud, 9600);
    }

    void aScanSeesThroughAServer()
    {
        for (const Kind kind : {Kind::Greeting, Kind::Echo, Kind::Telnet, Kind::StaleReply}) {
            BenchRig rig;
            const sim::Chain &chain =
                rig.startChain({.model = "nec-un552s", .ids = {2, 4}, .faults = {sim::Fault::always(kind)}});
            QCOMPARE(idsOf(rig.scan({{Rig::endpointOf(chain)}, {}, {1, 2, 3, 4, 5}})), QList<int>({2, 4}));
        }
    }

    void aScanMissesNobodyWhenItsConnectionDies()
    {
        for (int replies = 1; replies < 12; replies += 2) {
            BenchRig rig;
            sim::Chain &chain = rig.startChain({.model = "nec-un552s", .ids = {1, 2, 4}});
            chain.addFault(sim::Fault::next(Kind::Stall).after(replies));
            QList<int> ids = idsOf(rig.scan({{Rig::endpointOf(chain)}, model("nec-un552s"), {1, 2, 3, 4}}));
            std::sort(ids.begin(), ids.end());
            QCOMPARE(ids, QList<int>({1, 2, 4}));
        }
    }

    void aScanShowsWhatAServerSays()
    {
        for (const auto &[kind, words] :
             {std::pair(Kind::PortTaken, "already in use"), std::pair(Kind::Login, "login:")}) {
            BenchRig rig;
            const sim::Chain &chain = rig.startChain({.model = "nec-un552s", .faults = {sim::Fault::always(kind)}});
            QVERIFY(rig.scan({{Rig::endpointOf(chain)}, model("nec-un552s"), {1}}).isEmpty());
            QVERIFY2(rig.job->error().contains(words), qPrintable(rig.job->error()));
        }
    }
};

MULLION_TEST(ServersTest)
#include "tst_servers.moc"
