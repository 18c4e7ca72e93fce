#include "core/demo/demosite.h"
#include "core/link/logins.h"
#include "tests/ui/wallsteps.h"

using namespace mullion;
using namespace mullion::test;

class MakersWindowTest : public QObject
{
    Q_OBJECT

private slots:
    void onePresetSwitchesTheMixedRoom()
    {
        Console console;
        QVERIFY(console.workspace.openDemo());
        const auto unit = [&console](const QString &link) {
            return console.workspace.demo()->chain(link)->units().first();
        };
        const QStringList links{"samsung", "lg", "philips", "pjlink"};
        for (const QString &link : links)
            unit(link)->setOn(false);
        emit console.window.operatorViewRequested();
        console.click("Show", console.find("sitePresets"));
        QVERIFY(console.settle());
        QVERIFY2(console.activity().first().contains("4 confirmed"), qPrintable(console.activity().first()));
        QList<int> inputs;
        for (const QString &link : links)
            inputs << (unit(link)->isOn() ? unit(link)->value("input") : -1);
        QCOMPARE(inputs, QList<int>({0x23, 0x91, 0x0A, 0x32}));
    }

    void theWindowAsksForAPassword()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("Stage", "generic-pjlink", {}, Via::Tcp, {.password = "s3cret"});
        Console console(rig);
        const auto *bar = console.find<MessageBar>("loginBar");
        QVERIFY2(bar->text().contains("needs a password"), qPrintable(bar->text()));
        for (const QString password : {"wrong", "s3cret"}) {
            console.click("Enter the password");
            console.type(console.find("displayPassword"), password);
            console.screenshot("login-" + password, console.find("displayPassword")->window());
            console.click("OK");
            QVERIFY(
                waitUntil([&] { return password == "wrong" ? bar->text().contains("is wrong") : !bar->isVisible(); }));
            console.screenshot("login-after-" + password);
            if (password == "wrong") {
                const auto *problem = console.find<MessageBar>("problem");
                QVERIFY(waitUntil([&] { return problem->text().contains("is wrong"); }));
                QCOMPARE(problem->text().count("Cannot log in"), 1);
            }
        }
        QVERIFY(waitUntil([&] { return console.workspace.fleet().displays().first()->isOn(); }));
        QCOMPARE(chain.wrongLoginCount(), 1);
    }

    void aSerialPortHasNoPassword()
    {
        Console console;
        console.click("Add displays");
        console.click("Network");
        console.type(console.find("model"), "generic-samsung-mdc");
        const QWidget *password = console.find("password");
        console.click("Serial port");
        QVERIFY(!password->isVisible());
    }

    void anotherCertificateGetsThePinOnlyOnceTrusted()
    {
        MULLION_NEEDS_TLS_DISPLAY();
        Rig rig;
        const sim::Chain &chain = rig.addChain("Foyer", "generic-samsung-mdc", {}, Via::Tcp, {.password = "4711"});
        Logins::instance().memoryOf(Rig::endpointOf(chain)).certificate = "00";
        qputenv("MULLION_PASSWORD", "4711");
        const auto forget = qScopeGuard([] { qunsetenv("MULLION_PASSWORD"); });
        Console console(rig);
        const auto *bar = console.find<MessageBar>("loginBar");
        QVERIFY(waitUntil([&] { return bar->text().contains("another certificate"); }));
        console.click("Trust it");
        const DisplayPtr display = console.workspace.fleet().displays().first();
        QVERIFY(!display->isOn());
        console.click("Trust it");
        QVERIFY(waitUntil([&] { return display->isOn() && !bar->isVisible(); }));
    }

    void theTileStepAsksForALook()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("W", "generic-samsung-mdc", {1, 2, 3, 4, 5, 6});
        rig.addWall("W", 3, 2);
        Console console(rig);
        console.trigger("tileWall");
        wallsteps::outcomeOf(console, "Tile the wall");
        QCOMPARE(chain.unit(5)->value("tile-divider"), 0x32);
        QVERIFY(console.find<MessageBar>("tileLook")->text().startsWith("Look at the wall"));
        console.screenshot("tile-look");
        wallsteps::outcomeOf(console, "Try the other way");
        QCOMPARE(chain.unit(5)->value("tile-divider"), 0x23);
    }
};

MULLION_TEST(MakersWindowTest)
#include "tst_makers.moc"
