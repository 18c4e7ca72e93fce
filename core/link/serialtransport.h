#pragma once

#include "core/link/transport.h"

#include <QSerialPort>

namespace mullion {

class SerialTransport : public Transport
{
    Q_OBJECT

public:
    SerialTransport(const Endpoint &endpoint, Parity parity);

    void write(const QByteArray &frame) override;

    /// Qt gives one error for a port that is busy and one that is forbidden; the file's permissions tell them apart.
    static LinkFault explainRefusal(const QString &device, bool mayUseFile, const QString &group);

private:
    void close() override;
    void openDevice(const QString &device);
    LinkFault explainOpenError(const QString &device) const;

    QSerialPort m_port;
    bool m_closed = false;
};

} // namespace mullion
