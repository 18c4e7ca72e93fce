#include "core/service/mqtt/bridge.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/jobs/resultjson.h"
#include "core/service/mqtt/topics.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr qsizetype longestMqttCommand = 4096;
constexpr qsizetype mostMqttCommands = 2000;
/// A broker that restarts is no fault.
constexpr Millis brokerPatience = 1min;
constexpr Millis publishPause = 50ms;

} // namespace

Bridge::Bridge(const ServiceContext &context, Journal &journal)
    : m_context(context)
    , m_journal(journal)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &Bridge::publishSome);
    connect(context.fleet, &Fleet::displayChanged, this, [this](const Display *display) { mark(display->key()); });
    connect(context.monitor, &HealthMonitor::assessed, this, [this](const Display *display) { mark(display->key()); });
    followSite();
}

Bridge::~Bridge()
{
    for (const JobPtr &job : std::as_const(m_jobs))
        job->cancel();
}

void Bridge::followSite()
{
    const ServiceSetup &setup = m_context.setup();
    if (!setup.broker.isSet()) {
        if (std::exchange(m_client, nullptr))
            m_context.poller->watch(this, {}, {});
        m_journal.setProblem("broker", "broker-lost", {});
        m_journal.setMark(problemMark(), {});
        return;
    }
    m_site = mqtt::siteLevel(m_context.title);
    m_context.poller->watch(this, m_context.fleet->displays(), {controls::volume, controls::mute});
    const MqttClient::Setup wanted{setup.broker, m_context.besideSite(setup.certificates), "mullion-" + m_site,
                                   mqtt::topic(m_site, "status")};
    if (m_client && m_client->setup() == wanted) {
        markAll();
        return;
    }
    m_client = std::make_unique<MqttClient>(wanted, m_context.passwords);
    connect(m_client.get(), &MqttClient::connected, this, &Bridge::onConnected);
    connect(m_client.get(), &MqttClient::lost, this, &Bridge::onLost);
    connect(m_client.get(), &MqttClient::received, this, &Bridge::onMessage);
    connect(m_client.get(), &MqttClient::drained, this, &Bridge::publishSome);
    connect(m_client.get(), &MqttClient::refused, this, [this](const QString &cause) {
        if (m_journal.mark(problemMark()) != cause)
            m_journal.note(
                {.severity = SiteEvent::Severity::Warning, .task = "broker", .code = "broker-refuses", .text = cause});
        m_journal.setMark(problemMark(), cause);
    });
}

void Bridge::onConnected()
{
    m_lostAt.reset();
    m_journal.setMark(problemMark(), {});
    m_journal.setProblem("broker", "broker-lost", {});
    m_told.clear();
    m_client->subscribe(mqtt::topic(m_site, "+/set"));
    // To find what is retained of displays that have gone meanwhile.
    m_client->subscribe(mqtt::topic(m_site, "+/state"));
    markAll();
}

void Bridge::onLost(const QString &cause)
{
    if (!m_lostAt)
        m_lostAt = Clock::now();
    m_journal.setMark(problemMark(), cause);
    if (Clock::now() - *m_lostAt >= m_context.scaled(brokerPatience))
        m_journal.setProblem("broker", "broker-lost", cause);
}

void Bridge::markAll()
{
    const QJsonObject info{{"name", m_context.title},
                           {"displays", m_context.site.displays.size()},
                           {"control", m_context.setup().brokerControls}};
    m_client->publish(mqtt::topic(m_site, "info"), mqtt::payload(info), true);
    for (const SiteDisplay &display : m_context.site.displays)
        mark(display.key);
    for (auto told = m_told.cbegin(); told != m_told.cend(); ++told)
        mark(told.key());
    m_isAnnounced = false;
    m_timer.start(0);
}

void Bridge::mark(const QString &key)
{
    if (!m_client || !m_client->isConnected())
        return;
    m_dirty << key;
    if (!m_timer.isActive())
        m_timer.start(publishPause);
}

void Bridge::publishSome()
{
    const QDeadlineTimer turn(5);
    while (m_client && m_client->isConnected() && !m_client->isBusy()) {
        if (m_dirty.isEmpty()) {
            // Only now, so that no value from before is taken for a fresh one.
            if (!std::exchange(m_isAnnounced, true))
                m_client->publish(mqtt::topic(m_site, "status"), "online", true);
            return;
        }
        if (turn.hasExpired()) {
            m_timer.start(0);
            return;
        }
        const QString key = *m_dirty.cbegin();
        m_dirty.remove(key);
        publishDisplay(key);
    }
}

