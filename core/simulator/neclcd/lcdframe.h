#pragma once

#include <QByteArray>

namespace mullion::sim::lcd {

/// See Framing::measure. A wrong check code still makes a frame, since the display answers it with NULL.
qsizetype measure(QByteArrayView data);
bool checkCodeIsRight(const QByteArray &frame);
QByteArray payload(const QByteArray &frame);

QByteArray replyFrame(int id, char type, const QByteArray &payload);
/// A "finished" notice, which the manuals address as if the controller had sent it.
QByteArray noticeFrame(int id, const QByteArray &payload);

/// Two upper-case characters for each byte.
QByteArray hexText(const QByteArray &data);
QByteArray hexFields(std::initializer_list<int> fields);
QByteArray hexWord(int value);
/// Displays take upper case only.
bool isHexText(QByteArrayView text);
int wordAt(const QByteArray &fields, int index);

} // namespace mullion::sim::lcd
