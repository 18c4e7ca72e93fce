#pragma once

#include "core/proofofplay/spans.h"

#include <array>
#include <span>

namespace mullion {

inline constexpr std::array allShowings{Showing::Picture, Showing::NoPicture, Showing::Off, Showing::Unknown};

/// Seconds in each state.
struct PlayTotals
{
    std::array<qint64, allShowings.size()> seconds{};

    qint64 &operator[](Showing showing) { return seconds[size_t(showing)]; }
    qint64 operator[](Showing showing) const { return seconds[size_t(showing)]; }
    /// Hours and minutes, "13:05", rounded so that the four still add up.
    QString text(Showing showing) const;
};

/// A day of the display's own calendar. Its totals add up to 24 hours, or to 23 or 25 when summer time changes.
struct PlayDay
{
    QDate date;
    PlayTotals totals;
};

/// One panel's days.
struct PlaySummary
{
    Q_DECLARE_TR_FUNCTIONS(PlaySummary)

public:
    PlayPanel panel;
    PlayHistory history;
    /// Oldest first.
    QList<PlayDay> days;

    /// An open end of the period is the first or last day of which anything is known.
    static PlaySummary of(PlayArchive &archive, const PlayPanel &panel, const PlayPeriod &period,
                          ArchiveProgress &progress);

    /// Those that touch the day.
    std::span<const PlaySpan> spansOn(QDate date) const;
    PlayTotals totals() const;
    /// What this model's figures cannot tell, in sentences.
    QStringList limits() const;
    /// Why time between records is unknown, likewise.
    QStringList incidents() const;
};

} // namespace mullion
