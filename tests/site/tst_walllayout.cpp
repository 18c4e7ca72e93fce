#include "core/site/walllayout.h"
#include "tests/main/testmain.h"

using namespace mullion;

class WallLayoutTest : public QObject
{
    Q_OBJECT

    static Wall wallOf(int columns, int rows, const QString &tiles)
    {
        return {"w", "Hall", columns, rows, tiles.split(',')};
    }

private slots:
    void fillsAlongTheCable_data()
    {
        QTest::addColumn<bool>("byColumns");
        QTest::addColumn<bool>("snake");
        QTest::addColumn<Qt::Corner>("start");
        QTest::addColumn<QString>("expected");
        const auto row = [](bool byColumns, bool snake, Qt::Corner start, const char *expected) {
            QTest::newRow(expected) << byColumns << snake << start << QString(expected).remove('/');
        };
        row(false, false, Qt::TopLeftCorner, "123/456");
        row(false, false, Qt::TopRightCorner, "321/654");
        row(false, false, Qt::BottomLeftCorner, "456/123");
        row(false, false, Qt::BottomRightCorner, "654/321");
        row(false, true, Qt::TopLeftCorner, "123/654");
        row(false, true, Qt::TopRightCorner, "321/456");
        row(false, true, Qt::BottomLeftCorner, "654/123");
        row(false, true, Qt::BottomRightCorner, "456/321");
        row(true, false, Qt::TopLeftCorner, "135/246");
        row(true, false, Qt::TopRightCorner, "531/642");
        row(true, false, Qt::BottomLeftCorner, "246/135");
        row(true, false, Qt::BottomRightCorner, "642/531");
        row(true, true, Qt::TopLeftCorner, "145/236");
        row(true, true, Qt::TopRightCorner, "541/632");
        row(true, true, Qt::BottomLeftCorner, "236/145");
        row(true, true, Qt::BottomRightCorner, "632/541");
    }

    void fillsAlongTheCable()
    {
        QFETCH(bool, byColumns);
        QFETCH(bool, snake);
        QFETCH(Qt::Corner, start);
        QFETCH(QString, expected);
        Wall wall = wallOf(3, 2, ",,,,,");
        fillWall(wall, {"1", "2", "3", "4", "5", "6", "7"},
                 {byColumns ? Cabling::Run::Columns : Cabling::Run::Rows, snake, start});
        QCOMPARE(wall.tiles.join(QString()), expected);
    }

    void resizingKeepsPlacesAndRehousesTheRest()
    {
        Wall wall = wallOf(3, 2, "a,b,c,d,e,f");
        resizeWall(wall, {4, 2});
        QCOMPARE(wall.tiles.join(','), "a,b,c,,d,e,f,");
        resizeWall(wall, {2, 3});
        QCOMPARE(wall.tiles.join(','), "a,b,d,e,c,f");
        resizeWall(wall, {1, 1});
        QCOMPARE(wall.tiles.join(','), "a");
    }

    void aDisplayIsNeverInTwoPlaces()
    {
        Wall wall = wallOf(3, 1, "a,b,");
        placeInWall(wall, 1, "a");
        placeInWall(wall, 2, "c");
        placeInWall(wall, 3, "d");
        QCOMPARE(wall.tiles.join(','), "b,a,c");
    }

    void readsAndGuessesSizes()
    {
        QCOMPARE(*parseWallSize(" 10 X 2"), QSize(10, 2));
        for (const char *bad : {"", "3", "0x3", "11x1", "3x3x3", "-1x2", "2.5x2"})
            QVERIFY2(parseWallSize(bad).message().contains("COLUMNSxROWS"), bad);
        QCOMPARE(wallSizeFor(9), QSize(3, 3));
        QCOMPARE(wallSizeFor(8), QSize(4, 2));
        QCOMPARE(wallSizeFor(13), QSize(4, 4));
        QCOMPARE(wallSizeFor(500), QSize(10, 10));
    }

    void displaysCanTradeNames()
    {
        Site site;
        site.walls << wallOf(2, 1, "b,a");
        site.displays.resize(2);
        site.displays[0].key = "a";
        site.displays[0].name = "Hall A1";
        site.displays[1].key = "b";
        site.displays[1].name = "Hall A2";
        nameByPlace(site, "w");
        QCOMPARE(site.displays[0].name, "Hall A2");
        QCOMPARE(site.displays[1].name, "Hall A1");
    }
};

MULLION_TEST(WallLayoutTest)
#include "tst_walllayout.moc"
