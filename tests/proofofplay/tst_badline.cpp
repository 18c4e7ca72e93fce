#include "tests/support/playrig.h"

namespace mullion::test {

class CollectOnABadLineTest : public QObject
{
    Q_OBJECT

private slots:
    void survivesAHangUpAtEveryBoundary_data() { addBothDialects(); }
    void survivesAHangUpAtEveryBoundary()
    {
        QFETCH(QString, modelId);
        for (int frames = 0; frames < 4 + 103; ++frames) {
            PlayRig rig(103, modelId);
            rig.chain.addFault(sim::Fault::next(sim::FaultKind::HangUp).after(frames));
            QCOMPARE(rig.collect().outcome.status, Status::Confirmed);
            QCOMPARE(rig.chain.faultCount(), 1);
            QCOMPARE(rawsIn(rig.archive), rawsIn(rig.log));
        }
    }

    void losesNothingOnABadLine_data() { addBothDialects(); }
    void losesNothingOnABadLine()
    {
        QFETCH(QString, modelId);
        using enum sim::FaultKind;
        PlayRig rig(400, modelId);
        rig.fleet(quickPacing(Millis(150)));
        for (const sim::FaultKind kind : {BadCheck, Doubled, Noise, Stray, Split, HangUp})
            rig.chain.addFault(sim::Fault::sometimes(kind, 0.01));
        for (int round = 0; round < 50 && rig.collect().outcome.status != Status::Confirmed; ++round) {}
        QVERIFY(rig.chain.faultCount() > 10);
        QCOMPARE(rawsIn(rig.archive), rawsIn(rig.log));
    }

    void resumesAfterCancelAndUnplugging()
    {
        PlayRig rig(450);
        const auto job = std::make_shared<Job>();
        connect(&rig.chain, &sim::Chain::frameReceived, job.get(), [&](const QByteArray &frame) {
            if (frame.contains("CA15030065") && !job->isCancelled())
                job->cancel();
            else if (frame.contains("CA1503012D") && rig.sent("CA1503012D").size() == 1)
                rig.chain.addFault(sim::Fault::always(sim::FaultKind::HangUp));
        });
        QCOMPARE(await(collectPlayLogs(job, rig.displays(), rig.options())).first().outcome.status, Status::Cancelled);
        QVERIFY(rawsIn(rig.archive).size() >= 100);
        PlayLogResult broken = rig.collect();
        QCOMPARE(broken.outcome.status, Status::Unreachable);
        QVERIFY(rig.marks().isEmpty());
        rig.chain.clearFaults();
        QVERIFY(waitUntil([&] { return rig.collect().outcome.status == Status::Confirmed; }));
        QCOMPARE(rawsIn(rig.archive), rawsIn(rig.log));
    }
};

MULLION_TEST(CollectOnABadLineTest)

} // namespace mullion::test

#include "tst_badline.moc"
