#include "tests/bench/bench.h"
#include "tests/uisupport/console.h"

#include <QCheckBox>
#include <QPushButton>
#include <QSlider>

using namespace mullion;
using namespace mullion::bench;
using namespace mullion::test;

/// From the real widgets to the wire.
class ClicksBench : public QObject
{
    Q_OBJECT

    struct Delay
    {
        double seconds = 0;
        int framesAhead = 0;
    };

    /// From `act` until `frame` is handed to the socket.
    static Delay delayOf(Link *link, const QByteArray &frame, const std::function<void()> &act)
    {
        Delay delay;
        QEventLoop loop;
        bool sent = false;
        const Clock::time_point start = Clock::now();
        connect(link, &Link::traffic, &loop, [&](Traffic kind, const QByteArray &bytes) {
            if (kind != Traffic::Sent || sent)
                return;
            sent = bytes == frame;
            delay.framesAhead += sent ? 0 : 1;
            delay.seconds = std::chrono::duration<double>(Clock::now() - start).count();
            if (sent)
                loop.quit();
        });
        act();
        if (!sent)
            loop.exec();
        return delay;
    }

    static void open(Console &console, const Simulator &simulator)
    {
        QVERIFY(await(console.workspace.open(simulator.siteFile(1))));
        QVERIFY(waitUntil([&] { return console.status("volume") == "confirmed"; }));
    }

private slots:
    void clickWhilePolling()
    {
        const Simulator simulator("nec-un552s", 25, 2);
        PlainClient client(simulator.endpoints().last());
        const double plain = secondsOf([&] {
            for (int id = 1; id <= 25; ++id)
                client.exchange(PlainClient::frame(id, 'A', "01D6"));
        });
        Console console{Pacing()};
        open(console, simulator);
        Workspace &workspace = console.workspace;
        const DisplayPtr first = workspace.fleet().displays().first();
        // With all their controls on screen, the polls of 25 displays keep the link full for minutes.
        QStringList everything;
        for (const Control &control : first->model().controls)
            everything << control.id;
        workspace.poller().watch(this, workspace.fleet().displays(), everything);
        idle(12);

        Delay worst;
        for (int i = 0; i < 20; ++i) {
            const QString choice = i % 2 == 0 ? "on" : "off";
            const Delay delay = delayOf(first->link().get(), PlainClient::writeFrame(1, "mute", choice),
                                        [&] { console.press("mute", choice); });
            worst = {std::max(worst.seconds, delay.seconds), std::max(worst.framesAhead, delay.framesAhead)};
            QVERIFY(console.settle());
            idle(0.2 + 0.01 * i);
        }
        printRow("A click while 25 displays are polled, worst of 20", timeText(exchangeTime(parameterReadBytes)),
                 timeText(plain), QString("%1, after %2 frames").arg(timeText(worst.seconds)).arg(worst.framesAhead));
        QCOMPARE(worst.framesAhead, 0);
    }

    void clickOnAnIdleLink()
    {
        const Simulator simulator("nec-un552s", 1);
        Console console{Pacing()};
        open(console, simulator);
        Link *link = console.workspace.fleet().displays().first()->link().get();
        console.window.findChild<QCheckBox *>("watchHealth")->setChecked(false);
        idle(6);
        console.workspace.poller().setDisplays({});

        QList<double> runs;
        for (int i = 0; i < 21; ++i) {
            idle(0.5);
            const QString choice = i % 2 == 0 ? "on" : "off";
            QAbstractButton *button = console.find<QPushButton>(choice, console.find("mute"));
            runs << delayOf(link, PlainClient::writeFrame(1, "mute", choice), [&] { button->click(); }).seconds;
        }
        std::sort(runs.begin(), runs.end());
        printRow("A click on an idle link, median of 21", "0", "–",
                 QString("%1; worst %2").arg(timeText(runs[10]), timeText(runs.last())));
        QVERIFY(runs[10] < 0.005);
    }

    void dragASlider()
    {
        constexpr int values = 200;
        constexpr double stepTime = 0.010;
        const Simulator simulator("nec-un552s", 1, 2);
        constexpr int sample = 20;
        PlainClient client(simulator.endpoints().last());
        const double plain = secondsOf([&] {
            for (int i = 0; i < sample; ++i)
                client.exchange(PlainClient::writeFrame(1, "volume", QString::number(i)));
        });

        Console console{Pacing()};
        open(console, simulator);
        auto *slider = console.find<QSlider>({}, console.find("volume"));
        slider->setSliderDown(true);
        for (int i = 1; i < values; ++i) {
            slider->setSliderPosition(i <= 100 ? i : values - i);
            idle(stepTime);
        }
        const Delay last = delayOf(console.workspace.fleet().displays().first()->link().get(),
                                   PlainClient::writeFrame(1, "volume", "0"), [&] {
                                       slider->setSliderPosition(0);
                                       slider->setSliderDown(false);
                                   });
        printRow("A slider dragged through 200 values in 2 s: from release to the last value",
                 timeText(exchangeTime(parameterWriteBytes)), timeText(plain * values / sample - values * stepTime),
                 QString("%1, after %2 frames").arg(timeText(last.seconds)).arg(last.framesAhead));
        QCOMPARE(last.framesAhead, 0);
    }
};

MULLION_TEST(ClicksBench)
#include "clicks.moc"
