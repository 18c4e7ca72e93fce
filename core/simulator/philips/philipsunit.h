#pragma once

#include "core/simulator/model.h"

namespace mullion::sim {

/// A Philips display with SICP 2.10, or an early one with 1.87.
class PhilipsUnit : public Unit
{
public:
    PhilipsUnit(Cable &cable, bool early);

    bool isOn() const override;
    void setOn(bool on) override;
    /// As before SICP 1.86, or with the group setting Off.
    void setGroupByte(bool present) { m_grouped = present; }

private:
    Addressed addressed(const QByteArray &frame) const override;
    Frames answer(const Request &request) override;
    QByteArray busyReply(const QByteArray &frame) const override;
    QByteArray strayReply(const QByteArray &reply) const override;
    bool isRead(const QByteArray &frame) const override;

    /// The command and data of the reply.
    QByteArray act(int command, const QByteArray &data);
    QByteArray actOnInput(int command, const QByteArray &data);
    QByteArray actOnBezel(int get, bool isSet, const QByteArray &data);
    QByteArray framed(int unitId, const QByteArray &body) const;
    QByteArray bodyOf(const QByteArray &frame) const { return frame.chopped(1).mid(m_grouped ? 3 : 2); }

    bool m_early;
    bool m_grouped = true;
};

QList<Model> philipsModels();

} // namespace mullion::sim
