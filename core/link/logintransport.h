#pragma once

#include "core/link/linksettings.h"
#include "core/link/tcptransport.h"
#include "core/protocol/protocol.h"

namespace mullion {

/// A socket that goes through its protocol's Login. It connects anew where that needs it, unseen by the link.
class LoginTransport : public Transport
{
    Q_OBJECT

public:
    LoginTransport(const Protocol *protocol, LinkSettings settings);

    void write(const QByteArray &frame) override;
    void poll() override;
    Millis roundTrip() const override { return m_socket ? m_socket->roundTrip() : Millis(0); }

private:
    void close() override;
    void connectAnew();
    void take(const Login::Step &step);
    void onReady(const QByteArray &pass);
    void usePassword(const Result<QString> &password);
    void onSecured(const QByteArray &fingerprint);
    void onFailed(const LinkFault &fault);
    void onTimer();
    void fail(LinkFault::Kind kind, const QString &message);

    const Protocol *m_protocol;
    LinkSettings m_settings;
    Transport::Owner m_socket;
    std::unique_ptr<Login> m_login;
    QString m_password;
    QByteArray m_lastFrame;
    /// The last frame has yet to go out; has gone out, and nothing has come since.
    bool m_holding = false;
    bool m_awaiting = false;
    bool m_ready = false;
    bool m_announced = false;
    bool m_securing = false;
    int m_tries = 0;
    QTimer m_timer;
};

} // namespace mullion
