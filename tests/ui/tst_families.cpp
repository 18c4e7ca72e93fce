#include "tests/uisupport/console.h"
#include "ui/site/displaydialog.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/statebutton.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;

/// From an empty window to a display that obeys, for each family over each kind of link.
class FamiliesTest : public QObject
{
    Q_OBJECT

private slots:
    void addsAndControlsADisplay_data()
    {
        QTest::addColumn<QString>("modelId");
        QTest::addColumn<QString>("typedModel");
        QTest::addColumn<bool>("serial");
        QTest::addColumn<QString>("input");
        QTest::addColumn<int>("inputCode");
        QTest::addColumn<int>("mutedCode");
        for (const bool serial : {true, false}) {
            const char *link = serial ? "serial" : "tcp";
            QTest::addRow("lcd %s", link) << "nec-un552s"
                                          << "generic-nec-lcd" << serial << "dp2" << 0x10 << 1;
            QTest::addRow("plasma %s", link) << "nec-42vm5"
                                             << "generic-nec-plasma" << serial << "video2" << 0x02 << 1;
            QTest::addRow("projector %s", link) << "nec-np-v260x"
                                                << "NP-V260X" << serial << "video1" << 0x06 << 1;
            QTest::addRow("tv %s", link) << "prestigio-p400mw"
                                         << "Prestigio P400MW" << serial << "" << 0 << 1;
        }
    }

    void addsAndControlsADisplay()
    {
        QFETCH(QString, modelId);
        QFETCH(QString, typedModel);
        QFETCH(bool, serial);
        QFETCH(QString, input);
        QFETCH(int, inputCode);
        QFETCH(int, mutedCode);
#ifndef Q_OS_UNIX
        if (serial)
            QSKIP("Pseudo-terminals need POSIX");
#endif
        Rig rig;
        sim::Chain &chain = rig.startChain({modelId}, serial ? Via::Pty : Via::Tcp);
        sim::Unit &unit = *chain.unit(1);
        Console console;

        console.click("Add displays");
        console.click(serial ? "Serial port" : "Network");
        console.type(console.find(serial ? "port" : "host"), chain.endpoint());
        console.type(console.find("model"), typedModel);
        console.type(console.find("name"), "Foyer");
        console.click("Test connection");
        QVERIFY2(console.find<MessageBar>()->text().contains("answered"),
                 qPrintable(console.find<MessageBar>()->text()));
        console.screenshot("add-" + modelId, console.find<DisplayDialog>());
        console.click("Add");

        const SiteDisplay added = console.workspace.site().displays.value(0);
        QCOMPARE(added.name, "Foyer");
        QCOMPARE(added.model, modelId);
        if (model(modelId)->kind == ModelKind::Lcd || model(modelId)->kind == ModelKind::Projector)
            QCOMPARE(added.identity.serial, unit.serial());
        const auto held = [&](const char *control, const QString &choice) {
            auto *button = console.find<StateButton>(choice, console.find(control));
            return waitUntil(
                [&] { return button->mark() == StateButton::Mark::Held && console.status(control) == "confirmed"; });
        };
        QVERIFY(held("power", "on"));

        if (!input.isEmpty()) {
            console.press("input", input);
            QVERIFY(held("input", input));
            QCOMPARE(unit.value("input"), inputCode);
        }
        console.press("mute", "on");
        QVERIFY(console.settle());
        QCOMPARE(unit.value("mute"), mutedCode);
        console.screenshot("control-" + modelId);

        console.showTab("Picture");
        auto *contrast = console.find<QSpinBox>({}, console.find("contrast"));
        QVERIFY(waitUntil([&] { return console.status("contrast") == "confirmed"; }));
        QCOMPARE(contrast->value(), unit.value("contrast"));
        console.type(contrast, "17");
        QTest::keyClick(contrast, Qt::Key_Return);
        QVERIFY(console.settle());
        QCOMPARE(unit.value("contrast"), 17);
        QVERIFY(waitUntil([&] { return console.status("contrast") == "confirmed"; }));
        QCOMPARE(contrast->text(), "17");
        console.screenshot("picture-" + modelId);

        auto *panels = console.find<QTabWidget>("panels");
        panels->setCurrentIndex(0);
        console.press("power", "off");
        QVERIFY(console.settle());
        QVERIFY(held("power", "off"));
        QVERIFY(!unit.isOn());
        console.press("power", "on");
        QVERIFY(console.settle());
        QVERIFY(held("power", "on"));
        QVERIFY(unit.isOn());
    }
};

MULLION_TEST(FamiliesTest)
#include "tst_families.moc"
