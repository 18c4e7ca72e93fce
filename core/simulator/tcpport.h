#pragma once

#include "core/simulator/port.h"
#include "core/simulator/session.h"

#include <QCoreApplication>
#include <QTcpServer>
#include <QUdpSocket>

namespace mullion::sim {

class Cable;

class TcpPort : public Port
{
    Q_DECLARE_TR_FUNCTIONS(TcpPort)

public:
    TcpPort(Cable &cable, const QHostAddress &address, quint16 port, QObject *parent);
    ~TcpPort() override;

    QString open() override;
    void close() override;
    void dropClients() override;
    QString endpoint() const override;
    int clientCount() const override { return int(m_clients.size()); }
    quint16 number() const { return m_number; }

private:
    void admit(QTcpSocket *socket);
    void dismiss(QTcpSocket *socket);
    /// What a serial server says to a new client before it carries any bytes.
    void greet(Session &session);
    bool strikes(FaultKind kind);

    Cable &m_cable;
    QHostAddress m_address;
    quint16 m_number;
    /// Its sockets can start TLS, if there is a password.
    struct Server : QTcpServer
    {
        using QTcpServer::QTcpServer;
        void incomingConnection(qintptr descriptor) override;
        bool maySecure = false;
    } m_server;
    /// For wake packets, on the same port number.
    QUdpSocket *m_datagrams = nullptr;
    QHash<QTcpSocket *, SessionPtr> m_clients;
    QByteArrayList m_lastReplies;
};

} // namespace mullion::sim
