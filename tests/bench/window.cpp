#include "core/protocol/registry.h"
#include "tests/bench/bench.h"
#include "tests/uisupport/console.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::bench;
using namespace mullion::test;

/// A large site in the window. Memory and idle load are those of the real program, as Linux accounts for them.
class WindowBench : public QObject
{
    Q_OBJECT

    static QByteArray accounts(const QProcess &process, const char *name)
    {
        QFile file(QString("/proc/%1/%2").arg(process.processId()).arg(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    static double cpuSeconds(const QProcess &process)
    {
        const QByteArrayList fields = accounts(process, "stat").split(' ');
        return (fields.value(13).toDouble() + fields.value(14).toDouble()) / 100;
    }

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
        std::optional<Console> console;
        const double opening = secondsOf([&] {
            console.emplace(Pacing(), loadCatalog());
            QVERIFY(await(console->workspace.open(path)));
            console->window.repaint();
        });

        QString stage;
        QString worstStage;
        double worst = 0;
        QElapsedTimer sinceBeat;
        QTimer beat;
        beat.setTimerType(Qt::PreciseTimer);
        connect(&beat, &QTimer::timeout, this, [&] {
            const double gap = double(sinceBeat.restart()) / 1000;
            if (gap > 0.05 && count <= 1000)
                qInfo("%s: %s", qPrintable(stage), qPrintable(timeText(gap)));
            if (gap > std::exchange(worst, std::max(worst, gap)))
                worstStage = stage;
        });
        const auto act = [&](const QString &name, const std::function<void()> &action) {
            stage = name;
            action();
            idle(1);
        };
        Workspace &workspace = console->workspace;
        const Displays all = workspace.fleet().displays();
        sinceBeat.start();
        beat.start(1);

        act("first poll", [&] {
            const auto known = [](const DisplayPtr &display) { return !display->identity().serial.isEmpty(); };
            QVERIFY(
                waitUntil([&] { return known(all.last()) && std::all_of(all.begin(), all.end(), known); }, 300'000));
        });
        QStringList keys;
        for (const DisplayPtr &display : all)
            keys << display->key();
        act("select all", [&] { workspace.select(keys); });
        act("set all", [&] {
            const JobPtr job = workspace.set(all, "volume", "20");
            QVERIFY(waitUntil([&job] { return job->isFinished(); }, 300'000) && !job->hasFailed());
        });
        act("rename", [&] { QVERIFY(workspace.edit("Rename", [](Site &site) { site.displays[0].name = "First"; })); });
        act("save", [&] { QVERIFY(await(workspace.save(path))); });
        for (QTabWidget *tabs : console->window.findChildren<QTabWidget *>()) {
            for (int i = tabs->count() - 1; i >= 0 && tabs->isVisible(); --i)
                act("tab " + tabs->tabText(i), [&] { tabs->setCurrentIndex(i); });
        }
        beat.stop();

        const QString size = QTest::currentDataTag();
        printRow(QString("Open the window on %1 displays").arg(size), "–", "–", timeText(opening));
        printRow(QString("Longest stall of the window with %1 displays").arg(size), "–", "–",
                 QString("%1 (%2)").arg(timeText(worst), worstStage));
        QVERIFY(count > 1000 || (opening < 1 && worst <= 0.05));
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
        constexpr double span = 60;
        const double before = cpuSeconds(window);
        idle(span);
        const double share = (cpuSeconds(window) - before) / span;
        const QString status = QString::fromLatin1(accounts(window, "status"));
        const double peak = QRegularExpression(R"(VmHWM:\s*(\d+))").match(status).captured(1).toDouble() * 1024 / 1e6;
        QCOMPARE(window.state(), QProcess::Running);
        window.kill();
        window.waitForFinished();
        printRow(QString("The window at rest with %1 displays").arg(QTest::currentDataTag()), "–", "–",
                 QString("%1 MB, %2% of one core").arg(peak, 0, 'f', 0).arg(share * 100, 0, 'f', 1));
        QVERIFY(count > 1000 || (peak < 150 && share < 0.02));
    }
};

MULLION_TEST(WindowBench)
#include "window.moc"
