#include "tests/support/benchrig.h"

#include <QSerialPort>
#include <QTcpSocket>

using namespace mullion;
using namespace mullion::test;

/// Diagnoses that end without a display's answer.
class SilencesTest : public QObject
{
    Q_OBJECT

private slots:
    void aSilentLinkGetsTheModelsCausesAndOnlyReads_data() { addFamilyRows(); }
    void aSilentLinkGetsTheModelsCausesAndOnlyReads()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        if (serial)
            MULLION_NEEDS_PTY();
        BenchRig rig;
        rig.expectSilence();
        sim::Chain &chain = rig.addChain("A", modelId, {}, serial ? Via::Pty : Via::Tcp);
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence));
        const Diagnosis diagnosis = rig.diagnosisOf("A 1");
        QCOMPARE(nameOf(diagnosis.verdict), "silent");
        QVERIFY(diagnosis.causes.join(' ').contains(serial ? "crossed" : "hold the connection"));
        QVERIFY(diagnosis.remedies.isEmpty());
        QCOMPARE(writesTo(chain), QByteArrayList());
        if (modelId == "nec-un552s")
            QCOMPARE(diagnosis.causes.join(' ').contains("ECO standby"), !serial);
    }

    void endsAtItsLimitHoweverLongTheLinkWaits()
    {
        BenchRig rig;
        sim::Chain &chain = rig.addChain("A", "nec-v422");
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence));
        Bench bench(&rig.fleet(quickPacing(std::chrono::hours(1))), catalog());
        bench.diagnosisLimit = std::chrono::seconds(1);
        const Task<Outcome> holdsTheLink = rig.display("A 1")->read(controls::power);
        QVERIFY(waitUntil([&] { return !chain.received().isEmpty(); }));
        const Diagnosis diagnosis = await(diagnose(std::make_shared<Job>(), bench, rig.display("A 1")));
        QVERIFY(diagnosis.finding.contains("ID 1 did not answer"));
        QVERIFY(diagnosis.steps.last().contains("Time ran out"));
        rig.site = {};
        rig.fleet();
        QVERIFY(waitUntil([&] { return holdsTheLink.isReady(); }));
    }

    void aDeadLinkIsSearchedOnceForAllItsDisplays()
    {
        BenchRig rig;
        rig.expectSilence();
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3});
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence));
        const Bench bench = rig.bench();
        QList<Diagnosis> all;
        await(diagnoseAll(std::make_shared<Job>(), bench, bench.fleet->displays(),
                          [&all](const DisplayPtr &, const Diagnosis &diagnosis) { all << diagnosis; }));
        QCOMPARE(all.size(), 3);
        QCOMPARE(all[2].finding, all[0].finding);
        QCOMPARE(all[2].steps, QStringList{"See A 1."});
    }

    void releaseFreesThePortAndABusyOneIsNamed()
    {
        MULLION_NEEDS_PTY();
        BenchRig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {}, Via::Pty);
        rig.bench();
        const DisplayPtr display = rig.display("A 1");
        QCOMPARE(await(display->read(controls::power)).status, Status::Confirmed);
        QSerialPort other(chain.endpoint());
        QVERIFY(!other.open(QIODevice::ReadWrite));
        display->link()->setReleased(true);
        QVERIFY(other.open(QIODevice::ReadWrite));
        QCOMPARE(nameOf(rig.diagnosisOf("A 1").verdict), "released");

        display->link()->setReleased(false);
        QVERIFY(rig.diagnosisOf("A 1").finding.contains("in use by another program"));
        other.close();
        QCOMPARE(nameOf(rig.diagnosisOf("A 1").verdict), "answers");
    }

    void anotherClientIsSuspectedWhenTheConnectionIsClosed()
    {
        BenchRig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {}, Via::Tcp, {.singleClient = true});
        QTcpSocket other;
        other.connectToHost(QHostAddress::LocalHost, chain.tcpPort());
        QVERIFY(waitUntil([&] { return chain.clientCount() == 1; }));
        const Diagnosis diagnosis = rig.diagnosisOf("A 1");
        QCOMPARE(diagnosis.status(), Status::Unreachable);
        QVERIFY(diagnosis.finding.contains("another program or a room controller"));
    }

    void anAdapterWithoutASerialNumberIsOfferedButNotAsked()
    {
        MULLION_NEEDS_PTY();
        BenchRig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {}, Via::Pty);
        rig.site.links[0].endpoint.device = rig.path("old-name");
        rig.site.links[0].endpoint.adapter = "067b:2303:";
        rig.ports = {{chain.endpoint(), "Adapter", "067b:2303:"}};
        const Diagnosis diagnosis = rig.diagnosisOf("A 1");
        QVERIFY(diagnosis.finding.contains("there is no serial port"));
        QVERIFY(chain.received().isEmpty());
        QCOMPARE(diagnosis.remedies.size(), 1);
        diagnosis.remedies[0].applyTo(rig.site, "A 1");
        QCOMPARE(nameOf(rig.diagnosisOf("A 1").verdict), "answers");
    }

    void aWindowsPortIsOneHoweverItIsSpelled()
    {
        Site site;
        const QString key = site.linkTo(Endpoint::serial("COM10"), *model("nec-un552s"));
        for (const char *spelling : {"com10", " Com10: ", R"(\\.\COM10)"})
            QCOMPARE(site.linkTo(Endpoint::serial(spelling), *model("nec-un552s")), key);
        QVERIFY(site.linkTo(Endpoint::serial("com1"), *model("nec-un552s")) != key);
    }

    void theSiteMayGoDuringADiagnosis()
    {
        auto rig = std::make_unique<BenchRig>();
        sim::Chain &chain = rig->addChain("A", "nec-un552s");
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence));
        const auto job = std::make_shared<Job>();
        const Bench bench = rig->bench();
        Task<Diagnosis> work = diagnose(job, bench, rig->display("A 1"));
        QVERIFY(waitUntil([&] { return !chain.received().isEmpty(); }));
        job->cancel();
        rig.reset();
        QCOMPARE(await(std::move(work)).status(), Status::Cancelled);
    }
};

MULLION_TEST(SilencesTest)
#include "tst_silences.moc"
