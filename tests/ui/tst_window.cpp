#include "core/base/files.h"
#include "core/demo/demosite.h"
#include "core/protocol/registry.h"
#include "core/simulator/prestigio/prestigiounit.h"
#include "core/site/sitefile.h"
#include "tests/uisupport/console.h"
#include "ui/site/displaydialog.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/statebutton.h"
#include "ui/workspace/displaylook.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class WindowTest : public QObject
{
    Q_OBJECT

    static bool becomes(Console &console, const QString &control, const QString &status)
    {
        return waitUntil([&] { return console.status(control) == status; });
    }

    static bool lists(Console &console, const QString &text)
    {
        return waitUntil([&] { return console.activity().join('\n').contains(text); });
    }

private slots:
    void theWindowFitsASmallScreenAtOneAndAHalfTimes()
    {
        Console console;
        QVERIFY(console.workspace.openDemo());
        for (const char *page : {"Video wall", "Proof of play", "Health", "Schedules", "Control"}) {
            console.showTab(page);
            const QSize least = console.window.minimumSizeHint();
            QVERIFY2(least.width() <= 910 && least.height() <= 480, qPrintable(QDebug::toString(least) + page));
        }
    }

    void init() { QSettings().clear(); }

    void theDemoSaysSoAndComesAlive()
    {
        Console console;
        console.screenshot("welcome");
        console.click("Try the demo");
        QVERIFY(console.find<MessageBar>("demoBar")->text().contains("demo"));
        const Displays displays = console.workspace.fleet().displays();
        QCOMPARE(displays.size(), 19);
        QAbstractItemModelTester treeTester(console.find<QTreeView>("siteTree")->model());
        QAbstractItemModelTester activityTester(&console.workspace.activity());
        QVERIFY(waitUntil([&] { return DisplayLook::summary(displays) == "19 of 19 on"; }));

        console.press("input", "dp1");
        QVERIFY(lists(console, "Lobby wall: Input DisplayPort 1 | 9 confirmed"));
        for (const sim::Unit *unit : console.workspace.demo()->chain("lobby")->units())
            QCOMPARE(unit->value("input"), 0x0F);
        QVERIFY(becomes(console, "volume", "confirmed"));
        console.screenshot("demo");
    }

    void aSelectionShowsSharedControlsAndMixedValues()
    {
        Rig rig;
        const sim::Chain &lcd = rig.addChain("A", "nec-un552s");
        const sim::Chain &tv = rig.addChain("T", "prestigio-p400mw");
        lcd.unit(1)->setValue("contrast", 10);
        tv.unit(1)->setValue("contrast", 20);
        Console console(rig);
        console.clickTile("T 1", Qt::ControlModifier);
        console.showTab("Picture");
        QVERIFY(becomes(console, "contrast", "mixed"));
        auto *spin = console.find<QSpinBox>({}, console.find("contrast"));
        QCOMPARE(spin->text(), "");
        QVERIFY(!console.window.findChild<QWidget *>("backlight"));

        // The number that the empty box holds is a wish like any other.
        console.type(spin, "10");
        QTest::keyClick(spin, Qt::Key_Return);
        QVERIFY(becomes(console, "contrast", "confirmed"));
        QCOMPARE(tv.unit(1)->value("contrast"), 10);
    }

    void aDraggedSliderLeavesNoBacklog()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        Console console(rig);
        QVERIFY(becomes(console, "volume", "confirmed"));
        auto *slider = console.find<QSlider>({}, console.find("volume"));
        slider->setSliderDown(true);
        for (int level = 0; level <= 77; ++level)
            slider->setSliderPosition(level);
        slider->setSliderDown(false);
        QVERIFY(console.settle());
        QCOMPARE(chain.unit(1)->value("volume"), 77);
        const sim::Frames frames = chain.received();
        QCOMPARE(std::count_if(frames.begin(), frames.end(), [](const QByteArray &frame) { return frame[4] == 'E'; }),
                 1);
        QVERIFY(waitUntil([&] { return console.activity() == QStringList{"A 1: Volume 77 | A 1 confirmed"}; }));
    }

    void resetGoesToTheReportedDefault()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("B", "nec-np-v260x");
        const int factory = chain.unit(1)->value("volume");
        chain.unit(1)->setValue("volume", 1);
        Console console(rig);
        QVERIFY(becomes(console, "volume", "confirmed"));
        QTest::mouseClick(console.find<QToolButton>({}, console.find("volume")), Qt::LeftButton);
        QVERIFY(console.settle());
        QCOMPARE(chain.unit(1)->value("volume"), factory);
    }

    void aSilentDisplayIsNamedAndRetriedAlone()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("Lobby", "nec-un552s", {1, 2, 3, 4});
        rig.addWall("Lobby", 2, 2);
        Console console(rig, quickPacing(400ms));
        QVERIFY(becomes(console, "mute", "confirmed"));
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(3));
        console.press("mute", "on");
        QVERIFY(lists(console, "3 confirmed, Lobby 3 did not answer"));
        QVERIFY(becomes(console, "mute", "failed"));
        QVERIFY(console.find<QLabel>("mute-message")->text().contains("ID 3 did not answer"));
        QCOMPARE(console.find<StateButton>("on", console.find("mute"))->mark(), StateButton::Mark::Partly);
        QVERIFY(
            DisplayLook::of(*console.workspace.fleet().display("Lobby 3")).text().startsWith("No answer, last seen"));
        console.screenshot("silent");

        chain.clearFaults();
        chain.unit(1)->setValue("mute", 2);
        console.click("Retry");
        QVERIFY(lists(console, "Lobby 3 confirmed"));
        QCOMPARE(chain.unit(3)->value("mute"), 1);
        QCOMPARE(chain.unit(1)->value("mute"), 2);
    }

    void anUnpluggedChainIsOneMessage()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3});
        Console console(rig);
        QVERIFY(becomes(console, "volume", "confirmed"));
        chain.unplug();
        QVERIFY(becomes(console, "volume", "stale"));
        QVERIFY(waitUntil([&] { return console.find<MessageBar>("problem")->text().contains("Cannot connect"); }));
        console.screenshot("unplugged");
        chain.plugIn();
        QVERIFY(becomes(console, "volume", "confirmed"));
        QVERIFY(lists(console, "Link back"));
        QCOMPARE(console.activity().filter("Link down").size(), 1);
    }

    void editingRefusesAClashAndCanBeUndone()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s", {1, 2});
        Console console(rig);
        console.trigger("editDisplay");
        console.type(console.find("ids"), "2");
        console.click("Save");
        QVERIFY(console.find<MessageBar>()->text().contains("both have ID 2"));
        console.type(console.find("ids"), "1");
        console.type(console.find("name"), "<b>Foyer</b> & co");
        console.click("Save");
        QCOMPARE(console.workspace.site().displays[0].name, "<b>Foyer</b> & co");
        for (const QLabel *label : console.window.findChildren<QLabel *>())
            QVERIFY(!label->text().contains("<b>Foyer") || label->textFormat() == Qt::PlainText);
        QVERIFY(DisplayLook::toolTip(*console.workspace.fleet().display("A 1")).contains("&lt;b&gt;Foyer"));

        console.trigger("removeDisplays");
        QVERIFY(console.find<QMessageBox>()->text().contains("&lt;b&gt;Foyer"));
        console.click("Remove");
        QCOMPARE(console.workspace.site().displays.size(), 1);
        console.workspace.undoStack().undo();
        console.workspace.undoStack().undo();
        QCOMPARE(console.workspace.site().displays[0].name, "A 1");
        QVERIFY(!console.window.isWindowModified());
    }

    void closingAsksAboutChangesAndSavesThem()
    {
        Rig rig;
        const sim::Chain &chain = rig.startChain({"nec-un552s", {1, 2, 3}});
        const QString path = rig.path("Mall.mullion");
        {
            Console console;
            console.trigger("addDisplays");
            console.click("Network");
            console.type(console.find("host"), chain.endpoint());
            console.type(console.find("ids"), "1-3");
            console.type(console.find("name"), "Lobby");
            console.click("Add");
            QVERIFY(console.window.isWindowModified());
            console.window.close();
            console.click("Cancel", console.find<QMessageBox>());
            QVERIFY(console.window.isVisible());
            console.window.close();
            console.click("Save", console.find<QMessageBox>());
            console.chooseFile(path);
            QVERIFY(waitUntil([&] { return !console.window.isVisible(); }));
        }
        QCOMPARE(SiteFiles::lastSite(), path);
        Console console;
        console.click("Mall");
        QVERIFY(waitUntil([&] { return DisplayLook::summary(console.workspace.fleet().displays()) == "3 of 3 on"; }));
        QCOMPARE(console.workspace.site().displays[2].name, "Lobby 3");
    }

    void aDamagedSiteLeavesTheOpenOneAlone()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s");
        Console console(rig);
        QVERIFY(writeFile(rig.path("bad.mullion"), R"({"type": "mullion-site", "format": 9})"));
        console.trigger("openSite");
        console.chooseFile(rig.path("bad.mullion"));
        QVERIFY(console.find<MessageBar>("errorBar")->text().contains("newer Mullion"));
        QCOMPARE(console.workspace.site().displays.size(), 1);
    }

    void leavingDuringWorkIsSafe()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s", {1, 2}).addFault(sim::Fault::always(sim::FaultKind::Silence));
        JobPtr replaced;
        JobPtr abandoned;
        {
            Console console(rig, {1, 1h});
            replaced = console.workspace.set(console.workspace.fleet().displays(), "power", "on");
            QVERIFY(await(console.workspace.open(rig.saveSite())));
            abandoned = console.workspace.set(console.workspace.fleet().displays(), "power", "on");
            console.trigger("editDisplay");
            console.click("Test connection");
        }
        QVERIFY(waitUntil([&] { return replaced->isFinished() && abandoned->isFinished(); }));
        QCOMPARE(replaced->summary(), "2 cancelled");
        QCOMPARE(abandoned->summary(), "2 cancelled");
    }

    void aNewModelFileGivesWorkingPanels()
    {
        Rig rig;
        QVERIFY(writeFile(rig.path("acme.json"), R"({
            "format": 1, "id": "acme-one", "extends": "prestigio-p400mw", "name": "Acme One",
            "controls": [{"id": "glow", "label": "Glow", "kind": "range", "group": "colour", "min": 0, "max": 40,
                          "evidence": "inferred", "read": {"form": "command", "code": "21"},
                          "write": {"form": "command", "code": "21"}}]})"));
        const Catalog models = loadCatalog({Catalog::shippedFolder(), rig.path({})});
        QVERIFY2(models.faults().isEmpty(), qPrintable(models.faults().value(0).toString()));
        auto *unit = rig.addChain("T", "prestigio-p400mw").unit<sim::PrestigioUnit>(1);
        unit->addCommand({0x21, "glow", 0, 40, 3, {}});
        rig.site.displays[0].model = "acme-one";

        Console console(quickPacing(), models);
        QVERIFY(await(console.workspace.open(rig.saveSite())));
        console.showTab("Colour");
        QVERIFY(becomes(console, "glow", "confirmed"));
        auto *slider = console.find<QSlider>({}, console.find("glow"));
        QCOMPARE(slider->value(), 3);
        QTest::keyClick(slider, Qt::Key_End);
        QVERIFY(console.settle());
        QCOMPARE(unit->value("glow"), 40);
        const QList<QLabel *> labels = console.window.findChildren<QLabel *>();
        QVERIFY(std::any_of(labels.begin(), labels.end(),
                            [](const QLabel *l) { return l->text() == "Glow\n(unverified)"; }));
    }
};

MULLION_TEST(WindowTest)
#include "tst_window.moc"
