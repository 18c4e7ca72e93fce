#include "core/simulator/necprojector/projectorunit.h"
#include "core/site/sitefile.h"
#include "tests/uisupport/console.h"
#include "ui/operator/pressreport.h"
#include "ui/widgets/statebutton.h"

namespace mullion::test {

/// The operator view, left alone with somebody who did not install it.
class ReceptionTest : public QObject
{
    Q_OBJECT

    static void push(Console &console, const QString &button, const QString &zone = "Room")
    {
        QTest::mouseClick(console.find<StateButton>(button, console.find("zone-" + zone)), Qt::LeftButton);
    }

    static bool says(Console &console, const QString &text)
    {
        const auto *report = console.find("zone-Room")->findChild<PressReport *>();
        if (waitUntil([&] { return text.isEmpty() ? report->text().isEmpty() : report->text().contains(text); }))
            return true;
        qInfo() << report->text();
        return false;
    }

    static sim::Chain &addRoom(Rig &rig, const QString &modelId)
    {
        sim::Chain &chain = rig.addChain("P", modelId);
        rig.site.displays[0].groups << "Room";
        return chain;
    }

private slots:
    void pressesWaitInOrderAndClosingFinishesThem()
    {
        Rig rig;
        sim::Unit *unit = addRoom(rig, "nec-np-m311x").unit(1);
        unit->setValue("power", sim::ProjectorUnit::Cooling);
        const int before = unit->value("input");
        Console console(rig, {0.5, Millis(1500)});
        console.click("Operator view");
        QVERIFY(waitUntil([&] { return console.workspace.fleet().displays()[0]->isChangingPower(); }));
        push(console, "power-on");
        push(console, "input-vga2");
        QVERIFY(says(console,
                     "Switch on: Queued until cooling down is over.\nComputer 2: Queued until \"Switch on\" is done."));
        console.screenshot("operator-queued");
        console.window.close();
        console.click("Finish first");
        QVERIFY(console.window.isVisible());
        unit->setOn(false);
        QVERIFY(waitUntil([&] { return !console.window.isVisible(); }, 120'000));
        QVERIFY(unit->isOn() && unit->value("input") != before);
    }

    void aLineGoesOnceItIsOvertaken()
    {
        Rig rig;
        sim::Chain &chain = addRoom(rig, "nec-un552s");
        rig.site.presets.append({"morning", "Morning", {}, {{"P 1", {{"power", "on"}, {"input", "hdmi1"}}}}});
        Console console(rig, quickPacing(Millis(700)));
        console.click("Operator view");
        push(console, "input-dp1");
        QVERIFY(says(console, "1 of 1 on DisplayPort 1"));
        QTest::mouseClick(console.button("Morning", console.find("sitePresets")), Qt::LeftButton);
        QTest::mouseClick(console.button("Morning", console.find("sitePresets")), Qt::LeftButton);
        QVERIFY(console.settle() && says(console, {}));
        QCOMPARE(console.find<PressReport>("presetReport")->text(), "Morning: P 1 confirmed");

        chain.addFault(sim::Fault::always(sim::FaultKind::Silence));
        push(console, "power-off");
        QVERIFY(says(console, "did not answer"));
        chain.clearFaults();
        QVERIFY(says(console, {}));
    }

    void aVolumeThatCannotBeReadIsAskedFor()
    {
        Rig rig;
        sim::Unit *unit = addRoom(rig, "nec-42vm5").unit(1);
        unit->setValue("volume", 2);
        Console console(rig);
        console.click("Operator view");
        push(console, "volume-down");
        console.button("Quiet");
        QCOMPARE(unit->value("volume"), 2);
        console.click("Silent");
        QVERIFY(waitUntil([&] { return unit->value("volume") == 0; }));
    }

    void theInstallerChoosesInputsAndAPin()
    {
        Rig rig;
        const sim::Chain &chain = addRoom(rig, "nec-un552s");
        Console console(rig);
        console.trigger("setUpOperatorView");
        console.click("DisplayPort 1");
        console.type(console.find("name-hdmi2"), "Laptop");
        console.click("Ask for a PIN to leave it");
        console.type(console.find("newPin"), "739154");
        console.screenshot("operator-setup", console.find<QDialog>());
        console.click("OK");
        QVERIFY(waitUntil([&] { return console.workspace.site().operatorView.pin.has_value(); }));
        QVERIFY(!SiteFile::serialise(console.workspace.site()).contains("739154"));
        QVERIFY(PinHash::of("739154") != console.workspace.site().operatorView.pin);
        QVERIFY(await(console.workspace.save(console.workspace.path())));

        console.click("Operator view");
        push(console, "input-hdmi2");
        QVERIFY(says(console, "Laptop: 1 of 1 on Laptop"));
        QVERIFY(!console.find("zone-Room")->findChild<StateButton *>("input-dp1"));
        QCOMPARE(mullionctl({"set", "--site", console.workspace.path(), "--all", "input=hdmi1"}).exitCode, 0);
        QCOMPARE(chain.unit(1)->value("input"), 0x11);

        console.click("Full console");
        console.type(console.find("pin"), "1111");
        console.click("OK");
        QVERIFY(waitUntil([&] { return console.find<TextLabel>("pinMessage")->text() == "That is not the PIN."; }));
        console.screenshot("operator-pin", console.find<QDialog>());
        for (const QChar digit : QString("739154"))
            console.click(digit);
        console.click("OK");
        console.find("siteTree");
    }

    void fourCardsFitAndAllOffNamesEveryDisplay()
    {
        Console console;
        QVERIFY(console.workspace.openDemo());
        QVERIFY(console.workspace.edit("Four zones", [](Site &site) {
            for (SiteDisplay &display : site.displays)
                display.groups.removeAll("Menu boards");
        }));
        console.click("Operator view");
        console.find("zone-Boardroom");
        QCOMPARE(console.workspace.sections().size(), 4);
        const QScrollBar *bar = console.find<QScrollArea>({}, console.find("operatorView"))->verticalScrollBar();
        QVERIFY(waitUntil([=] { return bar->maximum() == 0; }));
        console.click("Closed", console.find("sitePresets"));
        QVERIFY(console.find<QMessageBox>()->text().contains("Projector, Side TV"));
        console.click("Cancel");
        console.click("All off");
        console.click("Switch off");
        QVERIFY(console.settle());
        QVERIFY2(console.activity().first().contains("All off"), qPrintable(console.activity().first()));
        QVERIFY(!console.workspace.activity().entry(console.workspace.activity().index(0, 0))->job->hasFailed());
    }
};

MULLION_TEST(ReceptionTest)

} // namespace mullion::test

#include "tst_reception.moc"
