#include "core/jobs/settings.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class SettingsJobTest : public QObject
{
    Q_OBJECT

    static qsizetype broadcasts(const sim::Chain &chain)
    {
        const sim::Frames frames = chain.received();
        return std::count_if(frames.begin(), frames.end(), [](const QByteArray &frame) { return frame[2] == '*'; });
    }

private slots:
    void broadcastsOnlyToAWholeChainThatIsCompletelyListed_data()
    {
        QTest::addColumn<bool>("complete");
        QTest::addColumn<int>("targeted");
        QTest::addColumn<int>("expected");
        QTest::newRow("listed, all") << true << 4 << 1;
        QTest::newRow("listed, some") << true << 3 << 0;
        QTest::newRow("not listed") << false << 4 << 0;
    }

    void broadcastsOnlyToAWholeChainThatIsCompletelyListed()
    {
        QFETCH(bool, complete);
        QFETCH(int, targeted);
        QFETCH(int, expected);
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3, 4});
        rig.site.links[0].complete = complete;
        // One that misses the broadcast is caught by its read-back.
        if (expected > 0)
            chain.addFault(sim::Fault::next(sim::FaultKind::IgnoreSet).on(2));
        const auto job = std::make_shared<Job>();
        await(applyToAll(job, rig.fleet().displays().mid(0, targeted), "volume", "7"));
        QCOMPARE(broadcasts(chain), expected);
        QCOMPARE(job->summary(), QString("%1 confirmed").arg(targeted));
        for (int id = 1; id <= 4; ++id)
            QCOMPARE(chain.unit(id)->value("volume") == 7, id <= targeted);
    }

    void namesWhoFailedAndLeavesThemAtOnce()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3});
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(3));
        QList<Assignment> assignments;
        for (const DisplayPtr &display : rig.fleet(quickPacing(500ms)).displays())
            assignments.append({display, {{"volume", {5, {}}}, {"contrast", {6, {}}}}});
        const auto job = std::make_shared<Job>();
        await(applySettings(job, assignments));
        QCOMPARE(job->summary(), "2 confirmed, A 3 did not answer");
        QCOMPARE(job->failedDisplays(), Displays{rig.display("A 3")});
        QCOMPARE(job->results().size(), 6);
        QCOMPARE(job->stepsDone(), job->steps());
        QCOMPARE(chain.faultCount(), 2);
    }

    void skipsWritesThatChangeNothing()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s");
        chain.unit(1)->setValue("volume", 5);
        const auto job = std::make_shared<Job>();
        await(applySettings(job, {{rig.display("A 1"), {{"volume", {5, {}}}}}}, {Verify::ReadBack, true}));
        QCOMPARE(job->results().first().outcome.status, Status::Confirmed);
        QCOMPARE(chain.received().size(), 1);
    }

    void oneNameIsEachMakersOwnCode()
    {
        Rig rig;
        const sim::Chain &lcd = rig.addChain("A", "nec-un552s");
        const sim::Chain &projector = rig.addChain("B", "nec-np-v260x");
        rig.addChain("T", "prestigio-p400mw");
        const auto job = std::make_shared<Job>();
        await(applyToAll(job, rig.fleet().displays(), "input", "Video 1"));
        QCOMPARE(job->summary(), "2 confirmed, T 1 not supported");
        QCOMPARE(lcd.unit(1)->value("input"), 0x05);
        QCOMPARE(projector.unit(1)->value("input"), 0x06);
    }

    void endsWhenItsDisplaysAreRemoved()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s", {1, 2}).addFault(sim::Fault::always(sim::FaultKind::Silence));
        const auto job = std::make_shared<Job>();
        Task<> work = applyToAll(job, rig.fleet({1, 1h}).displays(), "power", "off");
        rig.site.removeDisplays({"A 1", "A 2"});
        rig.fleet();
        await(std::move(work));
        QCOMPARE(job->summary(), "2 cancelled");
    }
};

MULLION_TEST(SettingsJobTest)
#include "tst_settings.moc"
