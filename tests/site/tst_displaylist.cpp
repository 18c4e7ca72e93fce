#include "core/base/files.h"
#include "core/site/listimport.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class DisplayListTest : public QObject
{
    Q_OBJECT

    static ListImport imported(const QByteArray &bytes, const Site &into = {})
    {
        const Result<DisplayList> list = DisplayList::parse(bytes, catalog());
        if (list)
            return ListImport::plan(*list, into, catalog());
        ListImport failed;
        failed.problems << list.message();
        return failed;
    }

    static QByteArray exported(const Site &site)
    {
        const QTemporaryDir folder;
        const QString path = folder.filePath("list.csv");
        return DisplayList::of(site, catalog()).save(path) ? readFile(path, 1 << 24)->mid(3).replace("\r", "") : "";
    }

    static QByteArray sample() { return *readFile(dataFile("lists/displays.csv"), 1 << 20); }

private slots:
    void buildsASiteAndWritesItBack()
    {
        const ListImport plan = imported(sample());
        QCOMPARE(plan.problems, QStringList());
        QCOMPARE(plan.summary(), "5 added, 0 changed, 0 unchanged");
        const Site &site = plan.site;
        QCOMPARE(site.links.size(), 4);
        QCOMPARE(site.groups(), QStringList({"Boardroom", "Café", "Ground floor"}));
        QCOMPARE(site.walls.first().tiles, QStringList({site.displays[0].key, site.displays[1].key}));
        QVERIFY(!site.displays[3].address.isUnit());
        QCOMPARE(exported(site), sample().replace("Ground floor; Café", "\"Ground floor; Café\""));

        const ListImport again = imported(exported(site), site);
        QCOMPARE(again.summary(), "0 added, 0 changed, 5 unchanged");
        QVERIFY(again.site == site);
    }

    void aMessyFileGivesTheSameSite()
    {
        const QString messy = "sep=;\r\nDisplays, March\r\n\r\n"
                              " Monitor ID ;NAME;Model;IP address;Port;Groups;Baud;Wall;Row;Column;Notes\r\n"
                              "01; Lobby  A1 ;NEC UN552S;127.000.000.001;;Ground floor;;Lobby wall;A;1;new\r\n"
                              ";;;;\r\n"
                              "2,0;Lobby A2;un552s;127.0.0.1:7142;;GROUND FLOOR;;lobby WALL;1;2\r\n"
                              "12;Café menu;MultiSync V422;;com3;\"Ground floor;Café\";9.600\r\n"
                              "# first floor\r\n"
                              ";Projector;NP-V260X;127.0.0.2;7 142;Boardroom\r\n"
                              "1;Side TV, left;Prestigio P400MW;127.0.0.3;4,001E+03;boardroom\r\n";
        const QByteArray utf16 = QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(messy);
        for (const QByteArray &bytes : {messy.toUtf8(), messy.toLatin1(), utf16}) {
            const ListImport plan = imported(bytes);
            QCOMPARE(plan.problems, QStringList());
            QCOMPARE(exported(plan.site), exported(imported(sample()).site));
            QCOMPARE(plan.list.notes.last(), "These columns are not used: \"Notes\".");
        }
    }

    void aBadRowIsNamedAndNothingIsImported_data()
    {
        QTest::addColumn<QString>("row");
        QTest::addColumn<QString>("problem");
        const auto add = [](const char *row, const char *problem) { QTest::newRow(row) << row << problem; };
        add("B,un552s,localhost,,1", "ID 1 on localhost:7142 is already used by A (row 2).");
        add("B,un552s,127.0.0.1,,2", "is already used by Lobby A2 (already in the site).");
        add("B,un552x,localhost,,2", "There is no model \"un552x\". Did you mean");
        add("a,un552s,localhost,,2", "Row 2 has the name a too.");
        add("B,un552s,localhost,,101", "from 1 to 100, not \"101\"");
        add("B,un552s,localhost,,1.5", "not \"1.5\"");
        add("B,un552s,,7142,2", "It needs a host");
        add("B,un552s,localhost,COM1,2", "Beside a host, the port");
        add("B,un552s,localhost:1,2,2", "different TCP ports");
        add("B,42vm5,localhost,,2", "no LAN port");
        add("B,42vm5,localhost,7142,2", "another protocol");
        add("B,v260x,127.0.0.2,,2", "both need an ID");
        add("B,un552s,localhost,,2,,19200", "Row 2 gives another baud rate");
        add("B,un552s,localhost,,2,,,Lobby wall,1,2", "Place A2 of Lobby wall is taken by Lobby A2");
        add("B,un552s,localhost,,2,,,Lobby wall", "all of wall, row and column");
        add("B,un552s,localhost,,2,,,,,,x", "more cells than the header");
    }

    void aBadRowIsNamedAndNothingIsImported()
    {
        QFETCH(QString, row);
        QFETCH(QString, problem);
        const Site site = imported(sample()).site;
        const ListImport plan = imported(
            "name,model,host,port,id,group,baud,wall,row,column\nA,un552s,localhost,,1,,9600\n\n" + row.toUtf8(), site);
        QCOMPARE(plan.problems.size(), 1);
        QVERIFY2(plan.problems[0].startsWith("Row 4: ") && plan.problems[0].contains(problem),
                 qPrintable(plan.problems[0]));
        QVERIFY(plan.site == site);
    }

    void updatesByNameAndKeepsWhatTheListDoesNotSay()
    {
        const Site site = imported(sample()).site;
        const ListImport plan =
            imported("name,model,host,id\nLobby A1,un552s,127.0.0.1,2\nLobby A2,un552s,127.0.0.1,1\n"
                     ",un552s,127.0.0.1,3\n,v260x,127.0.0.2,",
                     site);
        QCOMPARE(plan.summary(), "1 added, 2 changed, 1 unchanged");
        QCOMPARE(plan.site.displays[0].key, site.displays[0].key);
        QCOMPARE(plan.site.displays[0].address.id, 2);
        QCOMPARE(plan.site.displays[0].groups, QStringList{"Ground floor"});
        QCOMPARE(plan.site.displays.last().name, "NEC UN552S 1");
        QVERIFY(plan.site.walls == site.walls);
    }

    void awkwardNamesSurviveAnExport()
    {
        Site site = imported(sample()).site;
        site.displays[0].name = "=SUM(A1) \"55\"";
        site.displays[0].groups = QStringList{"-a;b", "c, d"};
        QVERIFY(exported(site).contains("'=SUM"));
        const Site back = imported(exported(site)).site;
        QCOMPARE(back.displays[0].name, site.displays[0].name);
        QCOMPARE(back.displays[0].groups, site.displays[0].groups);
    }
};

MULLION_TEST(DisplayListTest)
#include "tst_displaylist.moc"
