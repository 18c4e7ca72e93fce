#include "core/jobs/settings.h"
#include "core/link/sharing/sharedline.h"
#include "tests/support/ser2net.h"
#include "tests/support/servers.h"

#ifdef Q_OS_LINUX
#include <csignal>
#include <unistd.h>
#endif

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

/// A second Fleet shares nothing with the first but the door, as a second program would.
class SharingTest : public QObject
{
    Q_OBJECT

    struct OtherProgram : Fleet
    {
        explicit OtherProgram(const Site &site, const Pacing &pacing = quickPacing())
        {
            setPacing(pacing);
            follow(site, catalog());
        }
    };

    static Task<Outcome> set(const DisplayPtr &display, const QString &control, const QString &value,
                             Verify verify = Verify::ReadBack)
    {
        return display->write(control, valueOf(display, control, value), {}, verify);
    }

    static Task<> countUp(DisplayPtr display, QString control, int *confirmed)
    {
        for (int value = 10; value < 30; ++value) {
            const Outcome outcome = co_await set(display, control, QString::number(value));
            *confirmed += outcome.status == Status::Confirmed ? 1 : 0;
        }
    }

    /// Ends once it holds the link.
    static std::unique_ptr<Background> serve(const Rig &rig, const sim::Chain &chain)
    {
        auto owner =
            std::make_unique<Background>(QStringList{"serve", "--site", rig.saveSite(), "--collect-every", "0"});
        waitUntil([&] { return !chain.received().isEmpty(); });
        return owner;
    }

private slots:
    void twoProgramsWorkSideBySide_data()
    {
        QTest::addColumn<QString>("way");
        QTest::newRow("socket") << "socket";
        if (Ser2net::isExpected()) {
            QTest::newRow("serial") << "serial";
            QTest::newRow("RFC 2217") << "server";
        }
    }
    void twoProgramsWorkSideBySide()
    {
        QFETCH(QString, way);
        Rig rig;
        sim::Chain &chain =
            rig.addChain("A", "nec-un552s", {1, 2}, way == "socket" ? Via::Tcp : Via::Pty, {.singleClient = true});
        std::optional<Ser2net> server;
        if (way == "server")
            rig.site.links[0].endpoint = server.emplace(ServerMode::Rfc2217, chain.endpoint()).endpoint();
        QCOMPARE(await(rig.display("A 1")->read("power")).status, Status::Confirmed);
        OtherProgram second(rig.site);
        OtherProgram third(rig.site);
        int confirmed = 0;
        std::vector<Task<>> work;
        work.push_back(countUp(rig.display("A 1"), "volume", &confirmed));
        work.push_back(countUp(second.display("A 1"), "contrast", &confirmed));
        work.push_back(countUp(third.display("A 2"), "volume", &confirmed));
        await(whenAll(std::move(work)));
        QCOMPARE(confirmed, 60);
        QCOMPARE(chain.unit(1)->value("contrast"), 29);
        QCOMPARE(chain.connectionCount(), 1);
        QVERIFY(second.display("A 1")->link()->isBorrowed());
        QCOMPARE(rig.display("A 1")->link()->notes().foreignReplies, 0);
    }

    void pausesHoldAcrossProgramsAndAfterThem()
    {
        Rig rig;
        sim::Chain &chain =
            rig.addChain("A", "nec-p403", {1}, Via::Tcp, {.timing = sim::Timing::Real, .replyDelay = 1ms});
        // Ten times the simulator's, so that a slow machine cannot pass for a pause.
        const Pacing pacing{0.1, 5s};
        auto first = std::make_unique<OtherProgram>(rig.site, pacing);
        auto second = std::make_unique<OtherProgram>(rig.site, pacing);
        QList<Clock::time_point> arrivals;
        connect(&chain, &sim::Chain::frameReceived, &chain, [&arrivals] { arrivals << Clock::now(); });
        const auto pauseBefore = [&arrivals](const DisplayPtr &display) {
            const qsizetype before = arrivals.size();
            return await(display->read("power")).failed() ? Clock::duration() : arrivals[before] - arrivals[before - 1];
        };
        QCOMPARE(await(set(first->display("A 1"), "input", "dvi", Verify::No)).status, Status::Accepted);
        QVERIFY(pauseBefore(second->display("A 1")) >= 1s);
        QVERIFY(pauseBefore(first->display("A 1")) >= 60ms);
        QCOMPARE(await(set(second->display("A 1"), "input", "vga", Verify::No)).status, Status::Accepted);
        second.reset();
        first.reset();
        await(Link::lendingEnded());
        QVERIFY(pauseBefore(OtherProgram(rig.site, pacing).display("A 1")) >= 990ms);
        QCOMPARE(chain.tooSoonCount(), 0);
    }

