#pragma once

#include "core/protocol/autoid.h"

namespace mullion::necmonitor {

class MonitorAutoId : public AutoIdFeature
{
public:
    QStringList forms() const override { return {"basic", "extended"}; }
    Task<Answer<int>> run(Channel channel) const override;
    QString caution(const Model &model) const override;
};

} // namespace mullion::necmonitor
