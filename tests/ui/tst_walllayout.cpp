#include "core/simulator/neclcd/lcdunit.h"
#include "tests/support/lcdtraffic.h"
#include "tests/ui/wallsteps.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class WallLayoutStepTest : public QObject
{
    Q_OBJECT

private slots:
    void aWallIsLaidOutBeforeItsDisplaysAreThere()
    {
        Rig rig;
        sim::ChainOptions options;
        options.model = "nec-un552s";
        options.ids = {1, 2, 3, 4};
        const sim::Chain &chain = rig.startChain(options);
        Console console;
        console.trigger("newWall");
        console.find("findPage");
        console.click("Next: Lay out");
        console.find<QSpinBox>("columns")->setValue(2);
        console.find<QSpinBox>("rows")->setValue(2);
        wallsteps::choose(console, "corner", "Bottom right");
        console.screenshot("wall-empty");
        console.trigger("tileWall");
        QVERIFY(console.find<MessageBar>("tileObstacle")->text().startsWith("The displays do not fill"));

        console.trigger("setUpWall");
        console.click("Network");
        console.type(console.find("host"), chain.endpoint());
        console.type(console.find("ids"), "1-4");
        console.click("Scan", console.find("findPage"));
        console.button("Add 4 displays");
        console.click("Next: Lay out");
        console.click("Next: Tile");
        wallsteps::outcomeOf(console, "Tile the wall");
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({4, 3, 2, 1}));

        console.trigger("newWall");
        const QTreeWidgetItem *found = console.find<QTreeWidget>("found")->topLevelItem(0);
        QVERIFY(found->checkState(0) == Qt::Unchecked && found->text(4).startsWith("Already in Wall 1"));
        console.trigger("layOutWall");
        QCOMPARE(console.find<QComboBox>("corner")->currentText(), "Top left");
    }

    void aLayoutThatFollowsTheCableIsRefilledOnResizing()
    {
        Rig rig;
        rig.addChain("W", "nec-un552s", {1, 2, 3, 4, 5, 6});
        rig.addWall("W", 3, 2);
        Console console(rig);
        console.trigger("layOutWall");
        console.click("Name by place");
        console.find<QSpinBox>("columns")->setValue(2);
        console.find<QSpinBox>("rows")->setValue(3);
        QCOMPARE(wallsteps::layoutOf(console), "W 1,W 2,W 3,W 4,W 5,W 6");

        console.click("Name by place");
        wallsteps::clickPlace(console, 0);
        QTest::keyClick(console.find("wallCanvas"), Qt::Key_Down, Qt::ShiftModifier);
        QCOMPARE(wallsteps::layoutOf(console), "W 3,W 2,W 1,W 4,W 5,W 6");
        QCOMPARE(console.workspace.fleet().display("W 3")->name(), "W A1");
        QCOMPARE(console.find<QComboBox>("cabling")->currentIndex(), -1);
        console.find<QSpinBox>("columns")->setValue(3);
        QCOMPARE(wallsteps::layoutOf(console), "W 3,W 2,,W 1,W 4,,W 5,W 6,");
    }

    void tilesAreSwappedByMouseOrKeysAndThatIsUndone()
    {
        Rig rig;
        rig.addChain("W", "nec-un552s", {1, 2, 3, 4});
        rig.addWall("W", 2, 2);
        Console console(rig);
        console.trigger("layOutWall");
        auto *canvas = console.find<WallCanvas>("wallCanvas");
        const QPoint to = canvas->tileRect(3).center();
        QTest::mousePress(canvas->viewport(), Qt::LeftButton, {}, canvas->tileRect(2).center());
        QMouseEvent move(QEvent::MouseMove, to, canvas->mapToGlobal(to), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(canvas->viewport(), &move);
        QTest::mouseRelease(canvas->viewport(), Qt::LeftButton, {}, to);
        QCOMPARE(wallsteps::layoutOf(console), "W 1,W 2,W 4,W 3");
        QCOMPARE(console.find<QComboBox>("cabling")->currentText(), "Snake along the rows");
        QTest::keyClick(canvas, Qt::Key_Up, Qt::ShiftModifier);
        QCOMPARE(wallsteps::layoutOf(console), "W 1,W 3,W 4,W 2");
        console.click("Undo");
        console.click("Undo");
        QCOMPARE(wallsteps::layoutOf(console), "W 1,W 2,W 3,W 4");
        console.click("Redo");
        wallsteps::clickPlace(console, 0);
        console.click("Take out");
        QCOMPARE(wallsteps::layoutOf(console), ",W 2,W 4,W 3");
        auto *spares = console.find<QListWidget>("spares");
        spares->setCurrentRow(0);
        emit spares->itemActivated(spares->currentItem());
        QCOMPARE(wallsteps::layoutOf(console), "W 1,W 2,W 4,W 3");
    }

    void mapsByEyeAndLeavesNoScreenBlank()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-v422", {1, 2, 3, 4});
        rig.addWall("W", 2, 2);
        Console console(rig);
        const auto waitForBlank = [&](int id) {
            const auto *prompt = console.find<MessageBar>("mapPrompt");
            QVERIFY(waitUntil([&] { return prompt->text().startsWith(QString("W %1 has gone blank").arg(id)); }));
            QCOMPARE(valuesOn(chain, "screen-mute").count(1), 1);
            QCOMPARE(chain.unit(id)->value("screen-mute"), 1);
        };
        console.trigger("layOutWall");
        console.click("Map by eye");
        for (const auto &[id, place] : {std::pair(1, 3), std::pair(2, 0), std::pair(3, 2)}) {
            waitForBlank(id);
            console.screenshot("wall-map");
            wallsteps::clickPlace(console, place);
        }
        QVERIFY(console.settle());
        QCOMPARE(wallsteps::layoutOf(console), "W 2,W 4,W 3,W 1");

        console.click("Map by eye");
        waitForBlank(1);
        wallsteps::clickPlace(console, 0);
        waitForBlank(2);
        console.click("Cancel", console.find("wallPage"));
        QVERIFY(console.settle());
        QCOMPARE(wallsteps::layoutOf(console), "W 2,W 4,W 3,W 1");
        QCOMPARE(valuesOn(chain, "screen-mute"), QList<int>(4, 2));

        QVERIFY(await(console.workspace.save(rig.path("mapped.mullion"))));
        console.click("Map by eye");
        waitForBlank(1);
        console.trigger("newSite");
        console.click("Stop it");
        QVERIFY(waitUntil([&] { return console.workspace.site().walls.isEmpty(); }));
        QCOMPARE(valuesOn(chain, "screen-mute"), QList<int>(4, 2));
    }

    void autoTileMatrixMendsTheLayout()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3, 4});
        rig.addWall("W", 2, 2).tiles.swapItemsAt(0, 3);
        Console console(rig);
        console.trigger("layOutWall");
        console.click("Next: Tile");
        console.click("Auto Tile Matrix");
        wallsteps::outcomeOf(console, "Start");
        QCOMPARE(wallsteps::layoutOf(console), "W 1,W 2,W 3,W 4");
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({1, 2, 3, 4}));
        QCOMPARE(chain.unit<sim::LcdUnit>(4)->saveCount(), 1);
    }
};

MULLION_TEST(WallLayoutStepTest)
#include "tst_walllayout.moc"
