#pragma once

#include "core/protocol/health.h"

namespace mullion::necmonitor {

/// The form "half-hours" is for models that lack the newer counter of minutes. So is "timing", for those whose
/// self-diagnosis says nothing of the signal.
class MonitorHealth : public HealthFeature
{
public:
    QStringList forms() const override { return {"standard", "half-hours", "timing"}; }
    Task<Answer<Health>> read(Channel channel) const override;
    Task<Answer<Health>> readBriefly(Channel channel, bool isOn) const override;
};

} // namespace mullion::necmonitor
