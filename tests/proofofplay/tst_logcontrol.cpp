#include "tests/support/playrig.h"

namespace mullion::test {

class LogControlTest : public QObject
{
    Q_OBJECT

    static Outcome switchTo(PlayRig &rig, bool running)
    {
        return await(switchPlayLogs(std::make_shared<Job>(), rig.displays(), running, rig.options())).first().outcome;
    }

private slots:
    void warns()
    {
        PlayRig rig(90);
        const auto warnings = [&rig] {
            return await(readPlayLogs(std::make_shared<Job>(), rig.displays())).first().warnings().join(' ');
        };
        QCOMPARE(warnings(), "");
        rig.log.setCapacity(100);
        QVERIFY(warnings().contains("nearly full"));
        rig.addRecords(11);
        rig.log.setRunning(false);
        rig.unit.setClockError(std::chrono::hours(-3));
        const QString all = warnings();
        QVERIFY2(all.contains("overflowed") && all.contains("stopped") && all.contains("slow"), qPrintable(all));
    }

    void startsAndStops()
    {
        PlayRig rig(5);
        QCOMPARE(switchTo(rig, false).status, Status::Confirmed);
        QVERIFY(!rig.log.isRunning());
        QCOMPARE(switchTo(rig, false).status, Status::Confirmed);
        rig.chain.addFault(sim::Fault::next(sim::FaultKind::IgnoreSet));
        QCOMPARE(switchTo(rig, true).status, Status::Refused);
        QCOMPARE(switchTo(rig, true).status, Status::Confirmed);
        QVERIFY(rig.log.isRunning());
        QVERIFY(rig.marks() == QList({PlayMark::Stopped, PlayMark::Started}));
    }

    void doesNotConfirmWhatCannotBeRead()
    {
        PlayRig rig(5, "nec-p403");
        QCOMPARE(switchTo(rig, false).status, Status::Accepted);
        QVERIFY(!rig.log.isRunning());
        QCOMPARE(switchTo(rig, false).status, Status::Unconfirmed);
        QCOMPARE(switchTo(rig, true).status, Status::Accepted);
        QCOMPARE(rig.erase().outcome.status, Status::Unsupported);
        QVERIFY(rig.log.isRunning());
    }

    void readsARange()
    {
        PlayRig rig(150);
        const auto range = [&rig](int first, int last) {
            return await(readPlayRange(std::make_shared<Job>(), rig.displays(), first, last, RangeLength::Longest))
                .first();
        };
        QVERIFY(range(150, 150).records == QList<PlayRecord>({{150, rig.log.raw(150)}}));
        QCOMPARE(range(2, 9999).records.size(), 149);
        QVERIFY(range(151, 160).outcome.message.contains("holds 150"));
    }

    void setsTheClockBetweenCollections()
    {
        PlayRig rig(5);
        rig.unit.setClockError(std::chrono::minutes(20));
        const PlayLogResult result =
            await(correctPlayClocks(std::make_shared<Job>(), rig.displays(), rig.options())).first();
        QCOMPARE(result.warnings(), QStringList());
        const QList<PlayCollection> readings = PlayArchive(rig.archive, PlayArchive::Open::Existing).collections(1);
        QVERIFY(*readings.first().clockError > 1000 && std::abs(*readings.last().clockError) < 120);
    }

    void erasesOnlyWhatIsCommitted()
    {
        PlayRig rig(120);
        QByteArrayList all = rawsIn(rig.log);
        bool safeAtErase = false;
        connect(&rig.chain, &sim::Chain::frameReceived, this, [&](const QByteArray &frame) {
            // One record slips in just as logging is paused.
            if (frame.contains("CA150000"))
                all += rig.addRecords(1);
            if (frame.contains("CA150002"))
                safeAtErase = !rig.log.isRunning() && rawsIn(rig.archive) == all;
        });
        const PlayLogResult erased = rig.erase();
        QCOMPARE(erased.outcome.status, Status::Confirmed);
        QVERIFY(safeAtErase && rig.log.isRunning() && !erased.state->newest);
        QCOMPARE(rig.log.count(), 0);

        // After an erase of our own, even a record that looks old is new.
        rig.log.appendRaw(all.first());
        const PlayLogResult next = rig.collect();
        QCOMPARE(next.findings, QStringList());
        QCOMPARE(rawsIn(rig.archive), all + all.first(1));
    }

    void leavesAStoppedLogStopped()
    {
        PlayRig rig(3);
        rig.log.setRunning(false);
        QCOMPARE(rig.erase().outcome.status, Status::Confirmed);
        QCOMPARE(rig.sent("CA1500"), QByteArrayList{"CA150002"});
    }

    void erasesNothingAfterTrouble_data()
    {
        QTest::addColumn<QString>("trouble");
        for (const char *trouble : {"cancelled", "archive deleted", "archive damaged", "pause ignored", "restarted"})
            QTest::newRow(trouble) << trouble;
    }
    void erasesNothingAfterTrouble()
    {
        QFETCH(QString, trouble);
        PlayRig rig(20);
        const auto job = std::make_shared<Job>();
        if (trouble == "pause ignored")
            rig.chain.addFault(sim::Fault::next(sim::FaultKind::IgnoreSet));
        connect(&rig.chain, &sim::Chain::frameReceived, this, [&](const QByteArray &frame) {
            if (trouble == "restarted" && frame.contains("C216"))
                rig.log.setRunning(true);
            if (!frame.contains("CA150000"))
                return;
            if (trouble == "cancelled")
                job->cancel();
            else if (trouble == "archive deleted")
                QFile::remove(rig.archive);
            else if (trouble == "archive damaged")
                QFile::resize(rig.archive, 5000);
        });
        QVERIFY(await(erasePlayLogs(job, rig.displays(), rig.options())).first().outcome.status != Status::Confirmed);
        QCOMPARE(rig.sent("CA150002"), QByteArrayList());
        QCOMPARE(rig.log.count(), 20);
        QVERIFY(rig.log.isRunning());
    }

    void losesNothingWhereverAnEraseIsHungUpOn()
    {
        for (int frames = 0; frames < 24; ++frames) {
            PlayRig rig(4);
            const QByteArrayList all = rawsIn(rig.log);
            rig.chain.addFault(sim::Fault::next(sim::FaultKind::HangUp).after(frames));
            const Outcome outcome = rig.erase().outcome;
            QVERIFY2(outcome.status == Status::Confirmed, qPrintable(outcome.message));
            QCOMPARE(rawsIn(rig.archive), all);
            QVERIFY(rig.log.isRunning() && rig.log.count() == 0);
        }
    }
};

MULLION_TEST(LogControlTest)

} // namespace mullion::test

#include "tst_logcontrol.moc"
