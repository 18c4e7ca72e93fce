#pragma once

#include "core/protocol/codec.h"

#include <QSet>

// Two command bytes, projector ID, model code and length, data, sum.

namespace mullion::necprojector {

struct Messages
{
    Q_DECLARE_TR_FUNCTIONS(NecProjector)
};

/// The first two bytes of a command.
namespace code {
constexpr int status = 0x0085;
constexpr int faults = 0x0088;
constexpr int information = 0x00BF;
constexpr int powerOff = 0x0201;
constexpr int input = 0x0203;
constexpr int key = 0x020F;
constexpr int gain2 = 0x0304;
constexpr int gain3 = 0x0305;
constexpr int adjust = 0x0310;
constexpr int filter = 0x0395;
constexpr int lamp = 0x0396;
constexpr int readSetting = 0x03B0;
constexpr int writeSetting = 0x03B1;
} // namespace code

struct ProjectorState
{
    /// Without its own model code, a frame is for every projector whatever its ID.
    std::optional<int> modelCode;
    /// Commands that the projector has said it does not know.
    QSet<int> unknownCommands;
};

ProjectorState stateOf(const Peer &peer);

Scan probeFrame(QByteArrayView bytes);
/// Stricter, as the data of an unfinished frame can look like a frame.
Scan probeLaterFrame(QByteArrayView bytes);
QString describeFrame(const QByteArray &frame, Direction direction);

Request makeRequest(const Peer &peer, int command, const QByteArray &data = {});
/// Power, input, mutes and freeze in one reply. Every model has it.
Request basicRequest(const Peer &peer);

/// Sends a request and gives the data of its reply, with an error reply explained.
Task<Answer<QByteArray>> ask(Channel channel, Request request);

/// Signed, low byte first.
int numberAt(QByteArrayView data, qsizetype index, int bytes);

} // namespace mullion::necprojector
