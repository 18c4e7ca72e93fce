#include "core/base/files.h"
#include "core/simulator/neclcd/lcdunit.h"
#include "core/simulator/necprojector/projectorunit.h"
#include "tests/uisupport/console.h"
#include "ui/health/healthpage.h"
#include "ui/widgets/labels.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;

class HealthPageTest : public QObject
{
    Q_OBJECT

    static QString cell(const QAbstractItemView *view, int row, int column)
    {
        return view->model()->index(row, column).data().toString();
    }

private slots:
    void listsAlertsSortsAndExports()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("Lobby", "nec-un552s", {1, 2, 3, 4});
        chain.unit<sim::LcdUnit>(3)->setTemperatures({9.5});
        rig.addChain("Café", "nec-42vm5");
        auto *beamer = rig.addChain("Projector", "nec-np-v260x").unit<sim::ProjectorUnit>(1);
        rig.addChain("TV", "prestigio-p400mw");
        rig.addWall("Lobby", 2, 2);
        Console console(rig);
        console.showTab("Health");
        console.find<QCheckBox>("watchHealth")->setChecked(true);
        auto *summary = console.find<StatusLabel>("healthSummary");
        QVERIFY(waitUntil([&] { return summary->text() == "7 good"; }));
        const auto *alert = console.window.findChild<MessageBar *>("healthAlert");
        QVERIFY(!alert->isVisible());

        console.showTab("Control");
        chain.unit<sim::LcdUnit>(4)->setFans({sim::LcdUnit::FanRunning, sim::LcdUnit::FanFaulty});
        QVERIFY(waitUntil([&] { return alert->text().startsWith("Lobby 4: Fan 2 has failed"); }));
        console.click("Show health");
        auto *table = console.find<CellTable>("healthTable");
        auto *events = console.find<CellTable>("healthEvents");
        QCOMPARE(cell(table, 0, 0), "Lobby 4");
        QCOMPARE(cell(table, 0, 5), "1 of 2 failed");
        console.click("Check all now");
        QVERIFY(console.settle());
        QVERIFY(!alert->isVisible());
        QVERIFY(waitUntil([&] { return events->model()->rowCount() == 1; }));

        beamer->setLampTime(sim::ProjectorUnit::LampLife * 95 / 100);
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(2));
        QVERIFY(waitUntil([&] { return summary->text() == "2 critical, 1 with a warning, 4 good"; }));
        QVERIFY(alert->text().startsWith("Lobby 2: Does not answer") && alert->text().endsWith("Other alerts: 1."));
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualRect(table->model()->index(0, 0)).center());
        QCOMPARE(console.workspace.selection(), QStringList{"Lobby 2"});
        console.screenshot("health");

        table->sortByColumn(4, Qt::AscendingOrder);
        QCOMPARE(cell(table, 0, 4), "9.5 °C");
        chain.clearFaults();
        QVERIFY(waitUntil([&] { return cell(events, 0, 2) == "Ended: Does not answer"; }));
        QVERIFY(alert->text().startsWith("Projector 1: The lamp has"));

        console.click("Export events");
        console.chooseFile(rig.path("events.csv"));
        QVERIFY(waitUntil([&] { return console.activity().join('\n').contains("exported"); }));
        QCOMPARE(readFile(rig.path("events.csv"), 1 << 20)->count('\n'), 5);

        QVERIFY(console.workspace.edit("Remove", [](Site &site) { site.removeDisplays({"Projector 1"}); }));
        QVERIFY(!alert->isVisible());
        QCOMPARE(events->model()->rowCount(), 4);
        console.click("Check all now");
        console.workspace.newSite();
        QVERIFY(console.window.findChild<HealthPage *>()->monitor().events().isEmpty());
    }

    void offersWhyAndAlertsTheOperator()
    {
        Rig rig;
        rig.addChain("<b>A", "nec-un552s").unplug();
        Console console(rig);
        console.trigger("operatorView");
        auto *alert = console.find<MessageBar>("healthAlert");
        QVERIFY(alert->text().startsWith("<b>A 1: No connection"));
        QVERIFY(!alert->findChild<QPushButton *>()->isVisible());
        console.click("Full console");
        console.click("Show health");
        const QSignalSpy asked(&console.workspace, &Workspace::whyRequested);
        console.click("Why?", console.find<HealthPage>());
        QCOMPARE(asked.size(), 1);
    }
};

MULLION_TEST(HealthPageTest)
#include "tst_health.moc"