void Bridge::publishDisplay(const QString &key)
{
    const DisplayPtr display = m_context.fleet->display(key);
    const ServiceSetup &setup = m_context.setup();
    const bool announced = display && setup.homeAssistant;
    const Control *volume = display ? display->model().control(controls::volume) : nullptr;
    const size_t discovery = announced ? qHashMulti(1, display->name(), display->model().id, setup.brokerControls,
                                                    volume ? display->range(*volume).maximum : 0)
                                       : 0;
    QJsonObject state = display ? mqtt::stateOf(*display, m_context.monitor->report(*display)) : QJsonObject();
    const Told now{qHash(mqtt::payload(state)), discovery};
    const Told before = std::exchange(m_told[key], now);
    if (!display)
        m_told.remove(key);
    if (now.discovery != before.discovery || (!display && setup.homeAssistant)) {
        for (const auto &[topic, payload] :
             announced ? mqtt::announce(m_site, *display, setup.brokerControls) : mqtt::withdraw(m_site, key))
            m_client->publish(topic, payload, true);
    }
    if (now.state == before.state)
        return;
    state["utc_time"] = m_context.now().toString(Qt::ISODate);
    m_client->publish(mqtt::topic(m_site, key, "state"), display ? mqtt::payload(state) : QByteArray(), true);
}

void Bridge::onMessage(const QString &topic, const QByteArray &payload, bool retained)
{
    const QString key = mqtt::keyOf(topic.section('/', 2, 2));
    if (payload.isEmpty())
        return;
    if (topic.endsWith("/set"))
        obey(key, payload, retained);
    else if (!m_context.fleet->display(key))
        mark(key);
}

Result<QList<Setting>> Bridge::parseCommand(const Display &display, const QByteArray &payload)
{
    const Result<QJsonObject> object = payload.size() > longestMqttCommand
        ? Result<QJsonObject>(Error{tr("It is too long.")})
        : parseJsonObject(payload);
    if (!object || object->isEmpty())
        return Error{tr("Send a JSON object such as {\"volume\": 42}. %1").arg(object.message()).trimmed()};
    QList<Setting> settings;
    for (auto field = object->begin(); field != object->end(); ++field) {
        const QJsonValue value = field.value();
        if (!value.isString() && !value.isDouble() && !value.isBool())
            return Error{tr("The value of \"%1\" must be text or a number.").arg(printable(field.key().left(80)))};
        const QString typed =
            value.isBool() ? (value.toBool() ? controls::on : controls::off) : value.toVariant().toString();
        const Result<Setting> setting = parseSetting(display, field.key().trimmed().toLower(), typed);
        if (!setting)
            return setting.error();
        settings << *setting;
    }
    // A JSON object has no order.
    std::ranges::stable_sort(settings, {}, [](const Setting &setting) {
        if (setting.control == controls::power)
            return setting.value.choice == controls::on ? 0 : 3;
        return setting.control == controls::input ? 1 : 2;
    });
    return settings;
}

void Bridge::obey(const QString &key, const QByteArray &payload, bool retained)
{
    const DisplayPtr display = m_context.fleet->display(key);
    const QString resultTopic = mqtt::topic(m_site, key, "result");
    Result<QList<Setting>> settings = Error{tr("The site has no such display.")};
    if (!m_context.setup().brokerControls)
        settings = Error{tr("This site takes no commands from the broker.")};
    else if (retained)
        settings = Error{tr("A retained message is never taken as a command.")};
    else if (m_jobs.size() >= mostMqttCommands)
        settings = Error{tr("Too many commands are under way.")};
    else if (display)
        settings = parseCommand(*display, payload);
    if (!settings) {
        QJsonObject result = display ? displayJson(*display) : QJsonObject();
        result["status"] = nameOf(Status::Refused);
        result["message"] = settings.message();
        if (!m_client->isBusy())
            m_client->publish(resultTopic, mqtt::payload(result), false);
        return;
    }
    const JobPtr job =
        m_jobs.emplace_back(std::make_shared<Job>(tr("%1: from the broker").arg(display->name()), Priority::Click));
    connect(job.get(), &Job::reported, this, [this, resultTopic](const JobResult &result) {
        if (m_client)
            m_client->publish(resultTopic, mqtt::payload(resultJson(result)), false);
    });
    m_context.started(job);
    whenDone(applySettings(job, {{display, *settings}}), job.get(), [self = QPointer(this), job] {
        job->finish();
        if (self)
            self->m_jobs.removeOne(job);
    });
}

} // namespace mullion
