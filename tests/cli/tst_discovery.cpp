#include "core/site/sitefile.h"
#include "tests/support/reads.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class FindCommandsTest : public QObject
{
    Q_OBJECT

private slots:
    void scanGivesIdModelAndSerialAndFillsASite()
    {
        MULLION_NEEDS_PTY();
        Rig rig;
        const sim::Chain &chain = rig.startChain({.model = "nec-un552s", .ids = {1, 3}}, Via::Pty);
        const QString path = rig.path("new.mullion");
        const ProgramRun run =
            mullionctl({"scan", "--port", chain.endpoint(), "--id", "1-3", "--json", "--add-to", path});
        QCOMPARE(run.exitCode, 0);
        QCOMPARE(run.lines.size(), 2);
        QCOMPARE(run.lines[1]["id"], 3);
        QCOMPARE(run.lines[1]["model"], "nec-un552s");
        QCOMPARE(run.lines[1]["serial"], chain.unit(3)->serial());
        QCOMPARE(writesTo(chain), QByteArrayList());
        QCOMPARE(SiteFile::load(path, catalog())->displays.size(), 2);
    }

    void aDuplicateFailsTheScanAndAutoIdMendsIt()
    {
        Rig rig;
        const sim::Chain &chain = rig.startChain({.model = "nec-un552s", .ids = {1, 1}});
        const ProgramRun scan = mullionctl({"scan", "--host", chain.endpoint(), "--id", "1"});
        QCOMPARE(scan.exitCode, 1);
        QVERIFY(scan.out.contains("likely a duplicate"));
        const ProgramRun numbered =
            mullionctl({"id", "auto", "--host", chain.endpoint(), "--model", "nec-un552s", "--json"});
        QCOMPARE(numbered.exitCode, 0);
        QCOMPARE(numbered.lines.size(), 2);
        QCOMPARE(chain.units()[1]->id(), 2);
    }

    void aChangedIdIsSavedInTheSite()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2});
        const QString path = rig.saveSite();
        QCOMPARE(mullionctl({"id", "change", "--site", path, "--display", "A 1", "--to", "2"}).exitCode, 2);
        QVERIFY(chain.received().isEmpty());
        QCOMPARE(mullionctl({"id", "change", "--site", path, "--display", "A 1", "--to", "5"}).exitCode, 0);
        QCOMPARE(chain.units()[0]->id(), 5);
        QCOMPARE(SiteFile::load(path, catalog())->displays[0].address, Address::unit(5));
    }

    void wrongUsageSendsNothing()
    {
        Rig rig;
        const sim::Chain &chain = rig.startChain({.model = "nec-un552s"});
        const QList<QStringList> commands{{"scan", "--id", "0", "--model", "nec-un552s"},
                                          {"scan", "--id", "101", "--model", "nec-un552s"},
                                          {"scan", "--model", "nonesuch"},
                                          {"scan", "--timeout", "soon"},
                                          {"diagnose"},
                                          {"diagnose", "--model", "nec-un552s", "--id", "all"},
                                          {"hardware-check", "--model", "nec-un552s", "--id", "1-2"}};
        for (const QStringList &command : commands) {
            const ProgramRun run = mullionctl(command + QStringList{"--host", chain.endpoint()});
            QVERIFY2(run.exitCode == 2 && !run.err.isEmpty(), qPrintable(command.join(' ')));
        }
        QCOMPARE(chain.connectionCount(), 0);
    }
};

MULLION_TEST(FindCommandsTest)
#include "tst_discovery.moc"
