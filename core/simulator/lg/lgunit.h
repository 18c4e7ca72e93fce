#pragma once

#include "core/simulator/model.h"

namespace mullion::sim {

/// An LG display. An early one has `ku` in place of `xu`, and no `fv`.
class LgUnit : public Unit
{
public:
    LgUnit(Cable &cable, bool early);

    bool isOn() const override;
    void setOn(bool on) override;
    /// `dz` gives the columns first, as some drivers expect, and not the rows.
    void setReportsColumnsFirst(bool first) { m_columnsFirst = first; }

private:
    Addressed addressed(const QByteArray &frame) const override;
    Frames answer(const Request &request) override;
    QByteArray busyReply(const QByteArray &frame) const override;
    QByteArray strayReply(const QByteArray &reply) const override;
    bool isRead(const QByteArray &frame) const override;

    /// The data of an OK, or nothing for an NG.
    std::optional<QByteArray> act(const QByteArray &letters, const QByteArray &data);
    std::optional<QByteArray> report(const QByteArray &asked) const;
    std::optional<QByteArray> setClock(const QByteArray &letters, const QByteArray &data);
    QByteArray reply(char letter, int setId, const QByteArray &verdictAndData) const;

    bool m_early;
    bool m_columnsFirst = false;
    qint64 m_clockError = 0;
};

QList<Model> lgModels();

} // namespace mullion::sim
