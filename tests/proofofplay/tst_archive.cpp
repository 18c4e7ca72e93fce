#include "core/base/files.h"
#include "tests/support/playrig.h"

#include <QSqlQuery>

namespace mullion::test {

class ArchiveTest : public QObject
{
    Q_OBJECT

    static bool runSql(const QString &path, const QString &sql)
    {
        const auto cleanUp = qScopeGuard([] { QSqlDatabase::removeDatabase("test"); });
        QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", "test");
        database.setDatabaseName(path);
        return database.open() && QSqlQuery(database).exec(sql);
    }

    static PlaySelection everything(const PlayPeriod &period = {})
    {
        PlaySelection selection;
        selection.catalog = catalog();
        selection.period = period;
        return selection;
    }

    static Result<qint64> save(const QString &archive, const QString &output, const ArchiveExport &work)
    {
        return await(exportFromArchive(std::make_shared<Job>(), archive, output, work));
    }

private slots:
    void readsASampleOfEveryFormat()
    {
        const Rig rig;
        for (int version = 1; version <= PlayArchive::formatVersion; ++version) {
            const QString sample = dataFile(QString("archives/format-%1").arg(version));
            const QString copy = rig.path(QString::number(version));
            QVERIFY(QFile::copy(sample + ".sqlite", copy));
            QVERIFY(save(copy, rig.path("out"), playRecordsCsv(everything(), ',')));
            QCOMPARE(contentOf(rig.path("out")), contentOf(sample + "-records.csv"));
            QVERIFY(save(copy, rig.path("out"), playSummaryCsv(everything(), ',')));
            QCOMPARE(contentOf(rig.path("out")), contentOf(sample + "-summary.csv"));
            QCOMPARE(contentOf(copy), contentOf(sample + ".sqlite"));
        }
    }

    void readsAndExtendsAllOfFormatOne()
    {
        PlayRig rig(7);
        QVERIFY(QFile::copy(dataFile("archives/format-1.sqlite"), rig.archive));
        rig.unit.setSerial("THIRD");
        QCOMPARE(rig.collect().added, 7);
        QCOMPARE(rawsIn(rig.archive, 2), rawsIn(rig.log));

        using enum PlayMark;
        QVERIFY(rig.marks()
                == QList({Complete, Stopped, CompleteButStopped, Started, Gap, Complete, Complete, CompleteButStopped,
                          Erased}));
        PlayArchive archive(rig.archive, PlayArchive::Open::Existing);
        const PlayCollection c = archive.panels().value(1).latest;
        QCOMPARE(
            QStringList({c.serial, c.place, c.key, c.name, c.model, c.protocol, c.dialect, c.zone}).join('|'),
            "S63FA000001|127.0.0.1:46261#1|0pr2mbe5rb6|=Café, <b>upstairs</b>|nec-p403|nec-monitor|ca06|Europe/Berlin");
        QCOMPARE(QList<qint64>({c.collected, c.utcOffset, c.clock.value_or(0), c.clockError.value_or(0), c.tellsOff}),
                 QList<qint64>({1797801911, 3600, 1797805500, 19, 0}));
    }

    void refusesABadFileAndLeavesIt_data()
    {
        QTest::addColumn<QString>("cause");
        QTest::newRow("newer") << "newer Mullion";
        QTest::newRow("foreign") << "not a Mullion";
        QTest::newRow("text") << "not a Mullion";
        QTest::newRow("one byte") << "not a Mullion";
        QTest::newRow("cut short") << "damaged";
        QTest::newRow("overwritten") << "damaged";
        QTest::newRow("table dropped") << "damaged";
    }
    void refusesABadFileAndLeavesIt()
    {
        QFETCH(QString, cause);
        const QByteArray kind = QTest::currentDataTag();
        PlayRig rig(5);
        if (kind == "foreign")
            QVERIFY(runSql(rig.archive, "CREATE TABLE records (a)"));
        else
            fillArchive(rig.archive, "Old", "S1", 2000);
        if (kind == "newer" || kind == "table dropped")
            QVERIFY(runSql(rig.archive, kind == "newer" ? "PRAGMA user_version = 2" : "DROP TABLE marks"));
        QByteArray bytes = contentOf(rig.archive);
        if (kind == "text" || kind == "one byte")
            bytes = kind == "text" ? "display,model\r\n" : "\n";
        else if (kind == "cut short")
            bytes.chop(9000);
        else if (kind == "overwritten")
            bytes.replace(bytes.size() - 5 * 4096, 4096, QByteArray(4096, 'x'));
        QVERIFY(writeFile(rig.archive, bytes));

        const auto job = std::make_shared<Job>();
        QVERIFY(await(erasePlayLogs(job, rig.displays(), rig.options())).isEmpty());
        QVERIFY2(job->error().contains(cause) && job->error().contains("archive.sqlite"), qPrintable(job->error()));
        QVERIFY(save(rig.archive, rig.path("out"), playRecordsCsv(everything(), ',')).message().contains(cause));
        QVERIFY(rig.chain.received().isEmpty());
        QCOMPARE(contentOf(rig.archive), bytes);
        QCOMPARE(QDir(rig.path("")).entryList(QDir::Files), QStringList("archive.sqlite"));
    }

