#pragma once

#include "core/proofofplay/archive.h"

#include <QTimeZone>

namespace mullion {

QDate dateOf(WallTime time);
/// "2026-03-01 08:15:00"
QString wallTimeText(WallTime time);

/// Writes many times quickly, as long as most fall on the day of the one before.
class TimeSpeller
{
public:
    /// As wallTimeText(), or with `utc` as "2026-03-01T07:15:00Z".
    explicit TimeSpeller(bool utc);
    /// Valid until the next call.
    QByteArrayView operator()(qint64 time);

private:
    QByteArray m_text;
    qint64 m_day = -1;
};

/// Wall times that a change of summer time skips or repeats.
struct ClockChange
{
    WallTime begin = 0;
    WallTime end = 0;
    bool repeats = false;
    /// Seconds since 1970, and the offsets from UTC around it.
    qint64 utc = 0;
    int offsetBefore = 0;
    int offsetAfter = 0;
};

QList<ClockChange> clockChanges(const QString &zone, WallTime from, WallTime to);

/// A clock within half an hour of local time is taken to follow the zone's summer time.
bool followsZone(const PlayCollection &collection);

/// Turns a display's stamps into UTC, by the zone and the clock error that their collection found.
class UtcConverter
{
public:
    /// None in an hour that summer time skips or repeats.
    std::optional<qint64> operator()(WallTime time, const PlayCollection &collection);

private:
    /// The offset holds from m_begin to m_end in m_zone.
    QString m_zone;
    WallTime m_begin = 0;
    WallTime m_end = 0;
    std::optional<int> m_offset;
};

} // namespace mullion
