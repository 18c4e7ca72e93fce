#include "core/service/mqtt/topics.h"

#include "core/jobs/resultjson.h"

#include <QCryptographicHash>
#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QUrl>

namespace mullion::mqtt {
namespace {

struct Entity
{
    const char *name;
    const char *control;
    const char *sensor;
};

constexpr std::array entities{Entity{"power", "switch", "binary_sensor"}, Entity{"input", "select", "sensor"},
                              Entity{"volume", "number", "sensor"}, Entity{"health", nullptr, "sensor"}};

/// Home Assistant takes only these characters in a discovery topic.
QString discoveryId(const QString &text)
{
    static const QRegularExpression other("[^A-Za-z0-9_-]");
    if (!text.contains(other))
        return text;
    const QByteArray digest = QCryptographicHash::hash(text.toUtf8(), QCryptographicHash::Sha1).toHex();
    return QString(text).replace(other, "_") + '-' + digest.left(8);
}

QString discoveryTopic(const char *component, const QString &site, const QString &key, const Entity &entity)
{
    return QStringList{"homeassistant", component, discoveryId(site), discoveryId(key) + '_' + entity.name, "config"}
        .join('/');
}

/// Templates hold nothing that a user has typed, as Home Assistant runs them. "None" sets an entity to unknown.
QJsonObject entityFields(const Display &display, const Control &control, bool commands)
{
    QJsonObject fields{{"name", control.label}};
    QStringList choices;
    for (const Choice &choice : control.choices) {
        if (choice.code)
            choices << choice.id;
    }
    if (control.id == controls::power) {
        fields["value_template"] = "{{ 'None' if not value_json.get('power') else "
                                   "'on' if value_json.power in ['on', 'warming'] else 'off' }}";
        fields[commands ? "state_on" : "payload_on"] = "on";
        fields[commands ? "state_off" : "payload_off"] = "off";
        if (commands) {
            fields["payload_on"] = R"({"power":"on"})";
            fields["payload_off"] = R"({"power":"off"})";
        }
    } else if (control.id == controls::input && commands) {
        fields["options"] = QJsonArray::fromStringList(choices);
        fields["value_template"] = "{{ value_json.input if value_json.get('input') in "
                                   "value_json.inputs | map(attribute='id') | list else 'None' }}";
        fields["command_template"] = R"({"input":"{{ value }}"})";
    } else {
        fields["value_template"] = QString("{{ value_json.get('%1') }}").arg(control.id);
        if (commands) {
            fields["min"] = control.shown(display.range(control).minimum);
            fields["max"] = control.shown(display.range(control).maximum);
            fields["command_template"] = R"({"volume":{{ value | int }}})";
        }
    }
    return fields;
}

} // namespace

QString siteLevel(const QString &title)
{
    static const QRegularExpression other(R"([^\p{L}\p{N}_.-])");
    return title.trimmed().replace(other, "_").left(100);
}

QString keyLevel(const QString &key)
{
    return QString::fromLatin1(QUrl::toPercentEncoding(key, " :@,()"));
}

QString keyOf(const QString &level)
{
    return QUrl::fromPercentEncoding(level.toUtf8());
}

QString topic(const QString &site, const QString &leaf)
{
    return "mullion/" + site + '/' + leaf;
}

QString topic(const QString &site, const QString &key, const QString &leaf)
{
    return topic(site, keyLevel(key) + '/' + leaf);
}

QByteArray payload(const QJsonObject &object)
{
    return QJsonDocument(object).toJson(QJsonDocument::Compact);
}

QJsonObject stateOf(const Display &display, const HealthReport &report)
{
    QJsonObject state{{controls::power, QJsonValue()}};
    QJsonArray inputs;
    for (const Control &control : display.model().controls) {
        for (const Choice &choice : control.id == controls::input ? control.choices : QList<Choice>()) {
            if (choice.code)
                inputs << QJsonObject{{"id", choice.id}, {"label", choice.label}};
        }
        if (control.advanced || display.reachability() != Reachability::Online)
            continue;
        // A write that is pending or has failed leaves the last report standing.
        if (const ValueState value = display.state(control.id); value.reported && value.status != ValueStatus::Stale)
            state[control.id] = valueJson(control, *value.reported);
    }
    state["display"] = display.name();
    state["model"] = display.model().id;
    state["health"] = nameOf(report.level(display));
    state["message"] = report.verdict(display);
    state["inputs"] = inputs;
    return state;
}

QList<Announcement> announce(const QString &site, const Display &display, bool takesCommands)
{
    QList<Announcement> all = withdraw(site, display.key());
    const QString id = "mullion_" + discoveryId(site) + '_' + discoveryId(display.key());
    for (const Entity &entity : entities) {
        const Control *control = display.model().control(entity.name);
        if (entity.control && (!control || !control->read))
            continue;
        const bool commands = takesCommands && entity.control && control->write;
        QJsonObject config = entity.control
            ? entityFields(display, *control, commands)
            : QJsonObject{{"name", "Health"}, {"value_template", "{{ value_json.health }}"}};
        config["unique_id"] = id + '_' + entity.name;
        config["state_topic"] = topic(site, display.key(), "state");
        config["availability_topic"] = topic(site, "status");
        if (commands)
            config["command_topic"] = topic(site, display.key(), "set");
        config["device"] = QJsonObject{{"identifiers", QJsonArray{id}},
                                       {"name", display.name()},
                                       {"manufacturer", display.model().maker},
                                       {"model", display.model().name}};
        const QString where = discoveryTopic(commands ? entity.control : entity.sensor, site, display.key(), entity);
        all.removeIf([&where](const Announcement &other) { return other.topic == where; });
        all.append({where, payload(config)});
    }
    return all;
}

QList<Announcement> withdraw(const QString &site, const QString &key)
{
    QList<Announcement> all;
    for (const Entity &entity : entities) {
        for (const char *component : {entity.control, entity.sensor}) {
            if (component)
                all.append({discoveryTopic(component, site, key, entity), {}});
        }
    }
    return all;
}

} // namespace mullion::mqtt
