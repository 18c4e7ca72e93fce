#include "core/link/logins.h"
#include "core/link/wake.h"
#include "core/simulator/lg/lgunit.h"
#include "core/simulator/pjlink/pjlinkunit.h"
#include "core/simulator/samsung/samsungunit.h"
#include "core/site/sitefile.h"
#include "core/wall/snapshots.h"
#include "core/wall/tiling.h"
#include "tests/support/benchrig.h"
#include "tests/support/lcdtraffic.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

namespace {

const QStringList otherMakes{"generic-samsung-mdc",  "samsung-mdc-early",  "generic-lg",     "lg-early",
                             "generic-philips-sicp", "philips-sicp-early", "generic-pjlink", "pjlink-class-1"};

void addMakeRows(const QStringList &ids)
{
    QTest::addColumn<QString>("modelId");
    QTest::addColumn<bool>("serial");
    for (const QString &id : ids) {
        QTest::addRow("%s over TCP", qPrintable(id)) << id << false;
        if (!id.contains("pjlink"))
            QTest::addRow("%s on a serial port", qPrintable(id)) << id << true;
    }
}

Task<Result<QString>> fixedPassword(QString password, QString)
{
    co_return password;
}

void givePassword(const QString &password)
{
    Logins::instance().passwords = std::bind_front(fixedPassword, password);
}

QMap<QString, int> everyValueOf(const sim::Unit &unit)
{
    QMap<QString, int> values{{"on", unit.isOn() ? 1 : 0}};
    for (const QString &control : unit.controls())
        values.insert(control, unit.value(control));
    return values;
}

} // namespace

