#pragma once

#include "core/protocol/health.h"

namespace mullion::necmonitor {

/// The form "half-hours" is for models that lack the newer counter of minutes.
class MonitorHealth : public HealthFeature
{
public:
    QStringList forms() const override { return {"standard", "half-hours"}; }
    Task<Answer<Health>> read(Channel channel) const override;
};

} // namespace mullion::necmonitor
