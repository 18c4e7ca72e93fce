#include "core/link/linestage.h"

namespace mullion {

LineStage::LineStage(const Protocol *protocol)
    : m_protocol(protocol)
    , m_reader(protocol)
{
}

void LineStage::begin(const LinkSettings &settings)
{
    const Endpoint &endpoint = settings.endpoint;
    m_automatic = !endpoint.isSerial() && endpoint.mode == ServerMode::Automatic;
    m_expectsTelnet = m_automatic && m_telnet.wasHeard();
    m_telnet = endpoint.isSerial() ? Telnet() : Telnet(endpoint.mode, endpoint.baud, settings.parity);
    m_reader = FrameReader(m_protocol);
    m_noise.clear();
    m_earlierNoise.clear();
    m_garbled = false;
    m_notes.spoken = ServerMode::Raw;
    m_notes.serverBaud = 0;
}

void LineStage::beginPlain()
{
    m_automatic = m_expectsTelnet = false;
    m_telnet = Telnet();
}

QByteArray LineStage::wrap(const QByteArray &frame)
{
    m_reader.expectEcho(frame);
    m_earlierNoise = std::exchange(m_noise, {});
    m_garbled = false;
    return m_telnet.wrap(frame);
}

void LineStage::append(const QByteArray &bytes)
{
    m_reader.append(m_telnet.receive(bytes));
    if (m_telnet.wasHeard())
        m_notes.spoken = m_telnet.controlsPort() ? ServerMode::Rfc2217 : ServerMode::Telnet;
    m_notes.serverBaud = m_telnet.serverBaud();
}

std::optional<FrameReader::Piece> LineStage::next(const Wanted &wanted)
{
    auto piece = m_reader.next(wanted);
    if (piece && (piece->isFrame || piece->isEcho)) {
        m_garbled = isGarbled();
        m_noise.clear();
        m_earlierNoise.clear();
        m_notes.echoes = m_notes.echoes || piece->isEcho;
    } else if (piece) {
        addNoise(piece->bytes);
    }
    return piece;
}

QByteArray LineStage::takeRest()
{
    QByteArray rest = m_reader.takeRest();
    if (!rest.isEmpty())
        addNoise(rest);
    return rest;
}

void LineStage::addNoise(const QByteArray &bytes)
{
    constexpr qsizetype longestKept = 2048;
    if (m_noise.size() >= longestKept)
        return;
    m_noise += bytes.left(longestKept);
    QString words = wordsIn(m_earlierNoise + m_noise);
    if (words.isEmpty())
        words = wordsIn(m_noise);
    if (!words.isEmpty()) {
        m_notes.words = words;
        m_notes.wordsStand = true;
    }
}

bool LineStage::recogniseEscapes(const Wanted &wanted)
{
    if (!m_automatic || m_telnet.isActive() || !m_noise.contains("\xFF\xFF"))
        return false;
    FrameReader reader(m_protocol);
    reader.append(QByteArray(m_noise).replace("\xFF\xFF", "\xFF"));
    while (const auto piece = reader.next(wanted)) {
        if (piece->isFrame && wanted(piece->bytes)) {
            m_telnet.start();
            m_notes.spoken = ServerMode::Telnet;
            return true;
        }
    }
    return false;
}

} // namespace mullion
