#include "core/base/files.h"
#include "core/proofofplay/archivetie.h"
#include "core/proofofplay/selection.h"
#include "core/site/sitefile.h"
#include "tests/service/served.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class ObserverTest : public QObject
{
    Q_OBJECT

private slots:
    void aHardwareAddressIsKeptThoughTheDisplayIsKnownAlready()
    {
        Served rig;
        rig.addChain("A", "generic-samsung-mdc");
        rig.site.displays[0].identity = *await(rig.display("A 1")->identify());
        const QString address = rig.display("A 1")->peer().learned.value(hardwareAddressOption);
        QVERIFY(!address.isEmpty());
        rig.display("A 1")->link()->close();
        rig.start();
        QVERIFY(waitUntil([&] {
            const Result<Site> site = SiteFile::load(rig.path("site.mullion"), catalog());
            return site && site->displays.first().learned.value(hardwareAddressOption) == address;
        }));
        rig.stop();
    }

    void onlyWatchedTimeCounts()
    {
        Served rig;
        rig.site.service.collectEvery = 1h;
        const sim::Chain &chain = rig.addChain("A", "generic-lg");
        const auto watch = [&rig](int minutes) {
            QVERIFY(rig.passesARound());
            // In steps too short to be taken for the computer's sleep.
            for (int i = 0; i < minutes; ++i) {
                rig.now = rig.now.addSecs(60);
                QVERIFY(rig.passesARound());
            }
        };
        rig.start();
        watch(4);
        chain.unit(1)->setOn(false);
        QVERIFY(waitUntil([&rig] { return rig.server->fleet().displays().first()->wasOff(); }));
        watch(2);
        rig.now = rig.now.addSecs(3600);
        watch(1);
        rig.stop();

        PlayTotals totals;
        QStringList limits;
        waitUntil(
            [&] {
                PlayArchive archive(findArchive(rig.site, rig.path("site.mullion")).path, PlayArchive::Open::Existing);
                ArchiveProgress progress;
                for (const PlaySummary &summary : PlaySelection().summaries(archive, progress)) {
                    totals = summary.totals();
                    limits = summary.limits();
                }
                return totals[Showing::Off] >= 180;
            },
            20'000);
        QCOMPARE(totals[Showing::Picture], 240);
        QCOMPARE(totals[Showing::Off], 180);
        QCOMPARE(totals[Showing::Unknown], totals.sum() - 420);
        QVERIFY(limits.join(' ').contains("Observed by Mullion"));
        QVERIFY(limits.join(' ').contains("cannot say whether it has a signal"));

        const QString archive = findArchive(rig.site, rig.path("site.mullion")).path;
        QCOMPARE(mullionctl({"proof-of-play", "export", "--archive", archive, "--output", rig.path("a.csv")}).exitCode,
                 0);
        const QByteArray csv = *readFile(rig.path("a.csv"), 1 << 20);
        QVERIFY2(csv.contains(",off,") && csv.contains(",not-watched,"), csv);
        QCOMPARE(csv.count(",observed"), csv.count('\n') - 1);
    }
};

MULLION_TEST(ObserverTest)
#include "tst_observer.moc"
