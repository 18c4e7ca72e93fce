#pragma once

#include <QByteArray>

#include <initializer_list>

namespace mullion::sim {

/// The low byte of each number.
inline QByteArray bytes(std::initializer_list<int> values)
{
    QByteArray result;
    for (const int value : values)
        result.append(char(value));
    return result;
}

/// A number, low byte first.
inline QByteArray littleEndian(qint64 value, int size)
{
    QByteArray result;
    for (int i = 0; i < size; ++i)
        result.append(char(value >> (8 * i)));
    return result;
}

/// The unsigned byte at an index, or 0 past the end.
inline int byteAt(QByteArrayView data, qsizetype index)
{
    return index < data.size() ? quint8(data[index]) : 0;
}

inline int byteSum(QByteArrayView data)
{
    quint8 sum = 0;
    for (const char byte : data)
        sum += quint8(byte);
    return sum;
}

inline int byteXor(QByteArrayView data)
{
    int result = 0;
    for (const char byte : data)
        result ^= quint8(byte);
    return result;
}

/// Cut, or filled with zero bytes, to a size.
inline QByteArray padded(const QByteArray &data, qsizetype size)
{
    return data.leftJustified(size, '\0', true);
}

} // namespace mullion::sim
