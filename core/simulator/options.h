#pragma once

#include "core/simulator/fault.h"

#include <QDateTime>

#include <chrono>

namespace mullion::sim {

using Duration = std::chrono::nanoseconds;

enum class Timing {
    Instant, ///< Answers at once, and is never busy.
    Real, ///< Takes wire time, warms up and cools, and turns down commands that come too soon.
};

/// Who answers a frame that is sent to all displays or to a group. No manual says.
enum class BroadcastReplies { None, First, All };

struct ChainOptions
{
    QString model;
    QList<int> ids = {1}; ///< In cable order. Units that share an ID garble each other's replies.
    Timing timing = Timing::Instant;
    /// Scales warm-up, cooling, quiet periods, gaps and Auto ID time; not wire time or the reply delay.
    double pauseScale = 1;
    int logRecords = 0; ///< Records of history in each proof-of-play log.
    QList<Fault> faults;
    quint32 seed = 1; ///< Decides serial numbers, history and random faults.
    int logDays = 0; ///< Days of history, if logRecords is 0.
    int baud = 0; ///< 0 for the model's.
    bool singleClient = false; ///< A further TCP client is closed at once.
    Duration lateness = std::chrono::seconds(3);
    Duration replyDelay = std::chrono::milliseconds(150); ///< Under Timing::Real.
    BroadcastReplies broadcastReplies = BroadcastReplies::First;
    QDateTime clock; ///< What the displays' clocks show at first. Local time if null.
    bool sdkReplies = false; ///< Where the maker's SDK expects another reply than the manuals give, send that one.
    Duration deafness = std::chrono::seconds(3); ///< Of the faults that come with a change of power.
    QString password; ///< Or the PIN, on models that can ask for one.
};

} // namespace mullion::sim
