#include "core/simulator/neclcd/lcdunit.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class ScheduleCommandsTest : public QObject
{
    Q_OBJECT

private slots:
    void setsShowsAndClears()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2});
        rig.addChain("B", "nec-v422");
        rig.addChain("Beamer", "nec-np-v260x");
        const QString site = rig.saveSite();
        const QStringList set{"schedule", "set", "--site", site, "--all"};
        for (const QStringList &bad : {QStringList(), {"mon 8-18"}, {"mon 08:00- hdmi9"}, {"2026-12-24 08:00-"}})
            QCOMPARE(mullionctl(set + bad).exitCode, 2);
        QCOMPARE(mullionctl({"schedule", "clear", "--site", site}).exitCode, 2);
        QVERIFY(chain.received().isEmpty());

        const ProgramRun written = mullionctl(set + QStringList{"Weekdays 8:00-18:00 HDMI", "sat -14:00"});
        QVERIFY2(written.exitCode == 0 && written.err.contains("Beamer 1"), qPrintable(written.out + written.err));
        const ProgramRun shown = mullionctl({"schedule", "show", "--site", site, "--json"});
        QCOMPARE(shown.lines.size(), 3);
        for (const QJsonObject &line : shown.lines)
            QCOMPARE(line["schedule"].toArray(), (QJsonArray{"mon-fri 08:00-18:00 hdmi1", "sat -14:00"}));

        chain.addFault(sim::Fault::always(sim::FaultKind::IgnoreSet).on(2));
        const ProgramRun cleared = mullionctl({"schedule", "clear", "--site", site, "--all", "--json"});
        QCOMPARE(cleared.exitCode, 1);
        QCOMPARE(cleared.lines[0]["schedule"], QJsonValue(QJsonArray()));
        QCOMPARE(cleared.lines[1]["status"], "refused");
        QVERIFY(!cleared.lines[1].contains("schedule"));
    }

    void showsAndSetsClocks()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s", {1, 2}).unit<sim::LcdUnit>(2)->setClockError(std::chrono::hours(3));
        const QStringList show{"clock", "show", "--site", rig.saveSite(), "--json"};
        const ProgramRun before = mullionctl(show);
        QCOMPARE(before.lines[0]["clock_right"], true);
        QVERIFY(std::abs(before.lines[1]["clock_error_s"].toInt() - 3 * 3600) < 120);
        QCOMPARE(mullionctl({"clock", "set", "--site", rig.saveSite()}).exitCode, 0);
        QCOMPARE(mullionctl(show).lines[1]["clock_right"], true);
    }
};

MULLION_TEST(ScheduleCommandsTest)
#include "tst_schedules.moc"
