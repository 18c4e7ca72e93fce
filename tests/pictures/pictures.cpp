#include "core/demo/demosite.h"
#include "core/simulator/neclcd/lcdunit.h"
#include "core/simulator/necprojector/projectorunit.h"
#include "tests/support/servers.h"
#include "tests/uisupport/console.h"
#include "ui/proofofplay/playtable.h"
#include "ui/widgets/labels.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;

/// Makes the manual's pictures from the demo. `./dev pictures` runs it.
class Pictures : public QObject
{
    Q_OBJECT

    std::optional<Console> m_console;

    sim::Chain &chain(const QString &link) { return *m_console->workspace.demo()->chain(link); }

    bool isRead(const QString &control)
    {
        const Displays shown = m_console->workspace.selectedDisplays();
        return waitUntil([&] {
            return std::ranges::all_of(
                shown, [&](const DisplayPtr &each) { return each->state(control).reported.has_value(); });
        });
    }

    void take(const QString &name, QWidget *widget = nullptr)
    {
        QVERIFY(m_console->settle());
        QTest::qWait(1500);
        m_console->screenshot(name, widget);
    }

private slots:
    void init()
    {
        QSettings().clear();
        m_console.emplace();
        QVERIFY(m_console->workspace.openDemo());
        m_console->workspace.selectWall("lobby");
        QVERIFY(isRead("input"));
    }
    void cleanup() { m_console.reset(); }

    void control()
    {
        m_console->showTab("Picture");
        QVERIFY(isRead("aspect") && isRead("sharpness"));
        QTest::qWait(5000);
        take("console");
        emit m_console->window.operatorViewRequested();
        QTest::qWait(3000);
        take("operator");
    }

    void wall()
    {
        Console &console = *m_console;
        console.trigger("layOutWall");
        QWidget *page = console.find("wallPage");
        take("wall-layout", page);
        console.click("Next: Tile");
        console.click("Tile the wall");
        take("wall-tile", page);

        console.workspace.selectWall("lobby");
        console.trigger("calibrateWall");
        console.click("Calibrate 9 displays");
        QVERIFY(waitUntil([&] { return console.workspace.activity().runningJobs().isEmpty(); }, 240'000));
        take("wall-whites", page);
        console.find<QTabBar>("matchWays")->setCurrentIndex(0);
        console.workspace.select({"lobby-b2"});
        take("wall-match", page);

        const QTemporaryDir folder;
        console.trigger("handOverWall");
        console.click("Save PDF");
        console.chooseFile(folder.filePath("sheet.pdf"));
        QVERIFY(console.settle());
        const QString picture = qEnvironmentVariable("MULLION_SCREENSHOTS") + "/wall-sheet";
        QCOMPARE(
            QProcess::execute("pdftoppm", {"-png", "-r", "75", "-singlefile", folder.filePath("sheet.pdf"), picture}),
            0);
    }

    void health()
    {
        chain("lobby").unit<sim::LcdUnit>(4)->setFans({sim::LcdUnit::FanRunning, sim::LcdUnit::FanFaulty});
        chain("lobby").addFault(sim::Fault::always(sim::FaultKind::Silence).on(2));
        chain("projector").unit<sim::ProjectorUnit>(1)->setLampTime(sim::ProjectorUnit::LampLife * 95 / 100);
        m_console->workspace.select({"lobby-a2"});
        m_console->showTab("Health");
        m_console->click("Check all now");
        take("health");
    }

    void why()
    {
        chain("lobby").unit(1)->setId(10);
        emit m_console->workspace.whyRequested(m_console->workspace.fleet().display("lobby-a1"));
        take("why", m_console->button("Use ID 10")->window());
    }

    void schedules()
    {
        m_console->showTab("Schedules");
        const auto *status = m_console->find<StatusLabel>("scheduleStatus");
        QVERIFY(waitUntil([=] { return status->text().contains("all hold"); }, 240'000));
        m_console->click("Add entry");
        chain("lobby").addFault(sim::Fault::always(sim::FaultKind::IgnoreSet).on(3));
        m_console->click("Write schedule");
        m_console->click("Replace");
        take("schedules");
    }

    void service()
    {
        m_console->showTab("Service");
        for (const QString preset : {"Morning", "Closed"}) {
            m_console->click("Add a timer");
            QWidget *dialog = m_console->button("OK")->window();
            m_console->find<QComboBox>({}, dialog)->setCurrentText(preset);
            m_console->find<QTimeEdit>({}, dialog)->setTime(QTime(preset == "Closed" ? 19 : 8, 0));
            m_console->click("OK");
        }
        take("service");
    }

    void sites()
    {
        const Broker broker;
        std::array<Rig, 3> rigs;
        std::list<Background> servers;
        const QStringList names{"Airport", "Museum", "Town hall"};
        for (int i = 0; i < names.size(); ++i) {
            rigs[i].site.name = names[i];
            rigs[i].addChain("Hall", "nec-un552s", {1, 2, 3}).unit(2)->setSignal(i != 1);
            rigs[i].addChain("Door", "generic-lg");
            servers.emplace_back(
                QStringList{"serve", "--site", rigs[i].saveSite(), "--mqtt", broker.url(), "--mqtt-control"});
        }
        m_console->showTab("Sites");
        m_console->click("Broker");
        m_console->type(m_console->find("brokerUrl"), broker.url());
        m_console->click("OK");
        QTest::qWait(45'000);
        auto *table = m_console->find<QTreeView>("remoteSites");
        table->setCurrentIndex(table->model()->index(0, 0));
        take("sites");
    }

    void proofOfPlay()
    {
        m_console->showTab("Proof of play");
        const auto *timeline = m_console->find<PlayTable>("playTimeline");
        QVERIFY(waitUntil([=] { return timeline->model()->rowCount() >= 9 * 40; }));
        take("proof-of-play");
    }
};

MULLION_TEST(Pictures)
#include "pictures.moc"
