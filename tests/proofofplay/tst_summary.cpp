#include "tests/support/playrig.h"

namespace mullion::test {

class SummaryTest : public QObject
{
    Q_OBJECT

    /// Writes one panel's archive by hand. Times are "03-01 08:00" in 2026, or whole.
    struct Diary
    {
        explicit Diary(const QString &zone = "UTC", bool tellsOff = true)
        {
            collection = PlayCollection::now(*model("nec-m551"), "Screen", "S1");
            collection.zone = zone;
            collection.tellsOff = tellsOff;
            collection.clockError = 0;
        }

        static WallTime at(const QString &text) { return wallAt(text.size() < 12 ? "2026-" + text : text); }
        Diary &raw(const QByteArray &bytes)
        {
            unsaved.append({int(position + unsaved.size()) + 1, bytes});
            return *this;
        }
        Diary &lit(const QString &time) { return raw(rawRecord(at(time))); }
        Diary &dark(const QString &time) { return raw(rawRecord(at(time), 1)); }
        Diary &off(const QString &time, int event = 3) { return raw(rawRecord(at(time), 1, event)); }

        /// A collection that stores the records so far, and a mark.
        Diary &mark(PlayMark kind, const QString &clock, qint64 clockError = 0)
        {
            collection.clock = at(clock);
            collection.clockError = clockError;
            const QDateTime local = QDateTime::fromSecsSinceEpoch(at(clock) - clockError, QTimeZone::utc());
            const QDateTime zoned(local.date(), local.time(), QTimeZone(collection.zone.toUtf8()));
            collection.collected = zoned.toSecsSinceEpoch();
            collection.utcOffset = zoned.offsetFromUtc();
            collection = archive.begin(collection);
            archive.append(collection, std::exchange(position, position + unsaved.size()), unsaved);
            unsaved.clear();
            archive.mark(collection, kind);
            return *this;
        }
        Diary &read(const QString &clock, qint64 clockError = 0) { return mark(PlayMark::Complete, clock, clockError); }

        PlaySummary summary(const PlayPeriod &period = {})
        {
            ArchiveProgress progress;
            return PlaySummary::of(archive, archive.panels().first(), period, progress);
        }

        /// Each day's hours of picture, no picture, off and unknown.
        QString hours(const PlayPeriod &period = {})
        {
            QStringList days;
            for (const PlayDay &day : summary(period).days) {
                QStringList figures{day.date.toString("MM-dd:")};
                for (const Showing showing : allShowings)
                    figures << QString::number(double(day.totals[showing]) / 3600);
                days << figures.join(' ');
            }
            return days.join(" | ");
        }

        QTemporaryDir folder;
        PlayArchive archive{folder.filePath("archive"), PlayArchive::Open::OrCreate};
        PlayCollection collection;
        QList<PlayRecord> unsaved;
        qint64 position = 0;
    };

private slots:
    void splitsAtMidnight()
    {
        Diary diary;
        diary.lit("03-01 20:00").dark("03-02 02:00").off("03-03 00:00").read("03-04 06:00");
        QCOMPARE(diary.hours(), "03-01: 4 0 0 20 | 03-02: 2 22 0 0 | 03-03: 0 0 24 0 | 03-04: 0 0 6 18");
        QCOMPARE(diary.hours({{2026, 3, 2}, {2026, 3, 2}}), "03-02: 2 22 0 0");
        QCOMPARE(diary.hours({{2026, 3, 4}, {2026, 3, 5}}), "03-04: 0 0 6 18 | 03-05: 0 0 0 24");
        QCOMPARE(diary.hours({{}, {2026, 3, 1}}), "03-01: 4 0 0 20");
    }

