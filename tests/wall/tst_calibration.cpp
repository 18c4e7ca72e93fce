#include "core/wall/calibration.h"
#include "tests/support/lcdtraffic.h"
#include "tests/support/opticsrig.h"

using namespace mullion;
using namespace mullion::test;

namespace {

/// How a panel's light follows its levels, each from 0 to 1.
using LightModel = std::function<sim::Xyz(sim::Optics, std::array<double, 4>)>;

sim::Xyz asSimulated(sim::Optics optics, std::array<double, 4> levels)
{
    return optics.white(levels);
}

LightModel withGainCurve(const std::function<double(double)> &curve)
{
    return [curve](sim::Optics optics, std::array<double, 4> levels) {
        optics.exponents = {1, 1, 1};
        return optics.white({curve(levels[0]), curve(levels[1]), curve(levels[2]), levels[3]});
    };
}

QMap<QString, LightModel> lightModels()
{
    using Levels = std::array<double, 4>;
    return {{"the simulator's", asSimulated},
            {"linear gains", withGainCurve([](double g) { return g; })},
            {"steep gains", withGainCurve([](double g) { return std::pow(g, 2.9); })},
            {"gains that only trim", withGainCurve([](double g) { return 0.45 + 0.55 * g; })},
            {"an S curve", withGainCurve([](double g) { return 0.5 * g * g + 0.5 * g * g * (3 - 2 * g); })},
            {"unlike channels",
             [](sim::Optics optics, Levels levels) {
                 optics.exponents = {1.3, 2.6, 1.9};
                 return optics.white(levels);
             }},
            {"a curved backlight that tints",
             [](sim::Optics optics, Levels levels) {
                 optics.backlightExponent = 2;
                 optics.backlightFloor = 0.05;
                 optics.backlightTint = 0.15;
                 return optics.white(levels);
             }},
            {"a backlight that does nothing",
             [](sim::Optics optics, Levels levels) {
                 levels[3] = 0.7;
                 return optics.white(levels);
             }},
            {"crosstalk and a grey black", [](sim::Optics optics, Levels levels) {
                 optics.leak = 0.03;
                 return optics.white({levels[0] * (0.93 + 0.07 * levels[1]), levels[1] * (0.95 + 0.05 * levels[2]),
                                      levels[2], levels[3]});
             }}};
}

class TestSensor : public Sensor
{
public:
    explicit TestSensor(const sim::Chain &simulated, quint32 seed = 0)
        : chain(simulated)
        , firstPanel(9 * seed)
        , noise(seed + 1)
    {
    }

    Light truth(int id) const
    {
        const sim::Unit &unit = *chain.unit(id);
        return lightOf(model(
            sim::Optics::ofPanel(firstPanel + quint32(id)),
            {unit.share("red-gain"), unit.share("green-gain"), unit.share("blue-gain"), unit.share("backlight")}));
    }
    QList<Light> truths() const
    {
        QList<Light> lights;
        for (const sim::Unit *unit : chain.units())
            lights << truth(unit->id());
        return lights;
    }

    Task<bool> moveTo(DisplayPtr display, CancelToken) override
    {
        visits << display->address().id;
        co_return true;
    }
    Task<Result<Light>> read(DisplayPtr display, CancelToken) override
    {
        const int id = display->address().id;
        readings << id;
        patterns << chain.unit(id)->value("test-pattern");
        const Light light = truth(id);
        const Light noisy = lightOf(noise.read({light.X, light.Y, light.Z}));
        co_return tamper ? tamper(noisy) : noisy;
    }
    Task<bool> retry(DisplayPtr, QString problem, int count, CancelToken) override
    {
        problems << problem;
        co_return count < 3;
    }

