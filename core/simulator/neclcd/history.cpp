#include "core/simulator/neclcd/history.h"

#include <QRandomGenerator>

namespace mullion::sim {

namespace {

constexpr int usualChangesPerDay = 6;
/// More records than a year of usual days make the days busier, not the history longer.
constexpr int mostDays = 365;

} // namespace

QList<PlayRecord> History::lastRecords(int count) const
{
    if (count <= 0)
        return {};
    const int changes = std::max(usualChangesPerDay, count / mostDays);
    const QList<PlayRecord> records = generate(count / (changes + 2) + 2, changes);
    return records.last(count);
}

QList<PlayRecord> History::lastDays(int days) const
{
    return days > 0 ? generate(days, usualChangesPerDay) : QList<PlayRecord>();
}

QList<PlayRecord> History::generate(int days, int changesPerDay) const
{
    QRandomGenerator random(seed);
    const QDateTime end = present.time.addSecs(-2);
    const QDateTime today = end.addMSecs(-end.time().msecsSinceStartOfDay());
    QList<PlayRecord> records;
    bool on = false;
    const auto add = [&](const PlayRecord &record, bool onAfter) {
        if (record.time.secsTo(end) >= 1) {
            records.append(record);
            on = onAfter;
        }
    };

    for (int day = -days; day <= 0; ++day) {
        // Daytime only, so that no record falls in an hour that a change of summer time skips.
        const QDateTime morning = today.addDays(day).addSecs(7 * 3600 + random.bounded(3600));
        const int length = 13 * 3600 + random.bounded(2 * 3600);
        const int slot = length / (changesPerDay + 1);
        PlayRecord state = PlayRecord::showing(morning, present.input);
        add(asPowerOn(state, events), true);
        int second = 0;
        for (int change = 1; change <= changesPerDay; ++change) {
            if (state.width == 0) {
                second += 1 + random.bounded(std::min(slot, 1200));
                state = PlayRecord::showing(morning.addSecs(second), state.input);
            } else {
                second = change * slot - random.bounded(slot / 2);
                const bool lost = change < changesPerDay && random.bounded(8) == 0;
                const qsizetype other =
                    inputs.indexOf(state.input) + 1 + random.bounded(std::max(1, int(inputs.size()) - 1));
                state = PlayRecord::showing(morning.addSecs(second), lost ? state.input : inputs[other % inputs.size()],
                                            !lost);
            }
            add(state, true);
        }
        state.time = morning.addSecs(length);
        add(asPowerOff(state, events), false);
    }

    PlayRecord last = present;
    last.time = end;
    records.append(on ? last : asPowerOn(last, events));
    return records;
}

} // namespace mullion::sim
