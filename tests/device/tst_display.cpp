#include "core/device/poller.h"
#include "core/simulator/necplasma/plasmaunit.h"
#include "core/simulator/necprojector/projectorunit.h"
#include "core/simulator/prestigio/prestigiounit.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;
using sim::FaultKind;

class DisplayTest : public QObject
{
    Q_OBJECT

    static Outcome set(const DisplayPtr &display, const QString &control, const QString &typed)
    {
        return await(display->write(control, valueOf(display, control, typed)));
    }

    static sim::ChainOptions realTiming()
    {
        sim::ChainOptions options;
        options.timing = sim::Timing::Real;
        options.replyDelay = 1ms;
        return options;
    }

private slots:
    void aWishIsNotAFactUntilItIsReadBack()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        const DisplayPtr display = rig.display("A 1");
        chain.unit(1)->setValue("contrast", 40);
        await(display->read("contrast"));

        chain.addFault(sim::Fault::always(FaultKind::IgnoreSet));
        Task<Outcome> write = display->write("contrast", {70, {}});
        QCOMPARE(display->state("contrast").status, ValueStatus::Pending);
        QCOMPARE(display->state("contrast").reported->raw, 40);
        QCOMPARE(display->state("contrast").wanted->raw, 70);

        const Outcome outcome = await(std::move(write));
        QCOMPARE(outcome.status, Status::Refused);
        QVERIFY2(outcome.message.contains("reports 40"), qPrintable(outcome.message));
        QCOMPARE(display->state("contrast").status, ValueStatus::Failed);
        QCOMPARE(display->state("contrast").reported->raw, 40);
        QVERIFY(!display->state("contrast").wanted);
    }

    void whatCannotBeReadIsOnlyAccepted()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("P", "nec-42vm5");
        QCOMPARE(set(rig.display("P 1"), "volume", "12").status, Status::Accepted);
        QCOMPARE(chain.unit(1)->value("volume"), 12);
        QVERIFY(!rig.display("P 1")->state("volume").reported);
        QCOMPARE(await(rig.display("P 1")->read("volume")).status, Status::Unsupported);
    }

    void aSilentChainedPlasmaIsUnconfirmed()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("P", "nec-42vm5", {1, 2});
        chain.unit<sim::PlasmaUnit>(2)->setAnswersSetId(false);
        const DisplayPtr display = rig.fleet(quickPacing(100ms)).display("P 2");
        QCOMPARE(set(display, "power", "off").status, Status::Unconfirmed);
        QVERIFY(waitUntil([&] { return !chain.unit(2)->isOn(); }));
        QVERIFY(chain.unit(1)->isOn());
        QCOMPARE(display->reachability(), Reachability::Mute);
        QCOMPARE(display->power(), QString());
    }

    void anUnlistedCodeKeepsItsNumber()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s").unit(1)->setValue("input", 0x8A);
        const Outcome outcome = await(rig.display("A 1")->read("input"));
        QCOMPARE(model("nec-un552s")->control("input")->describe(*outcome.value), "Code 0x8A");
    }

    void theDisplaysRangeWins()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-m551");
        rig.site.displays[0].model = "nec-x461un";
        const DisplayPtr display = rig.display("A 1");
        QCOMPARE(display->range(*display->model().control("sharpness")).maximum, 82);
        await(display->read("sharpness"));
        QCOMPARE(display->range(*display->model().control("sharpness")).maximum, 10);
        const qsizetype frames = chain.received().size();
        QCOMPARE(set(display, "sharpness", "11").message, "Sharpness takes 0 to 10 on this display.");
        QCOMPARE(chain.received().size(), frames);
    }

    void aRefusalInStandbySaysSo_data()
    {
        QTest::addColumn<QString>("modelId");
        for (const char *id : {"nec-un552s", "nec-42vm5", "nec-np-v260x", "prestigio-p400mw"})
            QTest::newRow(id) << id;
    }

    void aRefusalInStandbySaysSo()
    {
        QFETCH(QString, modelId);
        Rig rig;
        rig.addChain("A", modelId).unit(1)->setOn(false);
        const Outcome outcome = set(rig.display("A 1"), "mute", "on");
        QCOMPARE(outcome.status, Status::Refused);
        QVERIFY2(outcome.message.contains("Switch the display on first"), qPrintable(outcome.message));
    }

    void makersPausesAreKept_data()
    {
        aRefusalInStandbySaysSo_data();
        QTest::newRow("nec-v422") << "nec-v422";
    }

    void makersPausesAreKept()
    {
        QFETCH(QString, modelId);
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", modelId, {}, Via::Tcp, realTiming());
        chain.unit(1)->setOn(false);
        const DisplayPtr display = rig.display("A 1");
        QCOMPARE(set(display, "power", "on").value->choice, "on");
        QCOMPARE(set(display, "contrast", "21").status, Status::Confirmed);
        QCOMPARE(set(display, "power", "off").status, Status::Confirmed);
        QVERIFY(!chain.unit(1)->isOn());
        if (display->model().kind == ModelKind::Lcd)
            QCOMPARE(chain.tooSoonCount(), 0);
    }

    void aPressDuringCoolingIsQueued()
    {
        Rig rig;
        sim::Chain &chain = rig.startChain({"nec-np-v260x", {1}, sim::Timing::Real});
        rig.addChain("B", "nec-np-v260x");
        rig.site.links[0].endpoint = Rig::endpointOf(chain);
        const DisplayPtr display = rig.fleet({0.2, 5s}).display("B 1");
        Task<Outcome> off = display->write("power", valueOf(display, "power", "off"));
        QVERIFY(waitUntil([&] { return display->power() == "cooling"; }));

        Task<Outcome> on = display->write("power", valueOf(display, "power", "on"));
        QVERIFY2(display->state("power").message.startsWith("Queued"), qPrintable(display->state("power").message));
        chain.advance(sim::ProjectorUnit::CoolDown);
        QVERIFY(waitUntil([&] { return display->power() == "warming" || on.isReady(); }));
        chain.advance(sim::ProjectorUnit::WarmUp);
        QCOMPARE(await(std::move(on)).status, Status::Confirmed);
        QCOMPARE(await(std::move(off)).status, Status::Cancelled);
        QVERIFY(chain.unit(1)->isOn());
    }

    void aProjectorThatIsSilentInStandbyCanBeSwitchedOn()
    {
        Rig rig;
        auto *unit = rig.addChain("B", "nec-np-v260x").unit<sim::ProjectorUnit>(1);
        unit->setOn(false);
        unit->setDeepStandby(true);
        const DisplayPtr display = rig.fleet(quickPacing(400ms)).display("B 1");
        QCOMPARE(await(display->read("power")).status, Status::Timeout);
        QCOMPARE(set(display, "power", "on").status, Status::Confirmed);
        QVERIFY(unit->isOn());
    }

    void oneDisplaysPauseHoldsOthersOnlyWhenCautious()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s", {1, 2});
        const Fleet &fleet = rig.fleet({100, 5s});
        const DisplayPtr first = fleet.display("A 1");
        await(first->write("input", valueOf(first, "input", "dvi"), {}, Verify::No));
        QVERIFY(first->link()->quietLeft(Address::unit(1)) > 10min);
        QCOMPARE(await(fleet.display("A 2")->read("power")).status, Status::Confirmed);
        rig.site.links[0].cautious = true;
        rig.fleet({100, 5s});
        QVERIFY(first->link()->quietLeft(Address::unit(2)) > 10min);
    }

    void theCheckByteRuleIsRememberedInTheSite()
    {
        Rig rig;
        rig.addChain("T", "prestigio-p400mw")
            .unit<sim::PrestigioUnit>(1)
            ->setCheckRule(sim::PrestigioUnit::CheckRule::Fixed);
        QCOMPARE(set(rig.display("T 1"), "contrast", "64").status, Status::Confirmed);
        QVERIFY(rig.fleet().recordInto(rig.site));
        QCOMPARE(rig.site.displays[0].learned.value("check-byte"), "fixed");
        rig.site.displays[0].options.insert("check-byte", "sum");
        QCOMPARE(await(rig.fleet().display("T 1")->read("power")).status, Status::Refused);
    }

    void pollingNoticesSilenceAndReturn()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3});
        const Fleet &fleet = rig.fleet(quickPacing(300ms));
        Poller poller;
        poller.setDisplays(fleet.displays());
        const DisplayPtr second = fleet.display("A 2");
        QVERIFY(waitUntil([&] { return second->identity().serial == chain.unit(2)->serial(); }));

        chain.addFault(sim::Fault::always(FaultKind::Silence).on(2));
        QVERIFY(waitUntil([&] { return second->reachability() == Reachability::Silent; }));
        QCOMPARE(second->power(), QString());
        QCOMPARE(second->state("input").status, ValueStatus::Stale);
        QVERIFY(second->lastSeen().isValid());
        chain.unit(3)->setOn(false);
        QVERIFY(waitUntil([&] { return fleet.display("A 3")->power() == "off"; }));

        chain.clearFaults();
        QVERIFY(waitUntil([&] { return second->isOn(); }));
    }

    void anUnpluggedLinkIsToldOnceAndComesBack_data()
    {
        QTest::addColumn<bool>("serial");
        QTest::newRow("tcp") << false;
#ifdef Q_OS_UNIX
        QTest::newRow("serial") << true;
#endif
    }

    void anUnpluggedLinkIsToldOnceAndComesBack()
    {
        QFETCH(bool, serial);
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-42vm5", {}, serial ? Via::Pty : Via::Tcp);
        const Fleet &fleet = rig.fleet();
        QStringList events;
        Poller poller;
        connect(&fleet, &Fleet::linkLost, &poller, [&] { events << "lost"; });
        connect(&fleet, &Fleet::linkRestored, &poller, [&] { events << "restored"; });
        poller.setDisplays(fleet.displays());
        const DisplayPtr display = fleet.display("A 1");
        QVERIFY(waitUntil([&] { return display->isOn(); }));

        chain.unplug();
        QVERIFY(waitUntil([&] { return display->reachability() == Reachability::Unreachable; }));
        for (int i = 0; i < 3; ++i)
            QCOMPARE(await(display->read("power")).status, Status::Unreachable);
        QVERIFY(chain.plugIn());
        QVERIFY(waitUntil([&] { return display->isOn(); }));
        QCOMPARE(events, QStringList({"lost", "restored"}));
    }

    void moreLinksThanSocketsTakeTurns()
    {
        SocketBudget &budget = SocketBudget::instance();
        const auto restore = qScopeGuard([&budget, usual = budget.capacity()] { budget.setCapacity(usual); });
        budget.setCapacity(3);
        Rig rig;
        QList<sim::Chain *> chains;
        for (int i = 0; i < 12; ++i)
            chains << &rig.addChain(QString::number(i), "nec-un552s");
        for (int round = 0; round < 2; ++round) {
            std::vector<Task<Outcome>> reads;
            for (const DisplayPtr &display : rig.fleet().displays())
                reads.push_back(display->read("power"));
            for (Task<Outcome> &read : reads)
                QCOMPARE(await(std::move(read)).status, Status::Confirmed);
        }
        const auto connected = [](const sim::Chain *chain) { return chain->clientCount() > 0; };
        QVERIFY(waitUntil([&] { return std::count_if(chains.begin(), chains.end(), connected) <= 3; }));
    }

    void aSocketThatDiesWithoutClosingIsReplaced()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        const DisplayPtr display = rig.fleet(quickPacing(200ms)).display("A 1");
        chain.addFault(sim::Fault::next(FaultKind::Stall));
        int failures = 0;
        while (await(display->read("power")).failed())
            QVERIFY(++failures < 20);
        QVERIFY(chain.connectionCount() >= 2);
    }
};

MULLION_TEST(DisplayTest)
#include "tst_display.moc"
