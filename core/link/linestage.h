#pragma once

#include "core/link/framereader.h"
#include "core/link/linenotes.h"
#include "core/link/linksettings.h"
#include "core/link/telnet.h"

namespace mullion {

/// Stands between the transport and the codec. It takes out what a serial server adds (Telnet, words and echoes),
/// and notes what it saw. It works on bytes alone.
class LineStage
{
public:
    using Wanted = std::function<bool(const QByteArray &)>;

    explicit LineStage(const Protocol *protocol);

    /// For each new connection.
    void begin(const LinkSettings &settings);
    /// For bytes that another program has unwrapped.
    void beginPlain();
    const Telnet &telnet() const { return m_telnet; }
    /// What must be said to the server now.
    QByteArray takeOutput() { return m_telnet.takeOutput(); }
    /// The server spoke Telnet last time, or speaks it now, and the terms are not yet agreed.
    bool isNegotiating() const { return m_telnet.isActive() ? m_telnet.isNegotiating() : m_expectsTelnet; }

    /// The bytes to write for a frame.
    QByteArray wrap(const QByteArray &frame);
    /// For another program's bytes, of which only the server's wrapping concerns this one.
    QByteArray wrapForOthers(const QByteArray &frame) { return m_telnet.wrap(frame); }
    QByteArray unwrapForOthers(const QByteArray &bytes) { return m_telnet.receive(bytes); }
    void append(const QByteArray &bytes);
    std::optional<FrameReader::Piece> next(const Wanted &wanted);
    bool hasMore() const { return !m_reader.isEmpty(); }
    /// Gives up on an unfinished frame.
    QByteArray takeRest();

    /// Since the last frame was sent, bytes have come that are no frame, echo or words.
    bool isGarbled() const { return m_garbled || (!m_noise.trimmed().isEmpty() && wordsIn(m_noise).isEmpty()); }
    /// Takes to Telnet if the noise is a wanted frame with each FF doubled, as from a server that never negotiates.
    bool recogniseEscapes(const Wanted &wanted);

    LineNotes &notes() { return m_notes; }
    const LineNotes &notes() const { return m_notes; }

private:
    void addNoise(const QByteArray &bytes);

    const Protocol *m_protocol;
    Telnet m_telnet;
    FrameReader m_reader;
    LineNotes m_notes;
    /// The latest unbroken run of it.
    QByteArray m_noise;
    /// Noise from before the last frame was sent, which words may be the rest of.
    QByteArray m_earlierNoise;
    bool m_garbled = false;
    bool m_automatic = false;
    bool m_expectsTelnet = false;
};

} // namespace mullion
