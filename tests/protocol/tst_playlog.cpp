#include "core/protocol/playlog.h"
#include "tests/protocol/script.h"

namespace mullion::test {

class PlayLogCodecTest : public QObject
{
    Q_OBJECT

    static const PlayLogFeature &logOf(const Script &script)
    {
        return *script.protocol().feature<PlayLogFeature>(*script.peer().model);
    }
    static QByteArray null() { return hex("01 30 30 41 42 30 34 02 42 45 03 01 0D"); }
    static PlayEntry decoded(const char *raw) { return logOf(Script("nec-m551")).decode(hex(raw)); }

private slots:
    void speaksCa15()
    {
        Script script("nec-m551");
        const PlayLogFeature &log = logOf(script);
        script.answer({hex("01 30 30 41 42 31 34 02 43 42 31 35 30 32 30 30 30 30 30 37 30 33 45 38 30 31 03 78 0D")});
        const auto status = await(log.status(script.channel()));
        QCOMPARE(script.takeSent(), "01 30 41 30 41 30 38 02 43 41 31 35 30 32 03 0D 0D");
        QCOMPARE(status->used, 7);
        QCOMPARE(*status->capacity, 1000);
        QVERIFY(*status->running && !status->overflowed);

        script.answer({hex("01 30 30 41 42 30 41 02 43 42 31 35 30 30 30 32 03 74 0D")});
        QVERIFY(await(log.setRunning(script.channel(), *status, true)));
        QCOMPARE(script.takeSent(), "01 30 41 30 41 30 41 02 43 41 31 35 30 30 30 31 03 77 0D");

        script.answer(
            {hex("01 30 30 41 42 33 34 02 43 42 31 35 30 31 30 30 30 30 30 37 31 31 30 37 38 30 30 34 33 38"
                 "30 34 30 30 30 30 30 30 30 37 44 45 30 31 30 31 30 30 30 30 30 30 30 30 30 30 30 30 03 04 0D")});
        const auto newest = await(log.newest(script.channel(), *status));
        QCOMPARE(script.takeSent(), "01 30 41 30 41 30 38 02 43 41 31 35 30 31 03 0E 0D");
        QCOMPARE(newest->number, 7);
        const PlayEntry entry = log.decode(newest->raw);
        QCOMPARE(*entry.time, wallTime({2014, 1, 1}));
        QCOMPARE(entry.input, 0x11);
        QCOMPARE(entry.resolution, QSize(1920, 1080));
        QVERIFY(entry.showing == Showing::Picture && !entry.inferred);

        QVERIFY(await(log.range(script.channel(), *status, 1, 6)).failure);
        QCOMPARE(script.takeSent(), "01 30 41 30 41 31 30 02 43 41 31 35 30 33 30 30 30 31 30 30 30 36 03 02 0D");

        script.answer(
            {hex("01 30 30 41 42 33 34 02 43 42 31 35 30 33 30 30 30 30 30 32 30 46 30 30 30 30 30 30 30 30"
                 "30 37 30 31 30 31 30 31 30 37 45 38 30 39 31 42 30 38 32 39 31 31 30 33 30 30 30 30 03 71 0D")});
        const PlayEntry off = log.decode(await(log.range(script.channel(), *status, 2, 2)).records.value(0).raw);
        QCOMPARE(off.time.value_or(0), wallTime({2024, 9, 27}, {8, 41, 17}));
        QCOMPARE(off.event.id, "power-off");
        QCOMPARE(off.signal.id, "none");
        QVERIFY(off.showing == Showing::Off);
    }

    void findsCa06WithReadsOnly()
    {
        Script script("nec-x464un");
        const PlayLogFeature &log = logOf(script);
        script.answer({null(), hex("01 30 30 41 42 30 43 02 43 42 30 36 30 33 30 30 30 36 03 73 0D")});
        const auto status = await(log.status(script.channel()));
        QCOMPARE(script.takeSent(),
                 "01 30 41 30 41 30 38 02 43 41 31 35 30 32 03 0D 0D | "
                 "01 30 41 30 41 30 38 02 43 41 30 36 30 33 03 0E 0D");
        QCOMPARE(status->used, 6);
        QVERIFY(!status->running && !status->capacity && !status->erasable);

        QVERIFY(await(log.range(script.channel(), *status, 1, 6)).failure);
        QCOMPARE(script.takeSent(), "01 30 41 30 41 31 30 02 43 41 30 36 30 34 30 30 30 31 30 30 30 36 03 07 0D");
        QVERIFY(!await(log.newest(script.channel(), *status)));
        QVERIFY(script.sent.last().frame.contains("CA0602"));
        script.takeSent();
        QCOMPARE(await(log.erase(script.channel(), *status)).error().status, Status::Unsupported);
        QCOMPARE(script.takeSent(), "");
    }

    void marksWhatIsInferredOrImpossible()
    {
        const PlayEntry entry = decoded("04 00 04 00 00 00 07EA 03 01 08 0F 00");
        QVERIFY(entry.inferred && !entry.signal.id);
        QCOMPARE(*entry.time, wallTime({2026, 3, 1}, {8, 15}));
        QCOMPARE(entry.input, 0x11);
        for (const char *raw :
             {"04 00 04 00 00 00 07EA 02 1D 08 0F 00", "04 00 04 00 00 00 07EA 03 01 18 00 00",
              "04 00 04 00 00 00 FFFF 03 01 08 0F 00", "00 00 00 00 00 00 0000 00 00 00 00 00", "04", ""})
            QVERIFY2(!decoded(raw).time, raw);
    }

    void keepsUnknownCodes()
    {
        const PlayEntry entry = decoded("EE 0780 0438 77 09 05 06 07EA 03 01 08 0F 00 5A 0000");
        QVERIFY(entry.time && !entry.event.id && !entry.picture.id && entry.showing == Showing::Unknown);
        QCOMPARE(entry.event.code, 0x5A);
        QCOMPARE(decoded("11 FFFF FFFF 04 00 00 00 07EA 03 01 08 0F 00 00 0000").signal.id, "invalid");
    }
};

MULLION_TEST(PlayLogCodecTest)

} // namespace mullion::test

#include "tst_playlog.moc"
