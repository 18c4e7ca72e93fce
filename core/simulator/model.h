#pragma once

#include "core/simulator/gate.h"
#include "core/simulator/unit.h"

#include <functional>
#include <memory>

namespace mullion::sim {

/// What a chain needs to know about a protocol.
struct Framing
{
    static constexpr qsizetype Incomplete = 0;
    static constexpr qsizetype NotAFrame = -1;

    /// The size of the request that starts the data, or one of the two constants.
    qsizetype (*measure)(QByteArrayView data) = nullptr;
    int checkFromEnd = 1; ///< Where the check byte is; 1 is the last byte.
    int highestId = 1;
    bool oddParity = false;
    int lowestId = 1;
};

/// Measures a frame of five header bytes that end in the data length, then the data, then the sum of them all.
qsizetype measureSummed(QByteArrayView data);

struct Model
{
    QString name;
    Framing framing;
    int baud = 9600;
    Duration gap{}; ///< Least time between two commands on the cable.
    std::function<std::unique_ptr<Unit>(Cable &)> makeUnit;
    /// For each TCP client. It may give null.
    std::function<std::unique_ptr<Gate>(Cable &, const Gate::Client &)> makeGate = {};
    bool wakesOnLan = false;
};

const QList<Model> &models();
/// Null if there is none of that name.
const Model *findModel(const QString &name);

} // namespace mullion::sim
