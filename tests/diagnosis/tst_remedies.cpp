#include "core/simulator/prestigio/prestigiounit.h"
#include "tests/support/benchrig.h"

using namespace mullion;
using namespace mullion::test;

/// Diagnoses in which something answers.
class RemediesTest : public QObject
{
    Q_OBJECT

private slots:
    void findsAnotherBaudRate()
    {
        MULLION_NEEDS_PTY();
        BenchRig rig;
        rig.addChain("A", "nec-np-v260x", {}, Via::Pty, {.baud = 19200});
        const Diagnosis diagnosis = rig.diagnosisOf("A 1");
        QCOMPARE(diagnosis.finding, "Nothing answers at 38400 baud, but a V260X answers at 19200 baud.");
        QVERIFY(rig.mends(diagnosis));
    }

    void findsAnotherProtocol()
    {
        BenchRig rig;
        rig.addChain("A", "nec-un552s");
        rig.site.displays[0].model = "nec-np-v260x";
        rig.site.displays[0].address = {};
        const Diagnosis diagnosis = rig.diagnosisOf("A 1");
        QCOMPARE(nameOf(diagnosis.verdict), "other-protocol");
        QVERIFY(rig.mends(diagnosis));
        QCOMPARE(rig.site.displays[0].model, "nec-un552s");
    }

    void dropsAWrongOption_data()
    {
        QTest::addColumn<bool>("silent");
        QTest::newRow("met with an error") << false;
        QTest::newRow("met with silence") << true;
    }
    void dropsAWrongOption()
    {
        QFETCH(bool, silent);
        BenchRig rig;
        const sim::Chain &chain = rig.addChain("A", "prestigio-p400mw");
        if (silent)
            chain.unit<sim::PrestigioUnit>(1)->setWrongCheck(sim::PrestigioUnit::WrongCheck::Silence);
        rig.site.displays[0].options.insert("check-byte", "fixed");
        QVERIFY(rig.mends(rig.diagnosisOf("A 1")));
    }

    void offersALongerWaitToASlowDisplay()
    {
        BenchRig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {}, Via::Tcp, {.lateness = Millis(1600)});
        chain.addFault(sim::Fault::always(sim::FaultKind::Late));
        const Bench bench(&rig.fleet(), catalog());
        const Diagnosis diagnosis = await(diagnose(std::make_shared<Job>(), bench, rig.display("A 1")));
        QCOMPARE(nameOf(diagnosis.verdict), "slow");
        diagnosis.remedies.first().applyTo(rig.site, "A 1");
        QVERIFY(rig.site.links[0].timeout > Millis(1600));
    }

    void suspectsASharedId()
    {
        BenchRig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3});
        chain.unit(3)->setId(1);
        QCOMPARE(nameOf(rig.diagnosisOf("A 1").verdict), "duplicate");
        QVERIFY(rig.diagnosisOf("A 3").finding.startsWith("ID 3 is silent, and answers from ID 1 are garbled."));
    }

    void pointsToABreakInTheChain()
    {
        BenchRig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3, 4}, Via::Pty);
        for (const int id : {3, 4})
            chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(id));
        const Diagnosis diagnosis = rig.diagnosisOf("A 3");
        QCOMPARE(nameOf(diagnosis.verdict), "silent-alone");
        QVERIFY(diagnosis.remedies.isEmpty());
        QVERIFY(diagnosis.steps.contains("In the site, and silent too: ID 4."));
        QVERIFY(diagnosis.causes.first().contains("chain may be broken"));
    }

    void tellsRefusalsAndNoiseFromSilence()
    {
        BenchRig rig;
        sim::Chain &chain = rig.addChain("A", "nec-np-v260x");
        chain.addFault(sim::Fault::always(sim::FaultKind::Null));
        QCOMPARE(nameOf(rig.diagnosisOf("A 1").verdict), "refuses");
        chain.clearFaults();
        chain.addFault(sim::Fault::always(sim::FaultKind::BadCheck));
        QCOMPARE(nameOf(rig.diagnosisOf("A 1").verdict), "noise");
    }
};

MULLION_TEST(RemediesTest)
#include "tst_remedies.moc"
