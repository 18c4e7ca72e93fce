#include "core/service/mqtt/desk.h"

#include "core/base/text.h"
#include "core/service/mqtt/topics.h"
#include "core/site/site.h"

#include <QJsonArray>
#include <QJsonDocument>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr qsizetype mostRemoteSites = 10'000;

/// Anyone on the broker may have written it.
QString remoteText(const QJsonValue &value)
{
    return printable((value.isDouble() ? QString::number(value.toDouble()) : value.toString()).left(500));
}

template <typename Enum>
Enum remoteName(const QJsonValue &value, Enum last, Enum otherwise)
{
    for (int each = 0; each <= int(last); ++each) {
        if (nameOf(Enum(each)) == value.toString())
            return Enum(each);
    }
    return otherwise;
}

RemoteDisplay remoteDisplayOf(const QString &key, const QJsonObject &state)
{
    RemoteDisplay display;
    display.name = remoteText(state.contains(u"display") ? state[u"display"] : key);
    display.model = remoteText(state[u"model"]);
    display.power = remoteText(state[controls::power]);
    display.input = remoteText(state[controls::input]);
    for (const auto &input : state[u"inputs"].toArray()) {
        if (display.inputs.size() < 100)
            display.inputs.append({remoteText(input[u"id"]), remoteText(input[u"label"])});
    }
    display.health = remoteName(state[u"health"], HealthLevel::Critical, HealthLevel::Unknown);
    display.message = remoteText(state[u"message"]);
    display.changed = QDateTime::fromString(state[u"utc_time"].toString(), Qt::ISODate);
    return display;
}

} // namespace

QString RemoteDisplay::inputLabel() const
{
    const auto found = std::ranges::find(inputs, input, &Input::id);
    return found == inputs.end() ? input : found->label;
}

QMap<HealthLevel, int> RemoteSite::counts() const
{
    QMap<HealthLevel, int> counts;
    for (const RemoteDisplay &display : displays)
        ++counts[display.health];
    return counts;
}

HealthLevel RemoteSite::health() const
{
    if (!online)
        return HealthLevel::Critical;
    return displays.isEmpty() ? HealthLevel::Unknown : counts().lastKey();
}

Desk::Desk(const MqttClient::Setup &setup, PasswordSource passwords)
    : m_client(setup, std::move(passwords))
{
    for (const auto &[timer, pause] : {std::pair(&m_settling, 500ms), std::pair(&m_telling, 100ms)}) {
        timer->setSingleShot(true);
        timer->setInterval(pause);
    }
    connect(&m_settling, &QTimer::timeout, this, &Desk::settled);
    connect(&m_telling, &QTimer::timeout, this, &Desk::changed);
    connect(&m_client, &MqttClient::connected, this, [this] {
        // A broker that has restarted may have forgotten a site, which must not then pass for online.
        for (RemoteSite &site : m_sites)
            site.online = false;
        for (const char *leaf : {"status", "info", "+/state", "+/result"})
            m_client.subscribe(mqtt::topic("+", leaf));
        m_telling.start();
    });
    connect(&m_client, &MqttClient::subscribed, &m_settling, qOverload<>(&QTimer::start));
    connect(&m_client, &MqttClient::received, this, &Desk::take);
    connect(&m_client, &MqttClient::refused, this, &Desk::failed);
    connect(&m_client, &MqttClient::lost, this, [this](const QString &cause) {
        m_settling.stop();
        emit failed(cause);
        emit changed();
    });
}

void Desk::take(const QString &topic, const QByteArray &payload)
{
    const QStringList levels = topic.split('/');
    const QString id = levels.value(1);
    const QString key = mqtt::keyOf(levels.value(2));
    const QJsonObject object = QJsonDocument::fromJson(payload).object();
    if (levels.size() == 4 && levels.last() == u"result") {
        emit answered(id, key, remoteName(object[u"status"], Status::Cancelled, Status::Refused),
                      remoteText(object[u"message"]));
        return;
    }
    if (!m_sites.contains(id) && (payload.isEmpty() || m_sites.size() >= mostRemoteSites))
        return;
    RemoteSite &site = m_sites[id];
    site.id = id;
    if (site.name.isEmpty())
        site.name = remoteText(id);
    // A busy broker is never quiet, so only what is new counts.
    if (m_settling.isActive() && (levels.size() == 3 || !site.displays.contains(key)))
        m_settling.start();
    if (levels.size() == 4 && object.isEmpty()) {
        site.displays.remove(key);
    } else if (levels.size() == 4 && site.displays.size() <= Site::maxDisplays) {
        site.displays.insert(key, remoteDisplayOf(key, object));
    } else if (levels.last() == u"info") {
        site.name = remoteText(object.contains(u"name") ? object[u"name"] : id);
        site.takesCommands = object[u"control"].toBool();
    } else if (levels.last() == u"status" && payload.isEmpty()) {
        m_sites.remove(id);
    } else if (levels.last() == u"status") {
        site.online = payload == "online";
    }
    if (!m_telling.isActive())
        m_telling.start();
}

QStringList Desk::worstFirst() const
{
    std::vector<std::tuple<int, int, QString, QString>> ranks;
    ranks.reserve(size_t(m_sites.size()));
    for (const RemoteSite &site : m_sites) {
        const HealthLevel health = site.health();
        const int worst = site.online ? site.counts().value(health) : Site::maxDisplays + 1;
        ranks.emplace_back(-int(health), health == HealthLevel::Good ? 0 : -worst, site.name.toCaseFolded(), site.id);
    }
    std::ranges::sort(ranks);
    QStringList ids;
    for (const auto &rank : ranks)
        ids << std::get<3>(rank);
    return ids;
}

void Desk::set(const QString &site, const QString &key, const QString &control, const QString &value)
{
    m_client.publish(mqtt::topic(site, key, "set"), mqtt::payload({{control, value}}), false);
}

} // namespace mullion