    void onlyGrows()
    {
        const Rig rig;
        fillArchive(rig.path("a"), "Screen", "S1", 3);
        QVERIFY(!runSql(rig.path("a"), "DELETE FROM records"));
        QVERIFY(!runSql(rig.path("a"), "UPDATE collections SET name = 'x'"));
        PlayArchive archive(rig.path("a"), PlayArchive::Open::Existing);
        QVERIFY(!archive.append(archive.panels().first().latest, 2, {{3, rawRecord(0)}}));
        QVERIFY(archive.state());
        QCOMPARE(rawsIn(rig.path("a")).size(), 3);
    }

    void writesTheAgreedColumns()
    {
        const Rig rig;
        {
            PlayArchive archive(rig.path("a"), PlayArchive::Open::OrCreate);
            PlayCollection collection =
                PlayCollection::now(*model("nec-m551"), "=Café; \"x\"", "-1'); DROP TABLE panels");
            collection.zone = "Europe/Berlin";
            collection.collected = wallAt("2026-03-02 10:00:00");
            archive.append(archive.begin(collection), 0,
                           {{1, rawRecord(wallAt("2026-03-01 08:15:00"))},
                            {2, hex("EE FFFF FFFF 77 09 05 06 07EA 0D 01 08 0F 00 5A 0000")},
                            {3, hex("04 01 04 00 01 00 07EA 03 01 09 00 00")}});
        }
        QCOMPARE(*save(rig.path("a"), rig.path("out"), playRecordsCsv(everything(), ',')), 3);
        QVERIFY(contentOf(rig.path("out"))
                    .startsWith("\xEF\xBB\xBF"
                                "display,model,serial,record,display_time,utc_time,input,width,height,signal,picture,"
                                "audio_input,audio_signal,audio_output,event,decoding,raw,collected_utc\r\n"));
        const auto row = [](const QString &middle) {
            return "\"'=Café; \"\"x\"\"\",nec-m551,\"'-1'); DROP TABLE panels\"," + middle + ",2026-03-02T10:00:00Z";
        };
        QCOMPARE(csvRows(rig.path("out")),
                 QStringList(
                     {row("1,2026-03-01 08:15:00,2026-03-01T07:15:00Z,hdmi1,1920,1080,present,normal,hdmi1,"
                          "present,normal,ordinary,documented,11078004380400000007EA0301080F00000000"),
                      row("2,,,0xEE,,,invalid,0x05,0x77,0x09,0x06,0x5A,invalid,EEFFFFFFFF7709050607EA0D01080F005A0000"),
                      row("3,2026-03-01 09:00:00,2026-03-01T08:00:00Z,hdmi1,,,0x01,none,hdmi1,present,normal,,"
                          "inferred,04010400010007EA0301090000")}));
        QCOMPARE(*save(rig.path("a"), rig.path("out"), playRecordsCsv(everything({{2026, 3, 1}, {}}), ';')), 2);
        QVERIFY(csvRows(rig.path("out")).last().contains(";3;2026-03-01 09:00:00;"));
    }

    void includesBothEndsOfAPeriod()
    {
        const Rig rig;
        fillArchive(rig.path("a"), "Screen", "S1", 3 * 2880 + 1);
        const PlaySelection day = everything({{2026, 1, 2}, {2026, 1, 2}});
        QCOMPARE(*save(rig.path("a"), rig.path("out"), playRecordsCsv(day, ',')), 2880);
        QVERIFY(csvRows(rig.path("out")).first().contains(",2881,2026-01-02 00:00:00,"));
        QVERIFY(csvRows(rig.path("out")).last().contains(",5760,2026-01-02 23:59:30,"));
        QCOMPARE(*save(rig.path("a"), rig.path("out"), playSummaryCsv(day, ',')), 1);
        QVERIFY(csvRows(rig.path("out")).first().startsWith("Screen,S1,2026-01-02,43200,43200,0,0,"));
    }

    void leavesFilesAloneWhenAnExportFails()
    {
        const Rig rig;
        const ArchiveExport work = playRecordsCsv(everything(), ',');
        QVERIFY(save(rig.path("a"), rig.path("out"), work).message().contains("no such file"));
        QVERIFY(!QFile::exists(rig.path("a")));
        fillArchive(rig.path("a"), "Screen", "S1", 10);
        QVERIFY(save(rig.path("a"), rig.path("./a"), work).message().contains("replace the archive"));
        QVERIFY(save(rig.path("a"), rig.path("no/out"), work).message().contains("Cannot write"));
        QVERIFY(writeFile(rig.path("out"), "old"));
        const auto job = std::make_shared<Job>();
        job->cancel();
        QVERIFY(!await(exportFromArchive(job, rig.path("a"), rig.path("out"), work)));
        QCOMPARE(contentOf(rig.path("out")), "old");
    }
};

MULLION_TEST(ArchiveTest)

} // namespace mullion::test

#include "tst_archive.moc"
