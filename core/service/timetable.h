#pragma once

#include "core/site/servicesetup.h"

#include <QTimeZone>

// When timers run.

namespace mullion {

/// Reads "daily 08:00", "mon-fri 07:30", "sat,sun 10:00" or "2026-12-24 18:00".
Result<TimerRule> parseTimerRule(const QString &typed);
QString spellTimerRule(const TimerRule &rule);
/// "Mon–Fri at 07:30, not on holidays"
QString describeTimer(const SiteTimer &timer, bool siteHasHolidays);

/// A time that comes twice, as summer time ends, is its first. One that is skipped is the moment of the change.
QDateTime instantOf(QDate date, QTime time, const QTimeZone &zone);

/// The runs later than `after`, up to and with `until`, in UTC.
QList<QDateTime> runsBetween(const SiteTimer &timer, const QList<Holiday> &holidays, const QTimeZone &zone,
                             const QDateTime &after, const QDateTime &until);
/// Null if there is none to come.
QDateTime nextRun(const SiteTimer &timer, const QList<Holiday> &holidays, const QTimeZone &zone,
                  const QDateTime &after);

} // namespace mullion
