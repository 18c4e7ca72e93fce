#include "core/simulator/neclcd/lcdframe.h"

#include "core/simulator/bytes.h"
#include "core/simulator/model.h"

namespace mullion::sim::lcd {

namespace {

constexpr char soh = 0x01;
constexpr char stx = 0x02;
constexpr char etx = 0x03;

QByteArray enclose(const QByteArray &header, const QByteArray &payload)
{
    const QByteArray body = header + hexFields({int(payload.size()) + 2}) + stx + payload + etx;
    return soh + body + char(byteXor(body)) + '\r';
}

} // namespace

qsizetype measure(QByteArrayView data)
{
    if (byteAt(data, 0) != soh || (data.size() > 1 && data[1] != '0'))
        return Framing::NotAFrame;
    if (data.size() < 8)
        return Framing::Incomplete;
    const qsizetype length = data.sliced(5, 2).toByteArray().toInt(nullptr, 16);
    if (length < 2 || data[7] != stx)
        return Framing::NotAFrame;
    if (data.size() < length + 9)
        return Framing::Incomplete;
    return data[length + 6] == etx && data[length + 8] == '\r' ? length + 9 : Framing::NotAFrame;
}

bool checkCodeIsRight(const QByteArray &frame)
{
    return byteXor(frame.mid(1, frame.size() - 2)) == 0;
}

QByteArray payload(const QByteArray &frame)
{
    return frame.mid(8, frame.size() - 11);
}

QByteArray replyFrame(int id, char type, const QByteArray &payload)
{
    return enclose(bytes({'0', '0', 0x40 + id, type}), payload);
}

QByteArray noticeFrame(int id, const QByteArray &payload)
{
    return enclose(bytes({'0', 0x40 + id, '0', 'A'}), payload);
}

QByteArray hexText(const QByteArray &data)
{
    return data.toHex().toUpper();
}

QByteArray hexFields(std::initializer_list<int> fields)
{
    return hexText(bytes(fields));
}

QByteArray hexWord(int value)
{
    return hexFields({value >> 8, value});
}

bool isHexText(QByteArrayView text)
{
    return text.size() % 2 == 0 && std::all_of(text.begin(), text.end(), [](char c) {
               return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'F');
           });
}

int wordAt(const QByteArray &fields, int index)
{
    return byteAt(fields, index) << 8 | byteAt(fields, index + 1);
}

} // namespace mullion::sim::lcd
