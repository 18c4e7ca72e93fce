#include "core/base/files.h"
#include "tests/support/playrig.h"

#ifdef Q_OS_UNIX
#include <csignal>
#include <sys/resource.h>
#endif

namespace mullion::test {

class ProofOfPlayCliTest : public QObject
{
    Q_OBJECT

    static QStringList command(const PlayRig &rig, const QString &word, const QStringList &more = {})
    {
        return QStringList{"proof-of-play", word, "--host", rig.chain.endpoint(), "--model", "nec-m751", "--json"}
        + more;
    }
    static QStringList collect(const PlayRig &rig) { return command(rig, "collect", {"--archive", rig.archive}); }
    static QStringList exportTo(const QString &archive, const QString &output, const QStringList &more = {})
    {
        return QStringList{"proof-of-play", "export", "--archive", archive, "--output", output} + more;
    }
    static bool ends(QProcess &process)
    {
        return waitUntil([&process] { return process.state() == QProcess::NotRunning; });
    }

    /// Kills the program a little after the chain has had so many more requests. True if it was still running.
    static bool killAfter(PlayRig &rig, const QStringList &arguments, int requests, int microseconds)
    {
        QProcess process;
        connect(&rig.chain, &sim::Chain::frameReceived, &process, [&] {
            if (--requests == 0) {
                QThread::usleep(microseconds);
                process.kill();
            }
        });
        process.start(MULLION_BIN_DIR "/mullionctl", arguments);
        return ends(process) && process.exitStatus() == QProcess::CrashExit;
    }

#ifdef Q_OS_UNIX
    /// To the program, the disk is full once a file has this size.
    static ProgramRun withLittleRoom(const QStringList &arguments, rlim_t bytes)
    {
        QProcess process;
        process.setChildProcessModifier([bytes] {
            const rlimit limit{bytes, bytes};
            std::signal(SIGXFSZ, SIG_IGN);
            setrlimit(RLIMIT_FSIZE, &limit);
        });
        process.start(MULLION_BIN_DIR "/mullionctl", arguments);
        return {ends(process) ? process.exitCode() : -1, {}, QString::fromUtf8(process.readAllStandardError()), {}};
    }
#endif

private slots:
    void collectsAndExports()
    {
        PlayRig rig(130, "nec-m751");
        const ProgramRun run = mullionctl(collect(rig));
        QCOMPARE(run.exitCode, 0);
        QCOMPARE(run.lines.value(0)["status"], "confirmed");
        QCOMPARE(run.lines.value(0)["new"], 130);
        QCOMPARE(mullionctl(collect(rig)).lines.value(0)["new"], 0);

        const QString csv = rig.path("out.csv");
        QCOMPARE(mullionctl(exportTo(rig.archive, csv)).exitCode, 0);
        QCOMPARE(csvRows(csv).size(), 130);
        QCOMPARE(csvRows(csv).last().section(',', 16, 16), rig.log.raw(130).toHex().toUpper());
        const QString day = QDate::currentDate().addDays(-3).toString(Qt::ISODate);
        const QStringList options{"--summary", "--from", day, "--to", day, "--separator", "semicolon"};
        QCOMPARE(mullionctl(exportTo(rig.archive, csv, options)).exitCode, 0);
        QVERIFY(contentOf(csv).mid(3).startsWith("display;serial;date;picture_s;no_picture_s;off_s;unknown_s"));
        QCOMPARE(csvRows(csv).join('\n').section(';', 2, 2), day);
        QCOMPARE(
            mullionctl({"proof-of-play", "report", "--archive", rig.archive, "--output", rig.path("r.pdf")}).exitCode,
            0);
        QVERIFY(contentOf(rig.path("r.pdf")).startsWith("%PDF"));
    }

