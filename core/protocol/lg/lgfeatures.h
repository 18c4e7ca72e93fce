#pragma once

#include "core/protocol/clock.h"
#include "core/protocol/health.h"

namespace mullion::lg {

class HealthQueries : public HealthFeature
{
public:
    QStringList forms() const override { return {"standard"}; }
    Task<Answer<Health>> read(Channel channel) const override;
};

class DisplayClock : public ClockFeature
{
public:
    QStringList forms() const override { return {"standard"}; }
    Task<Answer<WallClock>> read(Channel channel) const override;
    Task<Answer<>> write(Channel channel, WallClock clock) const override;
};

} // namespace mullion::lg
