#include "tests/uisupport/console.h"
#include "ui/canvas/wallcanvas.h"
#include "ui/editors/controlview.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;

class CanvasTest : public QObject
{
    Q_OBJECT

    static QString selectionOf(const Console &console) { return console.workspace.selection().join(','); }

    static QString toolTipAt(WallCanvas *canvas, const QPoint &point)
    {
        QHelpEvent help(QEvent::ToolTip, point, canvas->viewport()->mapToGlobal(point));
        QApplication::sendEvent(canvas->viewport(), &help);
        return QToolTip::text();
    }

private slots:
    void init() { QSettings().clear(); }

    void theKeysSelectAcrossTheSite()
    {
        Rig rig;
        rig.addChain("W", "nec-un552s", {1, 2, 3, 4});
        rig.addWall("W", 2, 2);
        rig.addChain("X", "nec-un552s");
        Console console(rig);
        auto *canvas = console.find<WallCanvas>("siteCanvas");
        console.clickTile("W 1");
        QTest::keyClick(canvas, Qt::Key_Right, Qt::ShiftModifier);
        QTest::keyClick(canvas, Qt::Key_Down, Qt::ControlModifier);
        QCOMPARE(selectionOf(console), "W 1,W 2");
        QCOMPARE(canvas->accessibleDescription(), "B2 W 4");
        QTest::keyClick(canvas, Qt::Key_Space);
        QCOMPARE(selectionOf(console), "W 1,W 2,W 4");
        QTest::keyClick(canvas, Qt::Key_Right);
        QCOMPARE(selectionOf(console), "X 1");

        const QPoint heading = canvas->tileRect("W 1").topLeft() + QPoint(10, -14);
        QCOMPARE(toolTipAt(canvas, heading), "Click to select all of these.");
        QTest::mouseClick(canvas->viewport(), Qt::LeftButton, {}, heading);
        QCOMPARE(selectionOf(console), "W 1,W 2,W 3,W 4");
        QTest::mouseClick(canvas->viewport(), Qt::LeftButton, {}, {2, 2});
        QCOMPARE(selectionOf(console), "");
    }

