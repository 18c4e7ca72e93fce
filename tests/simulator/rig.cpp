#include "tests/simulator/rig.h"

#include <numeric>

namespace mullion::test {

Rig::Rig(const sim::ChainOptions &options)
    : cable(*sim::findModel(options.model), options, &owner)
{
    reconnect();
}

void Rig::reconnect()
{
    if (session)
        session->open = false;
    session = std::make_shared<sim::Session>();
    session->send = [this](const QByteArray &data) { writes.append(data); };
    session->drop = [this] { session->open = false; };
    session->backlog = [this] { return qint64(writes.size()) * 4096; };
}

QByteArray Rig::ask(const QByteArray &request)
{
    writes.clear();
    cable.receive(session, request);
    cable.timeline().skip(std::chrono::seconds(1));
    return writes.join();
}

QByteArray Rig::wait(sim::Duration span)
{
    writes.clear();
    cable.timeline().skip(span);
    return writes.join();
}

QByteArray Rig::askLcd(char type, const QByteArray &payload, int id)
{
    return lcdPayloads(ask(lcdRequest(type, payload, id)));
}

QByteArray lcdRequest(char type, const QByteArray &payload, int id)
{
    const QByteArray length = QByteArray(1, char(payload.size() + 2)).toHex().toUpper();
    const QByteArray body = QByteArray("0") + char(0x40 + id) + '0' + type + length + '\x02' + payload + '\x03';
    return '\x01' + body + std::accumulate(body.begin(), body.end(), '\0', std::bit_xor<char>()) + '\r';
}

QByteArray lcdPayloads(QByteArray frames)
{
    QByteArrayList payloads;
    while (!frames.isEmpty()) {
        const int length = frames.mid(5, 2).toInt(nullptr, 16);
        if (frames[0] != '\x01' || frames.mid(7, 1) != "\x02")
            return "garbled";
        payloads.append(frames.mid(8, length - 2));
        frames.remove(0, length + 9);
    }
    return payloads.join(' ');
}

QByteArray summed(const char *text)
{
    const QByteArray data = hex(text);
    return data + char(std::accumulate(data.begin(), data.end(), 0));
}

} // namespace mullion::test
