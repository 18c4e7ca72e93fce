#include "core/site/sitefile.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class PresetCommandsTest : public QObject
{
    Q_OBJECT

private slots:
    void capturesListsAndRunsInOrder()
    {
        Rig rig;
        const sim::Chain &lcd = rig.addChain("A", "nec-un552s", {1, 2});
        const sim::Chain &tv = rig.addChain("T", "prestigio-p400mw");
        const QString path = rig.saveSite();
        lcd.unit(1)->setValue("contrast", 11);
        lcd.unit(2)->setOn(false);
        QCOMPARE(mullionctl({"preset", "capture", "Day", "--site", path, "--picture"}).exitCode, 0);
        const Preset preset = SiteFile::load(path, catalog())->presets.first();
        QCOMPARE(preset.settings["A 2"], Settings({{"power", "off"}}));
        QCOMPARE(preset.settings["T 1"]["contrast"], QString::number(tv.unit(1)->value("contrast")));
        QCOMPARE(mullionctl({"preset", "list", "--site", path, "--json"}).lines.value(0)["displays"], 3);

        lcd.unit(1)->setValue("contrast", 80);
        const ProgramRun run = mullionctl({"preset", "run", "day", "--site", path, "--display", "A 1", "--json"});
        QCOMPARE(run.exitCode, 0);
        QStringList order;
        for (const QJsonObject &line : run.lines)
            order << line["control"].toString();
        QCOMPARE(order.mid(0, 3), QStringList({"power", "input", "picture-mode"}));
        QVERIFY(order.indexOf("volume") < order.indexOf("mute"));
        QCOMPARE(lcd.unit(1)->value("contrast"), 11);
        QCOMPARE(mullionctl({"preset", "run", "Night", "--site", path}).exitCode, 2);
    }

    void aPresetCannotChangeTheInstallation()
    {
        Rig rig;
        const sim::Chain &lcd = rig.addChain("A", "nec-un552s");
        rig.site.presets.append({"p", "P", {}, {{"A 1", {{"tile-columns", "4"}, {"volume", "7"}}}}});
        const ProgramRun run = mullionctl({"preset", "run", "P", "--site", rig.saveSite()});
        QCOMPARE(run.exitCode, 1);
        QVERIFY(run.out.contains("A preset cannot set \"tile-columns\""));
        QCOMPARE(lcd.unit(1)->value("volume"), 7);
    }
};

MULLION_TEST(PresetCommandsTest)
#include "tst_presets.moc"
