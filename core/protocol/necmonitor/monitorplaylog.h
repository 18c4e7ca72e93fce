#pragma once

#include "core/protocol/playlog.h"

namespace mullion::necmonitor {

class MonitorPlayLog : public PlayLogFeature
{
public:
    static constexpr int ca15RecordSize = 19;
    static constexpr int ca06RecordSize = 13;

    QStringList forms() const override { return {"auto", "ca06", "ca15", "ca15-events", "ca15-power"}; }
    Task<Answer<PlayLogStatus>> status(Channel channel) const override;
    Task<Answer<QString>> serial(Channel channel) const override;
    Task<Answer<PlayRecord>> newest(Channel channel, PlayLogStatus status) const override;
    Task<PlayRange> range(Channel channel, PlayLogStatus status, int first, int last) const override;
    Task<Answer<>> setRunning(Channel channel, PlayLogStatus status, bool running) const override;
    Task<Answer<>> erase(Channel channel, PlayLogStatus status) const override;
    PlayEntry decode(QByteArrayView raw) const override;
    int frameSize() const override { return 61; }
};

} // namespace mullion::necmonitor
