#pragma once

#include "core/proofofplay/csvexport.h"
#include "core/proofofplay/displayclock.h"
#include "core/proofofplay/logjobs.h"
#include "core/proofofplay/summary.h"
#include "core/simulator/neclcd/lcdunit.h"
#include "tests/support/rig.h"

namespace mullion::test {

/// "2026-03-01 08:15:00"
inline WallTime wallAt(const QString &text)
{
    return wallTime(QDate::fromString(text.left(10), Qt::ISODate), QTime::fromString(text.mid(11), Qt::ISODate));
}

/// A record of 19 bytes: HDMI 1 at 1920 x 1080, with the picture and event codes given.
inline QByteArray rawRecord(WallTime time, int picture = 0, int event = 0)
{
    const QDate date = dateOf(time);
    return QByteArray::fromHex(QString::asprintf("11078004380400%02X00%04X%02X%02X%02X%02X%02X%02X0000", picture,
                                                 date.year(), date.month(), date.day(), int(time / 3600 % 24),
                                                 int(time / 60 % 60), int(time % 60), event)
                                   .toLatin1());
}

/// Fills an archive with one panel whose picture comes and goes every half minute.
inline void fillArchive(const QString &path, const QString &name, const QString &serial, int records)
{
    PlayArchive archive(path, PlayArchive::Open::OrCreate);
    PlayCollection collection = PlayCollection::now(*model("nec-m551"), name, serial);
    collection.key = name;
    const WallTime start = wallAt("2026-01-01 00:00:00");
    QList<PlayRecord> all;
    for (int i = 0; i < records; ++i)
        all.append({i % 65535 + 1, rawRecord(start + 30 * i, i % 2)});
    if (!archive.append(archive.begin(collection), 0, all))
        qFatal("%s", qPrintable(archive.state().message()));
}

inline QByteArrayList rawsIn(const sim::PlayLog &log)
{
    QByteArrayList raws;
    for (int number = 1; number <= log.count(); ++number)
        raws << log.raw(number);
    return raws;
}

inline QByteArrayList rawsIn(const QString &path, qsizetype panelIndex = 0)
{
    PlayArchive archive(path, PlayArchive::Open::Existing);
    archive.check();
    const PlayPanel panel = archive.panels().value(panelIndex);
    QByteArrayList raws;
    archive.read(panel.id(), {1, panel.records}, [&raws](const StoredRecord &stored) {
        raws << stored.record.raw;
        return true;
    });
    if (!archive.state())
        qFatal("%s", qPrintable(archive.state().message()));
    return raws;
}

inline QByteArray contentOf(const QString &path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// The lines of a CSV file after its header.
inline QStringList csvRows(const QString &path)
{
    return QString::fromUtf8(contentOf(path)).split("\r\n", Qt::SkipEmptyParts).mid(1);
}

/// Rows for a test that takes a `modelId`.
inline void addBothDialects()
{
    QTest::addColumn<QString>("modelId");
    QTest::newRow("CA15") << "nec-m551";
    QTest::newRow("CA06") << "nec-p403";
}

/// One simulated display named "Screen 1", and an archive for it.
struct PlayRig : Rig
{
    explicit PlayRig(int records, const QString &modelId = "nec-m551", Via via = Via::Tcp)
        : chain(addChain("Screen", modelId, {1}, via, {.logRecords = records}))
        , unit(*chain.unit<sim::LcdUnit>(1))
        , log(unit.log())
    {
    }

    Displays displays() { return {display("Screen 1")}; }
    CollectOptions options() const { return {archive}; }
    PlayLogResult collect() { return await(collectPlayLogs(std::make_shared<Job>(), displays(), options())).value(0); }
    PlayLogResult erase() { return await(erasePlayLogs(std::make_shared<Job>(), displays(), options())).value(0); }

    /// Logs records that differ from all others, and gives them.
    QByteArrayList addRecords(int count)
    {
        QByteArrayList added;
        const QDateTime now = unit.clock();
        for (int i = 0; i < count; ++i) {
            sim::PlayRecord record = sim::PlayRecord::showing(now, 0x11);
            record.width = ++m_added;
            // The shorter layout has no width.
            record.audioInput = 0x10 + m_added % 0xE0;
            log.append(record);
            added << log.raw(log.count());
        }
        return added;
    }

    /// The payloads that were sent and start so.
    QByteArrayList sent(const QByteArray &start) const
    {
        QByteArrayList payloads;
        for (const QByteArray &frame : chain.received()) {
            if (frame.mid(8).startsWith(start))
                payloads << frame.mid(8).chopped(3);
        }
        return payloads;
    }

    QList<PlayMark> marks() const
    {
        QList<PlayMark> kinds;
        for (const StoredMark &mark : PlayArchive(archive, PlayArchive::Open::Existing).marks(1))
            kinds << mark.kind;
        return kinds;
    }

    sim::Chain &chain;
    sim::LcdUnit &unit;
    sim::PlayLog &log;
    QString archive = path("archive.sqlite");

private:
    int m_added = 0;
};

} // namespace mullion::test
