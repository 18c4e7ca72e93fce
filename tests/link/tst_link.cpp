#include "core/link/serialtransport.h"
#include "core/protocol/registry.h"
#include "tests/support/rig.h"

#include <QTcpServer>
#include <QTcpSocket>

#ifdef Q_OS_UNIX
#include <sys/socket.h>
#endif

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

/// The queue, with the test itself at the far end of a socket, so that every byte comes when the test says.
class LinkTest : public QObject
{
    Q_OBJECT

    // ID 1 of an LCD chain, from the manual's worked examples.
    const QByteArray m_getBacklight = hex("01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D");
    const QByteArray m_backlightIs50 =
        hex("01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 33 32 03 05 0D");
    const QByteArray m_backlightIs9 =
        hex("01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 30 39 03 0D 0D");
    const QByteArray m_powerIsOn =
        hex("01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 31 03 74 0D");
    const QByteArray m_getPower = hex("01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D");
    const QByteArray m_null = hex("01 30 30 41 42 30 34 02 42 45 03 01 0D");

    std::unique_ptr<QTcpServer> m_server;
    QPointer<QTcpSocket> m_far;
    LinkPtr m_link;

    DisplayPtr start(const QString &modelId, Millis timeout = 60s, Address address = Address::unit(1))
    {
        const Endpoint endpoint = *Endpoint::parseHost("127.0.0.1:" + QString::number(m_server->serverPort()));
        const ModelPtr chosen = model(modelId);
        m_link = std::make_shared<Link>(findProtocol(chosen->protocol),
                                        LinkSettings::forModel(*endpoint.completed(*chosen), *chosen, {0, timeout}));
        return std::make_shared<mullion::Display>(m_link, chosen, address);
    }

    QByteArray nextFrame()
    {
        if (!waitUntil([this] { return m_far && m_far->bytesAvailable() > 0; }))
            return {};
        return m_far->readAll();
    }

    static Call once(Priority priority = Priority::Click) { return {priority, {}, 1, std::nullopt}; }
    static Call brief() { return {Priority::Click, {}, 1, 20ms}; }

private slots:
    void theLongestIdleSocketsAreClosed()
    {
        struct Holder final : SocketBudget::User
        {
            void surrenderSocket() override
            {
                open = false;
                budget->release(this);
            }
            void socketGranted() override {}
            SocketBudget *budget = nullptr;
            bool open = false;
        };
        SocketBudget budget;
        budget.setCapacity(1000);
        std::vector<Holder> holders(300);
        for (Holder &holder : holders) {
            holder.budget = &budget;
            holder.open = budget.take(&holder);
            budget.offer(&holder);
        }
        const auto isOpen = [](const Holder &holder) { return holder.open; };
        QVERIFY(std::none_of(holders.begin(), holders.end() - 256, isOpen));
        QVERIFY(std::all_of(holders.end() - 256, holders.end(), isOpen));

        for (const auto &[links, kept] : {std::pair(257, 8), std::pair(256, 256)}) {
            for (Holder &holder : holders)
                holder.surrenderSocket();
            budget.fitIdleTo(links, 8);
            for (Holder &holder : holders) {
                holder.open = budget.take(&holder);
                budget.offer(&holder);
            }
            QCOMPARE(std::count_if(holders.begin(), holders.end(), isOpen), kept);
        }
    }

    void init()
    {
        m_server = std::make_unique<QTcpServer>();
        QVERIFY(m_server->listen(QHostAddress::LocalHost));
        connect(m_server.get(), &QTcpServer::newConnection, this,
                [this] { m_far = m_server->nextPendingConnection(); });
    }

    void cleanup()
    {
        if (m_link)
            m_link->close();
        m_link.reset();
        m_server.reset();
    }

    void readsAReplySplitAtEveryByte()
    {
        const DisplayPtr display = start("nec-un552s");
        // Its check byte is a carriage return.
        for (qsizetype cut = 1; cut < m_backlightIs9.size(); ++cut) {
            Task<Outcome> read = display->read("backlight");
            QCOMPARE(nextFrame(), m_getBacklight);
            m_far->write(m_backlightIs9.left(cut));
            QTest::qWait(3);
            QVERIFY(!read.isReady());
            m_far->write(m_backlightIs9.mid(cut));
            QCOMPARE(await(std::move(read)).value->raw, 9);
        }
    }

