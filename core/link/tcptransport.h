#pragma once

#include "core/link/transport.h"

#include <QElapsedTimer>
#include <QHostInfo>
#include <QTcpSocket>
#include <QTimer>

namespace mullion {

class TcpTransport : public Transport
{
    Q_OBJECT

public:
    explicit TcpTransport(const Endpoint &endpoint, bool maySecure = false);

    void write(const QByteArray &frame) override;
    void poll() override;
    Millis roundTrip() const override { return m_roundTrip; }

    /// Tries these addresses in turn, as if the endpoint's name had led to them. Call it before the event loop runs.
    void useAddresses(const QList<QHostAddress> &addresses) { m_addresses = addresses; }

    /// Starts TLS, which takes any certificate. Only if it was made with `maySecure`.
    void secure();

signals:
    /// With the SHA-256 of the far end's certificate, in hex.
    void secured(const QByteArray &fingerprint);

private:
    void close() override;
    void start();
    void onLookedUp(const QHostInfo &info);
    void tryNextAddress();
    void onError(QAbstractSocket::SocketError error);
    void failToConnect(const QString &cause);
    QString causeOf(QAbstractSocket::SocketError error) const;

    enum class Stage { Starting, LookingUp, Connecting, Connected, Closed };

    Endpoint m_endpoint;
    /// TLS takes time and memory to load, so only a socket that may need it has it.
    bool m_maySecure;
    std::unique_ptr<QTcpSocket> m_owned;
    QTcpSocket &m_socket = *m_owned;
    QTimer m_timer;
    QElapsedTimer m_attempt;
    Millis m_roundTrip{0};
    QList<QHostAddress> m_addresses;
    /// Why each address so far has failed.
    QStringList m_causes;
    qsizetype m_tried = 0;
    Stage m_stage = Stage::Starting;
};

} // namespace mullion
