#pragma once

#include "core/protocol/health.h"

namespace mullion::philips {

class HealthQueries : public HealthFeature
{
public:
    QStringList forms() const override { return {"standard"}; }
    Task<Answer<Health>> read(Channel channel) const override;
};

} // namespace mullion::philips
