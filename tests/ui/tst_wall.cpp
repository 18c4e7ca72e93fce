#include "core/simulator/neclcd/lcdunit.h"
#include "tests/support/lcdtraffic.h"
#include "tests/support/pdftext.h"
#include "tests/ui/wallsteps.h"
#include "ui/wall/patternwindow.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class WallPageTest : public QObject
{
    Q_OBJECT

private slots:
    void showsEveryOptionAfterAWallOfAnotherKind()
    {
        Console console;
        QVERIFY(console.workspace.openDemo());
        console.workspace.selectWall("cafe");
        console.trigger("layOutWall");
        console.click("Next: Tile");
        console.find("seams");
        console.trigger("layOutWall");
        console.workspace.selectWall("lobby");
        console.click("Next: Tile");
        for (const char *name : {"option-tile-compensation", "option-bezel-width", "option-bezel-height", "stagger"}) {
            const QWidget *field = console.find(name);
            QVERIFY2(waitUntil([=] { return field->height() >= field->minimumSizeHint().height(); }), name);
        }
    }

    void aSnakeCabledWallGoesFromAnEmptySiteToItsSheet()
    {
        Rig rig;
        sim::ChainOptions options;
        options.model = "nec-un552s";
        options.ids = {1, 2, 3, 4, 5, 6, 7, 8, 9};
        const sim::Chain &chain = rig.startChain(options, Via::Pty);
        chain.unit(5)->setValue("red-gain", 240);
        chain.unit<sim::LcdUnit>(7)->setClockError(5h);

        Console console;
        console.trigger("setUpWall");
        const bool byCable = chain.tcpPort() == 0;
        console.click(byCable ? "Serial port" : "Network");
        console.type(console.find(byCable ? "port" : "host"), chain.endpoint());
        console.type(console.find("ids"), "1-9");
        console.click("Scan", console.find("findPage"));
        console.click("Add 9 displays");

        console.type(console.find("wallName"), "Foyer");
        QTest::keyClick(console.find("wallName"), Qt::Key_Return);
        wallsteps::choose(console, "cabling", "Snake along the rows");
        console.click("Name by place");
        wallsteps::clickPlace(console, 3);
        console.screenshot("wall-layout");

        console.click("Next: Tile");
        wallsteps::choose(console, "option-tile-compensation", "On");
        console.find<QSpinBox>("stagger")->setValue(2);
        QCOMPARE(wallsteps::outcomeOf(console, "Tile the wall"), "Foyer: Tile: 9 confirmed");
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({1, 2, 3, 6, 5, 4, 7, 8, 9}));
        QCOMPARE(valuesOn(chain, "power-on-delay"), QList<int>({0, 2, 4, 10, 8, 6, 12, 14, 16}));
        QCOMPARE(valuesOn(chain, "tile-columns") + valuesOn(chain, "tile-rows"), QList<int>(18, 3));
        QCOMPARE(valuesOn(chain, "tile-enable") + valuesOn(chain, "tile-compensation"), QList<int>(18, 2));
        QCOMPARE(chain.unit<sim::LcdUnit>(9)->saveCount(), 1);
        console.screenshot("wall-tile");

        console.workspace.selectWall(console.workspace.site().walls[0].key);
        console.click("Next: Match");
        auto *red = console.find("level-red-gain")->findChild<QSlider *>();
        QVERIFY(waitUntil([=] { return red->value() > 200; }));
        QTest::keyClick(red, Qt::Key_PageDown);
        QVERIFY(console.settle());
        QCOMPARE(valuesOn(chain, "red-gain"), QList<int>({250, 250, 250, 250, 235, 250, 250, 250, 250}));
        chain.unit(4)->setValue("backlight", 55);
        QCOMPARE(wallsteps::outcomeOf(console, "Compare all settings"), "Foyer: Compare: 9 read");
        QCOMPARE(wallsteps::markedCells(console), QStringList({"Backlight: B3 55", "Red gain: B2 235"}));
        console.screenshot("wall-match");
        wallsteps::choose(console, "copySource", "Foyer A1");
        console.workspace.selectWall(console.workspace.site().walls[0].key);
        console.click("Copy to 8 displays");
        wallsteps::outcomeOf(console, "Copy");
        QCOMPARE(valuesOn(chain, "backlight"), QList<int>(9, 70));
        QCOMPARE(chain.unit(5)->value("red-gain"), 235);

        console.click("Next: Protect");
        wallsteps::outcomeOf(console, "Set clocks");
        QVERIFY(std::chrono::abs(chain.unit<sim::LcdUnit>(7)->clockError()) < 3min);
        wallsteps::outcomeOf(console, "Lock keys and remote");
        QCOMPARE(valuesOn(chain, "remote-lock"), QList<int>(9, 4));
        QCOMPARE(wallsteps::outcomeOf(console, "Take snapshot"), "Foyer: Take snapshot: 9 read into the site");
        console.screenshot("wall-protect");

        console.click("Next: Hand over");
        console.type(console.find("customer"), "Example Ltd");
        console.type(console.find("notes"), "Keys at reception");
        for (const QString &kind : {QString("PDF"), QString("CSV")}) {
            console.click("Save " + kind);
            console.chooseFile(rig.path("sheet." + kind.toLower()));
            QVERIFY(console.settle());
            QVERIFY(QFileInfo(rig.path("sheet." + kind.toLower())).size() > 1000);
        }
        console.screenshot("wall-handover");
        QFile csv(rig.path("sheet.csv"));
        QVERIFY(csv.open(QIODevice::ReadOnly));
        const QString serial = chain.unit(6)->serial();
        QVERIFY(QString::fromUtf8(csv.readAll()).contains("B1,Foyer B1," + chain.endpoint() + ",6,UN552S," + serial));
        if (const std::optional<QString> text = pdfText(rig.path("sheet.pdf"))) {
            QVERIFY(text->contains("Nothing. Every panel reported"));
            for (const char *fact : {"Customer Example Ltd", "Notes Keys at reception", "A3 → B3 → B2",
                                     "9600 baud, 8 data bits", "From the snapshot taken on"})
                QVERIFY2(text->contains(fact), fact);
            QVERIFY(!text->contains("Groups"));
            QVERIFY2(text->contains(QRegularExpression(R"(B1 Foyer B1 \S+ 6 UN552S )" + serial)), qPrintable(*text));
        }
    }

    void aPortraitWallIsTiledByThePanelsOwnTops()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3, 4, 5, 6});
        rig.addWall("W", 3, 2);
        Console console(rig);
        console.trigger("layOutWall");
        wallsteps::choose(console, "orientation", "Portrait, top edges at the left");
        const QRect tile = console.find<WallCanvas>("wallCanvas")->tileRect(0);
        QVERIFY(tile.height() > tile.width());
        console.screenshot("wall-portrait");
        console.trigger("tileWall");
        auto *width = console.find<QSpinBox>("option-bezel-width");
        QVERIFY(waitUntil([=] { return width->value() == 0 && width->minimum() < -1; }));
        wallsteps::choose(console, "option-tile-compensation", "As it is: Off");
        width->setValue(12);
        wallsteps::outcomeOf(console, "Tile the wall");
        QCOMPARE(valuesOn(chain, "tile-columns") + valuesOn(chain, "tile-rows"), QList<int>(6, 2) + QList<int>(6, 3));
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({2, 4, 6, 1, 3, 5}));
        QCOMPARE(chain.unit<sim::LcdUnit>(6)->parameter(0x1196), 112);
        QCOMPARE(console.find<StatusLabel>("tileStatus")->text(), "Every display reports its part of the picture.");

        console.trigger("layOutWall");
        wallsteps::choose(console, "orientation", "Portrait, top edges at the right");
        console.trigger("tileWall");
        wallsteps::outcomeOf(console, "Tile the wall");
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({5, 3, 1, 6, 4, 2}));

        // The signal's first tile is at the wall's top right, so the picture's top left is in its fifth.
        console.trigger("showPatterns");
        wallsteps::choose(console, "pattern", "Ramp");
        auto *patterns = console.find<PatternWindow>();
        patterns->showNormal();
        patterns->resize(640, 360);
        const QImage ramp = patterns->grab().toImage();
        QVERIFY(ramp.pixelColor(5, ramp.height() - 3).red() < 20 && ramp.pixelColor(5, 3).red() > 235);
    }

    void aPartialFailureIsNamedAndOnlyItIsRetried()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3, 4});
        rig.addWall("W", 2, 2);
        chain.addFault(sim::Fault::always(sim::FaultKind::IgnoreSet).on(3));
        Console console(rig);
        console.trigger("layOutWall");
        console.click("Next: Tile");
        QVERIFY(wallsteps::outcomeOf(console, "Tile the wall")
                    .startsWith("W: Tile: 3 confirmed, W 3 refused\nW 3: Wall columns"));
        console.screenshot("wall-tile-failed");
        chain.clearFaults();
        QCOMPARE(wallsteps::outcomeOf(console, "Retry those"), "W: Tile: W 3 confirmed");
        QCOMPARE(valuesOn(chain, "tile-enable"), QList<int>(4, 2));
        console.click("Separate pictures");
        QCOMPARE(wallsteps::outcomeOf(console, "Separate"), "W: Separate pictures: 4 confirmed");
        QCOMPARE(valuesOn(chain, "tile-enable"), QList<int>(4, 1));
        wallsteps::outcomeOf(console, "Put back");
        QCOMPARE(valuesOn(chain, "tile-enable"), QList<int>(4, 2));
    }

    void displaysThatAreOffCanBeSwitchedOnInAnyStep()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        rig.addWall("W", 2, 1);
        chain.unit(2)->setOn(false);
        Console console(rig);
        console.trigger("layOutWall");
        auto *bar = console.find<MessageBar>("wallOff");
        QVERIFY(bar->text().endsWith("Not on: W 2."));
        wallsteps::clickPlace(console, 1);
        const QString refusal = wallsteps::outcomeOf(console, "Identify");
        QVERIFY2(refusal.contains("Switch it on first"), qPrintable(refusal));
        console.screenshot("wall-off");
        console.click("Switch on", bar);
        QVERIFY(console.settle());
        const qsizetype refused = lcdTraffic(chain, 2).count("set 1095");
        QCOMPARE(wallsteps::outcomeOf(console, "Identify"), "W: Identify: W 2 confirmed");
        QCOMPARE(lcdTraffic(chain, 2).count("set 1095") - refused, 2);
    }

    void aPlasmaWallIsOfferedItsOwnOptions()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-42vm5", {1, 2, 4, 3});
        rig.addWall("W", 2, 2);
        Console console(rig);
        console.trigger("layOutWall");
        console.click("Next: Tile");
        console.find<QComboBox>("seams")->setCurrentIndex(1);
        wallsteps::choose(console, "option-ple-link", "On");
        QVERIFY(!console.window.findChild<QWidget *>("stagger")->isVisible());
        wallsteps::outcomeOf(console, "Tile the wall");
        console.screenshot("wall-plasma");
        QCOMPARE(valuesOn(chain, "tile-position"), QList<int>({1, 2, 4, 3}));
        QCOMPARE(valuesOn(chain, "tile-style"), QList<int>(4, 1));
    }

    void patternsComeFromTheDisplaysOrThisComputer()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        rig.addWall("W", 2, 1);
        Console console(rig);
        console.trigger("showPatterns");
        auto *patterns = console.find<PatternWindow>();
        QVERIFY(patterns->isFullScreen());
        wallsteps::choose(console, "pattern", "Red");
        QCOMPARE(patterns->grab().toImage().pixelColor(5, 5), Qt::red);
        QTest::keyClick(patterns, Qt::Key_Right);
        QCOMPARE(patterns->grab().toImage().pixelColor(5, 5), Qt::green);
        QTest::keyClick(patterns, Qt::Key_Escape);
        QVERIFY(!patterns->isVisible());

        wallsteps::outcomeOf(console, "Show");
        QCOMPARE(valuesOn(chain, "test-pattern"), QList<int>(2, 2));
        console.trigger("handOverWall");
        console.find("patternWarning");
        console.trigger("matchWall");
        wallsteps::outcomeOf(console, "End");
        QCOMPARE(valuesOn(chain, "test-pattern"), QList<int>(2, 1));
    }

    void theSiteOrTheWindowCanGoDuringAnyJob_data()
    {
        QTest::addColumn<QString>("page");
        QTest::addColumn<QString>("button");
        const auto row = [](const char *page, const char *button) { QTest::newRow(button) << page << button; };
        row("layOutWall", "Identify");
        row("layOutWall", "Map by eye");
        row("tileWall", "Tile the wall");
        row("calibrateWall", "Calibrate 2 displays");
        row("matchWall", "Compare all settings");
        row("protectWall", "Take snapshot");
    }

    void theSiteOrTheWindowCanGoDuringAnyJob()
    {
        QFETCH(QString, page);
        QFETCH(QString, button);
        for (const bool closesSite : {true, false}) {
            Rig rig;
            rig.addChain("W", "nec-un552s", {1, 2}).addFault(sim::Fault::always(sim::FaultKind::Silence));
            rig.addWall("W", 2, 1);
            auto console = std::make_unique<Console>(rig, quickPacing(1h));
            console->trigger(page);
            console->click(button);
            const JobPtr job = console->workspace.activity().runningJobs().value(0);
            QVERIFY(job);
            if (closesSite)
                console->workspace.newSite();
            else
                console.reset();
            QVERIFY(waitUntil([&] { return job->isFinished(); }));
            QVERIFY(!console || console->workspace.site() == Site());
        }
    }
};

MULLION_TEST(WallPageTest)
#include "tst_wall.moc"
