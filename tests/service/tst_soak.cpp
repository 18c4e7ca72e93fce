#include "core/base/files.h"
#include "core/site/sitefile.h"
#include "tests/service/served.h"

#ifdef Q_OS_LINUX
#include <csignal>
#include <sys/resource.h>
#endif

using namespace mullion;
using namespace mullion::test;

/// A month of a site's life, with a change of summer time. The service is a child process that reads its clock from a
/// file. MULLION_SOAK_SEED picks other moments for the kills.
class SoakTest : public QObject
{
    Q_OBJECT

#ifdef Q_OS_LINUX
    static void serveUntilKilled(const QString &path)
    {
        std::signal(SIGXFSZ, SIG_IGN);
        const auto now = [path] {
            return QDateTime::fromSecsSinceEpoch(readFile(path + ".clock", 99)->toLongLong(), Qt::UTC);
        };
        const ServiceContext context{.catalog = catalog(),
                                     .site = *SiteFile::load(path, catalog()),
                                     .sitePath = path,
                                     .now = now,
                                     .zone = QTimeZone("Europe/Berlin")};
        const SiteServer server(
            context, [](ServiceSetup &) {}, quickPacing(Millis(10'000)));
        waitUntil([] { return false; }, 600'000);
    }

    /// Every write to a file then fails, as on a full disk.
    static bool setDiskFull(const QProcess &process, bool full)
    {
        const rlimit limit{full ? 0 : RLIM_INFINITY, RLIM_INFINITY};
        return prlimit(pid_t(process.processId()), RLIMIT_FSIZE, &limit, nullptr) == 0;
    }

private slots:
    void aMonthLosesAndDoublesNothing()
    {
        MULLION_NEEDS_SERVERS();
        if (const QString path = qEnvironmentVariable("MULLION_SOAK_SITE"); !path.isEmpty())
            return serveUntilKilled(path);
        constexpr int days = 31;
        QRandomGenerator random(qEnvironmentVariableIntValue("MULLION_SOAK_SEED"));
        Served rig;
        Webhook hook;
        MailServer mail;
        Broker broker;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        rig.site.service = {.collectEvery = std::chrono::hours(24),
                            .webhook = {hook.url()},
                            .mail = {mail.url()},
                            .mailFrom = "a@example.org",
                            .mailTo = {"b@example.org"},
                            .broker = {broker.url()}};
        rig.now = utc("2026-03-10T00:00:00");
        rig.addTimer("Night", "daily 02:30", 10);
        rig.addTimer("Day", "daily 14:00", 40);
        const QString path = rig.saveSite();
        const auto setClock = [&](const QDateTime &time) {
            rig.now = time;
            QVERIFY(writeFile(path + ".clock", QByteArray::number(time.toSecsSinceEpoch())));
        };
        std::optional<Background> service;
        int kills = -1;
        const auto restart = [&] {
            QTest::qWait(random.bounded(random.bounded(2) == 0 ? 30 : 500));
            service.emplace().setEnvironment(QProcess::systemEnvironment() << "MULLION_SOAK_SITE=" + path);
            service->start(QCoreApplication::applicationFilePath(), {"soak"});
            ++kills;
        };
        const auto toldOf = [&hook](const QString &code) {
            QSet<QString> ids;
            for (const QJsonObject &event : std::as_const(hook.taken)) {
                if (event["code"] == code)
                    ids << event["id"].toString();
            }
            return ids.size();
        };
        setClock(rig.now);
        restart();

        int halves = 0;
        int fullDisks = 0;
        for (int day = 0; day < days; ++day) {
            for (const SiteTimer &timer : std::as_const(rig.site.service.timers)) {
                const int trouble = halves++ % 7;
                const bool night = timer.key == "Night";
                if (trouble == 2)
                    QVERIFY(setDiskFull(*service, true));
                if (trouble == 4)
                    broker.stop();
                hook.status = trouble == 5 ? 500 : 200;
                const qsizetype turnedDown = hook.turnedDown.size();
                setClock(instantOf(QDate(2026, 3, 10).addDays(day), timer.at.time, QTimeZone("Europe/Berlin")));
                chain.unit(1)->setSignal(!night);
                if (trouble == 5)
                    QVERIFY(waitUntil([&] { return hook.turnedDown.size() > turnedDown; }));
                if (trouble == 0 || trouble == 3 || trouble == 5)
                    restart();
                hook.status = 200;
                QVERIFY(waitUntil([&] {
                    return toldOf("no-signal") >= halves && chain.unit(1)->value("volume") == (night ? 10 : 40);
                }));
                if (trouble == 2) {
                    ++fullDisks;
                    QVERIFY(waitUntil([&] { return toldOf("history-failed") == 2 * fullDisks - 1; }));
                    QVERIFY(setDiskFull(*service, false));
                    QVERIFY(waitUntil([&] { return toldOf("history-failed") == 2 * fullDisks; }));
                }
                if (trouble == 4)
                    broker.start();
                QVERIFY(waitUntil([&] { return rig.codes().count("timer-ran") >= halves; }));
            }
        }
        Subscriber heard(broker);
        QVERIFY(waitUntil([&] {
            return heard.object("mullion/site/A 1/state")["volume"] == 40
                && heard.last("mullion/site/status") == "online";
        }));
        QVERIFY(waitUntil([&] {
            setClock(rig.now.addSecs(rig.now < utc("2026-04-10T00:00:00") ? 1800 : 0));
            return rig.history().alertsWaiting == 0;
        }));

        QCOMPARE(rig.codes().count("timer-"), 2 * days);
        QCOMPARE(rig.codes().count("timer-ran"), 2 * days);
        QCOMPARE(rig.codes().count("+no-signal"), days);
        QCOMPARE(rig.codes().count("-no-signal"), days);
        QString mailed;
        for (const QJsonObject &letter : mail.mails())
            mailed += letter["text"].toString();
        qsizetype alerts = 0;
        qsizetype repeats = 0;
        for (const SiteEvent &event : rig.history().events) {
            if (event.kind == SiteEvent::Kind::Happened)
                continue;
            const qsizetype posts = hook.taken.count(event.toJson("site"));
            const qsizetype mails = mailed.count(event.id + '\r');
            QVERIFY2(posts > 0 && mails > 0, qPrintable(event.describe()));
            alerts += posts;
            repeats += posts + mails - 2;
        }
        QCOMPARE(hook.taken.size(), alerts);
        QVERIFY(repeats <= 2 * kills);
        qInfo("%d kills, %d full disks, %lld posts, %lld mails, %lld deliveries repeated", kills, fullDisks,
              qint64(alerts), qint64(mail.mails().size()), qint64(repeats));
    }
#endif
};

MULLION_TEST(SoakTest)
#include "tst_soak.moc"