    void oneWallTakesDropsAndKeepsTheKeysWithinIt()
    {
        Rig rig;
        rig.addChain("W", "nec-un552s", {1, 2, 3});
        rig.addWall("W", 2, 2);
        rig.addChain("X", "nec-un552s");
        Console console(rig);
        console.trigger("layOutWall");
        auto *canvas = console.find<WallCanvas>("wallCanvas");
        QVERIFY(canvas->tileRect("X 1").isNull());
        QTest::mouseClick(canvas->viewport(), Qt::LeftButton, {}, canvas->tileRect(1).center());
        QTest::keyClick(canvas, Qt::Key_Right);
        QCOMPARE(selectionOf(console), "W 2");
        QTest::keyClick(canvas, Qt::Key_Left, Qt::ControlModifier);
        QCOMPARE(selectionOf(console), "W 2,W 1");
        QTest::mouseClick(canvas->viewport(), Qt::LeftButton, {}, {1, 1});
        QCOMPARE(selectionOf(console), "W 1,W 2,W 3");

        QMimeData mime;
        mime.setData(WallCanvas::mimeType, "X 1");
        const QPoint empty = canvas->tileRect(3).center();
        QDragEnterEvent enter(empty, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QApplication::sendEvent(canvas->viewport(), &enter);
        QVERIFY(enter.isAccepted());
        QDropEvent drop(empty, Qt::CopyAction, &mime, Qt::LeftButton, {});
        QApplication::sendEvent(canvas->viewport(), &drop);
        const QStringList filled{"W 1", "W 2", "W 3", "X 1"};
        QCOMPARE(console.workspace.site().walls[0].tiles, filled);

        QTest::mousePress(canvas->viewport(), Qt::LeftButton, {}, canvas->tileRect(0).center());
        QMouseEvent move(QEvent::MouseMove, empty, canvas->mapToGlobal(empty), Qt::NoButton, Qt::LeftButton, {});
        QApplication::sendEvent(canvas->viewport(), &move);
        console.screenshot("canvas-drag");
        QTest::keyClick(canvas, Qt::Key_Escape);
        QTest::mouseRelease(canvas->viewport(), Qt::LeftButton, {}, empty);
        QCOMPARE(console.workspace.site().walls[0].tiles, filled);

        WallCanvas::Layers layers;
        layers.marks.insert(3, {Tone::Warning, "<i>Odd"});
        canvas->setLayers(layers);
        QVERIFY(toolTipAt(canvas, empty).contains(QRegularExpression("X 1.*&lt;i&gt;Odd")));
    }

    void anUprightWallHasUprightTilesOnBothPages()
    {
        const SiteSection wall{SiteSection::Kind::Wall, "Wall", "w", 4, {"a", "b", "c", "d"}, {9, 16}};
        for (const CanvasLayout &layout :
             {CanvasLayout::ofSite({wall}, {600, 500}, 15), CanvasLayout::ofWall(wall, {600, 500}, 15)}) {
            const QRect tile = layout.tileRect(layout.spotOf("d"));
            QVERIFY(qAbs(tile.height() * 9 / 16 - tile.width()) <= 1);
            QVERIFY2(tile.width() >= 6 * 15, "There is room for a name");
            QVERIFY(QRect(0, 0, 600, 500).contains(tile));
        }
    }

    void summariesFollowOneDisplayAmongMany()
    {
        Rig rig;
        QList<int> ids(65);
        std::iota(ids.begin(), ids.end(), 1);
        sim::Chain &chain = rig.addChain("A", "nec-un552s", ids);
        Workspace workspace(catalog(), quickPacing());
        QVERIFY(await(workspace.open(rig.saveSite())));
        workspace.poller().setDisplays({});
        const SiteSection section = workspace.sections().first();
        workspace.select(section.tiles);
        const Displays all = workspace.selectedDisplays();
        qsizetype lookedAt = 0;
        Digest<ControlView> digest;
        const auto volume = [&] {
            return digest.of(workspace.selectedRuns(), [&](const Displays &some) {
                lookedAt += some.size();
                return ControlView::ofPart(some, "volume", true);
            });
        };
        for (const DisplayPtr &display : all) {
            await(display->read("power"));
            await(display->read("volume"));
        }
        QVERIFY(volume().complete && !volume().isMixed());
        QCOMPARE(workspace.tally(section).text(), "65 of 65 on");

        lookedAt = 0;
        chain.unit(65)->setValue("volume", 3);
        await(all.last()->read("volume"));
        QVERIFY(volume().isMixed());
        QVERIFY(volume() == ControlView::of(all, "volume"));
        QCOMPARE(lookedAt, 1);
        chain.unit(2)->setOn(false);
        await(all[1]->read("power"));
        QCOMPARE(workspace.tally(section).text(), "64 of 65 on");
        QVERIFY(!volume().complete);

        // Out of time, a digest still gets one run further.
        Digest<Tally> tallies;
        const auto count = [](const Displays &displays) { return Tally::of(displays); };
        QVERIFY(!tallies.catchUp(workspace.selectedRuns(), count, QDeadlineTimer(0)));
        QVERIFY(tallies.catchUp(workspace.selectedRuns(), count, QDeadlineTimer(0)));
        QCOMPARE(tallies.of(workspace.selectedRuns(), count).text(), "64 of 65 on");
    }

    void aLargeSiteCatchesUpWithAnEdit()
    {
        Rig rig;
        for (int i = 0; i < 3; ++i) {
            QList<int> ids(70);
            std::iota(ids.begin(), ids.end(), 1);
            rig.addChain(QString(QChar('A' + i)), "nec-un552s", ids);
        }
        Console console(rig);
        Workspace &workspace = console.workspace;
        QVERIFY(workspace.isLarge());
        int runs = 0;
        SitePass pass(workspace, [&runs] { ++runs; });
        pass.ask();
        pass.ask();
        std::make_unique<SitePass>(workspace, [&runs] { runs += 100; })->ask();
        QCOMPARE(runs, 0);

        workspace.select({"A 1", "A 2", "A 3"});
        QVERIFY(workspace.edit("Edit", [](Site &site) {
            site.removeDisplays({"A 1"});
            byKey(site.displays, "A 2")->address = Address::unit(99);
            byKey(site.displays, "A 3")->name = "Third";
        }));
        QCOMPARE(workspace.selectedDisplays(), workspace.fleet().displays({"A 2", "A 3"}));
        QCOMPARE(workspace.selectedDisplays().last()->name(), "Third");
        const QAbstractItemModel *tree = console.find<QTreeView>("siteTree")->model();
        const auto *canvas = console.find<WallCanvas>("siteCanvas");
        QVERIFY(waitUntil([&] {
            return tree->rowCount(tree->index(0, 0)) == 209 && canvas->tileRect("A 1").isNull() && !pass.isWaiting()
                && workspace.tally(workspace.sections().first()).count == 209;
        }));
        QCOMPARE(runs, 1);
        QVERIFY(waitUntil([&] { return !workspace.site().displays.last().identity.serial.isEmpty(); }, 60'000));
    }

    void talliesFollowEveryKindOfEdit()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s", {1, 2, 3, 4}).unit(2)->setOn(false);
        Workspace workspace(catalog(), quickPacing());
        QVERIFY(await(workspace.open(rig.saveSite())));
        QVERIFY(waitUntil([&] { return workspace.tally(workspace.sections().first()).on == 3; }));
        const auto areRight = [&workspace] {
            return std::ranges::all_of(workspace.sections(), [&](const SiteSection &section) {
                return workspace.tally(section).text() == Tally::of(workspace.fleet().displays(section.tiles)).text();
            });
        };
        const QList<std::function<void(Site &)>> edits{
            [](Site &site) {
                site.displays[0].groups = site.displays[1].groups = {"Y", "Z"};
            },
            [](Site &site) {
                site.displays[2].groups = {"X", "Z"};
            },
            [](Site &site) {
                site.walls.append({"w", "Wall", 3, 1, {"A 4", {}, "A 1"}});
            },
            [](Site &site) { site.displays[0].address = Address::unit(9); },
            [](Site &site) { site.displays.swapItemsAt(0, 2); },
            [](Site &site) {
                site.removeDisplays({"A 3", "A 4"});
            }};
        for (const auto &edit : edits) {
            QVERIFY(workspace.edit("Edit", edit));
            QVERIFY(areRight());
        }
        while (workspace.undoStack().canUndo()) {
            workspace.undoStack().undo();
            QVERIFY(areRight());
        }
    }

    void aLargeSiteRepaintsWhatHasChanged()
    {
        struct Painted : QObject
        {
            bool eventFilter(QObject *, QEvent *event) override
            {
                if (event->type() == QEvent::Paint)
                    region += static_cast<QPaintEvent *>(event)->region();
                return false;
            }
            QRegion region;
        } tiles, rows;
        Rig rig;
        for (int i = 0; i < 3; ++i) {
            QList<int> ids(70);
            std::iota(ids.begin(), ids.end(), 1);
            rig.addChain(QString(QChar('A' + i)), "nec-un552s", ids);
        }
        Console console(rig);
        const auto *canvas = console.find<WallCanvas>("siteCanvas");
        const auto *tree = console.find<QTreeView>("siteTree");
        QVERIFY(waitUntil([&] { return !canvas->tileRect("A 2").isNull(); }));
        for (const DisplayPtr &display : console.workspace.fleet().displays())
            display->retire();
        console.workspace.poller().setDisplays({});
        canvas->viewport()->installEventFilter(&tiles);
        tree->viewport()->installEventFilter(&rows);
        const auto row = [tree](int number) {
            return tree->visualRect(tree->model()->index(number, 0, tree->model()->index(0, 0)));
        };
        // What opening the site has set off may still repaint more at first.
        QVERIFY(waitUntil([&] {
            tiles.region = rows.region = {};
            console.workspace.fleet().display("A 2")->markStale("volume");
            return waitUntil([&] {
                       return tiles.region.intersects(canvas->tileRect("A 2")) && rows.region.intersects(row(1));
                   })
                && !tiles.region.intersects(canvas->tileRect("A 3")) && !rows.region.intersects(row(2));
        }));
    }

    void manyDisplaysGetOnlyWhereASliderComesToRest()
    {
        Rig rig;
        QList<sim::Chain *> chains;
        for (int i = 0; i < 210; ++i)
            chains << &rig.addChain(QString::number(i), "nec-un552s");
        Workspace workspace(catalog(), quickPacing(Millis(20'000)));
        QVERIFY(await(workspace.open(rig.saveSite())));
        workspace.poller().setDisplays({});
        QList<JobPtr> steps;
        for (const char *value : {"20", "21", "22"})
            steps << workspace.set(workspace.fleet().displays(), "volume", value);
        QVERIFY(waitUntil([&] { return std::ranges::all_of(steps, &Job::isFinished); }));
        QVERIFY(steps[1]->results().isEmpty());
        QCOMPARE(steps[2]->summary(), "210 confirmed");
        for (const sim::Chain *chain : std::as_const(chains))
            QCOMPARE(chain->unit(1)->value("volume"), 22);
    }
};

MULLION_TEST(CanvasTest)
#include "tst_canvas.moc"
