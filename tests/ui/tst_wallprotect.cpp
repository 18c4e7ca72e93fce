#include "core/simulator/neclcd/lcdunit.h"
#include "tests/support/lcdtraffic.h"
#include "tests/ui/wallsteps.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class WallProtectStepTest : public QObject
{
    Q_OBJECT

private slots:
    void snapshotsAreToldApartAndTheNewOneIsChosen()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        rig.addWall("W", 2, 1);
        Console console(rig);
        console.trigger("protectWall");
        console.type(console.find("snapshotName"), "Opening");
        wallsteps::outcomeOf(console, "Take snapshot");
        QCOMPARE(console.find<QLabel>("snapshotCoverage")->text(), "It holds 2 of 2 displays, all settings.");
        chain.unit(2)->setOn(false);
        console.click("Take snapshot");
        console.trigger("handOverWall");
        QVERIFY(console.settle());
        console.trigger("protectWall");
        const QString label = console.find<QComboBox>("snapshot")->currentText();
        QVERIFY2(label.startsWith("W, ") && label.endsWith("(1 of 2)"), qPrintable(label));

        chain.unit(2)->setOn(true);
        const DisplayPtr second = console.workspace.fleet().display("W 2");
        // Noticed later, the change of power would put the new contrast in doubt.
        await(second->read(controls::power));
        await(second->write("contrast", valueOf(second, "contrast", "9")));
        console.trigger("handOverWall");
        QCOMPARE(console.find<StatusLabel>("snapshotReminder")->text(), "Changed since the snapshot: W 2.");
        console.trigger("protectWall");
        wallsteps::clickPlace(console, 1);
        console.click("Restore selected");
        const QString question = console.find<QMessageBox>()->text();
        QVERIFY2(question.contains("Opening") && question.contains("W 2: Contrast from 9 to 50"), qPrintable(question));
        wallsteps::outcomeOf(console, "Restore");
        QCOMPARE(chain.unit(2)->value("contrast"), 50);
    }

    void aReplacedPanelIsAnnouncedWithAWayToItsSettings()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        rig.addWall("W", 2, 1);
        chain.unit(2)->setValue("contrast", 33);
        Console console(rig);
        console.trigger("protectWall");
        wallsteps::outcomeOf(console, "Take snapshot");
        console.trigger("showControl");
        // A mere hang-up that meets a poll is ridden out, and only a health round would then see the new panel.
        chain.unplug();
        const DisplayPtr second = console.workspace.fleet().display("W 2");
        QVERIFY(waitUntil([&] { return second->reachability() == Reachability::Unreachable; }));
        chain.unit(2)->setSerial("NEW2");
        chain.unit(2)->setValue("contrast", 50);
        QVERIFY(chain.plugIn());
        console.button("Restore its settings");
        console.screenshot("wall-replaced");
        console.click("Restore its settings");
        wallsteps::outcomeOf(console, "Restore");
        QCOMPARE(chain.unit(2)->value("contrast"), 33);
        QCOMPARE(console.workspace.site().displays[1].identity.serial, "NEW2");
        QVERIFY(waitUntil([&] { return !console.window.findChild<MessageBar *>("healthAlert")->isVisible(); }));
    }

    void showsDriftAndRestoresAReplacement()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2});
        rig.addWall("W", 2, 1);
        chain.unit(1)->setValue("standby-mode", 2);
        chain.unit(2)->setSerial("OLD1");
        Console console(rig);
        console.trigger("handOverWall");
        console.find("standbyReminder");
        console.trigger("protectWall");
        QVERIFY(console.find<MessageBar>("standbyWarning")->text().contains("W 1 cannot be switched on over LAN"));
        console.screenshot("wall-standby");
        wallsteps::outcomeOf(console, "Fix");
        QCOMPARE(chain.unit(1)->value("standby-mode"), 1);
        wallsteps::outcomeOf(console, "Take snapshot");

        chain.unit(1)->setValue("contrast", 9);
        chain.unit(2)->setSerial("NEW2");
        chain.unit(2)->setValue("backlight", 100);
        chain.unit(2)->setValue("red-gain", 250);
        QCOMPARE(wallsteps::outcomeOf(console, "Show drift"), "W: Show drift: 2 read, 3 settings have drifted");
        QCOMPARE(wallsteps::markedCells(console),
                 QStringList({"Serial number: A2 NEW2 (was OLD1)", "Backlight: A2 100 (was 70)",
                              "Contrast: A1 9 (was 50)", "Red gain: A2 250 (was 255)"}));
        console.screenshot("wall-drift");

        console.showTab("Diagram");
        wallsteps::clickPlace(console, 1);
        console.click("Restore selected");
        wallsteps::outcomeOf(console, "Restore");
        QCOMPARE(valuesOn(chain, "backlight") + valuesOn(chain, "red-gain"), QList<int>({70, 70, 255, 250}));
        QCOMPARE(chain.unit(1)->value("contrast"), 9);
        console.click("Restore all");
        wallsteps::outcomeOf(console, "Restore");
        QCOMPARE(chain.unit(1)->value("contrast"), 50);
    }
};

MULLION_TEST(WallProtectStepTest)
#include "tst_wallprotect.moc"
