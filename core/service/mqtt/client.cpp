// libmosquitto's own loop uses select(), which cannot take the high descriptors of a large site. So Qt's drives it.

#include "core/service/mqtt/client.h"

#include "core/base/text.h"

#include <QCoroFuture>
#include <QFile>
#include <QFuture>
#include <QUrl>

#include <mosquitto.h>
#include <mqtt_protocol.h>

#include <thread>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr int keepAliveSeconds = 20;
constexpr int mostUnacknowledged = 100;
constexpr int largestMqttPacket = 1 << 20;
constexpr auto mqttHandshakeTime = 10s;

Task<QString> causeOnceKnown(QFuture<QString> future)
{
    co_return co_await future;
}

} // namespace

/// One attempt. Its callbacks only take notes, which pump() acts on once the library has returned.
struct MqttClient::Session
{
    struct Message
    {
        QString topic;
        QByteArray payload;
        bool retained = false;
    };

    explicit Session(const QString &clientId)
    {
        [[maybe_unused]] static const int initialised = mosquitto_lib_init();
        handle = mosquitto_new(clientId.isEmpty() ? nullptr : clientId.toUtf8().constData(), true, this);
        mosquitto_int_option(handle, MOSQ_OPT_PROTOCOL_VERSION, MQTT_PROTOCOL_V5);
        mosquitto_int_option(handle, MOSQ_OPT_TCP_NODELAY, 1);
        mosquitto_connect_callback_set(handle, [](mosquitto *, void *self, int code) { heard(self).verdict = code; });
        mosquitto_message_callback_set(handle, [](mosquitto *, void *self, const mosquitto_message *message) {
            heard(self).messages.append({QString::fromUtf8(message->topic),
                                         QByteArray(static_cast<const char *>(message->payload), message->payloadlen),
                                         message->retain});
        });
        mosquitto_publish_v5_callback_set(handle,
                                          [](mosquitto *, void *self, int, int code, const mosquitto_property *) {
                                              --heard(self).unacknowledged;
                                              heard(self).refusal = std::max(heard(self).refusal, code);
                                          });
        mosquitto_subscribe_callback_set(handle, [](mosquitto *, void *self, int, int count, const int *codes) {
            heard(self).subscribed = true;
            heard(self).refusal = std::max(heard(self).refusal, count > 0 ? *codes : 0);
        });
        mosquitto_log_callback_set(handle, [](mosquitto *, void *self, int level, const char *text) {
            if (level == MOSQ_LOG_ERR && heard(self).error.isEmpty())
                heard(self).error = printable(QString::fromUtf8(text));
        });
    }
    ~Session() { mosquitto_destroy(handle); }
    Q_DISABLE_COPY_MOVE(Session)

    static Session &heard(void *self)
    {
        auto &session = *static_cast<Session *>(self);
        ++session.calls;
        return session;
    }

    /// Waits for the name server and the network. Gives why it failed, if it did.
    QString open(const Setup &setup, const QString &password)
    {
        const QUrl url(setup.broker.url);
        const bool secure = url.scheme() == u"mqtts";
        if (secure && setup.certificates.isEmpty())
            mosquitto_int_option(handle, MOSQ_OPT_TLS_USE_OS_CERTS, 1);
        // Never fall back to a plain connection.
        if (secure && mosquitto_tls_opts_set(handle, 1, nullptr, nullptr) != MOSQ_ERR_SUCCESS)
            return tr("this build of libmosquitto has no TLS.");
        if (secure && !setup.certificates.isEmpty()
            && mosquitto_tls_set(handle, QFile::encodeName(setup.certificates).constData(), nullptr, nullptr, nullptr,
                                 nullptr)
                != MOSQ_ERR_SUCCESS)
            return tr("the certificate file %1 cannot be read.").arg(setup.certificates);
        if (!setup.broker.user.isEmpty())
            mosquitto_username_pw_set(handle, setup.broker.user.toUtf8().constData(), password.toUtf8().constData());
        if (const QByteArray will = "offline"; !setup.statusTopic.isEmpty())
            mosquitto_will_set(handle, setup.statusTopic.toUtf8().constData(), int(will.size()), will.constData(), 1,
                               true);
        mosquitto_property *limits = nullptr;
        mosquitto_property_add_int32(&limits, MQTT_PROP_MAXIMUM_PACKET_SIZE, largestMqttPacket);
        const int code = mosquitto_connect_bind_v5(handle, url.host(QUrl::EncodeUnicode).toUtf8().constData(),
                                                   url.port(secure ? 8883 : 1883), keepAliveSeconds, nullptr, limits);
        const QString cause = code == MOSQ_ERR_SUCCESS ? QString() : explain(code);
        mosquitto_property_free_all(&limits);
        return cause;
    }

    QString explain(int code) const
    {
        if (verdict == MQTT_RC_BAD_USERNAME_OR_PASSWORD || verdict == MQTT_RC_NOT_AUTHORIZED)
            return tr("it refused the user or the password.");
        if (verdict > 0)
            return tr("it refused the connection (%1).").arg(mosquitto_reason_string(*verdict));
        if (error.contains("verif"))
            return tr("its certificate is not trusted (%1).").arg(error);
        if (code == MOSQ_ERR_CONN_LOST)
            return tr("it closed the connection.");
        const QString cause = error.isEmpty() ? QString::fromLocal8Bit(mosquitto_strerror(code)) : error;
        return cause.endsWith('.') ? cause : cause + '.';
    }

    mosquitto *handle = nullptr;
    int calls = 0;
    int unacknowledged = 0;
    int refusal = 0;
    bool subscribed = false;
    std::optional<int> verdict;
    QString error;
    QList<Message> messages;
};

