#pragma once

#include "core/protocol/clock.h"
#include "core/protocol/health.h"

namespace mullion::samsung {

class HealthQueries : public HealthFeature
{
public:
    QStringList forms() const override { return {"standard"}; }
    Task<Answer<Health>> read(Channel channel) const override;
};

/// The form "minutes" is that of models until 2013.
class DisplayClock : public ClockFeature
{
public:
    QStringList forms() const override { return {"standard", "minutes"}; }
    Task<Answer<WallClock>> read(Channel channel) const override;
    Task<Answer<>> write(Channel channel, WallClock clock) const override;
};

} // namespace mullion::samsung
