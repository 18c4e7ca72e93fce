#include "core/proofofplay/rangereader.h"

#include "core/protocol/codec.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// Leaves time for the range's own request and for the click's.
constexpr Millis interactiveRangeTime = 1300ms;
constexpr int fruitlessRangeTries = 3;
/// A refusal may only have meant "busy", so ranges get another chance after this many single records.
constexpr int singlesAfterRefusal = 500;

} // namespace

RangeReader::RangeReader(DisplayPtr display, Call call, PlayLogStatus status, RangeLength length)
    : m_display(std::move(display))
    , m_call(std::move(call))
    , m_status(std::move(status))
{
    if (length == RangeLength::Longest)
        return;
    // Behind a socket there may be a serial chain, at the model's own rate.
    LinkSettings settings = m_display->link()->settings();
    if (!settings.endpoint.isSerial())
        settings.endpoint.baud = m_display->model().baud;
    const Millis each = settings.wireTime(m_display->feature<PlayLogFeature>()->frameSize());
    m_stride = std::clamp(int((interactiveRangeTime - settings.gap) / each), 1, m_stride);
}

Task<PlayRange> RangeReader::read(int first, int last)
{
    const auto *log = m_display->feature<PlayLogFeature>();
    const Channel way = m_display->channel(m_call);
    PlayRange whole;
    for (int fruitless = 0, stunted = 0; first <= last;) {
        const int end = m_singlesLeft > 0 ? first : std::min(last, first + m_stride - 1);
        const bool single = end == first;
        const PlayRange part = co_await log->range(way, m_status, first, end);
        whole.records += part.records;
        first += int(part.records.size());
        m_singlesLeft = std::max(m_singlesLeft - int(part.records.size()), 0);
        fruitless = part.records.isEmpty() ? fruitless + 1 : 0;
        if (!part.failure)
            continue;

        ++m_breaks;
        const Failure &failure = *part.failure;
        // Some ways of refusing a range are silence, or its first record alone.
        if (isSilence(failure) && part.records.size() <= 1)
            ++stunted;
        if (!single && (isRefusal(failure) || stunted > 1)) {
            m_singlesLeft = singlesAfterRefusal;
        } else if (failure.status == Status::Cancelled || fruitless >= fruitlessRangeTries) {
            whole.failure = failure;
            break;
        } else if (failure.status == Status::Unreachable && part.records.isEmpty()) {
            // The link does not try to connect again at once.
            const Millis pause = m_display->link()->settings().pacing.scaled(1100ms);
            co_await sleepFor(pause, m_call.cancel);
        }
    }
    co_return whole;
}

} // namespace mullion
