#pragma once

#include "core/simulator/neclcd/playlog.h"

namespace mullion::sim {

/// Invents a display's past: on in the morning, input changes and lost signals by day, off at night.
/// Times rise strictly, and the last record shows `present` a moment before its time.
struct History
{
    PlayRecord present;
    QList<int> inputs;
    PlayLog::PowerEvents events = PlayLog::PowerEvents::None;
    quint32 seed = 0;

    QList<PlayRecord> lastRecords(int count) const;
    QList<PlayRecord> lastDays(int days) const;

private:
    QList<PlayRecord> generate(int days, int changesPerDay) const;
};

} // namespace mullion::sim
