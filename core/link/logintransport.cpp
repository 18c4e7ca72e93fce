#include "core/link/logintransport.h"

#include "core/link/logins.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// PJLink gives a device 2 s to greet.
constexpr Millis loginStepWait = 2200ms;
constexpr Millis handshakeWait = 8s;
constexpr int mostLoginTries = 3;

} // namespace

LoginTransport::LoginTransport(const Protocol *protocol, LinkSettings settings)
    : m_protocol(protocol)
    , m_settings(std::move(settings))
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &LoginTransport::onTimer);
    connectAnew();
}

void LoginTransport::close()
{
    m_timer.stop();
    m_socket.reset();
    m_ready = m_securing = false;
}

void LoginTransport::fail(LinkFault::Kind kind, const QString &message)
{
    close();
    emit failed({kind, message});
}

void LoginTransport::connectAnew()
{
    close();
    if (++m_tries > mostLoginTries) {
        fail(LinkFault::Kind::Dropped, tr("%1 keeps breaking off the login.").arg(m_settings.endpoint.describe()));
        return;
    }
    m_login = m_protocol->login(Logins::instance().memoryOf(m_settings.endpoint).method);
    auto *socket = new TcpTransport(m_settings.endpoint, m_login->needsTls());
    m_socket.reset(socket);
    connect(socket, &Transport::opened, this, [this] { take(m_login->begin()); });
    connect(socket, &Transport::received, this, [this](const QByteArray &bytes) { take(m_login->receive(bytes)); });
    connect(socket, &Transport::failed, this, &LoginTransport::onFailed);
    connect(socket, &TcpTransport::secured, this, &LoginTransport::onSecured);
}

void LoginTransport::take(const Login::Step &step)
{
    const Endpoint &endpoint = m_settings.endpoint;
    Logins &logins = Logins::instance();
    switch (step.next) {
    case Login::Next::Wait:
        if (!m_timer.isActive() || !step.send.isEmpty())
            m_timer.start(m_password.isEmpty() ? m_settings.pacing.timeout.value_or(loginStepWait) : loginStepWait);
        if (!step.send.isEmpty())
            m_socket->write(step.send);
        break;
    case Login::Next::Ready:
        onReady(step.pass);
        break;
    case Login::Next::Password:
        m_timer.stop();
        if (m_settings.givesPassword)
            whenDone(logins.passwords(Logins::accountOf(endpoint)), m_socket.get(),
                     [this, socket = m_socket.get()](const Result<QString> &password) {
                         if (socket == m_socket.get())
                             usePassword(password);
                     });
        else
            usePassword(QString());
        break;
    case Login::Next::Secure:
        m_securing = true;
        m_timer.start(handshakeWait);
        static_cast<TcpTransport *>(m_socket.get())->secure();
        break;
    case Login::Next::Again:
        m_holding = m_holding || std::exchange(m_awaiting, false);
        connectAnew();
        break;
    case Login::Next::Refused:
        Logins::Memory &memory = logins.memoryOf(endpoint);
        memory.refusedPassword = m_password;
        memory.refusal = tr("Cannot log in to %1: %2 Mullion does not try it again by itself.")
                             .arg(endpoint.describe(), step.message);
        fail(LinkFault::Kind::Login, memory.refusal);
    }
}

void LoginTransport::onReady(const QByteArray &pass)
{
    m_ready = true;
    m_timer.stop();
    const Transport *socket = m_socket.get();
    if (!pass.isEmpty() && !m_holding) {
        m_tries = 0;
        m_awaiting = false;
    }
    if (m_login->idleLife() > 0ms && !m_awaiting)
        m_timer.start(m_login->idleLife());
    if (std::exchange(m_holding, false))
        write(m_lastFrame);
    if (m_socket.get() == socket && !std::exchange(m_announced, true))
        emit opened();
    if (m_socket.get() == socket && !pass.isEmpty())
        emit received(pass);
}

void LoginTransport::usePassword(const Result<QString> &password)
{
    const Endpoint &endpoint = m_settings.endpoint;
    const Logins::Memory &memory = Logins::instance().memoryOf(endpoint);
    if (!password) {
        fail(LinkFault::Kind::Login, password.message());
    } else if (password->isEmpty()) {
        fail(LinkFault::Kind::Login,
             tr("%1 needs a %2. %3").arg(endpoint.describe(), m_protocol->traits().secret, Logins::instance().advice));
    } else if (*password == memory.refusedPassword) {
        fail(LinkFault::Kind::Login, memory.refusal);
    } else {
        m_password = *password;
        take(m_login->withPassword(m_password));
    }
}

void LoginTransport::onSecured(const QByteArray &fingerprint)
{
    m_securing = false;
    if (Logins::instance().checkCertificate(m_settings.endpoint, fingerprint)) {
        take(m_login->secured());
        return;
    }
    fail(LinkFault::Kind::Certificate,
         tr("%1 shows another certificate than at first, so the %2 was not sent. If the display was replaced or reset, "
            "trust the new one: in the window, or with --trust-certificate.")
             .arg(m_settings.endpoint.describe(), m_protocol->traits().secret));
}

void LoginTransport::onFailed(const LinkFault &fault)
{
    const bool closed = fault.kind == LinkFault::Kind::Dropped;
    if (closed && m_ready && !m_awaiting && m_login->idleLife() > 0ms)
        close();
    else if (closed && !m_ready && m_login->triesAgainAfterClose())
        connectAnew();
    else if (m_securing)
        fail(LinkFault::Kind::CannotConnect,
             tr("Cannot connect to %1: TLS could not be set up.").arg(m_settings.endpoint.describe()));
    else
        fail(fault.kind, fault.message);
}

void LoginTransport::onTimer()
{
    if (m_ready)
        close();
    else if (m_securing)
        onFailed({});
    else
        take(m_login->silence());
}

void LoginTransport::write(const QByteArray &frame)
{
    m_lastFrame = frame;
    m_holding = !m_ready;
    m_awaiting = m_ready;
    if (m_ready) {
        m_timer.stop();
        m_socket->write(m_login->wrap(frame));
    } else if (!m_socket) {
        m_tries = 0;
        connectAnew();
    }
}

void LoginTransport::poll()
{
    if (m_socket)
        m_socket->poll();
}

} // namespace mullion
