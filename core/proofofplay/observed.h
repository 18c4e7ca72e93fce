#pragma once

#include "core/health/healthcheck.h"
#include "core/protocol/playlog.h"

// Records of what the service saw, for displays that keep no log.

namespace mullion {

/// In place of a protocol's id in the archive.
inline const QString observedProtocol = QStringLiteral("observed");

struct Observation
{
    /// The numbers are stored.
    enum class State : quint8 { Unknown = 0, Off = 1, On = 2, Blanked = 3 };

    State state = State::Unknown;
    /// As the display reports it.
    std::optional<int> input = {};
    std::optional<bool> signal = {};

    static Observation of(const Display &display, const HealthReport &report);
    QByteArray encode(WallTime time) const;

    bool operator==(const Observation &) const = default;
};

/// It only decodes.
const PlayLogFeature *observedLog();

} // namespace mullion