    const sim::Chain &chain;
    quint32 firstPanel;
    sim::NoisySensor noise;
    LightModel model = asSimulated;
    std::function<Result<Light>(Light)> tamper;
    QList<int> visits;
    QList<int> readings;
    QSet<int> patterns;
    QStringList problems;
};

struct CalibrationRig : Rig
{
    explicit CalibrationRig(const QList<int> &ids = {1, 2, 3}, quint32 seed = 0, const QString &modelId = "nec-un552s")
        : chain(addChain("W", modelId, ids))
        , sensor(std::make_shared<TestSensor>(chain, seed))
    {
        plan.displays = fleet().displays();
        plan.keep = [this](const Snapshot &snapshot) { kept << snapshot; };
    }

    std::optional<CalibrationResult> run() { return await(calibrate(job, plan, sensor)); }

    sim::Chain &chain;
    std::shared_ptr<TestSensor> sensor;
    CalibrationPlan plan;
    JobPtr job = std::make_shared<Job>();
    QList<Snapshot> kept;
};

} // namespace

class CalibrationTest : public QObject
{
    Q_OBJECT

private slots:
    void otherMakesAreCalibrated_data()
    {
        QTest::addColumn<QString>("modelId");
        for (const char *id : {"generic-samsung-mdc", "generic-lg", "generic-philips-sicp"})
            QTest::newRow(id) << id;
    }
    void otherMakesAreCalibrated()
    {
        QFETCH(QString, modelId);
        CalibrationRig rig({1, 2, 3}, 0, modelId);
        rig.plan.ownPatterns = false;
        QVERIFY2(rig.run(), qPrintable(rig.job->error()));
        QVERIFY2(!rig.job->hasFailed(), qPrintable(rig.job->summary()));
        const QList<Light> lights = rig.sensor->truths();
        for (const Light &light : lights)
            QVERIFY(std::abs(light.Y / lights[0].Y - 1) < 0.04
                    && std::abs(light.X / light.Y - lights[0].X / lights[0].Y) < 0.02);
    }

    void ninePanelsEndAlike_data()
    {
        QTest::addColumn<QString>("optics");
        for (const QString &name : lightModels().keys())
            QTest::newRow(qPrintable(name)) << name;
    }

    /// MULLION_WALLS says how many walls of each kind are tried.
    void ninePanelsEndAlike()
    {
        QFETCH(QString, optics);
        LightGap worst;
        double darkest = 1;
        for (int seed = 0; seed < std::max(qEnvironmentVariableIntValue("MULLION_WALLS"), 3); ++seed) {
            CalibrationRig rig({1, 2, 3, 4, 5, 6, 7, 8, 9}, quint32(seed));
            rig.sensor->model = lightModels().value(optics);
            for (sim::Unit *unit : rig.chain.units()) {
                unit->setValue("backlight", seed % 3 == 1 ? 100 : 70);
                unit->setValue("green-gain", seed % 3 == 2 ? 250 : 255);
            }
            const QList<Light> before = rig.sensor->truths();
            QVERIFY(LightGap::among(before).colour > 0.015 && LightGap::among(before).luminance > 0.18);
            QVERIFY(rig.run());
            QVERIFY2(!rig.job->hasFailed(), qPrintable(rig.job->summary()));
            QCOMPARE(rig.sensor->problems.value(0), "");

            const QList<Light> after = rig.sensor->truths();
            const LightGap gap = LightGap::among(after);
            worst = {std::max(worst.colour, gap.colour), std::max(worst.luminance, gap.luminance)};
            darkest =
                std::min(darkest, std::ranges::min(after, {}, &Light::Y).Y / std::ranges::min(before, {}, &Light::Y).Y);
            for (int id = 1; id <= 9; ++id)
                QVERIFY(rig.sensor->readings.count(id) <= 10 && rig.sensor->visits.count(id) <= 2);
            QCOMPARE(rig.sensor->patterns, QSet<int>{2});
            QCOMPARE(valuesOn(rig.chain, "test-pattern"), QList<int>(9, 1));
            QCOMPARE(rig.kept.size(), 1);
            QCOMPARE(rig.kept[0].panels["W 9"].settings["red-gain"], "255");
        }
        qInfo("At worst %s apart, and %.1f%% darker", qPrintable(worst.describe()), 100 * (1 - darkest));
        QVERIFY(worst.isWithin({0.002, 0.02}));
        QVERIFY(darkest >= 0.9);
    }

