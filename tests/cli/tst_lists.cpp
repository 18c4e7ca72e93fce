#include "core/base/files.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class ListCommandsTest : public QObject
{
    Q_OBJECT

private slots:
    void importsListsAndExports()
    {
        const Rig rig;
        const QString site = rig.path("a.mullion");
        QCOMPARE(mullionctl({"site", "import", dataFile("lists/displays.csv"), "--site", site, "--dry-run"}).exitCode,
                 0);
        QVERIFY(!QFile::exists(site));
        QCOMPARE(mullionctl({"site", "import", dataFile("lists/displays.csv"), "--site", site}).exitCode, 0);
        const ProgramRun list = mullionctl({"site", "list", "--site", site, "--json"});
        QCOMPARE(list.lines.size(), 5);
        QCOMPARE(list.lines[0]["host"], "127.0.0.1");
        QCOMPARE(list.lines[2],
                 QJsonObject({{"name", "Café menu"},
                              {"model", "nec-v422"},
                              {"port", "COM3"},
                              {"id", 12},
                              {"baud", 9600},
                              {"groups", QJsonArray{"Ground floor", "Café"}}}));
        QVERIFY(list.lines[3]["id"].isNull());
        QCOMPARE(list.lines[4]["host"], "127.0.0.3:4001");

        QCOMPARE(mullionctl({"site", "export", site, "--site", site}).exitCode, 2);
        QCOMPARE(mullionctl({"site", "export", rig.path("out.csv"), "--site", site}).exitCode, 0);
        QCOMPARE(mullionctl({"site", "import", rig.path("out.csv"), "--site", rig.path("b.mullion")}).exitCode, 0);
        QCOMPARE(mullionctl({"site", "list", "--site", rig.path("b.mullion"), "--json"}).out, list.out);
    }

    void aBadListChangesNothing()
    {
        const Rig rig;
        QVERIFY(writeFile(rig.path("bad.csv"), "name,model,port,id\nA,v422,COM1,1\nB,v422,com1,1\nC,v9999,COM2,1"));
        const ProgramRun run = mullionctl({"site", "import", rig.path("bad.csv"), "--site", rig.path("a.mullion")});
        QCOMPARE(run.exitCode, 2);
        QVERIFY2(run.err.contains("Row 3: ID 1 on COM1") && run.err.contains("Row 4: There is no model"),
                 qPrintable(run.err));
        QVERIFY(!QFile::exists(rig.path("a.mullion")));
    }
};

MULLION_TEST(ListCommandsTest)
#include "tst_lists.moc"
