#include "core/base/files.h"
#include "core/service/mqtt/desk.h"
#include "tests/service/served.h"

using namespace mullion;
using namespace mullion::test;

class MqttTest : public QObject
{
    Q_OBJECT

    static Task<Result<QString>> usualPassword(QString, QString account)
    {
        co_return "pw-" + account.section('/', 2).section('@', 0, 0);
    }

    static sim::Chain &setUp(Served &rig, const QString &name, const Server &broker, bool control)
    {
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        rig.site.displays[0].key = "a/1";
        rig.site.name = name;
        rig.site.service.broker = broker;
        rig.site.service.brokerControls = control;
        return chain;
    }

private slots:
    void publishesObeysAndComesBack()
    {
        MULLION_NEEDS_SERVERS();
        Broker broker;
        Served rig;
        sim::Chain &chain = setUp(rig, "Hall #1/+", {broker.url()}, true);
        chain.unit(1)->setValue("volume", 20);
        const QByteArray base = "mullion/Hall__1__/";
        const QByteArray own = base + "a%2F1/";
        broker.publish(own + "set", R"({"volume": 1})", {"-r"});
        broker.publish(base + "gone/state", R"({"power": "on"})", {"-r"});
        std::optional<Subscriber> heard(broker);
        QVERIFY(waitUntil([&] { return !heard->last(base + "gone/state").isEmpty(); }));
        rig.start();
        QVERIFY(waitUntil([&] {
            return heard->object(own + "state")["volume"] == 20 && heard->last(base + "gone/state").isEmpty();
        }));
        QVERIFY(waitUntil([&] { return heard->last(base + "status") == "online"; }));
        QCOMPARE(heard->object(own + "state")["power"], "on");

        const auto send = [&](const QString &payload, const QStringList &more = {}) {
            const qsizetype before = heard->all(own + "result").size();
            broker.publish(own + "set", payload, more);
            waitUntil([&] { return heard->all(own + "result").size() > before; });
            return heard->object(own + "result");
        };
        QVERIFY(send(R"({"volume": 2})", {"-r"})["message"].toString().contains("retained"));
        for (const char *bad : {"42", "{}", R"({"volume": 3, "nonsense": 1})", R"({"volume": 4000})",
                                R"({"volume": 4.5})", R"({"volume": [5]})"})
            QCOMPARE(send(bad)["status"], "refused");
        QCOMPARE(chain.unit(1)->value("volume"), 20);
        const QJsonObject result = send(R"({"Volume": 42})");
        QCOMPARE(result["status"], "confirmed");
        QCOMPARE(result["value"], 42);
        QCOMPARE(chain.unit(1)->value("volume"), 42);

        broker.stop();
        broker.start();
        heard.emplace(broker);
        QVERIFY(waitUntil(
            [&] { return heard->last(base + "status") == "online" && heard->object(own + "state")["volume"] == 42; }));
        chain.unplug();
        QVERIFY(waitUntil([&] { return heard->object(own + "state")["health"] == "critical"; }));
        QVERIFY(heard->object(own + "state")["power"].isNull() && !heard->object(own + "state").contains("volume"));
        rig.stop();
        QVERIFY(waitUntil([&] { return heard->last(base + "status") == "offline"; }));
    }

    void homeAssistantGetsControlsOnlyWhereAllowed()
    {
        MULLION_NEEDS_SERVERS();
        const Broker broker;
        Subscriber heard(broker);
        Served rig;
        const sim::Chain &chain = setUp(rig, "hall", {broker.url()}, false);
        rig.site.displays[0].key = "a1";
        rig.start();
        const auto config = [&heard](const QByteArray &kind, const QByteArray &name) {
            return heard.object("homeassistant/" + kind + "/hall/a1_" + name + "/config");
        };
        QVERIFY(waitUntil(
            [&] { return !config("sensor", "health").isEmpty() && heard.last("mullion/hall/status") == "online"; }));
        QCOMPARE(config("binary_sensor", "power")["state_topic"], "mullion/hall/a1/state");
        QVERIFY(config("switch", "power").isEmpty());
        broker.publish("mullion/hall/a1/set", R"({"power": "off"})");
        QVERIFY(waitUntil([&] { return heard.object("mullion/hall/a1/result")["status"] == "refused"; }));
        QVERIFY(chain.unit(1)->isOn());

        rig.site.service.brokerControls = true;
        rig.saveSite();
        QVERIFY(waitUntil([&] { return !config("number", "volume").isEmpty(); }));
        QVERIFY(config("binary_sensor", "power").isEmpty());
        QVERIFY(config("select", "input")["options"].toArray().contains("hdmi1"));
        QCOMPARE(config("number", "volume")["max"], 100);
        const QJsonObject power = config("switch", "power");
        QCOMPARE(power["availability_topic"], "mullion/hall/status");
        QCOMPARE(power["device"]["name"], "A 1");
        broker.publish(power["command_topic"].toString(), power["payload_off"].toString());
        QVERIFY(waitUntil([&] { return !chain.unit(1)->isOn(); }));
    }

