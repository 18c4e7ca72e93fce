#pragma once

#include "core/simulator/model.h"

namespace mullion::sim {

/// A Samsung display. An early one has the gains, clock and colour temperatures of models until 2013.
class SamsungUnit : public Unit
{
public:
    SamsungUnit(Cable &cable, bool early);

    bool isOn() const override;
    void setOn(bool on) override;
    /// The six bytes of command 0D. That of the signal is overridden while there is none.
    void setErrorStatus(const QByteArray &status) { m_status = status; }
    /// It takes ID 0 only as FF.
    void setZeroIsFf(bool only) { m_zeroIsFf = only; }

private:
    Addressed addressed(const QByteArray &frame) const override;
    Frames answer(const Request &request) override;
    QByteArray busyReply(const QByteArray &frame) const override;
    QByteArray strayReply(const QByteArray &reply) const override;
    bool isRead(const QByteArray &frame) const override;

    /// What follows the command in an ACK, or nothing for a NAK.
    std::optional<QByteArray> act(int command, const QByteArray &data);
    std::optional<QByteArray> report(int command, const QByteArray &data) const;
    std::optional<QByteArray> clock(const QByteArray &data);

    bool m_early;
    bool m_zeroIsFf = false;
    QByteArray m_status;
    qint64 m_clockError = 0;
};

QList<Model> samsungModels();

} // namespace mullion::sim
