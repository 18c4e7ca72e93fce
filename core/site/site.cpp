#include "core/site/site.h"

#include <QFileInfo>
#include <QRandomGenerator>
#include <QSet>

namespace mullion {

QString Site::newKey()
{
    return QString::number(QRandomGenerator::global()->generate64() >> 12, 36).rightJustified(11, '0');
}

QString Site::titleAt(const QString &path) const
{
    return name.isEmpty() ? QFileInfo(path).completeBaseName() : name;
}

QStringList Site::groups() const
{
    QMap<QString, QString> names;
    for (const SiteDisplay &display : displays) {
        for (const QString &group : display.groups) {
            if (!names.contains(group.toCaseFolded()))
                names.insert(group.toCaseFolded(), group);
        }
    }
    return names.values();
}

QStringList Site::members(const QString &group) const
{
    QStringList keys;
    for (const SiteDisplay &display : displays) {
        if (display.groups.contains(group.trimmed(), Qt::CaseInsensitive))
            keys << display.key;
    }
    return keys;
}

const Wall *Site::wallOf(const QString &displayKey) const
{
    for (const Wall &wall : walls) {
        if (!displayKey.isEmpty() && wall.tiles.contains(displayKey))
            return &wall;
    }
    return nullptr;
}

QString Site::freeName(const QString &wanted) const
{
    QString candidate = wanted;
    for (int number = 2; byName(displays, candidate); ++number)
        candidate = wanted + " (" + QString::number(number) + ')';
    return candidate;
}

QString Site::linkTo(const Endpoint &endpoint, const Model &model)
{
    // The TCP port is written out, so that a host with and without its usual port is one link.
    Endpoint spelled = endpoint;
    if (!spelled.isSerial() && spelled.tcpPort == 0)
        spelled.tcpPort = model.tcpPort;
    const QString identity = spelled.identity();
    for (const SiteLink &link : std::as_const(links)) {
        const quint16 port = link.endpoint.tcpPort != 0 ? link.endpoint.tcpPort : model.tcpPort;
        const bool mayMatch = spelled.isSerial() ? link.endpoint.isSerial() : port == spelled.tcpPort;
        if (mayMatch
            && (spelled.isSerial() ? link.endpoint.identity() == identity
                                   : link.endpoint.host.compare(spelled.host, Qt::CaseInsensitive) == 0))
            return link.key;
    }
    SiteLink link;
    link.key = newKey();
    link.endpoint = spelled;
    links << link;
    return link.key;
}

void Site::removeDisplays(const QStringList &keys)
{
    const QSet<QString> gone(keys.begin(), keys.end());
    QSet<QString> thinnedLinks;
    displays.removeIf([&](const SiteDisplay &display) {
        const bool goes = gone.contains(display.key);
        if (goes)
            thinnedLinks << display.link;
        return goes;
    });
    // The display may still hang on the cable, where a broadcast would reach it.
    for (SiteLink &link : links)
        link.complete = link.complete && !thinnedLinks.contains(link.key);
    for (Wall &wall : walls)
        std::replace_if(
            wall.tiles.begin(), wall.tiles.end(), [&](const QString &key) { return gone.contains(key); }, QString());
    for (Preset &preset : presets)
        preset.settings.removeIf([&](QMap<QString, Settings>::iterator entry) { return gone.contains(entry.key()); });
    removeUnusedLinks();
}

void Site::removeUnusedLinks()
{
    // Links mostly stand in the order of their displays, and then a large site need not be hashed.
    QSet<QString> unused;
    auto next = displays.cbegin();
    for (const SiteLink &link : std::as_const(links)) {
        const auto first = next;
        while (next != displays.cend() && next->link == link.key)
            ++next;
        if (next == first)
            unused << link.key;
    }
    for (; next != displays.cend() && !unused.isEmpty(); ++next)
        unused.remove(next->link);
    links.removeIf([&](const SiteLink &link) { return unused.contains(link.key); });
}

} // namespace mullion
