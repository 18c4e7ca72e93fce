#pragma once

#include "core/simulator/model.h"

#include <optional>

namespace mullion::sim {

/// An NEC PlasmaSync. Signed values read as negative numbers, and the gains are the manual's "drives".
class PlasmaUnit : public Unit
{
public:
    enum FaultBit { PanelFault = 0x01, TemperatureFault = 0x04, FanFault = 0x08, SensorFault = 0x10 };

    PlasmaUnit(Cable &cable, const QString &modelName);

    bool isOn() const override;
    void setOn(bool on) override;

    /// A set bit is a fault here; the wire has them inverted.
    void setFaultBits(int bits) { m_faultBits = bits; }
    /// With false the unit obeys set-ID frames in silence, as one behind the master may.
    void setAnswersSetId(bool answers) { m_answersSetId = answers; }

private:
    /// The data of an ACK, or nothing for "unsupported".
    using Ack = std::optional<QByteArray>;

    Addressed addressed(const QByteArray &frame) const override;
    Frames answer(const Request &request) override;
    QByteArray busyReply(const QByteArray &frame) const override;
    QByteArray strayReply(const QByteArray &reply) const override;

    Ack query(int function) const;
    Ack command(int function, const QByteArray &data);
    Ack adjust(const QByteArray &data);
    Ack selectScreens(const QByteArray &data);
    Ack store(std::initializer_list<std::pair<int, int>> values, const QByteArray &ack);
    void numberChain(int firstId);

    Duration m_warmAt{};
    int m_faultBits = 0;
    bool m_answersSetId = true;
};

QList<Model> plasmaModels();

} // namespace mullion::sim
