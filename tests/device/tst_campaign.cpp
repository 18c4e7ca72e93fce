#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

namespace {

struct CampaignTally
{
    int started = 0;
    int ended = 0;
    QMap<Status, int> byStatus;
    QStringList lies;
};

/// Reads and writes at random. Only this task changes its display, so what is confirmed must be held right now.
Task<> pester(DisplayPtr display, const sim::Unit *unit, QStringList controlIds, int commands, quint32 seed,
              CampaignTally *tally)
{
    QRandomGenerator random(seed);
    for (int i = 0; i < commands; ++i) {
        const Control *control = display->model().control(controlIds[random.bounded(int(controlIds.size()))]);
        // Few values, so that a wrong reply often looks like a right one.
        const Value value{random.bounded(4), {}};
        Task<Outcome> command =
            random.bounded(2) == 0 ? display->read(control->id) : display->write(control->id, value);
        ++tally->started;
        const Outcome outcome = co_await command;
        ++tally->ended;
        ++tally->byStatus[outcome.status];

        const ValueState state = display->state(control->id);
        const int held = unit->value(control->id);
        if ((outcome.status == Status::Confirmed && outcome.value->raw != held) || state.status == ValueStatus::Pending
            || (outcome.status == Status::Confirmed && state.reported->raw != held)) {
            tally->lies << QString("%1 %2: said %3, holds %4")
                               .arg(display->name(), control->id)
                               .arg(outcome.value.value_or(Value{-1, {}}).raw)
                               .arg(held);
        }
    }
}

} // namespace

/// $MULLION_CAMPAIGN sets the number of commands, and $MULLION_SEED the seed.
class CampaignTest : public QObject
{
    Q_OBJECT

private slots:
    void nothingFalseIsConfirmed()
    {
        using enum sim::FaultKind;
        const int total =
            qEnvironmentVariableIsSet("MULLION_CAMPAIGN") ? qEnvironmentVariableIntValue("MULLION_CAMPAIGN") : 4000;
        quint32 seed = qEnvironmentVariableIntValue("MULLION_SEED") * 1000;
        const QMap<QString, QStringList> families{{"nec-un552s", {"backlight", "contrast", "volume"}},
                                                  {"nec-42vm5", {"contrast", "brightness", "red-gain", "red-bias"}},
                                                  {"nec-np-v260x", {"volume", "contrast", "brightness"}},
                                                  {"prestigio-p400mw", {"contrast"}}};
        constexpr int chainsEach = 10;
        Rig rig;
        QList<sim::Chain *> chains;
        QMap<QString, const sim::Unit *> units;
        for (const QString &family : families.keys()) {
            const bool alone = model(family)->kind == ModelKind::Projector;
            for (int i = 0; i < chainsEach * (alone ? 2 : 1); ++i) {
                sim::ChainOptions options;
                options.seed = ++seed;
                options.lateness = 20ms * (3 + i % 4);
                for (const sim::FaultKind kind :
                     {Silence, LostReply, Late, Doubled, Split, Joined, BadCheck, Noise, Stray, Null, IgnoreSet})
                    options.faults << sim::Fault::sometimes(kind, 0.02);
                options.faults << sim::Fault::sometimes(HangUp, 0.004) << sim::Fault::sometimes(Stall, 0.002);
                const QString name = family + '/' + QString::number(i);
                chains << &rig.addChain(name, family, alone ? QList<int>() : QList<int>{1, 2}, Via::Tcp, options);
                for (const sim::Unit *unit : chains.last()->units())
                    units.insert(name + ' ' + QString::number(unit->id()), unit);
            }
        }

        CampaignTally tally;
        std::vector<Task<>> tasks;
        for (const DisplayPtr &display : rig.fleet({0, 40ms}).displays())
            tasks.push_back(pester(display, units[display->key()], families[display->model().id],
                                   total / int(units.size()), ++seed, &tally));
        const Task<> all = whenAll(std::move(tasks));
        QVERIFY(waitUntil([&all] { return all.isReady(); }, 3'600'000));

        int strikes = 0;
        for (const sim::Chain *chain : std::as_const(chains))
            strikes += chain->faultCount();
        QStringList counts;
        for (auto entry = tally.byStatus.cbegin(); entry != tally.byStatus.cend(); ++entry)
            counts << QString::number(entry.value()) + ' ' + nameOf(entry.key());
        qInfo("%d commands, %d faults: %s", tally.ended, strikes, qPrintable(counts.join(", ")));

        QVERIFY2(tally.lies.isEmpty(), qPrintable(tally.lies.mid(0, 20).join('\n')));
        QCOMPARE(tally.started, total);
        QCOMPARE(tally.ended, total);
        QVERIFY(strikes > total / 10);
        QVERIFY(tally.byStatus[Status::Confirmed] > total / 2);
    }
};

MULLION_TEST(CampaignTest)
#include "tst_campaign.moc"