    void roundsFiguresSoThatTheyAddUp()
    {
        const PlayTotals totals{{3620, 20, 82'760, 0}};
        QStringList texts;
        for (const Showing showing : allShowings)
            texts << totals.text(showing);
        QCOMPARE(texts.join(' '), "1:00 0:01 22:59 0:00");
    }

    void doesNotTakeSwitchingForCollecting()
    {
        Diary diary;
        diary.lit("03-01 08:00").read("03-01 10:00").mark(PlayMark::Stopped, "03-02 11:00");
        QCOMPARE(diary.summary().history.lastCollected, Diary::at("03-01 10:00"));
    }

    void hasNoDaysForAnEmptyLog() { QCOMPARE(Diary().read("03-01 12:00").hours(), ""); }

    void carriesAStateIntoAPeriodWithNoRecords()
    {
        QCOMPARE(Diary().lit("01-01 00:00").read("06-01 00:00").hours({{2026, 3, 2}, {2026, 3, 2}}), "03-02: 24 0 0 0");
    }

    void knowsNothingAcrossAGap()
    {
        Diary diary;
        diary.lit("03-01 08:00").read("03-01 10:00").mark(PlayMark::Gap, "03-01 20:00");
        QCOMPARE(diary.lit("03-01 18:00").read("03-01 20:00").hours(), "03-01: 4 0 0 20");
        QCOMPARE(diary.summary().incidents().size(), 1);
        QCOMPARE(diary.summary({{2026, 4, 1}, {2026, 4, 2}}).incidents(), QStringList());
    }

    void knowsNothingWhileLoggingIsStopped()
    {
        Diary found;
        found.lit("03-01 08:00").read("03-01 10:00").mark(PlayMark::CompleteButStopped, "03-01 12:00");
        QCOMPARE(found.read("03-01 14:00").lit("03-01 18:00").read("03-01 19:00").hours(), "03-01: 3 0 0 21");

        // Stopped and started from here, before the records were collected.
        Diary ours;
        ours.mark(PlayMark::Stopped, "03-01 11:00").mark(PlayMark::Started, "03-01 15:00");
        ours.dark("03-01 06:00").lit("03-01 08:00").lit("03-01 18:00").read("03-01 19:00");
        QCOMPARE(ours.hours(), "03-01: 4 2 0 18");
    }

    void knowsNothingAroundAnImpossibleDateOrAnUnknownCode()
    {
        Diary diary;
        diary.lit("03-01 06:00").lit("03-01 08:00").raw(QByteArray(19, '\0')).lit("03-01 12:00");
        QCOMPARE(diary.raw(rawRecord(Diary::at("03-01 13:00"), 7)).read("03-01 20:00").hours(), "03-01: 3 0 0 21");
    }

    void takesLastKnownOnAsOff()
    {
        Diary diary;
        diary.lit("03-01 08:00").dark("03-01 20:00").off("03-01 19:50", 1).lit("03-01 23:00").read("03-02 00:00");
        QCOMPARE(diary.hours(), "03-01: 13 0 3 8");
        QCOMPARE(diary.summary().incidents(), QStringList());
    }

    void saysWhenOffCannotBeTold()
    {
        Diary diary("UTC", false);
        QVERIFY(diary.lit("03-01 08:00").read("03-01 10:00").summary().limits().value(0).contains("off from on"));
    }

    void countsTimeThatCameTwiceAsUnknown()
    {
        Diary diary;
        diary.lit("03-01 08:00").lit("03-01 12:00").dark("03-01 10:00").lit("03-01 15:00").read("03-01 16:00");
        QCOMPARE(diary.hours(), "03-01: 3 3 0 18");
    }

    void countsOnlyHoursThatCameOnce()
    {
        QRandomGenerator random(4);
        for (int round = 0; round < 20; ++round) {
            Diary diary;
            std::array<QList<int>, 24> passes;
            int hour = 0;
            for (int i = 0; i < 2 + round / 3; ++i) {
                const int picture = random.bounded(2);
                diary.raw(rawRecord(Diary::at("03-01 00:00") + hour * 3600, picture));
                const int next = random.bounded(24);
                for (; hour < next; ++hour)
                    passes[hour] << picture;
                hour = next;
            }
            diary.raw(rawRecord(Diary::at("03-01 00:00") + hour * 3600)).mark(PlayMark::Gap, "03-02 00:00");
            const PlayTotals totals = diary.summary().totals();
            QCOMPARE(totals[Showing::Picture], 3600 * std::count(passes.begin(), passes.end(), QList{0}));
            QCOMPARE(totals[Showing::NoPicture], 3600 * std::count(passes.begin(), passes.end(), QList{1}));
        }
    }

    void keepsHistoryWhenAClockFallsBackToItsFirstDay()
    {
        Diary diary;
        diary.lit("03-01 08:00").dark("03-01 12:00").lit("2000-01-01 00:00").lit("03-01 20:00").read("03-01 22:00");
        QCOMPARE(diary.hours(), "01-01: 0 0 0 24 | 03-01: 6 0 0 18");
    }

    void seesAJumpThatTheRecordsHide()
    {
        // Put three hours forward: only a long span can hide that.
        Diary forward;
        forward.lit("03-01 06:00")
            .read("03-01 08:00")
            .dark("03-01 09:00")
            .lit("03-01 14:00")
            .read("03-01 15:00", 3 * 3600);
        QCOMPARE(forward.hours(), "03-01: 4 0 0 20");
        Diary back;
        back.lit("03-01 06:00").read("03-01 08:00").dark("03-01 09:00").read("03-01 15:00", -3600);
        QCOMPARE(back.hours(), "03-01: 2 0 0 22");
    }

    void hasAShortDayInSpring()
    {
        Diary diary("Europe/Berlin");
        diary.lit("03-28 22:00").off("03-29 04:00").read("03-30 00:00");
        QCOMPARE(diary.hours(), "03-28: 2 0 0 22 | 03-29: 3 0 20 0");
    }

    void hasALongDayInAutumn()
    {
        Diary steady("Europe/Berlin");
        QCOMPARE(steady.lit("10-25 00:00").off("10-25 04:00").read("10-26 00:00").hours(), "10-25: 5 0 20 0");
        // 02:40 in summer time, then 02:10 in winter time.
        Diary both("Europe/Berlin");
        both.lit("10-25 00:00").dark("10-25 02:40").lit("10-25 02:10").off("10-25 04:00").read("10-26 00:00");
        QCOMPARE(both.hours(), "10-25: 3 0 20 2");
        Diary either("Europe/Berlin");
        QCOMPARE(either.lit("10-25 00:00").off("10-25 02:30").read("10-26 00:00").hours(), "10-25: 2 0 21 2");
    }

    void keepsTwentyFourHoursForAClockWithoutSummerTime()
    {
        Diary diary("Europe/Berlin");
        diary.lit("03-29 00:00").read("03-29 01:00").off("03-29 04:00").read("03-30 00:00", -3600);
        QCOMPARE(diary.hours(), "03-29: 4 0 20 0");
    }

    void convertsToUtc()
    {
        UtcConverter convert;
        PlayCollection collection;
        collection.zone = "Europe/Berlin";
        collection.utcOffset = 3600;
        const auto utc = [&](const char *time, qint64 error = 25) {
            collection.clockError = error;
            const auto seconds = convert(Diary::at(time), collection);
            return seconds ? wallTimeText(*seconds).mid(5, 11) : QString();
        };
        QCOMPARE(utc("03-29 01:59"), "03-29 00:59");
        QCOMPARE(utc("03-29 02:00"), "");
        QCOMPARE(utc("03-29 03:00"), "03-29 01:00");
        QCOMPARE(utc("10-25 01:59"), "10-24 23:59");
        QCOMPARE(utc("10-25 02:59"), "");
        QCOMPARE(utc("10-25 03:00"), "10-25 02:00");
        QCOMPARE(utc("01-01 00:30"), "12-31 23:30");
        QCOMPARE(utc("07-01 12:00", 610), "07-01 09:50");
        QCOMPARE(utc("07-01 12:00", -6 * 3600), "07-01 17:00");
    }

    void alwaysAddsUpToTheDay()
    {
        QRandomGenerator random(4);
        for (int round = 0; round < 12; ++round) {
            Diary diary("Europe/Berlin");
            WallTime time = Diary::at(round % 2 ? "03-26 00:00" : "10-22 00:00");
            for (int i = 0; i < 80; ++i) {
                time += random.bounded(-8000, 24'000);
                diary.raw(rawRecord(time, random.bounded(3), random.bounded(4)));
                if (i % 16 == 15)
                    diary.mark(PlayMark(random.bounded(1, 7)), wallTimeText(time + 600), random.bounded(-400, 400));
            }
            for (const PlayDay &day : diary.summary().days) {
                const QTimeZone zone("Europe/Berlin");
                const auto &seconds = day.totals.seconds;
                QVERIFY(*std::min_element(seconds.begin(), seconds.end()) >= 0);
                QCOMPARE(std::accumulate(seconds.begin(), seconds.end(), qint64(0)),
                         day.date.startOfDay(zone).secsTo(day.date.addDays(1).startOfDay(zone)));
            }
        }
    }

    void summarisesWhatHappenedToASimulatedDisplay()
    {
        using namespace std::chrono_literals;
        PlayRig rig(0);
        rig.unit.setOn(false);
        rig.log.erase();
        rig.unit.setClock(QDateTime({2026, 2, 2}, {8, 0}));
        rig.unit.setOn(true);
        rig.chain.advance(3h);
        rig.unit.setSignal(false);
        rig.chain.advance(1h);
        rig.unit.setOn(false);
        rig.chain.advance(2h);
        rig.unit.setOn(true);
        QCOMPARE(rig.collect().added, 4);
        PlayArchive archive(rig.archive, PlayArchive::Open::Existing);
        ArchiveProgress progress;
        const PlayTotals totals = PlaySummary::of(archive, archive.panels().first(), {}, progress).totals();
        QCOMPARE(qRound(double(totals[Showing::Picture]) / 600), 18);
        QCOMPARE(qRound(double(totals[Showing::NoPicture]) / 600), 6);
        QCOMPARE(qRound(double(totals[Showing::Off]) / 600), 12);
    }
};

MULLION_TEST(SummaryTest)

} // namespace mullion::test

#include "tst_summary.moc"