    void controlsTheLog()
    {
        PlayRig rig(12, "nec-m751");
        QCOMPARE(mullionctl(command(rig, "stop")).exitCode, 0);
        const QJsonObject state = mullionctl(command(rig, "state")).lines.value(0);
        QCOMPARE(state["running"], false);
        QCOMPARE(state["capacity"], 65'535);
        QCOMPARE(state["newest"]["record"], 12);
        QCOMPARE(state["warnings"].toArray().size(), 1);
        QCOMPARE(mullionctl(command(rig, "start")).lines.value(0)["running"], true);
        QCOMPARE(mullionctl(command(rig, "range", {"10-99"})).lines.size(), 3);
        QCOMPARE(mullionctl(command(rig, "range", {"13"})).exitCode, 1);
        QCOMPARE(mullionctl(command(rig, "erase")).exitCode, 2);
        QCOMPARE(rig.log.count(), 12);
        QCOMPARE(mullionctl(command(rig, "erase", {"--archive", rig.archive})).exitCode, 0);
        QCOMPARE(rig.log.count(), 0);
        QCOMPARE(rawsIn(rig.archive).size(), 12);
    }

    void usesTheSitesArchiveAndPassesOverDisplaysWithNoLog()
    {
        PlayRig rig(8, "nec-m751");
        rig.addChain("Beamer", "nec-np-v260x");
        rig.site.displays.first().name = "<b>Hall</b>";
        rig.unit.setSerial("A\x1b[2J\x07");
        const QString site = rig.saveSite();
        const ProgramRun run = mullionctl({"proof-of-play", "collect", "--site", site, "--all"});
        QCOMPARE(run.exitCode, 0);
        QVERIFY2(run.out.contains("<b>Hall</b>") && !run.out.contains('\x1b') && !run.out.contains("Beamer"),
                 qPrintable(run.out));
        QCOMPARE(rawsIn(PlayArchive::besideSite(site)), rawsIn(rig.log));

        rig.site.displays.first().name = "Renamed";
        QCOMPARE(
            mullionctl({"proof-of-play", "export", "--site", rig.saveSite(), "--output", rig.path("o.csv")}).exitCode,
            0);
        QVERIFY(csvRows(rig.path("o.csv")).value(0).startsWith("Renamed,"));
        const QString beamer = rig.site.displays.last().name;
        const ProgramRun named =
            mullionctl({"proof-of-play", "collect", "--site", site, "--display", beamer, "--json"});
        QCOMPARE(named.exitCode, 1);
        QCOMPARE(named.lines.value(0)["status"], "unsupported");
    }

    void refusesBadUsage()
    {
        PlayRig rig(1, "nec-m751");
        const QString out = rig.path("out.csv");
        fillArchive(rig.archive, "Hall", "S1", 1);
        QVERIFY(writeFile(rig.path("notes"), "not an archive"));
        for (const QStringList &arguments :
             {command(rig, "collect"), command(rig, "collect", {"--archive", rig.path("notes")}),
              command(rig, "collect", {"--archive", rig.path("no/a")}), command(rig, "state", {"--id", "all"}),
              command(rig, "range", {"5-2"}), command(rig, "range"), exportTo(rig.path("absent"), out),
              exportTo(rig.archive, out, {"--from", "2026-02-30"}), exportTo(rig.archive, out, {"--display", "Other"}),
              exportTo(rig.archive, out, {"--from", "2026-03-02", "--to", "2026-03-01"}),
              exportTo(rig.archive, out, {"--separator", "|"}), exportTo(rig.archive, rig.archive)}) {
            const ProgramRun run = mullionctl(arguments);
            QVERIFY2(run.exitCode == 2 && run.err.startsWith("mullionctl: "), qPrintable(arguments.join(' ')));
        }
        QVERIFY(rig.chain.received().isEmpty() && !QFile::exists(out));
    }

    void sharesAnArchiveBetweenPrograms()
    {
        PlayRig rig(3000, "nec-m751");
        QProcess other;
        other.start(MULLION_BIN_DIR "/mullionctl", collect(rig));
        QVERIFY(waitUntil([&rig] { return !rig.chain.received().isEmpty(); }));
        QCOMPARE(rig.collect().outcome.status, Status::Confirmed);
        QVERIFY(ends(other));
        QCOMPARE(other.exitCode(), 0);
        QCOMPARE(rawsIn(rig.archive), rawsIn(rig.log));
    }

    void neverErasesWhenTheDiskIsFull()
    {
#ifdef Q_OS_UNIX
        PlayRig rig(3000, "nec-m751");
        const ProgramRun run = withLittleRoom(command(rig, "erase", {"--archive", rig.archive}), 80'000);
        QCOMPARE(run.exitCode, 1);
        QVERIFY2(run.err.contains("disk is full"), qPrintable(run.err));
        QCOMPARE(rig.sent("CA1500"), QByteArrayList());
        QVERIFY(rig.collect().added < 3000);
        QCOMPARE(rawsIn(rig.archive), rawsIn(rig.log));
#else
        QSKIP("Needs a limit on file size");
#endif
    }

    void keepsTheOldFileWhenTheDiskIsFull()
    {
#ifdef Q_OS_UNIX
        const Rig rig;
        fillArchive(rig.path("archive"), "Hall", "S1", 3000);
        QVERIFY(writeFile(rig.path("out"), "old"));
        // The last file is small enough to wait in a buffer until it is closed.
        for (const QStringList &words : {QStringList{"export"}, {"report"}, { "export", "--summary" }}) {
            const QStringList files{"--archive", rig.path("archive"), "--output", rig.path("out")};
            const ProgramRun run = withLittleRoom(QStringList("proof-of-play") + words + files, 100);
            QVERIFY2(run.exitCode == 2 && run.err.contains("Cannot write"), qPrintable(words.join(' ') + run.err));
            QCOMPARE(contentOf(rig.path("out")), "old");
            QCOMPARE(QDir(rig.path("")).entryList(QDir::Files), QStringList({"archive", "out"}));
        }
        const QString site = rig.saveSite();
        const QByteArray before = contentOf(site);
        const ProgramRun run = withLittleRoom({"site", "import", dataFile("lists/displays.csv"), "--site", site}, 100);
        QVERIFY2(run.exitCode == 2 && run.err.contains("Cannot write"), qPrintable(run.err));
        QCOMPARE(contentOf(site), before);
#else
        QSKIP("Needs a limit on file size");
#endif
    }

    void losesNothingWhenKilledWhileCollecting()
    {
        QRandomGenerator random(6);
        PlayRig rig(20'000, "nec-m751");
        const QByteArrayList all = rawsIn(rig.log);
        qsizetype stored = 0;
        int midway = 0;
        for (int round = 0; round < 25; ++round) {
            // Each range is committed while the next is asked for, so a request is the moment to strike.
            const int requests = random.bounded(1, 12);
            const bool killed = killAfter(rig, collect(rig), requests, random.bounded(6000));
            const QByteArrayList now = rawsIn(rig.archive);
            QVERIFY(now.size() >= stored && now == all.first(now.size()));
            midway += killed && now.size() > stored;
            stored = now.size();
        }
        QVERIFY(midway > 0);
        QCOMPARE(mullionctl(collect(rig)).exitCode, 0);
        QCOMPARE(rawsIn(rig.archive), all);
        QVERIFY(!rig.marks().contains(PlayMark::Gap));
    }

    void losesNothingWhenKilledWhileErasing()
    {
        QRandomGenerator random(6);
        PlayRig rig(0, "nec-m751");
        QByteArrayList all;
        // Later each round, until the erase gets to its end.
        for (int requests = 1;; ++requests) {
            all += rig.addRecords(2);
            rig.log.setRunning(true);
            if (!killAfter(rig, command(rig, "erase", {"--archive", rig.archive}), requests, random.bounded(6000)))
                break;
        }
        QCOMPARE(rig.log.count(), 0);
        QCOMPARE(rawsIn(rig.archive), all);
    }

    void leavesNoHalfFileWhenKilledWhileExporting()
    {
        if (QSysInfo::kernelType() != u"linux" || !QFile::exists("/proc/self/io"))
            QSKIP("Needs to see how much a process has written");
        QRandomGenerator random(6);
        const Rig rig;
        const QString archive = rig.path("archive");
        const QString out = rig.path("out.csv");
        fillArchive(archive, "Hall", "S1", 20'000);
        const QByteArray archived = contentOf(archive);
        QCOMPARE(mullionctl(exportTo(archive, out)).exitCode, 0);
        const QByteArray whole = contentOf(out);
        int midway = 0;
        for (int round = 0; round < 12; ++round) {
            QVERIFY(writeFile(out, "old"));
            // The first round strikes between the last byte and the renaming.
            const qint64 bytes = round == 0 ? whole.size() : random.bounded(qint64(1), qint64(whole.size()));
            QProcess process;
            process.start(MULLION_BIN_DIR "/mullionctl", exportTo(archive, out));
            const QString counters = QString("/proc/%1/io").arg(process.processId());
            const auto written = [&] { return contentOf(counters).simplified().split(' ').value(3).toLongLong(); };
            while (process.state() != QProcess::NotRunning && written() < bytes)
                process.waitForFinished(1);
            process.kill();
            QVERIFY(ends(process));
            const QByteArray now = contentOf(out);
            QVERIFY(now == "old" || now == whole);
            midway += now == "old";
            QCOMPARE(QDir(rig.path("")).entryList({"*.csv"}), QStringList("out.csv"));
        }
        QVERIFY(midway > 0);
        QCOMPARE(contentOf(archive), archived);
    }
};

MULLION_TEST(ProofOfPlayCliTest)

} // namespace mullion::test

#include "tst_proofofplay.moc"