    void aChosenWhiteTakesOneVisitEach()
    {
        CalibrationRig rig;
        const Light wanted = Light::fromXy(*parseWhitePoint("5000K"), 200);
        rig.plan.wish = {wanted.uv(), wanted.Y};
        QVERIFY(rig.run());
        for (const Light &light : rig.sensor->truths())
            QVERIFY2(LightGap::between(light, wanted).isWithin({0.001, 0.01}), qPrintable(light.describe()));
        QCOMPARE(rig.sensor->visits, QList<int>({1, 2, 3}));
        // The backlight has done the dimming.
        QVERIFY(rig.chain.unit(1)->value("backlight") < 40 && rig.chain.unit(1)->value("red-gain") > 235);
    }

    void aReplacementIsMatchedWithoutChangingTheOthers()
    {
        CalibrationRig rig;
        QVERIFY(rig.run());
        for (const char *gain : {"red-gain", "green-gain", "blue-gain"})
            rig.chain.unit(3)->setValue(gain, 255);
        rig.chain.unit(3)->setValue("backlight", 20);
        const QList<int> others = whiteLevelsOn(rig.chain).first(8);
        rig.plan.references = rig.plan.displays.first(2);
        rig.plan.displays = rig.plan.displays.last(1);
        rig.job = std::make_shared<Job>();
        QVERIFY(rig.run());
        QCOMPARE(whiteLevelsOn(rig.chain).first(8), others);
        QVERIFY(LightGap::among(rig.sensor->truths()).isWithin({0.002, 0.02}));
        QCOMPARE(rig.kept.last().panels.keys(), QStringList{"W 3"});
    }

    void plasmasAreMatchedByTheirSignedGains()
    {
        CalibrationRig rig({1, 2}, 0, "nec-42vm5");
        rig.sensor->model = withGainCurve([](double g) { return std::min(0.5 + g, 1.0); });
        QVERIFY2(rig.run() && !rig.job->hasFailed(), qPrintable(rig.job->summary()));
        QVERIFY(LightGap::among(rig.sensor->truths()).isWithin({0.002, 0.02}));
    }

    void aPanelThatCannotReachTheTargetIsNamed()
    {
        CalibrationRig rig({1, 2, 9});
        rig.plan.wish.luminance = 400;
        rig.sensor->tamper = [&](Light light) { return light * (rig.sensor->readings.last() == 9 ? 0.6 : 1); };
        QVERIFY(rig.run());
        QCOMPARE(nameList(rig.job->failedDisplays()), "W 9");
        QVERIFY(rig.job->resultsByDisplay().last().outcome.message.startsWith("It cannot reach the target"));
        QCOMPARE(rig.chain.unit(9)->value("backlight"), 100);
    }

    void aPanelThatIgnoresItsGainsIsNamedAndLeftAlone()
    {
        CalibrationRig rig;
        const Light stuck = rig.sensor->truth(2);
        rig.sensor->tamper = [&](Light light) { return rig.sensor->readings.last() == 2 ? stuck : light; };
        QVERIFY(rig.run());
        QCOMPARE(nameList(rig.job->failedDisplays()), "W 2");
        QCOMPARE(whiteLevelsOn(rig.chain).mid(4, 4), QList<int>({255, 255, 255, 70}));
        QVERIFY(LightGap::between(rig.sensor->truth(1), rig.sensor->truth(3)).isWithin({0.002, 0.02}));
    }

