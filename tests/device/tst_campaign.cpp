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

/// What may stand between Mullion and a chain. Some of it is there for good, or not at all.
QList<sim::Fault> lineFaults(int chain)
{
    using enum sim::FaultKind;
    QList<sim::Fault> faults;
    for (const sim::FaultKind kind : {StaleReply, Greeting, HangUpAtPower, DeafAtPower})
        faults << sim::Fault::sometimes(kind, 0.4);
    faults << sim::Fault::sometimes(OtherController, chain % 2 == 0 ? 0.02 : 0.002)
           << sim::Fault::sometimes(PortTaken, 0.02) << sim::Fault::sometimes(Login, 0.02);
    const QList<sim::FaultKind> lasting{Telnet, Echo, DeafInStandby, BlankSerial, SharedSerial, Replaced, ClockReset};
    faults << sim::Fault::always(lasting[chain % lasting.size()]);
    if (chain % 5 == 4)
        faults << sim::Fault::always(LanOffInStandby) << sim::Fault::always(Telnet) << sim::Fault::always(Swapped);
    return faults;
}

/// Switches off and on again. A display that has left the network is woken by hand, as its owner would.
Task<> cyclePower(DisplayPtr display, sim::Unit *unit, CampaignTally *tally)
{
    for (const QString &state : {controls::off, controls::on}) {
        const Value value = valueOf(display, controls::power, state);
        ++tally->started;
        const Outcome outcome = co_await display->write(controls::power, value);
        ++tally->ended;
        ++tally->byStatus[outcome.status];
        if (outcome.status == Status::Confirmed && unit->isOn() != (state == controls::on))
            tally->lies << display->name() + " power: said " + state;
    }
    unit->setOn(true);
}

/// Reads and writes at random. Only this task changes its display, so what is confirmed must be held right now.
Task<> pester(DisplayPtr display, sim::Unit *unit, QStringList controlIds, int commands, quint32 seed,
              CampaignTally *tally)
{
    QRandomGenerator random(seed);
    for (int i = 0; i < commands; ++i) {
        if (i + 1 < commands && random.bounded(100) == 0) {
            co_await cyclePower(display, unit, tally);
            ++i;
            continue;
        }
        const Control *control = display->model().control(controlIds[random.bounded(int(controlIds.size()))]);
        // Few values, so that a wrong reply often looks like a right one.
        const Value value = control->choices.isEmpty()
            ? Value{random.bounded(4), {}}
            : valueOf(display, control->id, control->choices[random.bounded(2)].id);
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
            qEnvironmentVariableIsSet("MULLION_CAMPAIGN") ? qEnvironmentVariableIntValue("MULLION_CAMPAIGN") : 8000;
        quint32 seed = qEnvironmentVariableIntValue("MULLION_SEED") * 1000;
        const QMap<QString, QStringList> families{{"nec-un552s", {"backlight", "contrast", "volume"}},
                                                  {"nec-42vm5", {"contrast", "brightness", "red-gain", "red-bias"}},
                                                  {"nec-np-v260x", {"volume", "contrast", "brightness"}},
                                                  {"prestigio-p400mw", {"contrast"}},
                                                  {"generic-samsung-mdc", {"backlight", "contrast", "volume"}},
                                                  {"generic-lg", {"backlight", "contrast", "volume"}},
                                                  {"generic-philips-sicp", {"brightness", "contrast", "volume"}},
                                                  {"generic-pjlink", {"input"}}};
        constexpr int chainsEach = 10;
        Rig rig;
        QList<sim::Chain *> chains;
        QMap<QString, sim::Unit *> units;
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
                options.faults += lineFaults(i);
                options.deafness = 100ms;
                const QString name = family + '/' + QString::number(i);
                chains << &rig.addChain(name, family, alone ? QList<int>() : QList<int>{1, 2}, Via::Tcp, options);
                for (sim::Unit *unit : chains.last()->units())
                    units.insert(name + ' ' + QString::number(unit->id()), unit);
            }
        }

        CampaignTally tally;
        // The simulator is as quick as a reply that was kept, so each connection's first is doubted.
        std::vector<Task<>> tasks;
        for (const DisplayPtr &display : rig.fleet({0, 40ms, 1h}).displays())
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
