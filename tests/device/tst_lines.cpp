#include "core/link/serialports.h"
#include "core/link/tcptransport.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

/// Lines that are not ours alone, for every protocol.
class LinesTest : public QObject
{
    Q_OBJECT

    using Kind = sim::FaultKind;

    static void addFamilies()
    {
        QTest::addColumn<QString>("modelId");
        for (const char *id : {"nec-un552s", "nec-42vm5", "nec-np-v260x", "prestigio-p400mw"})
            QTest::newRow(id) << id;
    }

    static Outcome setPower(const DisplayPtr &display, const QString &state)
    {
        return await(display->write(controls::power, valueOf(display, controls::power, state)));
    }

private slots:
    void aKeptReplyIsNotTheAnswer_data() { addFamilies(); }
    void aKeptReplyIsNotTheAnswer()
    {
        QFETCH(QString, modelId);
        Rig rig;
        sim::Chain &chain =
            rig.addChain("A", modelId, {}, Via::Tcp, {.faults = {sim::Fault::always(Kind::StaleReply)}});
        const DisplayPtr display = rig.fleet({0, 1500ms, 1h}).displays().first();
        for (int value = 5; value < 10; ++value) {
            chain.unit(1)->setValue("contrast", value);
            QCOMPARE(await(display->read("contrast")).value.value_or(Value()).raw, value);
            display->link()->reconnect();
        }
        QCOMPARE(chain.faultCount(), 4);
        QVERIFY(display->link()->notes().keptReplies);
    }

    void anotherControllersValueIsNeverOurs_data() { addFamilies(); }
    void anotherControllersValueIsNeverOurs()
    {
        QFETCH(QString, modelId);
        Rig rig;
        sim::Chain &chain = rig.addChain("A", modelId);
        const DisplayPtr display = rig.fleet({0, 300ms}).displays().first();
        const QString other = display->model().control("brightness") ? "brightness" : "mute";
        chain.unit(1)->setValue("contrast", 7);
        QVERIFY(await(display->read(other)).value);
        // A copy of the last answer would pass for a doubled reply.
        QVERIFY(await(display->read("contrast")).value);
        chain.addFault(sim::Fault::always(Kind::OtherController));
        const Outcome crowded = await(display->read("contrast"));
        QVERIFY(crowded.value ? crowded.value->raw == 7 : crowded.status == Status::Unconfirmed);
        QCOMPARE(crowded.contested, modelId == "nec-np-v260x");
        QCOMPARE(display->reachability(), Reachability::Online);
        QVERIFY(display->link()->notes().foreignReplies > 0 || modelId == "nec-42vm5");

        chain.clearFaults();
        chain.addFault(sim::Fault::next(Kind::OtherController));
        QCOMPARE(await(display->read("contrast")).value.value_or(Value()).raw, 7);
    }

    void greetingsEchoesAndTelnetAreTakenOut_data() { addFamilies(); }
    void greetingsEchoesAndTelnetAreTakenOut()
    {
        QFETCH(QString, modelId);
        Rig rig;
        sim::Chain &chain = rig.addChain("A", modelId);
        for (const Kind kind : {Kind::Greeting, Kind::Echo, Kind::Telnet})
            chain.addFault(sim::Fault::always(kind));
        const DisplayPtr display = rig.display("A 1");
        QCOMPARE(await(display->write("contrast", {13, {}})).status, Status::Confirmed);
        const LineNotes &notes = display->link()->notes();
        QCOMPARE(notes.words, "Simulated serial server, port 1");
        QCOMPARE(notes.serverBaud, display->model().baud);
        QVERIFY(notes.echoes && !notes.wordsStand && notes.foreignReplies == 0);
    }

    void aServersWordsAreInTheFailure_data() { addFamilies(); }
    void aServersWordsAreInTheFailure()
    {
        QFETCH(QString, modelId);
        for (const auto &[kind, words] :
             {std::pair(Kind::PortTaken, "\"Port already in use\""), std::pair(Kind::Login, "login:\"")}) {
            Rig rig;
            rig.addChain("A", modelId).addFault(sim::Fault::always(kind));
            const DisplayPtr display = rig.fleet({0.1, 200ms}).displays().first();
            // A write first lets the server have its say, so it may be turned away before it is sent.
            QVERIFY(await(display->write("contrast", {9, {}})).failed());
            const Outcome outcome = await(display->read(controls::power));
            QVERIFY(outcome.failed());
            QVERIFY2(outcome.message.contains(words) && !outcome.message.contains("garbled"),
                     qPrintable(outcome.message));
        }
    }

    void aDeadConnectionIsRenewedEachTime_data() { addFamilies(); }
    void aDeadConnectionIsRenewedEachTime()
    {
        QFETCH(QString, modelId);
        Rig rig;
        sim::Chain &chain = rig.addChain("A", modelId);
        const DisplayPtr display = rig.fleet({0, 400ms}).displays().first();
        QCOMPARE(await(display->read("contrast")).status, Status::Confirmed);
        for (int value = 1; value <= 3; ++value) {
            chain.addFault(sim::Fault::next(Kind::Stall).after(value % 2));
            QCOMPARE(await(display->write("contrast", {value, {}})).status, Status::Confirmed);
        }
        QCOMPARE(display->link()->notes().deadConnections, 3);
    }

