#pragma once

#include "core/link/transport.h"

#include <QTcpSocket>
#include <QTimer>

namespace mullion {

class TcpTransport : public Transport
{
    Q_OBJECT

public:
    explicit TcpTransport(const Endpoint &endpoint);

    void write(const QByteArray &frame) override;

private:
    void close() override;
    void connectToHost();
    LinkFault explain(QAbstractSocket::SocketError error) const;

    Endpoint m_endpoint;
    QTcpSocket m_socket;
    QTimer m_timer;
    bool m_started = false;
    bool m_connected = false;
};

} // namespace mullion
