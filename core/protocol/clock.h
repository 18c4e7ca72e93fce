#pragma once

#include "core/protocol/protocol.h"

#include <QDateTime>

namespace mullion {

/// A display's clock. It has no zone, and no seconds.
struct WallClock
{
    QDate date;
    QTime time;
    bool summerTime = false;
};

class ClockFeature : public Feature
{
public:
    static constexpr FeatureKind kind = FeatureKind::Clock;

    virtual Task<Answer<WallClock>> read(Channel channel) const = 0;
    virtual Task<Answer<>> write(Channel channel, WallClock clock) const = 0;
};

} // namespace mullion
