#include "core/link/framereader.h"

namespace mullion {

std::optional<FrameReader::Piece> FrameReader::next(const std::function<bool(const QByteArray &)> &wanted)
{
    const QByteArrayView bytes(m_buffer);
    qsizetype noise = 0;
    while (noise < bytes.size()) {
        const Scan scan = m_protocol->scan(bytes.sliced(noise));
        if (scan.kind == Scan::Kind::Frame && noise == 0)
            return take(scan.size, true);
        if (scan.kind != Scan::Kind::Noise)
            break;
        noise += std::max<qsizetype>(scan.size, 1);
    }
    if (noise > 0)
        return take(noise, false);

    for (qsizetype start = 1; start < bytes.size(); ++start) {
        const Scan scan = m_protocol->scan(bytes.sliced(start));
        if (scan.kind == Scan::Kind::Frame && wanted(m_buffer.mid(start, scan.size)))
            return take(start, false);
    }
    return std::nullopt;
}

FrameReader::Piece FrameReader::take(qsizetype size, bool isFrame)
{
    Piece piece{m_buffer.left(size), isFrame};
    m_buffer.remove(0, size);
    return piece;
}

} // namespace mullion
