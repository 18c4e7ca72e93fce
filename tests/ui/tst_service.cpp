#include "core/base/files.h"
#include "tests/support/servers.h"
#include "tests/uisupport/console.h"
#include "ui/widgets/celltable.h"
#include "ui/widgets/labels.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;

class ServicePageTest : public QObject
{
    Q_OBJECT

    static QString cell(const QAbstractItemView *view, int row, int column)
    {
        return view->model()->index(row, column).data().toString();
    }

private slots:
    void isSetUpFromTheWindowAndHandsOverToServe()
    {
        Rig rig;
        Webhook hook;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        rig.site.presets.append({"p", "Open", {}, {{"A 1", {{"volume", "33"}}}}});
        Console console(rig);
        console.window.findChild<QCheckBox *>("watchHealth")->setChecked(true);
        console.showTab("Service");
        const auto *duty = console.find<MessageBar>("duty");
        QVERIFY(waitUntil([&] { return duty->text().startsWith("This window does"); }));

        console.click("Add a timer");
        console.click("OK");
        auto *timers = console.find<CellTable>("timers");
        QCOMPARE(cell(timers, 0, 0), "Open 08:00");
        QVERIFY(console.workspace.edit("Delete", [](Site &site) { site.presets.clear(); })
                    .message()
                    .contains("timer Open 08:00"));
        QVERIFY(console.workspace.edit("Make it due", [](Site &site) {
            const QDateTime due = QDateTime::currentDateTime().addSecs(-120);
            site.service.timers[0] = {.key = "t",
                                      .name = "Due",
                                      .at = {0, due.date(), QTime(due.time().hour(), due.time().minute())},
                                      .preset = "p",
                                      .since = due.addSecs(-120)};
        }));
        QVERIFY(waitUntil([&] { return cell(timers, 0, 4).endsWith("A 1 confirmed"); }));
        QCOMPARE(chain.unit(1)->value("volume"), 33);

        console.find<QPushButton>("setUp0")->click();
        console.type(console.find("webhookUrl"), hook.url());
        console.type(console.find("webhookUser"), "av");
        console.type(console.find("webhookPassword"), "hunter2");
        console.click("Send a test");
        QVERIFY(
            waitUntil([&] { return console.find<MessageBar>("serviceMessage")->text().contains("taken the test"); }));
        console.click("OK");
        chain.unit(1)->setSignal(false);
        QVERIFY(waitUntil([&] { return hook.summary() == "happened:test began:no-signal"; }));
        QVERIFY(await(console.workspace.save(console.workspace.path())));
        QVERIFY(!readFile(console.workspace.path(), 1 << 20)->contains("hunter2"));

        Background serve({"serve", "--site", console.workspace.path(), "--check-every", "1", "--collect-every", "0"});
        QVERIFY(waitUntil([&] {
            return duty->text().contains(" does the work below (process ") && !duty->text().contains("window");
        }));
        QVERIFY(serve.prints("serving"));
        chain.unit(1)->setSignal(true);
        console.showTab("Health");
        const auto *events = console.find<CellTable>("healthEvents");
        QVERIFY(waitUntil([&] { return cell(events, 0, 2) == "Ended: No signal" && hook.taken.size() == 3; }));
        QCOMPARE(events->model()->rowCount(), 3);
        serve.kill();
        console.showTab("Service");
        QVERIFY(waitUntil([&] { return duty->text().startsWith("This window does"); }));
    }

    void watchesAndSwitchesASiteFromAnEmptyWindow()
    {
        MULLION_NEEDS_SERVERS();
        Rig rig;
        const Broker broker;
        const sim::Chain &chain = rig.addChain("<b>A", "nec-un552s");
        Background serve({"serve", "--site", rig.saveSite(), "--mqtt", broker.url(), "--mqtt-control"});
        Console console;
        const auto forget = qScopeGuard([] { QSettings().remove("sites"); });
        console.trigger("show-sites");
        console.click("Broker");
        console.type(console.find("brokerUrl"), broker.url());
        console.click("OK");
        auto *sites = console.find<CellTable>("remoteSites");
        const auto *displays = console.find<CellTable>("remoteDisplays");
        QVERIFY(waitUntil([&] { return cell(sites, 0, 1) == "1 good"; }));
        QTest::mouseClick(sites->viewport(), Qt::LeftButton, {},
                          sites->visualRect(sites->model()->index(0, 0)).center());
        QCOMPARE(cell(displays, 0, 0), "<b>A 1");
        console.click("Off", sites->parentWidget());
        QVERIFY(waitUntil(
            [&] { return console.find<MessageBar>("remoteOutcome")->text() == "site, Power Off: 1 confirmed."; }));
        QVERIFY(!chain.unit(1)->isOn());
        QVERIFY(waitUntil([&] { return cell(displays, 0, 1) == "Off"; }));
        serve.kill();
        QVERIFY(
            waitUntil([&] { return cell(displays, 0, 1) == "Off (old)" && cell(sites, 0, 1).startsWith("Offline"); }));
    }
};

MULLION_TEST(ServicePageTest)
#include "tst_service.moc"
