#pragma once

#include "core/protocol/protocol.h"

namespace mullion {

/// Cuts a stream of received bytes into frames and noise.
class FrameReader
{
public:
    struct Piece
    {
        QByteArray bytes;
        bool isFrame = false;
    };

    explicit FrameReader(const Protocol *protocol)
        : m_protocol(protocol)
    {
    }

    void append(const QByteArray &bytes) { m_buffer += bytes; }
    /// Noise can look like the start of a long frame. A whole frame behind it that is `wanted` is not kept waiting.
    std::optional<Piece> next(const std::function<bool(const QByteArray &)> &wanted);
    /// Gives up on an unfinished frame.
    QByteArray takeRest() { return std::exchange(m_buffer, {}); }

private:
    Piece take(qsizetype size, bool isFrame);

    const Protocol *m_protocol;
    QByteArray m_buffer;
};

} // namespace mullion