MqttClient::MqttClient(Setup setup, PasswordSource passwords)
    : m_setup(std::move(setup))
    , m_passwords(std::move(passwords))
{
    m_pulse.setSingleShot(true);
    connect(&m_pulse, &QTimer::timeout, this, [this] { m_session ? pump() : connectToBroker(); });
    for (const QSocketNotifier *notifier : {&m_readable, &m_writable})
        connect(notifier, &QSocketNotifier::activated, this, &MqttClient::pump);
    m_pulse.start(0);
}

MqttClient::~MqttClient() = default;

void MqttClient::connectToBroker()
{
    whenDone(passwordOf(m_passwords, Server::Kind::Broker, m_setup.broker), this,
             [this](const Result<QString> &password) {
                 if (!password) {
                     fail(password.message());
                     return;
                 }
                 const auto session = std::make_shared<Session>(m_setup.clientId);
                 QPromise<QString> promise;
                 promise.start();
                 whenDone(causeOnceKnown(promise.future()), this,
                          [this, session](const QString &cause) { cause.isEmpty() ? attach(session) : fail(cause); });
                 // Not in a pool, which the program would wait for as it ends: connecting can take minutes.
                 std::thread([session, setup = m_setup, password = *password, promise = std::move(promise)]() mutable {
                     promise.addResult(session->open(setup, password));
                     promise.finish();
                 }).detach();
             });
}

void MqttClient::attach(const std::shared_ptr<Session> &session)
{
    m_session = session;
    m_handshake.setRemainingTime(mqttHandshakeTime);
    m_readable.setSocket(mosquitto_socket(session->handle));
    m_writable.setSocket(mosquitto_socket(session->handle));
    m_readable.setEnabled(true);
    pump();
}

void MqttClient::fail(const QString &cause)
{
    m_readable.setEnabled(false);
    m_writable.setEnabled(false);
    m_session.reset();
    const QString message =
        std::exchange(m_connected, false) ? tr("Lost the broker %1: %2") : tr("Cannot connect to the broker %1: %2");
    m_pulse.start(std::min(500ms * (1 << std::min(m_failures++, 4)), 5000ms));
    emit lost(message.arg(m_setup.broker.describe(), cause));
}

void MqttClient::pump()
{
    const std::shared_ptr<Session> session = m_session;
    if (!session)
        return;
    const bool wasBusy = isBusy();
    int code = MOSQ_ERR_SUCCESS;
    // TLS can hold packets that the socket no longer shows, so it is read until nothing has come for a while.
    int idle = 0;
    for (int reads = 0; code == MOSQ_ERR_SUCCESS && idle < 3 && reads < 200; ++reads) {
        const int before = session->calls;
        code = mosquitto_loop_read(session->handle, 1);
        idle = session->calls == before ? idle + 1 : 0;
    }
    if (code == MOSQ_ERR_SUCCESS && mosquitto_want_write(session->handle))
        code = mosquitto_loop_write(session->handle, 1);
    if (code == MOSQ_ERR_SUCCESS)
        code = mosquitto_loop_misc(session->handle);
    if (code == MOSQ_ERR_SUCCESS && mosquitto_socket(session->handle) < 0)
        code = MOSQ_ERR_CONN_LOST;
    if (code != MOSQ_ERR_SUCCESS || session->verdict > 0) {
        fail(session->explain(code));
        return;
    }
    if (!session->verdict && m_handshake.hasExpired()) {
        fail(tr("it does not answer in MQTT 5. Check the port, and whether it needs mqtts://."));
        return;
    }
    m_writable.setEnabled(session->verdict && mosquitto_want_write(session->handle));
    m_pulse.start(idle < 3 ? 0ms : (session->verdict ? 1000ms : 20ms));

    const QPointer<MqttClient> self(this);
    if (session->verdict && !std::exchange(m_connected, true)) {
        m_failures = 0;
        emit connected();
    }
    if (const int refusal = std::exchange(session->refusal, 0); self && refusal >= MQTT_RC_UNSPECIFIED) {
        emit refused(tr("The broker %1 refused a topic (%2). Check its access list.")
                         .arg(m_setup.broker.describe(), mosquitto_reason_string(refusal)));
    }
    if (self && std::exchange(session->subscribed, false))
        emit subscribed();
    for (const Session::Message &message : std::exchange(session->messages, {})) {
        if (self)
            emit received(message.topic, message.payload, message.retained);
    }
    if (self && wasBusy && !isBusy())
        emit drained();
}

bool MqttClient::isBusy() const
{
    return m_session && m_session->unacknowledged >= mostUnacknowledged;
}

void MqttClient::publish(const QString &topic, const QByteArray &payload, bool retained)
{
    if (!m_connected)
        return;
    const int code = mosquitto_publish(m_session->handle, nullptr, topic.toUtf8().constData(), int(payload.size()),
                                       payload.constData(), 1, retained);
    m_session->unacknowledged += code == MOSQ_ERR_SUCCESS ? 1 : 0;
    m_writable.setEnabled(mosquitto_want_write(m_session->handle));
}

void MqttClient::subscribe(const QString &filter)
{
    if (!m_connected)
        return;
    // At most once: a command must not come twice, and a broker queues only so many retained messages.
    mosquitto_subscribe_v5(m_session->handle, nullptr, filter.toUtf8().constData(), 0,
                           MQTT_SUB_OPT_NO_LOCAL | MQTT_SUB_OPT_RETAIN_AS_PUBLISHED, nullptr);
    m_writable.setEnabled(mosquitto_want_write(m_session->handle));
}

} // namespace mullion
