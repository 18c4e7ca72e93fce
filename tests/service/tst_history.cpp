#include "core/base/files.h"
#include "core/service/playrounds.h"
#include "core/site/sitefile.h"
#include "tests/service/served.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class HistoryTest : public QObject
{
    Q_OBJECT

private slots:
    void formatOneOpensWhole()
    {
        const Rig rig;
        QVERIFY(QFile::copy(dataFile("histories/format-1.sqlite"), rig.path("copy")));
        QVERIFY(QFile::setPermissions(rig.path("copy"), QFile::ReadOwner | QFile::WriteOwner));
        const HistoryState state = *await(history::resume(rig.path("copy"), {}));
        QCOMPARE(state.faults.size(), 1);
        QCOMPARE(state.faults[0].describe(), "Café 1: No signal");
        QCOMPARE(state.outbox.size(), 1);
        QCOMPARE(state.outbox[0].channel, AlertChannel::Mail);
        QCOMPARE(state.marks["reported"], "2026-03-01");
        const HistoryView view = *await(history::read(rig.path("copy"), {{}, -1, utc("2026-03-01T00:00:00")}));
        QCOMPARE(view.events.size(), 3);
        QCOMPARE(view.events[1].toJson("S")["utc_time"], "2026-03-02T05:40:00Z");
        QCOMPARE(view.availability["a"].percent(), 83.33);

        // A fault that lasts is never forgotten.
        QVERIFY(await(history::store(rig.path("copy"), {.keepFrom = utc("2027-01-01T00:00:00")})));
        QCOMPARE(await(history::read(rig.path("copy"), {}))->events.size(), 1);
    }

    void anotherFileIsNamedAndLeftAlone()
    {
        const Rig rig;
        for (const QByteArray &bytes :
             {QByteArray(2000, 'x'), *readFile(dataFile("archives/format-1.sqlite"), 1 << 20)}) {
            QVERIFY(writeFile(rig.path("other"), bytes));
            QVERIFY(await(history::resume(rig.path("other"), {})).message().contains("other: "));
            QCOMPARE(*readFile(rig.path("other"), 1 << 20), bytes);
        }
    }

    void aFaultBeginsAndEndsOnceAcrossRestarts()
    {
        Served rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        rig.start();
        QVERIFY(rig.passesARound());
        chain.hangUp();
        QVERIFY(rig.passesARound());
        chain.unit(1)->setSignal(false);
        QCOMPARE(rig.reaches("+no-signal"), "+no-signal");
        rig.stop();
        rig.start();
        QVERIFY(rig.passesARound());
        rig.now = rig.now.addSecs(100);
        chain.unplug();
        QCOMPARE(rig.reaches("+no-signal +no-answer"), "+no-signal +no-answer");
        rig.now = rig.now.addSecs(100);
        rig.stop();

        // Time that nobody watched counts for nothing.
        rig.now = rig.now.addDays(1);
        chain.unit(1)->setSignal(true);
        QVERIFY(chain.plugIn());
        rig.start();
        QVERIFY(waitUntil([&] { return rig.history().events.size() == 4; }));
        QVERIFY(rig.codes().contains("-no-signal") && rig.codes().contains("-no-answer"));
        QCOMPARE(rig.history().availability["A 1"].percent(), 50.0);
    }

    void followsItsFileAndOutlivesABrokenOne()
    {
        Served rig;
        rig.addChain("A", "nec-un552s").unplug();
        rig.start();
        QCOMPARE(rig.reaches("+no-answer"), "+no-answer");
        QVERIFY(writeFile(rig.path("site.mullion"), "{"));
        QCOMPARE(rig.reaches("+no-answer +site-broken"), "+no-answer +site-broken");
        QVERIFY(rig.server->fleet().display("A 1"));
        rig.site.removeDisplays({"A 1"});
        rig.addChain("B", "nec-un552s");
        rig.saveSite();
        QVERIFY(waitUntil([&] { return rig.codes().contains("-no-answer") && rig.codes().contains("-site-broken"); }));
        QVERIFY(rig.server->fleet().display("B 1") && rig.passesARound());
    }

    void collectsAndReportsByItself()
    {
        MULLION_NEEDS_SERVERS();
        Served rig;
        rig.addChain("A", "nec-un552s", {1}, Via::Tcp, {.logRecords = 30});
        MailServer mail;
        rig.site.name = "Hall/2";
        rig.site.service = {.collectEvery = 6h,
                            .report = {ReportSetup::Period::Week, false, "reports", true},
                            .mail = {mail.url()},
                            .mailFrom = "a@example.org",
                            .mailTo = {"b@example.org"}};
        rig.start();
        QCOMPARE(rig.reaches("collected report-written"), "collected report-written");
        const QString name = "Hall_2 proof of play 2026-02-23 to 2026-03-01.pdf";
        QVERIFY(QFileInfo::exists(rig.path("reports/" + name)));
        rig.now = rig.now.addSecs(10);
        QVERIFY(waitUntil([&] { return !mail.mails().isEmpty(); }));
        QCOMPARE(mail.mails()[0].value("files")[name], "%PDF");
        QVERIFY(waitUntil([&] { return !SiteFile::load(rig.path("site.mullion"), catalog())->archive.id.isEmpty(); }));

        rig.now = rig.now.addDays(14);
        QVERIFY(waitUntil([&] { return rig.codes().count("report-written") == 3; }));
        QCOMPARE(QDir(rig.path("reports")).entryList(QDir::Files).size(), 3);
    }

    void aLogThatFillsQuicklyIsCollectedSooner()
    {
        PlayLogResult result{.state = PlayLogState{{.used = 500, .capacity = 1000}}, .added = 250};
        QCOMPARE(PlayRounds::safePause({result}, 1h), std::chrono::seconds(2h));
        result.added = 0;
        QVERIFY(!PlayRounds::safePause({result}, 1h));
        const PlayPeriod month = PlayRounds::periodDue(ReportSetup::Period::Month, {}, {2028, 3, 1});
        QCOMPARE(month, PlayPeriod({{2028, 2, 1}, {2028, 2, 29}}));
        QVERIFY(PlayRounds::periodDue(ReportSetup::Period::Month, month.to, {2028, 3, 31}).isOpen());
    }
};

MULLION_TEST(HistoryTest)
#include "tst_history.moc"
