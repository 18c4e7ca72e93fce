#include "tests/simulator/rig.h"

using namespace mullion::sim;
using namespace mullion::test;
using namespace std::chrono_literals;

class SimPlayLogTest : public QObject
{
    Q_OBJECT

private slots:
    void recordBytes()
    {
        Rig rig({"nec-m751"});
        PlayLog &log = rig.unit().log();
        QCOMPARE(rig.askLcd('A', "CA1501").left(8), "CB150101");
        log.append(PlayRecord::showing({QDate(2014, 1, 1), QTime(0, 0)}, 0x11));
        log.setCapacity(1000);
        QCOMPARE(rig.askLcd('A', "CA1501"), "CB150100000111078004380400000007DE0101000000000000");
        QCOMPARE(rig.askLcd('A', "CA1502"), "CB150200000103E801");
        QCOMPARE(rig.askLcd('A', "CA150001"), "CB150002");
        QCOMPARE(rig.askLcd('A', "CA0603"), "BE");
        log.setDialect(PlayLog::Dialect::CA06);
        QCOMPARE(rig.askLcd('A', "CA0602"), "CB060204000400000007DE0101000000");
    }

    void olderDialectStopsOnIndexOne()
    {
        Rig rig({.model = "nec-p403", .logRecords = 6});
        QCOMPARE(rig.askLcd('A', "CA1502"), "BE");
        QCOMPARE(rig.askLcd('A', "CA0603"), "CB06030006");
        QCOMPARE(rig.askLcd('A', "CA060400010006").split(' ').last().left(10), "CB06040006");
        QCOMPARE(rig.askLcd('A', "CA0601").size(), 32);
        QVERIFY(!rig.unit().log().isRunning());
        QCOMPARE(rig.askLcd('A', "CA0601"), "BE");
    }

    void ranges()
    {
        Rig rig({.model = "nec-m551", .logRecords = 200});
        QCOMPARE(rig.askLcd('A', "CA150300010064").split(' ').size(), 100);
        for (const char *range : {"00010065", "00000001", "00C800C9", "00020001"})
            QCOMPARE(rig.askLcd('A', QByteArray("CA1503") + range).left(8), "CB150301");
        rig.unit().log().setRefusesRanges(true);
        QCOMPARE(rig.askLcd('A', "CA150300010002").left(8), "CB150301");
        QCOMPARE(rig.askLcd('A', "CA150300020002").left(12), "CB1503000002");
        QCOMPARE(rig.askLcd('A', "CA150002"), "CB150000");
        QCOMPARE(rig.unit().log().count(), 0);
    }

    void logsWhatHappens()
    {
        Rig rig({"nec-m551"});
        const PlayLog &log = rig.unit().log();
        rig.askLcd('E', "0060000F");
        rig.askLcd('E', "008D0001");
        rig.askLcd('E', "00100001");
        rig.unit().setSignal(false);
        rig.askLcd('A', "C203D60004");
        rig.unit().setSignal(true);
        rig.askLcd('A', "C203D60001");
        QCOMPARE(log.count(), 5);
        QCOMPARE(log.record(1).input, 0x0F);
        QCOMPARE(log.record(2).audioOutput, 1);
        QCOMPARE(log.record(3).width, 0);
        QCOMPARE(log.record(4).event, 0x03);
        QCOMPARE(log.record(5).event, 0x02);
    }

    void lastKnownOnIsWrittenOnReturn()
    {
        Rig rig({"nec-un552s"});
        const PlayLog &log = rig.unit().log();
        rig.unit().setOn(false);
        rig.wait(8h);
        QCOMPARE(log.count(), 0);
        rig.unit().setOn(true);
        QCOMPARE(log.record(1).event, 0x01);
        QCOMPARE(log.record(1).time.secsTo(log.record(2).time) / 3600, 8);
    }

    void overflow()
    {
        Rig rig({.model = "nec-un552s", .logRecords = 5});
        PlayLog &log = rig.unit().log();
        const QByteArray second = log.raw(2);
        log.setCapacity(5);
        rig.unit().setSignal(false);
        QCOMPARE(log.raw(1), second);
        log.setOverflow(PlayLog::Overflow::DropNewest);
        rig.unit().setSignal(true);
        QCOMPARE(log.raw(1), second);
        QCOMPARE(rig.askLcd('A', "CA1502"), "CB1502010005000501");
        QCOMPARE(rig.askLcd('A', "B1"), "A1D0");
    }

    void historyRisesToNow()
    {
        for (const auto &[count, hour] : {std::pair(1, 3), {7, 7}, {1000, 12}, {2920, 23}, {65535, 0}}) {
            Rig rig({.model = "nec-m551", .logRecords = count, .clock = QDateTime(QDate(2026, 3, 1), QTime(hour, 0))});
            const PlayLog &log = rig.unit().log();
            QCOMPARE(log.count(), count);
            for (int number = 2; number <= count; ++number)
                QVERIFY(log.raw(number - 1).mid(9, 7) < log.raw(number).mid(9, 7));
            QVERIFY(log.record(1).time.isValid());
            QVERIFY(log.record(count).time < rig.unit().clock());
            QCOMPARE(log.record(count).time.addSecs(1800).time().hour(), hour);
            QCOMPARE(log.record(count).picture, 0);
        }
        Rig weeks({.model = "nec-un552s", .logDays = 21, .clock = QDateTime(QDate(2026, 3, 22), QTime(12, 0))});
        QCOMPARE(weeks.unit().log().record(1).time.date(), QDate(2026, 3, 1));
    }
};

MULLION_TEST(SimPlayLogTest)
#include "tst_playlog.moc"
