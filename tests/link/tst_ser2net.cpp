#include "tests/support/rig.h"
#include "tests/support/ser2net.h"

using namespace mullion;
using namespace mullion::test;

class Ser2netTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        if (!Ser2net::isExpected())
            QSKIP("ser2net is tested on Linux");
    }

    void everyProtocolPassesWithItsFfBytes_data() { addServerModeRows(); }
    void everyProtocolPassesWithItsFfBytes()
    {
        QFETCH(ServerMode, mode);
        // A plasma's -1 is FF, as is every read of a Prestigio and a part of a projector's status.
        const QList<std::tuple<QString, QString, QString, int>> families{
            {"nec-un552s", "9600n81", "backlight", 9},
            {"nec-42vm5", "9600o81", "brightness", -1},
            {"nec-np-v260x", "38400n81", "volume", 13},
            {"prestigio-p400mw", "9600n81", "contrast", 13}};
        for (const auto &[modelId, line, control, raw] : families) {
            for (const ServerMode chosen : {ServerMode::Automatic, mode}) {
                Rig rig;
                const sim::Chain &chain = rig.addChain("A", modelId, {}, Via::Pty);
                // Only RFC 2217 can put a wrong speed right.
                const Ser2net server(mode, chain.endpoint(), mode == ServerMode::Rfc2217 ? "2400n81" : line);
                rig.site.links[0].endpoint = server.endpoint();
                rig.site.links[0].endpoint.mode = chosen;
                const DisplayPtr display = rig.fleet(Pacing()).displays().first();
                const Outcome power = await(display->read(controls::power));
                QVERIFY2(display->isOn(), qPrintable(modelId + ": " + power.message));
                const Outcome outcome = await(display->write(control, {raw, {}}));
                QVERIFY2(outcome.status == Status::Confirmed, qPrintable(modelId + ": " + outcome.message));
                QCOMPARE(chain.unit(1)->value(control), raw);
                QCOMPARE(display->link()->notes().spoken, mode);
            }
        }
    }

    void itsBannerAndItsRefusalAreShown_data() { addServerModeRows(); }
    void itsBannerAndItsRefusalAreShown()
    {
        QFETCH(ServerMode, mode);
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {}, Via::Pty);
        const Ser2net server(mode, chain.endpoint(), "9600n81", "  options:\n    banner: Rack 4, port 2\\r\\n\n");
        rig.site.links[0].endpoint = server.endpoint();
        const DisplayPtr display = rig.display("A 1");
        QCOMPARE(await(display->read(controls::power)).status, Status::Confirmed);
        QCOMPARE(display->link()->notes().words, "Rack 4, port 2");

        // Another Mullion would lend the link.
        display->link()->close();
        QTcpSocket other;
        QVERIFY(waitUntil([&] {
            if (other.state() == QAbstractSocket::UnconnectedState)
                other.connectToHost(QHostAddress::LocalHost, server.endpoint().tcpPort);
            return other.readAll().contains("Rack 4");
        }));
        const ProgramRun run =
            mullionctl({"get", "--host", server.endpoint().describe(), "--model", "nec-un552s", "power", "--json"});
        QCOMPARE(run.exitCode, 1);
        QVERIFY2(run.out.contains("already in use"), qPrintable(run.out));
    }
};

MULLION_TEST(Ser2netTest)
#include "tst_ser2net.moc"
