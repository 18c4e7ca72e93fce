#pragma once

#include "core/protocol/clock.h"

namespace mullion::necmonitor {

class MonitorClock : public ClockFeature
{
public:
    QStringList forms() const override { return {"standard", "no-summer-time"}; }
    Task<Answer<WallClock>> read(Channel channel) const override;
    Task<Answer<>> write(Channel channel, WallClock clock) const override;
};

} // namespace mullion::necmonitor