    void aLateReplyToOneProgramAnswersNothingOfAnothers()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-np-v260x", {}, Via::Tcp, {.lateness = 700ms});
        const DisplayPtr hasty = rig.fleet(quickPacing(200ms)).display("A 1");
        OtherProgram second(rig.site, quickPacing(5s));
        QVERIFY(waitUntil([&] { return !await(set(hasty, "volume", "11")).failed(); }));
        QCOMPARE(await(set(second.display("A 1"), "contrast", "22")).status, Status::Confirmed);
        chain.addFault(sim::Fault::next(sim::FaultKind::Late));
        QCOMPARE(await(hasty->read("volume", {Priority::Click, {}, 1, std::nullopt})).status, Status::Timeout);
        QCOMPARE(await(second.display("A 1")->read("contrast")).value->raw, 22);
    }

    void aClickGoesBeforeAnotherProgramsJob()
    {
        Rig rig;
        sim::Chain &chain =
            rig.addChain("A", "nec-un552s", {1, 2}, Via::Tcp, {.timing = sim::Timing::Real, .replyDelay = 20ms});
        OtherProgram second(rig.site);
        await(rig.display("A 1")->read("power"));
        await(second.display("A 2")->read("power"));
        std::vector<Task<Outcome>> job;
        job.reserve(40);
        for (int i = 0; i < 40; ++i)
            job.push_back(rig.display("A 1")->read("volume", {Priority::Job, {}, 2, std::nullopt}));
        chain.clearReceived();
        QCOMPARE(await(second.display("A 2")->read("power")).status, Status::Confirmed);
        QVERIFY(chain.received().size() <= 4);
        QVERIFY(waitUntil([&] { return job.back().isReady(); }));
    }

    void aProgramThatNeedsAnotherSpeedIsHandedThePort()
    {
        if (!Ser2net::isExpected())
            QSKIP("It needs a pseudo-terminal");
        Rig rig;
        rig.addChain("A", "nec-un552s", {1}, Via::Pty);
        Site wrong = rig.site;
        wrong.links[0].endpoint.baud = 38400;
        OtherProgram first(wrong, quickPacing(200ms));
        QCOMPARE(await(first.display("A 1")->read("power")).status, Status::Timeout);
        QCOMPARE(await(rig.display("A 1")->read("power")).status, Status::Confirmed);
        QVERIFY(!rig.display("A 1")->link()->isBorrowed());
    }

    void anOwnerThatClosesLetsTheRequestEnd()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1}, Via::Tcp, {.timing = sim::Timing::Real});
        auto owner = std::make_unique<OtherProgram>(rig.site);
        await(owner->display("A 1")->read("power"));
        connect(&chain, &sim::Chain::frameReceived, &chain, [&owner] { owner.reset(); });
        QCOMPARE(await(set(rig.display("A 1"), "remote-key", "menu")).status, Status::Accepted);
        QCOMPARE(await(rig.display("A 1")->read("power")).status, Status::Confirmed);
        QCOMPARE(chain.connectionCount(), 2);
    }

    void aKilledOwnerIsReplacedAndNothingIsSentTwice_data()
    {
        QTest::addColumn<bool>("serial");
        QTest::addColumn<QString>("control");
        QTest::addColumn<QString>("value");
        QTest::addColumn<QString>("status");
        QTest::newRow("a key") << false << "remote-key"
                               << "menu"
                               << "unreachable";
        QTest::newRow("a value") << false << "volume"
                                 << "37"
                                 << "confirmed";
        if (Ser2net::isExpected())
            QTest::newRow("a value, on a serial port") << true << "volume"
                                                       << "37"
                                                       << "confirmed";
    }
    void aKilledOwnerIsReplacedAndNothingIsSentTwice()
    {
        QFETCH(bool, serial);
        QFETCH(QString, control);
        QFETCH(QString, value);
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1}, serial ? Via::Pty : Via::Tcp,
                                         {.timing = sim::Timing::Real, .singleClient = true});
        const auto owner = serve(rig, chain);
        const DisplayPtr display = rig.fleet(Pacing()).display("A 1");
        const QByteArray frame = QByteArray::fromHex(commandBytes({display}, control, value)->toLatin1());
        connect(&chain, &sim::Chain::frameReceived, owner.get(), [&](const QByteArray &received) {
            if (received == frame && control != u"volume")
                owner->kill();
        });
        // A value is rightly sent again once a read shows that it did not arrive, so here it arrives first.
        QTimer watch;
        watch.callOnTimeout([&] {
            if (chain.unit(1)->value("volume") == 37)
                owner->kill();
        });
        watch.start(1);
        const Outcome outcome = await(set(display, control, value));
        QTEST(nameOf(outcome.status), "status");
        QVERIFY(!outcome.failed() || outcome.message.contains("may or may not"));
        QCOMPARE(await(display->read("power")).status, Status::Confirmed);
        QVERIFY(!display->link()->isBorrowed());
        QCOMPARE(chain.received().count(frame), 1);
    }

#ifdef Q_OS_LINUX
    void aStoppedOwnerIsNamed()
    {
        Rig rig;
        const auto owner = serve(rig, rig.addChain("A", "nec-un552s"));
        kill(pid_t(owner->processId()), SIGSTOP);
        QVERIFY(await(rig.display("A 1")->read("power")).message.contains("which does not respond"));
        kill(pid_t(owner->processId()), SIGCONT);
        QCOMPARE(await(rig.display("A 1")->read("power")).status, Status::Confirmed);
    }

    void onlyWhoCouldOpenThePortGetsIn()
    {
        if (geteuid() != 0)
            QSKIP("Only root can act as another user");
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {1}, Via::Pty);
        await(rig.display("A 1")->read("power"));
        const auto isGreeted = [&](QFile::Permissions others) {
            QFile::setPermissions(chain.endpoint(), QFile::ReadOwner | QFile::WriteOwner | others);
            Background visitor;
            visitor.start("/usr/bin/python3",
                          {"-c",
                           "import os, socket, sys; os.setgroups([]); os.setgid(65534); os.setuid(65534);"
                           "s = socket.socket(socket.AF_UNIX); s.connect(chr(0) + sys.argv[1]); print(len(s.recv(1)))",
                           lineNameOf(rig.site.links[0].endpoint)});
            visitor.ends();
            return visitor.output().trimmed();
        };
        QCOMPARE(isGreeted({}), "0");
        QCOMPARE(isGreeted(QFile::ReadOther), "0");
        QCOMPARE(isGreeted(QFile::ReadOther | QFile::WriteOther), "1");
    }
#endif
};

MULLION_TEST(SharingTest)
#include "tst_sharing.moc"
