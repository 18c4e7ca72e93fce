#pragma once

#include "core/protocol/protocol.h"

#include <span>

// What the codecs have in common.

namespace mullion {

/// 0 past either end, so that a short frame cannot be read out of bounds.
inline int byteAt(QByteArrayView bytes, qsizetype index)
{
    return index >= 0 && index < bytes.size() ? quint8(bytes[index]) : 0;
}

QByteArray bytesOf(std::initializer_list<int> values);
/// Modulo 256.
int byteSum(QByteArrayView bytes);
int byteXor(QByteArrayView bytes);
/// "8A"
QString hexByte(int value);
/// A display's text up to its first NUL, trimmed and safe to show.
QString displayText(const QByteArray &bytes);

/// Whether a frame starts at the first of these bytes. The size of Noise is not used.
using FrameProbe = Scan (*)(QByteArrayView bytes);

/// Protocol::scan() from a probe. The start of a frame is given up as noise once `laterProbe` finds a whole frame
/// behind it, so that a false length cannot hide an answer.
Scan scanFrames(QByteArrayView received, FrameProbe probe, FrameProbe laterProbe);

/// The end of a probe for frames with a length at offset 4 and a sum as their last byte.
Scan probeSummedFrame(QByteArrayView bytes, int maxData);
/// Protocol::seal() for such frames.
Result<QByteArray> sealSummedFrame(const QByteArray &typed);
/// The data bytes of such a frame.
QByteArray summedFrameData(const QByteArray &frame);

/// A value of WireCommand::form that a protocol knows.
struct WireForm
{
    enum Use { Read = 1, Write = 2, Both = Read | Write };

    QStringView name;
    Use use = Both;
    int minCodeBytes = 0;
    int maxCodeBytes = 0;
    /// The values that a write can carry.
    int lowest = 0;
    int highest = 0xFF;
    int maxOffset = 0;
    /// The kind of control that it serves, for a form that carries a Content and not a number.
    std::optional<ControlKind> content = {};
    /// The longest text that a write can carry.
    int maxLength = 0;
};
using WireForms = std::span<const WireForm>;

/// Protocol::check() from a protocol's forms.
QList<ModelFault> checkForms(const Model &model, WireForms forms);

/// Why nothing can be sent to this address, if so.
Answer<> checkAddress(const ProtocolTraits &traits, Address address);
/// The same for a request that needs an answer.
Answer<> checkAsking(const ProtocolTraits &traits, Address address);
Answer<> checkRead(const ProtocolTraits &traits, Address address, const Control &control);
Answer<> checkWrite(const ProtocolTraits &traits, Address address, const Control &control, int code, WireForms forms);

/// Gives a write its pause, and its rules for repeats and broadcasts.
Request asWrite(Request request, Address address, const Control &control);

/// The reading of `control`, then those of the model's other controls that the same reply holds.
QList<Reading> readingsOf(const Model &model, const Control &control,
                          const std::function<std::optional<int>(const WireCommand &)> &valueIn);

/// The display answered, and said no.
inline bool isRefusal(const Failure &failure)
{
    return failure.status == Status::Refused || failure.status == Status::Unsupported;
}

inline bool isSilence(const Failure &failure)
{
    return failure.status == Status::Timeout || failure.status == Status::Unconfirmed;
}

/// Whether work of several steps must end here. A refusal only leaves a gap in what it gathers.
template <typename T>
bool isBrokenOff(const Answer<T> &answer)
{
    return !answer && !isRefusal(answer.error());
}

/// How identify() ends when a display that has answered is broken off: silence keeps what is known.
Answer<Identity> identityUntil(const Failure &failure, const Identity &known);

/// For protocols whose one refusal covers standby, a wrong mode and a missing function alike.
Failure reasonlessRefusal();
/// writeFrame() for a value that is read, changed and written back with others.
Error frameNeedsAsking(const Control &control);

/// For protocols whose sources disagree on which of a wall's two sizes comes first.
ProtocolOption wallAxesOption();
bool sendsRowsFirst(const Peer &peer);

/// For a well-framed answer whose content makes no sense.
Failure unreadableReply(QByteArrayView content);

} // namespace mullion
