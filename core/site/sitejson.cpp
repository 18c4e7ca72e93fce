#include "core/site/sitejson.h"

#include "core/site/servicejson.h"

#include <QJsonArray>

namespace mullion {
namespace {

// Fields at their default are left out, which keeps files short enough to read.
void putField(QJsonObject &object, QStringView key, const QJsonValue &value)
{
    const bool empty = value == QJsonValue(false) || value == QJsonValue(0) || value == QJsonValue(QString())
        || (value.isArray() && value.toArray().isEmpty()) || (value.isObject() && value.toObject().isEmpty());
    if (!empty)
        object.insert(key, value);
}

QJsonValue toJson(const QString &text)
{
    return text;
}

template <typename T>
QJsonValue toJson(const QMap<QString, T> &map);

QJsonValue toJson(const SiteLink &link)
{
    QJsonObject object{{"key", link.key}};
    putField(object, u"device", link.endpoint.device);
    putField(object, u"adapter", link.endpoint.adapter);
    putField(object, u"host", link.endpoint.host);
    putField(object, u"tcpPort", link.endpoint.tcpPort);
    putField(object, u"baud", link.endpoint.baud);
    if (link.endpoint.mode != ServerMode::Automatic)
        object.insert(u"mode", serverModeNames.at(int(link.endpoint.mode)));
    putField(object, u"cautious", link.cautious);
    putField(object, u"complete", link.complete);
    if (link.gap)
        object.insert(u"gapMs", qint64(link.gap->count()));
    if (link.timeout)
        object.insert(u"timeoutMs", qint64(link.timeout->count()));
    return object;
}

QJsonValue toJson(const SiteDisplay &display)
{
    QJsonObject object{{"key", display.key}, {"name", display.name}, {"model", display.model}, {"link", display.link}};
    if (display.address.isUnit())
        object.insert(u"id", display.address.id);
    putField(object, u"groups", QJsonArray::fromStringList(display.groups));
    putField(object, u"reportedModel", display.identity.model);
    putField(object, u"serial", display.identity.serial);
    putField(object, u"firmware", display.identity.firmware);
    putField(object, u"options", toJson(display.options));
    putField(object, u"learned", toJson(display.learned));
    putField(object, u"inputNames", toJson(display.inputNames));
    putField(object, u"operatorInputs", QJsonArray::fromStringList(display.operatorInputs));
    return object;
}

QJsonValue toJson(const Light &light)
{
    return QJsonArray{light.X, light.Y, light.Z};
}

QJsonValue toJson(const Calibration::Panel &panel)
{
    QJsonObject object{{"before", toJson(panel.before)}, {"after", toJson(panel.after)}};
    putField(object, u"serial", panel.serial);
    putField(object, u"settings", toJson(panel.settings));
    return object;
}

QJsonValue toJson(const Wall &wall)
{
    QJsonObject object{{"key", wall.key},
                       {"name", wall.name},
                       {"columns", wall.columns},
                       {"rows", wall.rows},
                       {"tiles", QJsonArray::fromStringList(wall.tiles)}};
    if (wall.orientation != Wall::Orientation::Landscape)
        object.insert(u"orientation", orientationNames.at(int(wall.orientation)));
    putField(object, u"notes", wall.notes);
    if (wall.calibration) {
        object.insert(u"calibration",
                      QJsonObject{{"taken", wall.calibration->taken.toUTC().toString(Qt::ISODate)},
                                  {"target", toJson(wall.calibration->target)},
                                  {"panels", toJson(wall.calibration->panels)}});
    }
    return object;
}

QJsonValue toJson(const OperatorSetup &setup)
{
    QJsonObject object;
    putField(object, u"fullScreen", setup.fullScreen);
    if (setup.pin) {
        object.insert(u"pin",
                      QJsonObject{{"salt", QString::fromLatin1(setup.pin->salt.toHex())},
                                  {"pbkdf2Sha256", QString::fromLatin1(setup.pin->hash.toHex())},
                                  {"rounds", setup.pin->rounds}});
    }
    return object;
}

QJsonValue toJson(const Preset &preset)
{
    QJsonObject object{{"key", preset.key}, {"name", preset.name}, {"settings", toJson(preset.settings)}};
    putField(object, u"shortcut", preset.shortcut);
    return object;
}

QJsonValue toJson(const Snapshot::Panel &panel)
{
    QJsonObject object{{"model", panel.model}, {"settings", toJson(panel.settings)}};
    putField(object, u"serial", panel.serial);
    return object;
}

QJsonValue toJson(const Snapshot &snapshot)
{
    QJsonObject object{{"key", snapshot.key},
                       {"name", snapshot.name},
                       {"taken", snapshot.taken.toUTC().toString(Qt::ISODate)},
                       {"panels", toJson(snapshot.panels)}};
    putField(object, u"automatic", snapshot.automatic);
    return object;
}

template <typename T>
QJsonValue toJson(const QMap<QString, T> &map)
{
    QJsonObject object;
    for (auto entry = map.begin(); entry != map.end(); ++entry)
        object.insert(entry.key(), toJson(entry.value()));
    return object;
}

template <typename T>
QJsonValue toJson(const QList<T> &items)
{
    QJsonArray array;
    for (const T &item : items)
        array.append(toJson(item));
    return array;
}

// The schema has been checked by the time these run, so they need not.

void fromJson(const QJsonValue &json, QString &text)
{
    text = json.toString();
}

template <typename T>
void fromJson(const QJsonValue &json, QMap<QString, T> &map);
template <typename T>
void fromJson(const QJsonValue &json, QList<T> &items);

void fromJson(const QJsonValue &json, SiteLink &link)
{
    link.key = json[u"key"].toString();
    link.endpoint = Endpoint::serial(json[u"device"].toString(), json[u"baud"].toInt());
    link.endpoint.adapter = json[u"adapter"].toString();
    link.endpoint.host = json[u"host"].toString();
    link.endpoint.tcpPort = quint16(json[u"tcpPort"].toInt());
    link.endpoint.mode = ServerMode(serverModeNames.indexOf(json[u"mode"].toString(serverModeNames.first())));
    link.cautious = json[u"cautious"].toBool();
    link.complete = json[u"complete"].toBool();
    if (json[u"gapMs"].isDouble())
        link.gap = Millis(json[u"gapMs"].toInt());
    if (json[u"timeoutMs"].isDouble())
        link.timeout = Millis(json[u"timeoutMs"].toInt());
}

void fromJson(const QJsonValue &json, SiteDisplay &display)
{
    display.key = json[u"key"].toString();
    display.name = json[u"name"].toString();
    display.model = json[u"model"].toString();
    display.link = json[u"link"].toString();
    if (json[u"id"].isDouble())
        display.address = Address::unit(json[u"id"].toInt());
    display.identity = {json[u"reportedModel"].toString(), json[u"serial"].toString(), json[u"firmware"].toString()};
    fromJson(json[u"groups"], display.groups);
    fromJson(json[u"options"], display.options);
    fromJson(json[u"learned"], display.learned);
    fromJson(json[u"inputNames"], display.inputNames);
    fromJson(json[u"operatorInputs"], display.operatorInputs);
}

void fromJson(const QJsonValue &json, OperatorSetup &setup)
{
    setup.fullScreen = json[u"fullScreen"].toBool();
    if (const QJsonValue pin = json[u"pin"]; pin.isObject()) {
        setup.pin = {QByteArray::fromHex(pin[u"salt"].toString().toLatin1()),
                     QByteArray::fromHex(pin[u"pbkdf2Sha256"].toString().toLatin1()), pin[u"rounds"].toInt()};
    }
}

void fromJson(const QJsonValue &json, Light &light)
{
    light = {json[0].toDouble(), json[1].toDouble(), json[2].toDouble()};
}

void fromJson(const QJsonValue &json, Calibration::Panel &panel)
{
    fromJson(json[u"before"], panel.before);
    fromJson(json[u"after"], panel.after);
    panel.serial = json[u"serial"].toString();
    fromJson(json[u"settings"], panel.settings);
}

void fromJson(const QJsonValue &json, Wall &wall)
{
    wall.key = json[u"key"].toString();
    wall.name = json[u"name"].toString();
    wall.columns = json[u"columns"].toInt();
    wall.rows = json[u"rows"].toInt();
    fromJson(json[u"tiles"], wall.tiles);
    wall.orientation =
        Wall::Orientation(orientationNames.indexOf(json[u"orientation"].toString(orientationNames.first())));
    wall.notes = json[u"notes"].toString();
    if (const QJsonValue stored = json[u"calibration"]; stored.isObject()) {
        Calibration &calibration = wall.calibration.emplace();
        calibration.taken = QDateTime::fromString(stored[u"taken"].toString(), Qt::ISODate);
        fromJson(stored[u"target"], calibration.target);
        fromJson(stored[u"panels"], calibration.panels);
    }
}

void fromJson(const QJsonValue &json, Preset &preset)
{
    preset.key = json[u"key"].toString();
    preset.name = json[u"name"].toString();
    preset.shortcut = json[u"shortcut"].toString();
    fromJson(json[u"settings"], preset.settings);
}

void fromJson(const QJsonValue &json, Snapshot::Panel &panel)
{
    panel.model = json[u"model"].toString();
    panel.serial = json[u"serial"].toString();
    fromJson(json[u"settings"], panel.settings);
}

void fromJson(const QJsonValue &json, Snapshot &snapshot)
{
    snapshot.key = json[u"key"].toString();
    snapshot.name = json[u"name"].toString();
    snapshot.taken = QDateTime::fromString(json[u"taken"].toString(), Qt::ISODate);
    snapshot.automatic = json[u"automatic"].toBool();
    fromJson(json[u"panels"], snapshot.panels);
}

template <typename T>
void fromJson(const QJsonValue &json, QMap<QString, T> &map)
{
    const QJsonObject object = json.toObject();
    for (auto entry = object.begin(); entry != object.end(); ++entry)
        fromJson(entry.value(), map[entry.key()]);
}

template <typename T>
void fromJson(const QJsonValue &json, QList<T> &items)
{
    const QJsonArray array = json.toArray();
    for (const auto &item : array)
        fromJson(item, items.emplace_back());
}

} // namespace

int oldestFormatFor(const Site &site)
{
    const auto hasMode = [](const SiteLink &link) { return link.endpoint.mode != ServerMode::Automatic; };
    const auto hasMore = [](const Wall &wall) {
        return wall.orientation != Wall::Orientation::Landscape || !wall.notes.isEmpty() || wall.calibration;
    };
    const auto hasInputs = [](const SiteDisplay &d) { return !d.inputNames.isEmpty() || !d.operatorInputs.isEmpty(); };
    const bool plain = std::ranges::none_of(site.links, hasMode) && std::ranges::none_of(site.walls, hasMore)
        && site.customer.isEmpty() && site.installer.isEmpty() && std::ranges::none_of(site.displays, hasInputs)
        && site.operatorView == OperatorSetup() && site.archive.id.isEmpty();
    const auto hasIdZero = [](const SiteDisplay &display) { return display.address == Address::unit(0); };
    if (site.service != ServiceSetup() || std::ranges::any_of(site.displays, hasIdZero))
        return 3;
    return plain ? 1 : 2;
}

QJsonObject siteToJson(const Site &site)
{
    QJsonObject object{{"type", siteMarker}, {"format", oldestFormatFor(site)}};
    putField(object, u"name", site.name);
    putField(object, u"customer", site.customer);
    putField(object, u"installer", site.installer);
    putField(object, u"operatorView", toJson(site.operatorView));
    if (!site.archive.id.isEmpty())
        object.insert(u"archive", QJsonObject{{"id", site.archive.id}, {"file", site.archive.file}});
    putField(object, u"service", serviceToJson(site.service));
    putField(object, u"links", toJson(site.links));
    putField(object, u"displays", toJson(site.displays));
    putField(object, u"walls", toJson(site.walls));
    putField(object, u"presets", toJson(site.presets));
    putField(object, u"snapshots", toJson(site.snapshots));
    return object;
}

Site siteFromJson(const QJsonObject &root)
{
    Site site;
    site.name = root[u"name"].toString();
    site.customer = root[u"customer"].toString();
    site.installer = root[u"installer"].toString();
    site.archive = {root[u"archive"][u"id"].toString(), root[u"archive"][u"file"].toString()};
    fromJson(root[u"operatorView"], site.operatorView);
    site.service = serviceFromJson(root[u"service"].toObject());
    fromJson(root[u"links"], site.links);
    fromJson(root[u"displays"], site.displays);
    fromJson(root[u"walls"], site.walls);
    fromJson(root[u"presets"], site.presets);
    fromJson(root[u"snapshots"], site.snapshots);
    return site;
}

} // namespace mullion