    void oneBadReadingAnywhereIsTakenAgain()
    {
        const QList<std::function<Result<Light>(Light)>> faults{
            [](Light) { return Error{"Unplugged."}; }, [](Light) { return Light(); },
            [](Light light) { return light * 1e6; },   [](Light light) { return Light{light.X, light.Y, -light.Z}; },
            [](Light light) { return light * 0.1; },   [](Light) { return Light{qQNaN(), 1, 1}; }};
        for (qsizetype at = 1; at <= 18; ++at) {
            CalibrationRig rig;
            rig.sensor->tamper = [&](Light light) {
                return rig.sensor->readings.size() == at ? faults[at % faults.size()](light) : light;
            };
            QVERIFY(rig.run() && !rig.job->hasFailed());
            QCOMPARE(rig.sensor->problems.size(), 1);
            QVERIFY(LightGap::among(rig.sensor->truths()).isWithin({0.002, 0.02}));
        }
    }

    void aCancelOrFailureAnywherePutsEverythingBack()
    {
        for (qsizetype at = 1; at <= 20; ++at) {
            CalibrationRig rig;
            rig.chain.unit(2)->setValue("blue-gain", 240);
            const QList<int> before = whiteLevelsOn(rig.chain);
            const bool cancels = at % 2 == 0;
            rig.sensor->tamper = [&](Light light) -> Result<Light> {
                if (rig.sensor->readings.size() < at)
                    return light;
                if (cancels)
                    rig.job->cancel();
                return Error{"Unplugged."};
            };
            QVERIFY(!rig.run());
            QCOMPARE(whiteLevelsOn(rig.chain), before);
            QCOMPARE(valuesOn(rig.chain, "test-pattern"), QList<int>(3, 1));
            QCOMPARE(rig.job->error().contains("Unplugged."), !cancels);
            QVERIFY(rig.job->summary().contains("every level is as it was"));
        }
    }

    void aDisplayThatFallsSilentIsNotSaidToBePutBack()
    {
        CalibrationRig rig;
        rig.plan.displays = rig.fleet(quickPacing(Millis(300))).displays();
        rig.sensor->tamper = [&](Light light) {
            if (rig.sensor->readings.size() == 7)
                rig.chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(2));
            return light;
        };
        QVERIFY(!rig.run());
        QVERIFY2(rig.job->error().contains("W 2: Its red-gain may not be back at 255."), qPrintable(rig.job->error()));
        QVERIFY(!rig.job->error().contains("every level"));
        QCOMPARE(rig.chain.unit(3)->value("test-pattern"), 1);
    }

    void readsWhatPeopleAndSpotreadWrite()
    {
        QCOMPARE(*SensorCommand::parse("Place instrument on spot\r\n Result is XYZ: 95.047000 100.000000 108.883000, "
                                       "D50 Lab: 100.000000 -2.4 -19.4\r\n"),
                 Light({95.047, 100, 108.883}));
        QCOMPARE(SensorCommand::parse("Result is XYZ: 1 2 3\nResult is XYZ: 4e1 5 6")->X, 40);
        for (const char *output : {"", "Result is XYZ: 1 2\n3", "Result is XYZ: 1,5 2,5 3,5", " Result is Y: 9, L*: 3"})
            QVERIFY2(!SensorCommand::parse(output), output);
        for (const char *typed : {"0.3127 0.3290 100", "0,3127 0,329 100", ".3127,.329,100", "0,3127; 0,329; 100"})
            QVERIFY2(qAbs(parseXyY(typed)->Z - 108.906) < 0.001, typed);
        for (const char *typed : {"", "0.3 0.3", "95 100 108", "0.3 0 100", "0.64 0.33 100", "0.3 0.3 nan"})
            QVERIFY2(!parseXyY(typed), typed);
        QVERIFY(QLineF(*parseWhitePoint("6504K"), *parseWhitePoint("d65")).length() < 0.0002);
        QVERIFY(QLineF(*parseWhitePoint("5003"), {0.3457, 0.3585}).length() < 0.0002);
        QCOMPARE(*parseWhitePoint("0.313,0.329"), QPointF(0.313, 0.329));
        QVERIFY(!parseWhitePoint("100K") && !parseWhitePoint("0.7,0.3") && !parseWhitePoint("warm"));
    }
};

MULLION_TEST(CalibrationTest)
#include "tst_calibration.moc"
