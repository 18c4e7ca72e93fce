#pragma once

#include "core/protocol/autotile.h"

namespace mullion::necmonitor {

class MonitorAutoTile : public AutoTileFeature
{
public:
    QStringList forms() const override { return {"basic", "extended"}; }
    Task<Answer<>> run(Channel channel, Setup setup) const override;
};

} // namespace mullion::necmonitor
