#pragma once

#include "core/simulator/model.h"

namespace mullion::sim {

/// A PJLink projector. One of class 1 has only the MD5 login, and one mute for picture and sound.
class PjlinkUnit : public Unit
{
public:
    PjlinkUnit(Cable &cable, bool classTwo);

    bool isOn() const override;
    void setOn(bool on) override;
    /// The six digits of ERST.
    void setErrors(const QByteArray &digits) { m_errors = digits; }

private:
    Addressed addressed(const QByteArray &frame) const override;
    Frames answer(const Request &request) override;
    QByteArray busyReply(const QByteArray &frame) const override;
    QByteArray strayReply(const QByteArray &reply) const override;
    bool isRead(const QByteArray &frame) const override;

    QByteArray query(const QByteArray &name, const QByteArray &parameter) const;
    QByteArray command(const QByteArray &name, const QByteArray &parameter);
    QByteArray switchPower(bool on);

    bool m_classTwo;
    QByteArray m_errors = "000000";
};

QList<Model> pjlinkModels();

} // namespace mullion::sim
