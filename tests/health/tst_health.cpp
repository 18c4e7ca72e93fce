#include "core/base/files.h"
#include "core/health/healthmonitor.h"
#include "core/simulator/neclcd/lcdunit.h"
#include "core/simulator/necplasma/plasmaunit.h"
#include "core/simulator/necprojector/projectorunit.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class HealthJobsTest : public QObject
{
    Q_OBJECT

    /// Checks now, and waits until the monitor has told of it.
    static void check(HealthMonitor &monitor, const Displays &displays)
    {
        await(checkHealth(std::make_shared<Job>(), displays, std::bind_front(&HealthMonitor::take, &monitor)));
        const QSignalSpy told(&monitor, &HealthMonitor::changed);
        QVERIFY(waitUntil([&] { return !told.isEmpty(); }));
    }

    static QString codes(const HealthMonitor &monitor)
    {
        QStringList list;
        for (const HealthEvent &event : monitor.events())
            list << (event.ended ? '-' : '+') + event.concern.code;
        return list.join(' ');
    }

private slots:
    void aJobDoesNotWaitForAPoll()
    {
        Rig rig;
        rig.addChain("LCD", "nec-un552s");
        const DisplayPtr display = rig.display("LCD 1");
        Task<Answer<Health>> poll = display->readHealth({Priority::Poll, {}, 1, std::nullopt});
        QVERIFY(await(display->readHealth({Priority::Job, {}, 1, std::nullopt}))->hours);
        QCOMPARE(await(std::move(poll)).error().status, Status::Cancelled);
    }

    void judgesEveryFamily()
    {
        Rig rig;
        sim::Chain &lcds = rig.addChain("LCD", "nec-un552s", {1, 2, 3});
        lcds.unit<sim::LcdUnit>(1)->setTemperatures({31, 44.5, -2});
        lcds.unit<sim::LcdUnit>(2)->setFans({sim::LcdUnit::FanRunning, sim::LcdUnit::FanFaulty});
        lcds.unit(2)->setSignal(false);
        lcds.unit(3)->setSignal(false);
        lcds.unit(3)->setOn(false);
        rig.addChain("Plasma", "nec-42vm5").unit<sim::PlasmaUnit>(1)->setFaultBits(sim::PlasmaUnit::TemperatureFault);
        rig.addChain("Beamer", "nec-np-v260x")
            .unit<sim::ProjectorUnit>(1)
            ->setLampTime(sim::ProjectorUnit::LampLife * 95 / 100);
        rig.addChain("TV", "prestigio-p400mw");
        HealthMonitor monitor;
        monitor.setDisplays(rig.fleet().displays());
        const auto report = [&](const char *key) { return monitor.report(*rig.display(key)); };
        const auto judged = [&](const char *key) {
            return nameOf(report(key).level(*rig.display(key))) + ": " + report(key).verdict(*rig.display(key));
        };
        QCOMPARE(judged("LCD 1"), "unknown: Not checked yet");
        check(monitor, rig.fleet().displays());
        QCOMPARE(judged("LCD 1"), "ok: No fault");
        QCOMPARE(report("LCD 1").temperatureText(), "31, 44.5, -2 °C");
        QCOMPARE(judged("LCD 2"), "critical: Fan 2 has failed (code 81); No signal");
        QCOMPARE(judged("LCD 3"), "ok: No fault");
        QCOMPARE(judged("Plasma 1"), "critical: The display is too hot");
        QVERIFY2(judged("Beamer 1").startsWith("warning: The lamp has 5%"), qPrintable(judged("Beamer 1")));
        QCOMPARE(judged("TV 1"), "ok: Answers; gives no health data");
    }

    void tellsOfEachChangeOnce()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("=A", "nec-un552s");
        const Displays displays = rig.fleet().displays();
        HealthMonitor monitor;
        monitor.setDisplays(displays);
        chain.unit<sim::LcdUnit>(1)->setDiagnosis({0xA1});
        check(monitor, displays);
        check(monitor, displays);
        QCOMPARE(codes(monitor), "+A1");

        // Neither a refusal, nor silence of either kind, nor an edit of the site ends a fault or raises it anew.
        chain.addFault(sim::Fault::next(sim::FaultKind::Null, 3).after(2));
        check(monitor, displays);
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence));
        check(monitor, displays);
        chain.unplug();
        check(monitor, displays);
        monitor.setDisplays(displays);
        QCOMPARE(codes(monitor), "+A1 +no-answer");

        chain.clearFaults();
        chain.unit<sim::LcdUnit>(1)->setDiagnosis({});
        QVERIFY(chain.plugIn());
        QCOMPARE(await(displays.first()->read(controls::power)).status, Status::Confirmed);
        check(monitor, displays);
        QCOMPARE(codes(monitor), "+A1 +no-answer -no-answer -A1");

        QVERIFY(saveHealthEvents(monitor.events(), rig.path("events.csv")));
        const QByteArrayList lines = readFile(rig.path("events.csv"), 1 << 20)->trimmed().split('\n');
        QCOMPARE(lines.size(), 5);
        QVERIFY2(lines[1].contains("Z,'=A 1,began,critical,A1,Too hot"), lines[1]);
        QVERIFY(saveHealthEvents(monitor.events(), rig.path("no/such.csv")).message().contains("such.csv"));
    }

    void reportsStayWithTheirDisplaysThroughEdits()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3, 4});
        for (int id = 1; id <= 4; ++id)
            chain.unit<sim::LcdUnit>(id)->setTemperatures({30.0 + id});
        const Displays all = rig.fleet().displays();
        HealthMonitor monitor;
        monitor.setDisplays(all);
        check(monitor, all);
        const auto readings = [&](const Displays &displays) {
            monitor.setDisplays(displays);
            QList<double> hottest;
            for (const DisplayPtr &display : all)
                hottest << monitor.report(*display).hottest().value_or(0);
            return hottest;
        };
        QCOMPARE(readings({all[0], all[2], all[1], all[3]}), QList<double>({31, 32, 33, 34}));
        QCOMPARE(readings({all[0], all[1], all[3]}), QList<double>({31, 32, 0, 34}));
        QCOMPARE(readings({all[2], all[0], all[1], all[3]}), QList<double>({31, 32, 0, 34}));
        QCOMPARE(readings({all[3]}), QList<double>({0, 0, 0, 34}));
    }

    void aLargeSiteIsReadFullyWhereItFailsOrOnceWatched()
    {
        Rig rig;
        rig.addChain("Hot", "nec-un552s").unit<sim::LcdUnit>(1)->setDiagnosis({0xA1});
        for (int i = 0; i < 50; ++i)
            rig.addChain(QString::number(i), "nec-un552s");
        const Displays all = rig.fleet().displays();
        for (const DisplayPtr &display : all)
            await(display->read(controls::power));
        HealthMonitor monitor;
        monitor.setStartsBriefly(true);
        monitor.setDisplays(all);
        const auto count = [&](auto test) { return std::ranges::count_if(all, test); };
        const auto isChecked = [&](const DisplayPtr &each) { return monitor.report(*each).taken.isValid(); };
        const auto hasHours = [&](const DisplayPtr &each) { return monitor.report(*each).health.hours.has_value(); };
        QSet<QString> checked;
        QStringList fullAtFirst;
        connect(&monitor, &HealthMonitor::assessed, &monitor, [&](const mullion::Display *display) {
            if (monitor.report(*display).taken.isValid() && !checked.contains(display->key())) {
                checked << display->key();
                if (monitor.report(*display).health.hours)
                    fullAtFirst << display->key();
            }
        });

        monitor.setPace(HealthMonitor::Pace::Background);
        QVERIFY(waitUntil([&] { return count(isChecked) == 51 && codes(monitor) == "+A1"; }));
        QCOMPARE(fullAtFirst, QStringList("Hot 1"));

        // No further round falls due.
        monitor.setPeriod(std::chrono::hours(100));
        monitor.setPace(HealthMonitor::Pace::Watched);
        QVERIFY(waitUntil([&] { return count(hasHours) == 51; }));
    }

    void aReleasedLinkIsNoFault()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s");
        const DisplayPtr display = rig.display("A 1");
        HealthMonitor monitor;
        monitor.setDisplays({display});
        check(monitor, {display});
        display->link()->setReleased(true);
        check(monitor, {display});
        QCOMPARE(codes(monitor), "");
        QCOMPARE(monitor.report(*display).level(*display), HealthLevel::Unknown);
    }

    void findsAFaultByItselfOneDisplayAtATime()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3});
        const Displays displays = rig.fleet().displays();
        auto monitor = std::make_unique<HealthMonitor>();
        monitor->setDisplays(displays);
        for (const DisplayPtr &display : displays.mid(0, 2))
            await(display->read(controls::power));
        chain.clearReceived();
        monitor->setPace(HealthMonitor::Pace::Watched);
        QVERIFY(waitUntil([&] { return monitor->report(*displays[1]).taken.isValid(); }));
        QByteArray asked;
        for (const QByteArray &frame : chain.received())
            asked += frame.at(2);
        QVERIFY2(QRegularExpression("^A+B+A*$").match(asked).hasMatch(), asked);

        monitor->setPace(HealthMonitor::Pace::Background);
        chain.unit(2)->setSignal(false);
        QVERIFY(waitUntil([&] { return codes(*monitor) == "+no-signal"; }));
        QVERIFY(!monitor->report(*displays[2]).taken.isValid());

        // Ending in the middle of a reading leaves the display free for the next.
        chain.clearReceived();
        QVERIFY(waitUntil([&] { return !chain.received().isEmpty(); }));
        monitor.reset();
        for (const DisplayPtr &display : displays)
            QVERIFY(await(display->readHealth()));
    }
};

MULLION_TEST(HealthJobsTest)
#include "tst_health.moc"