    void aResetThatIsMetWhileWritingIsRetried()
    {
#ifdef Q_OS_UNIX
        const DisplayPtr display = start("nec-un552s");
        Task<Outcome> first = display->read("power");
        nextFrame();
        m_far->write(m_powerIsOn);
        QCOMPARE(await(std::move(first)).status, Status::Confirmed);
        // The frame is announced just before it is written.
        const auto reset = [this] {
            const linger atOnce{1, 0};
            setsockopt(int(m_far->socketDescriptor()), SOL_SOCKET, SO_LINGER, &atOnce, sizeof atOnce);
            m_far->abort();
        };
        connect(m_link.get(), &Link::traffic, this, reset, Qt::SingleShotConnection);
        Task<Outcome> read = display->read("backlight");
        QVERIFY(waitUntil([this] { return m_far->bytesAvailable() > 0; }, 20'000));
        QCOMPARE(nextFrame(), m_getBacklight);
        m_far->write(m_backlightIs50);
        QCOMPARE(await(std::move(read)).value->raw, 50);
#else
        QSKIP("Needs a socket option");
#endif
    }

    void findsTheAnswerBehindNoiseAndStrays()
    {
        const DisplayPtr display = start("nec-un552s");
        Task<Outcome> read = display->read("backlight");
        nextFrame();
        // The start of a frame that claims 255 bytes, and never gets them.
        m_far->write(hex("FF 00 0D") + m_powerIsOn + hex("01 30 30 41 44 46 46 02") + m_backlightIs50);
        // The stray has cast doubt on the line.
        QCOMPARE(nextFrame(), m_getBacklight);
        QVERIFY(!read.isReady());
        m_far->write(m_backlightIs50);
        QCOMPARE(await(std::move(read)).value->raw, 50);
    }

    void aClickOvertakesPolls()
    {
        const DisplayPtr display = start("nec-un552s");
        std::vector<Task<Outcome>> polls;
        polls.reserve(3);
        for (int i = 0; i < 3; ++i)
            polls.push_back(display->read("power", once(Priority::Poll)));
        QCOMPARE(nextFrame(), m_getPower);
        const Task<Outcome> click = display->read("backlight");
        m_far->write(m_powerIsOn);
        QCOMPARE(nextFrame(), m_getBacklight);
    }

    void aNewerValueReplacesAnUnsentOne()
    {
        const DisplayPtr display = start("nec-un552s");
        const Task<Outcome> poll = display->read("power", once(Priority::Poll));
        nextFrame();
        std::vector<Task<Outcome>> writes;
        for (int level = 1; level <= 80; ++level)
            writes.push_back(display->write("backlight", {level, {}}));
        m_far->write(m_powerIsOn);
        QCOMPARE(nextFrame(), hex("01 30 41 30 45 30 41 02 30 30 31 30 30 30 35 30 03 70 0D"));
        for (int i = 0; i < 79; ++i)
            QCOMPARE(await(std::move(writes[i])).status, Status::Cancelled);
        QCOMPARE(display->state("backlight").status, ValueStatus::Pending);
    }

    void aLateGainNeverAnswersTheNextGain()
    {
        const DisplayPtr display = start("nec-np-v260x", 60s, Address());
        QCOMPARE(await(display->read("brightness", brief())).status, Status::Timeout);
        nextFrame();

        Task<Outcome> read = display->read("volume");
        QCOMPARE(nextFrame(), hex("00 BF 00 00 01 02 C2"));
        m_far->write(hex("23 04 01 40 0D 02 1F 00 E0 FF 00 00 F6 FF 00 00 00 00 6A"));
        m_far->write(hex("20 BF 01 40 10 02 04 01 02 01 FF 01 00 00 00 00 00 00 00 00 00 3A"));
        // The reply names no gain, so over TCP it counts only when given twice.
        for (int asking = 0; asking < 2; ++asking) {
            QCOMPARE(nextFrame(), hex("03 04 00 00 03 05 00 00 0F"));
            m_far->write(hex("23 04 01 40 0D 02 3F 00 00 00 20 00 14 00 00 00 00 00 EA"));
        }
        QCOMPARE(await(std::move(read)).value->raw, 20);
        QCOMPARE(display->state("volume").range, Range({0, 63, 32}));
    }

    void aLateReadingNeverConfirmsALaterWrite()
    {
        const DisplayPtr display = start("nec-un552s");
        QCOMPARE(await(display->read("backlight", brief())).status, Status::Timeout);
        nextFrame();
        QCOMPARE(await(display->write("backlight", {50, {}}, brief())).status, Status::Timeout);
        nextFrame();

        Task<Outcome> read = display->read("backlight");
        QCOMPARE(nextFrame(), m_getPower);
        m_far->write(m_backlightIs9 + m_powerIsOn);
        QCOMPARE(nextFrame(), m_getBacklight);
        m_far->write(m_backlightIs50);
        QCOMPARE(await(std::move(read)).value->raw, 50);
    }

    void nullIsTriedThreeTimesThenRefused()
    {
        const DisplayPtr display = start("nec-un552s");
        Task<Outcome> read = display->read("backlight");
        for (int i = 0; i < 3; ++i) {
            QCOMPARE(nextFrame(), m_getBacklight);
            m_far->write(m_null);
        }
        QCOMPARE(await(std::move(read)).status, Status::Refused);
        QCOMPARE(display->reachability(), Reachability::Online);
    }

    void aDropIsSurvivedOnceAndToldOnce()
    {
        const DisplayPtr display = start("nec-un552s");
        int lost = 0;
        connect(m_link.get(), &Link::lost, this, [&lost] { ++lost; });
        Task<Outcome> read = display->read("backlight");
        for (int i = 0; i < 2; ++i) {
            QCOMPARE(nextFrame(), m_getBacklight);
            m_far->close();
        }
        const Outcome outcome = await(std::move(read));
        QCOMPARE(outcome.status, Status::Unreachable);
        QVERIFY(outcome.message.contains("closed the connection"));
        QCOMPARE(lost, 1);
    }

    void aPeerThatNeverStopsTalkingIsCutOff()
    {
        const DisplayPtr display = start("nec-un552s");
        Task<Outcome> read = display->read("backlight");
        nextFrame();
        m_far->write(QByteArray(1 << 20, 'x'));
        const Outcome outcome = await(std::move(read));
        QCOMPARE(outcome.status, Status::Unreachable);
        QVERIFY2(outcome.message.contains("keeps sending"), qPrintable(outcome.message));
    }

    void everyRequestEndsOnCancelOrClose()
    {
        const DisplayPtr display = start("nec-un552s");
        Call call;
        call.cancel = CancelToken::create();
        Task<Outcome> inFlight = display->read("power", call);
        Task<Outcome> queued = display->read("input", call);
        Task<Outcome> other = display->read("backlight");
        nextFrame();
        call.cancel.cancel();
        QCOMPARE(await(std::move(inFlight)).status, Status::Cancelled);
        QCOMPARE(await(std::move(queued)).status, Status::Cancelled);
        QVERIFY(!other.isReady());
        m_link->close();
        QCOMPARE(await(std::move(other)).status, Status::Cancelled);
        QCOMPARE(await(display->read("power")).status, Status::Cancelled);
    }

    void failuresAreToldApart()
    {
        const DisplayPtr silent = start("nec-un552s");
        QVERIFY(await(silent->read("power", brief())).message.startsWith("Connected, but ID 1 did not answer"));
        m_link->close();

        const DisplayPtr absent = start("nec-un552s");
        m_server->close();
        QVERIFY(await(absent->read("power")).message.startsWith("Cannot connect to 127.0.0.1:"));

        const LinkFault forbidden = SerialTransport::explainRefusal("/dev/ttyUSB0", false, "dialout");
        QCOMPARE(forbidden.kind, LinkFault::Kind::NoPermission);
        QVERIFY(forbidden.message.contains("usermod -aG dialout"));
    }

    void serialFailuresAreToldApart()
    {
#ifndef Q_OS_UNIX
        QSKIP("Pseudo-terminals need POSIX");
#endif
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {1}, Via::Pty);
        const DisplayPtr display = rig.display("A 1");
        {
            QSerialPort otherProgram(chain.endpoint());
            QVERIFY(otherProgram.open(QIODevice::ReadWrite));
            QVERIFY(await(display->read("power")).message.contains("in use by another program"));
        }
        QCOMPARE(await(display->read("power")).status, Status::Confirmed);

        rig.site.links[0].endpoint.device = rig.path("no-such-port");
        QVERIFY(await(rig.fleet().display("A 1")->read("power")).message.contains("there is no serial port"));
    }

    void hostsAreReadAsTyped_data()
    {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("read");
        QTest::newRow("plain") << " wall-1.local "
                               << "wall-1.local";
        QTest::newRow("port") << "127.0.0.1:7142"
                              << "127.0.0.1:7142";
        QTest::newRow("as on a display's menu") << "127.000.000.010"
                                                << "127.0.0.10";
        QTest::newRow("ipv6") << "::1"
                              << "::1";
        QTest::newRow("ipv6 and port") << "[::1]:4001"
                                       << "[::1]:4001";
        for (const char *bad : {"", "127.0.0", "127.0.0.256", "host:", "host:0", "host:70000", "http://host", "a b"})
            QTest::addRow("bad: %s", bad) << bad << "";
    }

    void hostsAreReadAsTyped()
    {
        QFETCH(QString, typed);
        const Result<Endpoint> endpoint = Endpoint::parseHost(typed);
        QTEST(endpoint ? endpoint->describe() : QString(""), "read");
    }
};

MULLION_TEST(LinkTest)
#include "tst_link.moc"
