#include "tests/service/served.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class TimersTest : public QObject
{
    Q_OBJECT

    static QString runs(const SiteTimer &timer, const char *from, const char *to, const QStringList &holidays = {},
                        const char *zone = "Europe/Berlin")
    {
        QList<Holiday> days;
        for (const QString &text : holidays)
            days << *Holiday::parse(text);
        QStringList found;
        for (const QDateTime &run : runsBetween(timer, days, QTimeZone(zone), utc(from), utc(to)))
            found << run.toString("dd HH:mm");
        return found.join(", ");
    }

    static SiteTimer at(const char *rule, OnHolidays holidays = OnHolidays::Skip)
    {
        return {{}, {}, *parseTimerRule(rule), {}, holidays};
    }

private slots:
    void readsRulesAndHolidays()
    {
        for (const char *good : {"daily 08:00", "mon-fri 07:30", "sat,sun 23:59", "2026-12-24 18:00"})
            QCOMPARE(spellTimerRule(*parseTimerRule(good)), good);
        for (const char *bad : {"", "08:00", "daily", "daily 24:00", "daily 08:00-09:00", "daily 08:00 hdmi1",
                                "daily 08:00- once", "2026-02-30 08:00", "menu-holidays 08:00"})
            QVERIFY2(!parseTimerRule(bad), bad);
        for (const char *bad : {"", "02-30", "2026-05-02..2026-05-01", "12-24..2026-12-31", "24.12."})
            QVERIFY2(!Holiday::parse(bad), bad);
    }

    void runsOnceAcrossClockChanges()
    {
        QCOMPARE(runs(at("daily 02:30"), "2026-03-28T00:00:00", "2026-03-30T12:00:00"), "28 01:30, 29 01:00, 30 00:30");
        QCOMPARE(runs(at("daily 02:30"), "2026-10-24T00:00:00", "2026-10-26T12:00:00"), "24 00:30, 25 00:30, 26 01:30");
        QCOMPARE(runs(at("daily 08:00"), "2026-03-28T00:00:00", "2026-03-29T12:00:00"), "28 07:00, 29 06:00");
        // There, midnight itself is skipped.
        QCOMPARE(runs(at("daily 00:00"), "2026-09-05T00:00:00", "2026-09-07T12:00:00", {}, "America/Santiago"),
                 "05 04:00, 06 04:00, 07 03:00");
    }

    void heedsWeekdaysAndHolidays()
    {
        const QStringList closed{"12-24..01-01", "2026-12-22"};
        QCOMPARE(runs(at("mon-fri 08:00"), "2026-12-19T00:00:00", "2027-01-05T00:00:00", closed),
                 "21 07:00, 23 07:00, 04 07:00");
        QCOMPARE(runs(at("tue 08:00", OnHolidays::Only), "2026-12-10T00:00:00", "2027-01-10T00:00:00", closed),
                 "22 07:00, 29 07:00");
        QCOMPARE(runs(at("2026-12-24 18:00"), "2026-12-10T00:00:00", "2028-01-10T00:00:00", closed), "24 17:00");
    }

    void runsMakesUpAndReports()
    {
        Served rig;
        sim::Chain &lcd = rig.addChain("LCD", "nec-un552s");
        sim::Chain &tv = rig.addChain("TV", "nec-np-v260x");
        rig.addTimer("Later", "daily 08:05", 12);
        rig.addTimer("Open", "daily 08:00", 31);
        rig.start();
        rig.now = utc("2026-03-02T07:00:00");
        QString expected = "timer-ran";
        QCOMPARE(rig.reaches(expected), expected);
        QCOMPARE(lcd.unit(1)->value("volume"), 31);
        QCOMPARE(tv.unit(1)->value("volume"), 31);

        // Neither a restart nor a clock that is set back runs it again.
        rig.stop();
        rig.now = utc("2026-03-02T06:59:00");
        rig.start();
        QVERIFY(rig.passesARound());
        rig.now = utc("2026-03-02T07:05:00");
        expected += " timer-ran";
        QCOMPARE(rig.reaches(expected), expected);

        // After sleep both are made up, in their order.
        rig.now = utc("2026-03-03T07:10:00");
        expected += " timer-ran timer-ran";
        QCOMPARE(rig.reaches(expected), expected);
        QCOMPARE(rig.history().events.last().text, "Timer Later ran Later, 5 min after 2026-03-03 08:05: 2 confirmed.");
        QCOMPARE(lcd.unit(1)->value("volume"), 12);

        rig.stop();
        rig.now = utc("2026-03-05T07:21:00");
        lcd.unit(1)->setValue("volume", 50);
        rig.start();
        expected += " +timer-missed +timer-missed";
        QCOMPARE(rig.reaches(expected), expected);
        QVERIFY(rig.history().events.last().text.contains("missed 2 runs, from 2026-03-04 08:00 to 2026-03-05 08:00"));
        QCOMPARE(lcd.unit(1)->value("volume"), 50);

        lcd.addFault(sim::Fault::always(sim::FaultKind::IgnoreSet));
        rig.now = utc("2026-03-06T07:00:00");
        expected += " -timer-missed +timer-failed";
        QCOMPARE(rig.reaches(expected), expected);
        QVERIFY(rig.history().events.last().text.contains("LCD 1 refused"));
    }
};

MULLION_TEST(TimersTest)
#include "tst_timers.moc"
