#pragma once

#include "core/device/display.h"
#include "core/protocol/playlog.h"

namespace mullion {

/// How long a range may hold the cable.
enum class RangeLength {
    Longest,
    /// Short enough that a click on the same chain waits under two seconds.
    Interactive,
};

/// Reads records by number: in ranges, or singly from a display that refuses those, and again after a break.
class RangeReader
{
public:
    RangeReader(DisplayPtr display, Call call, PlayLogStatus status, RangeLength length);

    /// How many records one request asks for at most.
    int stride() const { return m_stride; }
    /// Counts requests that broke off, after which the log may no longer be the same.
    int breaks() const { return m_breaks; }
    Task<PlayRange> read(int first, int last);

private:
    DisplayPtr m_display;
    Call m_call;
    PlayLogStatus m_status;
    int m_stride = PlayLogFeature::longestRange;
    int m_singlesLeft = 0;
    int m_breaks = 0;
};

} // namespace mullion
