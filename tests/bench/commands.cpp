#include "tests/bench/bench.h"

using namespace mullion;
using namespace mullion::bench;

/// mullionctl from start to exit, where the wire should be the only cost.
class CommandsBench : public QObject
{
    Q_OBJECT

private slots:
    void readPower_data()
    {
        QTest::addColumn<int>("count");
        QTest::addColumn<int>("openFiles");
        QTest::addColumn<double>("mostReplies");
        QTest::newRow("500") << 500 << 0 << 5.0;
        QTest::newRow("1,000") << 1000 << 0 << 8.0;
        QTest::newRow("1,000 with at most 256 open files") << 1000 << 256 << 0.0;
        QTest::newRow("10,000") << 10'000 << 0 << 0.0;
    }

    void readPower()
    {
        QFETCH(int, count);
        QFETCH(int, openFiles);
        QFETCH(double, mostReplies);
        const Simulator simulator("nec-un552s", 1, count);
        constexpr int sample = 20;
        const double plain = secondsOf([&] {
            for (const QString &endpoint : simulator.endpoints().mid(0, sample))
                PlainClient(endpoint).exchange(PlainClient::frame(1, 'A', "01D6"));
        });
        const QStringList arguments{"get", "--site", simulator.siteFile(), "--all", "--json", "power"};
        QList<double> runs;
        for (int run = 0; run < 5; ++run)
            runs << runMullionctl(arguments, openFiles).seconds;
        std::sort(runs.begin(), runs.end());
        printRow(QString("Read power from LAN displays: %1").arg(QTest::currentDataTag()),
                 timeText(exchangeTime(powerReadBytes)), timeText(plain * count / sample),
                 QString("%1, %2 reply times").arg(timeText(runs[2])).arg(runs[2] / answerTime, 0, 'f', 1));
        QVERIFY(mostReplies == 0 || runs[2] <= mostReplies * answerTime);
    }

    void readPowerOfOtherMakes_data()
    {
        QTest::addColumn<int>("count");
        for (const char *model : {"generic-samsung-mdc", "generic-lg", "generic-philips-sicp", "generic-pjlink"}) {
            for (const int count : {500, 1000})
                QTest::addRow("%s, %d", model, count) << count;
        }
    }

    void readPowerOfOtherMakes()
    {
        QFETCH(int, count);
        const Simulator simulator(QString(QTest::currentDataTag()).section(',', 0, 0), 1, count);
        const QStringList arguments{"get", "--site", simulator.siteFile(), "--all", "--json", "power"};
        QList<double> runs(5);
        std::ranges::generate(runs, [&arguments] { return runMullionctl(arguments).seconds; });
        std::sort(runs.begin(), runs.end());
        printRow(QString("Read power from LAN displays: %1").arg(QTest::currentDataTag()), timeText(answerTime), {},
                 QString("%1, %2 reply times").arg(timeText(runs[2])).arg(runs[2] / answerTime, 0, 'f', 1));
        QVERIFY(runs[2] <= (count == 500 ? 5 : 8) * answerTime);
    }

    void switchAChain()
    {
        constexpr int count = 25;
        constexpr int powerQuiet = 15;
        constexpr int inputQuiet = 10;
        const Simulator simulator("nec-un552s", count);
        const Simulator single("nec-un552s", 1);
        runMullionctl(QStringList{"set", "power=off", "--no-verify"} + single.target());
        runMullionctl(QStringList{"set", "power=off"} + simulator.target());

        PlainClient client(single.endpoints().first());
        const double plain = secondsOf([&] {
            client.exchange(PlainClient::writeFrame(1, "power", "on"));
            idle(powerQuiet);
            client.exchange(PlainClient::frame(1, 'A', "01D6"));
            client.exchange(PlainClient::writeFrame(1, "input", "hdmi2"));
            idle(inputQuiet);
            client.exchange(PlainClient::frame(1, 'C', "0060"));
        });
        // The first quiet period starts after one write. The wire then carries a read and a write for each display,
        // and the last of them is read back after its own quiet period.
        const double floor = exchangeTime(powerWriteBytes) + powerQuiet
            + count * (exchangeTime(powerReadBytes) + exchangeTime(parameterWriteBytes)) + inputQuiet
            + exchangeTime(parameterReadBytes);
        const double taken = runMullionctl(QStringList{"set", "power=on", "input=hdmi2"} + simulator.target()).seconds;
        printRow("Power on and select an input on a chain of 25, both confirmed", timeText(floor),
                 timeText(plain * count), QString("%1, %2×").arg(timeText(taken)).arg(taken / floor, 0, 'f', 2));
        QVERIFY(taken <= 1.1 * floor);
    }

    void tileAChain()
    {
        constexpr int count = 100;
        const QList<std::pair<QByteArray, QByteArray>> settings{
            {"02D0", "000A"}, {"02D1", "000A"}, {"02D2", "0002"}, {"02D3", "0002"}};
        const Simulator simulator("nec-un552s", count, 2);
        PlainClient client(simulator.endpoints().last());
        const double plain = secondsOf([&] {
            for (const auto &[code, value] : settings) {
                client.exchange(PlainClient::frame(1, 'C', code));
                client.exchange(PlainClient::frame(1, 'E', code + value));
                client.exchange(PlainClient::frame(1, 'C', code));
            }
            client.exchange(PlainClient::frame(1, 'A', "0C"));
        });
        // One read tells whether a panel is tiled already. Each setting is then written and read back, and all saved.
        const double read = exchangeTime(parameterReadBytes);
        const double floor =
            count * (read + settings.size() * (exchangeTime(parameterWriteBytes) + read) + exchangeTime(saveBytes));
        const double taken =
            runMullionctl(QStringList{"wall", "apply", "--size", "10x10"} + simulator.target()).seconds;
        printRow("Tile a 10x10 chain, confirmed and saved", timeText(floor), timeText(plain * count),
                 QString("%1, %2×").arg(timeText(taken)).arg(taken / floor, 0, 'f', 2));
        QVERIFY(taken <= 1.1 * floor);
    }
};

MULLION_TEST(CommandsBench)
#include "commands.moc"
