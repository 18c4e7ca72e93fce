#include "core/service/mqtt/topics.h"
#include "core/service/server.h"
#include "tests/bench/bench.h"
#include "tests/support/servers.h"
#include "tests/uisupport/console.h"
#include "ui/service/sitespage.h"

#include <QTreeView>

using namespace mullion;
using namespace mullion::bench;
using namespace mullion::test;

class ServiceBench : public QObject
{
    Q_OBJECT

private slots:
    void borrow()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {1}, Via::Tcp, {.singleClient = true});
        const auto median = [](const DisplayPtr &display) {
            QList<double> runs;
            for (int i = 0; i < 501; ++i)
                runs << secondsOf([&] { await(display->read("volume")); });
            std::ranges::sort(runs);
            return runs[250];
        };
        Background owner({"serve", "--site", rig.saveSite(), "--collect-every", "0"});
        QVERIFY(waitUntil([&] { return !chain.received().isEmpty(); }));
        const DisplayPtr display = rig.fleet({0, {}}).display("A 1");
        const double borrowed = median(display);
        QVERIFY(display->link()->isBorrowed());
        const double takeover = secondsOf([&] {
            owner.kill();
            QCOMPARE(await(display->read("volume")).status, Status::Confirmed);
        });
        const double own = median(display);
        printRow("A command on a borrowed link, median of 501", "–", timeText(own), timeText(borrowed));
        printRow("From killing a link's owner to the next answer", "–", "–", timeText(takeover));
        QVERIFY(borrowed - own < 0.005 && takeover < 2);
    }

    void healthRound_data()
    {
        QTest::addColumn<int>("count");
        QTest::addColumn<double>("longest");
        QTest::newRow("1,000") << 1000 << 60.0;
        QTest::newRow("10,000") << 10'000 << 300.0;
    }
    /// The first is the slowest, as it reads everything of every display.
    void healthRound()
    {
        QFETCH(int, count);
        QFETCH(double, longest);
        const Simulator simulator("nec-un552s", 1, count);
        const ServiceContext context{.catalog = catalog(), .site = simulator.site(), .sitePath = simulator.siteFile()};
        std::optional<SiteServer> server;
        const double round = secondsOf([&] {
            server.emplace(context, [](ServiceSetup &setup) { setup.collectEvery = std::chrono::seconds(0); });
            const auto isRead = [&](const DisplayPtr &display) {
                return server->monitor().report(*display).taken.isValid();
            };
            for (int second = 0; second < 900 && !std::ranges::all_of(server->fleet().displays(), isRead); ++second)
                idle(0.5);
        });
        printRow(QString("The first health round of %1 LAN displays").arg(QTest::currentDataTag()), "–", "–",
                 timeText(round));
        QVERIFY(round <= longest);
    }

    void rest()
    {
        const Simulator simulator("nec-un552s", 1, 1000);
        Background serve({"serve", "--site", simulator.siteFile()});
        idle(65);
        const double share = processorShare(serve.processId(), 55);
        const double peak = peakMegabytes(serve.processId());
        QCOMPARE(serve.state(), QProcess::Running);
        printRow("mullionctl serve at rest with 1,000 displays", "–", "–",
                 QString("%1 MB, %2% of one core").arg(peak, 0, 'f', 0).arg(share * 100, 0, 'f', 1));
        QVERIFY(peak < 80 && share < 0.02);
    }

    /// 199 sites are only their messages. The last is served, and its change is a display's own.
    void manySites()
    {
        const Broker broker;
        Rig rig;
        QList<int> ids(50);
        std::iota(ids.begin(), ids.end(), 1);
        rig.addChain("A", "nec-un552s", ids);
        await(rig.display("A 1")->read("power"));
        HealthReport good;
        good.health.faults.emplace();
        const QByteArray state = mqtt::payload(mqtt::stateOf(*rig.display("A 1"), good));
        std::vector<std::unique_ptr<MqttClient>> others;
        for (int site = 1; site < 200; ++site) {
            const QString name = QString("site%1").arg(site);
            MqttClient *client = others
                                     .emplace_back(new MqttClient(
                                         {{broker.url()}, {}, name, mqtt::topic(name, "status")}, givenPasswords()))
                                     .get();
            QVERIFY(waitUntil([client] { return client->isConnected(); }));
            for (const int id : std::as_const(ids))
                client->publish(mqtt::topic(name, QString::number(id), "state"), state, true);
            client->publish(mqtt::topic(name, "status"), "online", true);
        }
        Rig served;
        sim::Chain &chain = served.addChain("A", "nec-un552s", ids);
        Background serve({"serve", "--site", served.saveSite(), "--collect-every", "0", "--mqtt", broker.url()});
        QVERIFY(waitUntil([&] { return chain.received().size() > 1000; }));

        Console console;
        console.trigger("show-sites");
        const QAbstractItemModel *table = console.find<QTreeView>("remoteSites")->model();
        const auto condition = [table](int row) { return table->index(row, 1).data().toString(); };
        const auto complete = [&] {
            int good = 0;
            for (int row = 0; row < table->rowCount(); ++row)
                good += condition(row) == "50 good" ? 1 : 0;
            return good;
        };
        const double filling = secondsOf([&] {
            console.find<SitesPage>()->watch({{broker.url()}});
            for (int i = 0; i < 300 && complete() < 199; ++i)
                idle(0.1);
        });
        QVERIFY(complete() >= 199);
        const double change = secondsOf([&] {
            chain.unplug();
            QVERIFY(waitUntil([&] { return condition(0) == "50 critical"; }));
        });
        printRow("The Sites page fills with 200 sites of 50 displays", "–", "–", timeText(filling));
        printRow("A change at one of them reaches it", "–", "–", timeText(change));
        QVERIFY(change < 2);
    }
};

MULLION_TEST(ServiceBench)
#include "service.moc"