    void withTheManualsAccessListOneSiteCannotCommandAnother()
    {
        MULLION_NEEDS_SERVERS();
        const QString manual = QString::fromUtf8(*readFile(MULLION_SOURCE_DIR "/docs/sites.md", 1 << 20));
        const QString list = manual.section("# /etc/mosquitto/acl\n", 1).section("```", 0, 0);
        QVERIFY(list.contains("pattern"));
        const Broker broker("allow_anonymous false", list, {"north", "south", "desk"});
        Served north;
        Served south;
        setUp(north, "north", {broker.url(), "north"}, true);
        const sim::Chain &chain = setUp(south, "south", {broker.url(), "south"}, true);
        north.start(usualPassword);
        south.start(usualPassword);
        Desk desk({{broker.url(), "desk"}}, usualPassword);
        Desk neighbour({{broker.url(), "north"}}, usualPassword);
        QVERIFY(waitUntil([&] {
            return desk.sites()["north"].online && desk.sites()["south"].online && neighbour.sites()["north"].online;
        }));
        QCOMPARE(neighbour.sites().keys(), QStringList{"north"});

        const QSignalSpy refused(&neighbour, &Desk::failed);
        neighbour.set("south", "a/1", "power", "off");
        QVERIFY(waitUntil([&] { return !refused.isEmpty(); }));
        desk.set("south", "a/1", "volume", "7");
        QVERIFY(waitUntil([&] { return chain.unit(1)->value("volume") == 7; }));
        QVERIFY(chain.unit(1)->isOn());
        QCOMPARE(south.codes(), "");

        south.stop();
        QVERIFY(waitUntil([&] { return desk.worstFirst() == QStringList{"south", "north"}; }));
        const ProgramRun run = mullionctl({"sites", "--json", "--mqtt", broker.url().replace("//", "//desk:pw-desk@")});
        QCOMPARE(run.lines.size(), 2);
        QCOMPARE(run.lines[0]["site"], "south");
        QCOMPARE(run.lines[0]["old"], true);
        QCOMPARE(run.lines[1]["displays"][0]["power"], "on");
        const ProgramRun wrong = mullionctl({"sites", "--mqtt", broker.url().replace("//", "//desk:hunter2@")});
        QCOMPARE(wrong.exitCode, 1);
        QVERIFY2(wrong.err.contains("refused the user or the password") && !wrong.err.contains("hunter2"),
                 qPrintable(wrong.err));
    }

    void tlsVerifiesTheBroker()
    {
        MULLION_NEEDS_SERVERS();
        const auto attempt = [](const Certificate &shown, const QString &trusted) {
            const Broker broker("allow_anonymous true\ncertfile " + shown.path() + "\nkeyfile " + shown.key());
            MqttClient client({{broker.url("mqtts")}, trusted}, givenPasswords());
            const QSignalSpy lost(&client, &MqttClient::lost);
            waitUntil([&] { return client.isConnected() || !lost.isEmpty(); });
            return client.isConnected() ? "connected" : lost.value(0).value(0).toString();
        };
        const Certificate right;
        const Certificate elsewhere("127.0.0.2");
        QCOMPARE(attempt(right, right.path()), "connected");
        for (const QString &cause :
             {attempt(right, {}), attempt(right, elsewhere.path()), attempt(elsewhere, elsewhere.path())})
            QVERIFY2(cause.contains("certificate is not trusted"), qPrintable(cause));
    }
};

MULLION_TEST(MqttTest)
#include "tst_mqtt.moc"