/// Samsung, LG, Philips and PJLink, from the device model to the simulator.
class MakersTest : public QObject
{
    Q_OBJECT

private slots:
    void everyControlIsSetAndReadBack_data() { addMakeRows(otherMakes); }
    void everyControlIsSetAndReadBack()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", modelId, {}, serial ? Via::Pty : Via::Tcp);
        const DisplayPtr display = rig.display("A 1");
        QStringList failures;
        for (const Control &control : display->model().controls) {
            if (!control.read || !control.write || control.id == controls::power || control.id.startsWith("tile-"))
                continue;
            const Value wanted = control.choices.isEmpty() ? Value{control.range.maximum, {}}
                                                           : valueOf(display, control.id, control.choices[1].id);
            // As these controls' help says, they need a mode of their own.
            const bool isGain = control.id.endsWith("-gain");
            for (const auto &[mode, choice] :
                 {std::pair("colour-tone", "off"), {"colour-preset", isGain ? "user1" : "user2"}}) {
                const Control *needed = display->model().control(mode);
                if (needed && needed->choice(choice) && (isGain || control.id == u"colour-temperature"))
                    await(display->write(mode, valueOf(display, mode, choice)));
            }
            const Outcome before = await(display->read(control.id));
            const Outcome outcome = await(display->write(control.id, wanted));
            // A generic model lists inputs and settings that this display lacks.
            if (outcome.status != Status::Confirmed && before.status == Status::Confirmed
                && control.id != controls::input)
                failures << control.id + ": " + outcome.message;
        }
        QVERIFY2(failures.isEmpty(), qPrintable(failures.join('\n')));
        for (const QString &state : {controls::off, controls::on}) {
            QCOMPARE(await(display->write(controls::power, valueOf(display, controls::power, state))).status,
                     Status::Confirmed);
            QCOMPARE(chain.units().first()->isOn(), state == controls::on);
        }
    }

    void aScanFindsAnyMakeAndChangesNothing_data()
    {
        addMakeRows({"generic-samsung-mdc", "generic-lg", "generic-philips-sicp", "generic-pjlink"});
    }
    void aScanFindsAnyMakeAndChangesNothing()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        BenchRig rig;
        const sim::Chain &chain = rig.startChain({.model = modelId}, serial ? Via::Pty : Via::Tcp);
        const QMap<QString, int> before = everyValueOf(*chain.unit(1));
        const QList<Sighting> found = rig.scan({{Rig::endpointOf(chain)}, {}, {1}});
        QCOMPARE(rig.job->summary(), "Found 1 display.");
        QCOMPARE(found[0].model->protocol, model(modelId)->protocol);
        QCOMPARE(found[0].identity.serial, chain.unit(1)->serial());
        QCOMPARE(everyValueOf(*chain.unit(1)), before);
    }

    void noProbeChangesOrIsAnsweredByAnotherMake()
    {
        const QStringList makes{"nec-un552s",          "nec-42vm5",  "nec-np-v260x",         "prestigio-p400mw",
                                "generic-samsung-mdc", "generic-lg", "generic-philips-sicp", "generic-pjlink"};
        BenchRig rig;
        rig.expectSilence();
        for (const QString &simulated : makes) {
            const sim::Chain &chain = rig.startChain({.model = simulated});
            const QMap<QString, int> before = everyValueOf(*chain.unit(1));
            for (const QString &probed : makes) {
                if (probed == simulated)
                    continue;
                const QByteArray pair = (probed + " on " + simulated).toLatin1();
                QVERIFY2(rig.scan({{Rig::endpointOf(chain)}, model(probed), {1}}).isEmpty(), pair);
                QVERIFY2(everyValueOf(*chain.unit(1)) == before, pair);
            }
        }
    }

    void idZeroIsAnOrdinaryAddress()
    {
        BenchRig rig;
        const sim::Chain &chain = rig.addChain("A", "generic-samsung-mdc", {0, 1});
        const Result<Site> stored = SiteFile::load(rig.saveSite(), catalog());
        QVERIFY2(stored, qPrintable(stored.message()));
        QCOMPARE(stored->displays[0].address, Address::unit(0));
        QCOMPARE(await(rig.display("A 0")->write("volume", Value{7, {}})).status, Status::Confirmed);
        QCOMPARE(valuesOn(chain, "volume"), QList<int>({7, 20}));
        QCOMPARE(idsOf(rig.scan({{Rig::endpointOf(chain)}, model("generic-samsung-mdc"), {0, 1}})), QList<int>({0, 1}));
    }

    void whyFindsAnotherId_data() { addMakeRows({"generic-samsung-mdc", "generic-lg", "generic-philips-sicp"}); }
    void whyFindsAnotherId()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        BenchRig rig;
        rig.addChain("A", modelId, {1}, serial ? Via::Pty : Via::Tcp).unit(1)->setId(2);
        QVERIFY(rig.mends(rig.diagnosisOf("A 1")));
        QCOMPARE(rig.site.displays[0].address, Address::unit(2));
    }

    void aSnapshotIsRestored_data() { addMakeRows({"generic-samsung-mdc", "generic-lg", "generic-philips-sicp"}); }
    void aSnapshotIsRestored()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        Rig rig;
        sim::Unit &unit = *rig.addChain("A", modelId, {1}, serial ? Via::Pty : Via::Tcp).unit(1);
        const Displays displays = rig.fleet().displays();
        const QMap<QString, int> before = everyValueOf(unit);
        const Snapshot snapshot = await(readSnapshot(std::make_shared<Job>(), displays));
        QVERIFY(unit.setValue("contrast", 3) && unit.setValue("red-gain", 4));
        const auto job = std::make_shared<Job>();
        await(restoreSnapshot(job, displays, snapshot, {}));
        QVERIFY2(!job->hasFailed(), qPrintable(job->summary()));
        QCOMPARE(everyValueOf(unit), before);
    }

    void aWallIsTiled_data() { addMakeRows({"generic-samsung-mdc", "generic-lg", "generic-philips-sicp"}); }
    void aWallIsTiled()
    {
        QFETCH(QString, modelId);
        QFETCH(bool, serial);
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", modelId, {1, 2, 3, 4, 5, 6}, serial ? Via::Pty : Via::Tcp);
        rig.site.links[0].complete = serial;
        const LiveWall wall = liveWall(rig.addWall("W", 3, 2), rig.fleet());
        auto job = std::make_shared<Job>();
        await(applyTiling(job, *planTiling(wall), wall.displays()));
        QCOMPARE(job->summary(), "6 confirmed");
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({1, 2, 3, 4, 5, 6}));
        QCOMPARE(tileStateAt(wall, 4), TileState::Right);
        if (modelId.contains("samsung")) {
            const QByteArray sent = chain.received().join();
            QVERIFY(sent.contains(hex("AA 84 05 01 01")));
            QVERIFY(sent.indexOf(hex("AA 84 05 01 01")) < sent.indexOf(hex("AA 89 05 02")));
        }
        job = std::make_shared<Job>();
        await(applyTiling(job, *planSeparatePictures(wall.displays()), wall.displays()));
        QCOMPARE(job->summary(), "6 confirmed");
        QCOMPARE(tileStateAt(wall, 4), TileState::Separate);
    }

    void aWrongPasswordIsNamedAndTriedOnce_data()
    {
        QTest::addColumn<QString>("modelId");
        QTest::newRow("SHA-256") << "generic-pjlink";
        QTest::newRow("MD5") << "pjlink-class-1";
        QTest::newRow("TLS") << "generic-samsung-mdc";
    }
    void aWrongPasswordIsNamedAndTriedOnce()
    {
        QFETCH(QString, modelId);
        if (modelId.contains("samsung"))
            MULLION_NEEDS_TLS_DISPLAY();
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", modelId, {}, Via::Tcp, {.password = "4711"});
        const DisplayPtr display = rig.display("A 1");
        const auto readWith = [&display](const QString &password) {
            givePassword(password);
            display->link()->reconnect();
            return await(display->read(controls::power));
        };
        Outcome outcome = readWith({});
        QVERIFY2(outcome.message.contains("needs a"), qPrintable(outcome.message));
        for (int i = 0; i < 3; ++i) {
            outcome = readWith("9876");
            QVERIFY2(outcome.message.contains("is wrong") && !outcome.message.contains("9876 "),
                     qPrintable(outcome.message));
        }
        QCOMPARE(chain.wrongLoginCount(), 1);
        QCOMPARE(readWith("4711").status, Status::Confirmed);

        qputenv(Logins::variable, "4711");
        rig.site = {};
        rig.fleet();
        const ProgramRun run = mullionctl({"get", "--host", chain.endpoint(), "--model", modelId, "power"});
        qunsetenv(Logins::variable);
        QVERIFY2(run.exitCode == 0, qPrintable(run.out + run.err));
    }

    void thePinIsNotGivenToAnotherCertificate()
    {
        MULLION_NEEDS_TLS_DISPLAY();
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "generic-samsung-mdc", {}, Via::Tcp, {.password = "4711"});
        givePassword("0000");
        Logins::instance().memoryOf(Rig::endpointOf(chain)).certificate = "00";
        const DisplayPtr display = rig.display("A 1");
        QVERIFY(await(display->read(controls::power)).message.contains("another certificate"));
        QCOMPARE(chain.wrongLoginCount(), 0);
    }

    void anLgWallIsConfirmedWhicheverItReportsFirst()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "generic-lg", {1, 2, 3, 4, 5, 6});
        for (int id = 1; id <= 6; ++id)
            chain.unit<sim::LgUnit>(id)->setReportsColumnsFirst(true);
        const LiveWall wall = liveWall(rig.addWall("W", 3, 2), rig.fleet());
        const auto job = std::make_shared<Job>();
        await(applyTiling(job, *planTiling(wall), wall.displays()));
        QCOMPARE(job->summary(), "6 confirmed");
        QCOMPARE(tileStateAt(wall, 4), TileState::Right);
    }

    void aFanThatFailsIsReported()
    {
        Rig rig;
        rig.addChain("S", "generic-samsung-mdc").unit<sim::SamsungUnit>(1)->setErrorStatus(hex("00 00 02 00 29 01"));
        rig.addChain("P", "generic-pjlink").unit<sim::PjlinkUnit>(1)->setErrors("200000");
        for (const DisplayPtr &display : rig.fleet().displays()) {
            const Answer<Health> health = await(display->readHealth({}));
            QVERIFY(health);
            QCOMPARE(health->faults->size(), 1);
            QCOMPARE(health->faults->first().code, "fan");
        }
    }

    void aWakePacketReachesADisplayThatLeftTheNetwork()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "generic-lg", {}, Via::Tcp,
                                               {.faults = {sim::Fault::always(sim::FaultKind::LanOffInStandby)}});
        rig.site.displays[0].options.insert(hardwareAddressOption,
                                            QString::fromLatin1(chain.unit(1)->macAddress().toHex(':')));
        chain.unit(1)->setOn(false);
        const DisplayPtr display = rig.fleet(quickPacing(200ms)).display("A 1");
        QVERIFY(await(display->read(controls::power)).status != Status::Confirmed);
        QCOMPARE(await(display->write(controls::power, valueOf(display, controls::power, controls::on))).status,
                 Status::Confirmed);
        QVERIFY(chain.unit(1)->isOn());
    }

    void hardwareAddressesAreRead()
    {
        QCOMPARE(*parseHardwareAddress(" 02-00-00-AB-34-56"), "02:00:00:ab:34:56");
        QVERIFY(!parseHardwareAddress("02:00:00:12:34"));
        const QByteArray table = "IP address HW type Flags HW address Mask Device\n"
                                 "192.0.2.10 0x1 0x0 00:00:00:00:00:00 * eth0\n"
                                 "192.0.2.1  0x1 0x2 02:00:00:12:34:56 * eth0\n";
        QCOMPARE(neighbourAddressIn(table, "192.0.2.1"), "02:00:00:12:34:56");
        QCOMPARE(neighbourAddressIn(table, "192.0.2.10"), QString());
    }
};

MULLION_TEST(MakersTest)
#include "tst_makers.moc"
