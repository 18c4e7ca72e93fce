#include "core/protocol/registry.h"
#include "tests/bench/bench.h"
#include "tests/uisupport/console.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::bench;
using namespace mullion::test;

/// The longest gap in a 1 ms timer, for each stage of some work.
class StallWatch : public QTimer
{
public:
    struct Stall
    {
        QString stage;
        double seconds = 0;
        /// Of this thread alone, which other load on the machine hardly changes.
        double processorSeconds = 0;
    };

    StallWatch()
    {
        setTimerType(Qt::PreciseTimer);
        callOnTimeout([this] {
            const Stall now = reading();
            const Stall before = std::exchange(m_last, now);
            Stall &worst = m_stalls.last();
            worst.seconds = std::max(worst.seconds, now.seconds - before.seconds);
            worst.processorSeconds = std::max(worst.processorSeconds, now.processorSeconds - before.processorSeconds);
        });
        start(1);
    }

    /// Also watches the second after it.
    void watch(const QString &stage, const std::function<void()> &action)
    {
        m_stalls.append({stage});
        m_last = reading();
        action();
        idle(1);
        if (qEnvironmentVariableIsSet("MULLION_BENCH_STAGES")) {
            qInfo("%s: %s, of which processor %s; peak %.0f MB", qPrintable(stage),
                  qPrintable(timeText(m_stalls.last().seconds)), qPrintable(timeText(m_stalls.last().processorSeconds)),
                  peakMegabytes(QCoreApplication::applicationPid()));
        }
    }

    Stall worst() const { return *std::ranges::max_element(m_stalls, {}, &Stall::seconds); }

private:
    static Stall reading()
    {
        double processor = 0;
#ifdef Q_OS_UNIX
        timespec used{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
        processor = double(used.tv_sec) + double(used.tv_nsec) / 1e9;
#endif
        return {{}, std::chrono::duration<double>(Clock::now().time_since_epoch()).count(), processor};
    }

    QList<Stall> m_stalls{Stall()};
    Stall m_last = reading();
};

/// A large site in the window. Memory and idle load are as Linux accounts for them.
class WindowBench : public QObject
{
    Q_OBJECT

    static void forgetOwnPeak()
    {
        if (QFile file("/proc/self/clear_refs"); file.open(QIODevice::WriteOnly))
            file.write("5");
    }

    static double mostMegabytes(int count) { return count > 1000 ? 250 : 150; }

    static void addSizes()
    {
        QTest::addColumn<int>("count");
        QTest::newRow("1,000") << 1000;
        QTest::newRow("10,000") << 10'000;
    }

private slots:
    void openAndUse_data() { addSizes(); }

    void openAndUse()
    {
        QFETCH(int, count);
        const Simulator simulator("nec-un552s", 1, count);
        const QString path = simulator.siteFile();
        forgetOwnPeak();
        std::optional<Console> console;
        const double opening = secondsOf([&] {
            console.emplace(Pacing(), loadCatalog());
            QVERIFY(await(console->workspace.open(path)));
            console->window.repaint();
        });

        Workspace &workspace = console->workspace;
        const Displays all = workspace.fleet().displays();
        StallWatch stalls;
        stalls.watch("first poll", [&] {
            const auto known = [](const DisplayPtr &display) { return !display->identity().serial.isEmpty(); };
            QVERIFY(
                waitUntil([&] { return known(all.last()) && std::all_of(all.begin(), all.end(), known); }, 300'000));
        });
        QStringList keys;
        for (const DisplayPtr &display : all)
            keys << display->key();
        stalls.watch("select all", [&] { workspace.select(keys); });
        double setting = 0;
        stalls.watch("set all", [&] {
            setting = secondsOf([&] {
                const JobPtr job = workspace.set(all, "volume", "20");
                QVERIFY(waitUntil([&job] { return job->isFinished(); }, 300'000) && !job->hasFailed());
            });
        });
        stalls.watch("rename",
                     [&] { QVERIFY(workspace.edit("Rename", [](Site &site) { site.displays[0].name = "First"; })); });
        stalls.watch("save", [&] { QVERIFY(await(workspace.save(path))); });
        stalls.watch("remove", [&] {
            QVERIFY(workspace.edit("Remove", [&](Site &site) { site.removeDisplays({keys[count / 2]}); }));
        });
        stalls.watch("undo", [&] { workspace.undoStack().undo(); });
        for (QTabWidget *tabs : console->window.findChildren<QTabWidget *>()) {
            for (int i = tabs->count() - 1; i >= 0 && tabs->isVisible(); --i)
                stalls.watch("tab " + tabs->tabText(i), [&] { tabs->setCurrentIndex(i); });
        }

        const StallWatch::Stall worst = stalls.worst();
        const double peak = peakMegabytes(QCoreApplication::applicationPid());
        const QString size = QTest::currentDataTag();
        printRow(QString("Open the window on %1 displays").arg(size), "–", "–", timeText(opening));
        printRow(QString("Longest stall of the window with %1 displays").arg(size), "–", "–",
                 QString("%1 (%2)").arg(timeText(worst.seconds), worst.stage));
        printRow(QString("Set all of %1 displays, confirmed").arg(size), "–", "–", timeText(setting));
        printRow(QString("The window in use with %1 displays").arg(size), "–", "–",
                 QString("%1 MB").arg(peak, 0, 'f', 0));
        QVERIFY(opening < 1 && worst.seconds <= 0.05 && peak < mostMegabytes(count));
    }

    void rest_data() { addSizes(); }

    void rest()
    {
        QFETCH(int, count);
        const Simulator simulator("nec-un552s", 1, count);
        QProcess window;
        window.start(MULLION_BIN_DIR "/mullion", {simulator.siteFile()});
        idle(count > 1000 ? 60 : 20);
        // As long as one round of polls over 1,000 displays.
        const double share = processorShare(window.processId(), 60);
        const double peak = peakMegabytes(window.processId());
        QCOMPARE(window.state(), QProcess::Running);
        window.kill();
        window.waitForFinished();
        printRow(QString("The window at rest with %1 displays").arg(QTest::currentDataTag()), "–", "–",
                 QString("%1 MB, %2% of one core").arg(peak, 0, 'f', 0).arg(share * 100, 0, 'f', 1));
        QVERIFY(peak < mostMegabytes(count) && (count > 1000 || share < 0.02));
    }
};

MULLION_TEST(WindowBench)
#include "window.moc"
