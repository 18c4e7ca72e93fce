#include "tests/simulator/rig.h"

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

class SimFaultsTest : public QObject
{
    Q_OBJECT

private slots:
    void names()
    {
        QCOMPARE(Fault::parse("Hang-Up:7")->kind, FaultKind::HangUp);
        QCOMPARE(Fault::parse("hang-up:7")->id, 7);
        QCOMPARE(Fault::parse("lost-reply")->kind, FaultKind::LostReply);
        QVERIFY(!Fault::parse("loud") && !Fault::parse("late:x") && !Fault::parse("late:1:2"));
    }

    void spoiltReplies_data()
    {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QByteArray>("request");
        QTest::addColumn<QByteArray>("busy");
        QTest::newRow("LCD") << "nec-un552s" << lcdReadPower << hex("01 30 30 41 42 30 34 02 42 45 03 01 0D");
        QTest::newRow("plasma") << "nec-42vm5" << hex("1F 80 60 88 00 87") << summed("3B 60 80 88 00");
        QTest::newRow("projector") << "nec-np-v260x" << hex("00 81 00 00 00 81") << summed("A0 81 01 40 02 02 02");
        QTest::newRow("Prestigio") << "prestigio-p400mw" << hex("F6 01 01 FF F7 6F") << hex("F7 01 01 FF F8 7F");
    }

    void spoiltReplies()
    {
        QFETCH(QString, model);
        QFETCH(QByteArray, request);
        QFETCH(QByteArray, busy);
        Rig rig({model});
        const QByteArray good = rig.ask(request);
        const auto with = [&](FaultKind kind) {
            rig.cable.faults().add(Fault::next(kind));
            return rig.ask(request);
        };
        QCOMPARE(with(FaultKind::Silence), "");
        QCOMPARE(with(FaultKind::Null), busy);
        QCOMPARE(with(FaultKind::Doubled), good + good);
        QCOMPARE(with(FaultKind::Split), good);
        QCOMPARE(rig.writes.size(), 2);
        QByteArray bad = with(FaultKind::BadCheck);
        bad[bad.size() - rig.cable.model().framing.checkFromEnd] ^= 0x55;
        QCOMPARE(bad, good);
        for (const FaultKind kind : {FaultKind::Noise, FaultKind::Stray, FaultKind::Joined}) {
            const QByteArray all = with(kind);
            QVERIFY(all.size() > good.size());
            QCOMPARE(all.indexOf(good), all.size() - good.size());
            QCOMPARE(rig.writes.size(), kind == FaultKind::Joined ? 1 : 2);
        }
        QCOMPARE(rig.ask(request), good);
    }

    void whichFaultsLetTheUnitAct()
    {
        for (const FaultKind kind : {FaultKind::Silence, FaultKind::Null, FaultKind::IgnoreSet, FaultKind::LostReply}) {
            Rig rig({.model = "nec-v422", .faults = {Fault::always(kind)}});
            QCOMPARE(rig.askLcd('E', "00100005") == "0000100000640005", kind == FaultKind::IgnoreSet);
            QCOMPARE(rig.unit().value("backlight") == 5, kind == FaultKind::LostReply);
        }
    }

    void lateHoldsBackOnlyItsOwnUnit()
    {
        Rig rig({.model = "nec-un552s", .ids = {1, 2}, .faults = {Fault::next(FaultKind::Late).on(1)}, .lateness = 1h});
        QCOMPARE(rig.askLcd('A', "01D6"), "");
        QCOMPARE(rig.askLcd('A', "0C"), "");
        QCOMPARE(rig.askLcd('A', "0C", 2), "000C");
        QCOMPARE(lcdPayloads(rig.wait(1h)), "0200D60000040001 000C");
    }

    void hangUpAtEachRecord()
    {
        for (int sent = 0; sent < 5; ++sent) {
            Rig rig({.model = "nec-un552s", .logRecords = 5, .faults = {Fault::next(FaultKind::HangUp).after(sent)}});
            QCOMPARE(rig.ask(lcdRequest('A', "CA150300010005")).size(), sent * 61);
            QVERIFY(!rig.session->open);
        }
    }

    void stallAndBabbleEndWithTheConnection()
    {
        Rig rig({.model = "nec-un552s", .faults = {Fault::always(FaultKind::Stall)}});
        QCOMPARE(rig.ask(lcdReadPower) + rig.ask(lcdReadPower), "");
        QVERIFY(rig.session->open);
        rig.reconnect();
        QCOMPARE(rig.ask(lcdReadPower), lcdPowerIsOn);
        rig.cable.faults().add(Fault::next(FaultKind::Babble));
        QVERIFY(rig.ask(lcdReadPower).size() > 1000);
        QVERIFY(rig.wait(1s).size() > 1000);
        rig.reconnect();
        QCOMPARE(rig.ask(lcdReadPower), lcdPowerIsOn);
    }

    void chanceFollowsTheSeed()
    {
        const auto pattern = [](quint32 seed) {
            Rig rig({.model = "nec-v422", .faults = {Fault::sometimes(FaultKind::Silence, 0.5)}, .seed = seed});
            QString text;
            for (int i = 0; i < 64; ++i)
                text += rig.ask(lcdReadPower).isEmpty() ? '.' : 'x';
            return text;
        };
        QCOMPARE(pattern(1), pattern(1));
        QVERIFY(pattern(1) != pattern(2));
    }
};

MULLION_TEST(SimFaultsTest)
#include "tst_faults.moc"