    void aDisplayThatRestartsIsWaitedFor()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        const DisplayPtr display = rig.fleet(Pacing()).displays().first();
        QCOMPARE(await(display->read("contrast")).status, Status::Confirmed);
        chain.unplug();
        Task<Outcome> read = display->read("volume", {Priority::Job});
        QVERIFY(waitUntil([&] { return display->problem().contains("Cannot connect") || display->link()->fault(); }));
        QTest::qWait(300);
        QVERIFY(chain.plugIn());
        QCOMPARE(await(std::move(read)).status, Status::Confirmed);
    }

    void powerIsSeenThroughAHangUpOrDeafness_data() { addFamilies(); }
    void powerIsSeenThroughAHangUpOrDeafness()
    {
        QFETCH(QString, modelId);
        for (const Kind kind : {Kind::HangUpAtPower, Kind::DeafAtPower, Kind::DeafInStandby}) {
            Rig rig;
            const sim::Chain &chain =
                rig.addChain("A", modelId, {}, Via::Tcp, {.faults = {sim::Fault::always(kind)}, .deafness = 500ms});
            const DisplayPtr display = rig.fleet({0.15, 150ms}).displays().first();
            QVERIFY(await(display->read(controls::power)).value);
            const Outcome off = setPower(display, "off");
            QVERIFY2(!off.failed(), qPrintable(off.message));
            QVERIFY(!chain.unit(1)->isOn());
            const Outcome on = setPower(display, "on");
            QVERIFY2(on.status == Status::Confirmed, qPrintable(on.message));
            QCOMPARE(await(display->write("contrast", {9, {}})).status, Status::Confirmed);
        }
    }

    void aSwitchOffThatCutsTheLanIsWarnedOfFirst()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s");
        chain.unit(1)->setValue("standby-mode", 2);
        const DisplayPtr display = rig.fleet(quickPacing(300ms)).displays().first();
        QString warning;
        connect(display.get(), &mullion::Display::warned, this,
                [&](const QString &text) { warning = chain.unit(1)->isOn() ? text : "late"; });
        const Outcome off = setPower(display, "off");
        QVERIFY2(warning.contains("Standby mode is ECO"), qPrintable(warning));
        QVERIFY(!off.failed() && off.message.contains(warning));
        const Outcome on = setPower(display, "on");
        QVERIFY2(on.failed() && on.message.contains("most likely in standby"), qPrintable(on.message));
    }

    void aFailedSwitchOnNamesStandby_data() { addFamilies(); }
    void aFailedSwitchOnNamesStandby()
    {
        QFETCH(QString, modelId);
        Rig rig;
        sim::Chain &chain = rig.addChain("A", modelId);
        chain.unit(1)->setOn(false);
        chain.addFault(sim::Fault::always(Kind::LanOffInStandby));
        const Outcome on = setPower(rig.fleet(quickPacing(50ms)).displays().first(), "on");
        QVERIFY2(on.failed() && on.message.contains("standby"), qPrintable(on.message));
    }

    void everyPressOfAKeyIsSentOnce()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-np-v260x");
        const DisplayPtr display = rig.display("A 1");
        std::vector<Task<Outcome>> presses;
        presses.reserve(3);
        for (int i = 0; i < 3; ++i)
            presses.push_back(display->write(controls::remoteKey, valueOf(display, controls::remoteKey, "down")));
        for (Task<Outcome> &press : presses)
            QCOMPARE(await(std::move(press)).status, Status::Accepted);
        QCOMPARE(chain.received(), QByteArrayList(3, hex("02 0F 00 00 02 08 00 1B")));
    }

    void aMissingAdaptersOldNameIsNotOpened()
    {
        MULLION_NEEDS_PTY();
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {}, Via::Pty);
        rig.site.links[0].endpoint.adapter = "0403:6001:A1";
        setSerialPortSource([&] { return QList<SerialPortEntry>{{chain.endpoint(), "Another", "0403:6001:B2"}}; });
        const Outcome outcome = setPower(rig.display("A 1"), "on");
        setSerialPortSource({});
        QVERIFY2(outcome.message.contains("(0403:6001:A1) is missing"), qPrintable(outcome.message));
        QVERIFY(chain.received().isEmpty());
    }

    void aMacAdapterIsListedOnce()
    {
        const QList<SerialPortEntry> ports = withoutDialInTwins({{"/dev/tty.usbserial-2", {}, "0403:6001:A1"},
                                                                 {"/dev/cu.usbserial-2", {}, "0403:6001:A1"},
                                                                 {"/dev/ttyS0"}});
        QCOMPARE(ports.size(), 2);
        QCOMPARE(currentDevice({"/dev/cu.usbserial-1", {}, 0, 0, "0403:6001:A1"}, ports), "/dev/cu.usbserial-2");
    }

    void eachAddressOfANameIsTriedAndNamed()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        const auto attempt = [&chain] {
            auto *tcp = new TcpTransport({{}, "wall", chain.tcpPort()});
            const Transport::Owner owner(tcp);
            tcp->useAddresses({QHostAddress("127.0.0.2"), QHostAddress("127.0.0.1")});
            QString result;
            connect(tcp, &Transport::opened, tcp, [&result] { result = "open"; });
            connect(tcp, &Transport::failed, tcp, [&result](const LinkFault &fault) { result = fault.message; });
            waitUntil([&result] { return !result.isEmpty(); });
            return result;
        };
        QCOMPARE(attempt(), "open");
        chain.unplug();
        const QString message = attempt();
        QVERIFY2(message.contains("at 127.0.0.2, nothing") && message.contains("at 127.0.0.1, nothing"),
                 qPrintable(message));
    }
};

MULLION_TEST(LinesTest)
#include "tst_lines.moc"
