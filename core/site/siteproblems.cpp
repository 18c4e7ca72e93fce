// The checks of meaning that a site file's schema cannot make.

#include "core/protocol/registry.h"
#include "core/site/site.h"

#include "core/site/changedspan.h"

#include <QSet>

namespace mullion {
namespace {

bool isRepeated(QSet<QString> &seen, const QString &text)
{
    const qsizetype before = seen.size();
    seen << text;
    return seen.size() == before;
}

template <typename Item>
void checkUnique(const QList<Item> &items, const QString &sameName, QStringList &problems)
{
    QSet<QString> keys;
    QSet<QString> names;
    keys.reserve(items.size());
    for (const Item &item : items) {
        if (isRepeated(keys, item.key))
            problems << Site::tr("The key \"%1\" is used twice.").arg(item.key);
        if constexpr (requires { item.name; }) {
            if (item.name.trimmed().isEmpty() || item.name.size() > Site::maxNameLength)
                problems << Site::tr("A name must have 1 to %1 characters.").arg(Site::maxNameLength);
            else if (!sameName.isEmpty() && isRepeated(names, item.name.toCaseFolded()))
                problems << sameName.arg(item.name);
        }
    }
}

struct ChainMember
{
    const SiteDisplay *display;
    ModelPtr model;
};

void checkChain(const SiteLink &link, const QList<ChainMember> &chain, QStringList &problems)
{
    const QString where = link.endpoint.describe();
    QMap<Address, const SiteDisplay *> taken;
    for (const auto &[display, model] : chain) {
        const ProtocolTraits &traits = findProtocol(model->protocol)->traits();
        const Address address = display->address;
        if (model->protocol != chain.first().model->protocol) {
            problems << Site::tr("%1 and %2 speak different protocols, so they cannot share %3.")
                            .arg(chain.first().display->name, display->name, where);
        } else if (traits.lanOnly && link.endpoint.isSerial()) {
            problems << Site::tr("%1 speaks %2, which works only over LAN.").arg(display->name, traits.name);
        } else if (traits.maxId == 0 && (address.isUnit() || chain.size() > 1)) {
            problems << Site::tr("%1 speaks %2, which has no IDs: one address is one device.")
                            .arg(display->name, traits.name);
        } else if (address.isUnit() ? address.id < traits.minId || address.id > traits.maxId
                                    : address != traits.defaultAddress) {
            problems
                << Site::tr("%1 needs an ID from %2 to %3.").arg(display->name).arg(traits.minId).arg(traits.maxId);
        } else if (!address.isUnit() && chain.size() > 1) {
            problems << Site::tr("%1 shares %2 with other displays, so it needs an ID.").arg(display->name, where);
        } else if (const SiteDisplay *other = taken.value(address)) {
            problems
                << Site::tr("%1 and %2 both have %3 on %4.").arg(other->name, display->name, address.describe(), where);
        }
        taken.insert(address, display);
    }
}

bool isSound(const Calibration &calibration)
{
    const auto wasRead = [](const Calibration::Panel &p) { return checkedWhite(p.before) && checkedWhite(p.after); };
    return calibration.taken.isValid() && checkedWhite(calibration.target)
        && std::ranges::all_of(calibration.panels, wasRead);
}

void checkWalls(const Site &site, QStringList &problems)
{
    checkUnique(site.walls, Site::tr("Two walls are named %1."), problems);
    if (site.walls.isEmpty())
        return;
    QHash<QString, bool> placed;
    for (const SiteDisplay &display : site.displays)
        placed.insert(display.key, false);
    for (const Wall &wall : site.walls) {
        if (wall.tiles.size() != wall.columns * wall.rows)
            problems << Site::tr("The wall %1 needs one entry in \"tiles\" for each of its places.").arg(wall.name);
        if (wall.calibration && !isSound(*wall.calibration))
            problems << Site::tr("The calibration of %1 needs a valid time, and whites in XYZ.").arg(wall.name);
        for (const QString &key : wall.tiles) {
            if (key.isEmpty())
                continue;
            if (!placed.contains(key))
                problems
                    << Site::tr("The wall %1 holds \"%2\", which is not a display of the site.").arg(wall.name, key);
            else if (std::exchange(placed[key], true))
                problems << Site::tr("%1 is in two places of a wall.").arg(byKey(site.displays, key)->name);
        }
    }
}

} // namespace

QStringList Site::problems(const Catalog &catalog) const
{
    if (displays.size() > maxDisplays)
        return {tr("A site can hold at most %1 displays.").arg(maxDisplays)};
    QStringList found;
    checkUnique(links, {}, found);
    checkUnique(displays, tr("Two displays are named %1."), found);
    checkUnique(presets, tr("Two presets are named %1."), found);
    checkUnique(snapshots, {}, found);
    checkUnique(service.timers, tr("Two timers are named %1."), found);
    for (const SiteTimer &timer : service.timers) {
        if (!byKey(presets, timer.preset))
            found << tr("The timer %1 would be left without its preset. Change or remove the timer.").arg(timer.name);
    }
    found += service.problems();

    QHash<QString, QList<ChainMember>> chains;
    for (const SiteLink &link : links)
        chains.insert(link.key, {});
    QHash<QString, Result<ModelPtr>> models;
    for (const SiteDisplay &display : displays) {
        // Looking for near names is slow, and a hundred problems are as many as anyone reads.
        if (found.size() > 100)
            return found;
        if (!models.contains(display.model))
            models.insert(display.model, catalog.find(display.model));
        const Result<ModelPtr> &model = models[display.model];
        if (!model)
            found << display.name + ": " + model.message();
        else if (!chains.contains(display.link))
            found << tr("%1 is on the link \"%2\", which the site does not have.").arg(display.name, display.link);
        else
            chains[display.link].append({&display, *model});
    }

    QSet<QString> endpoints;
    for (const SiteLink &link : links) {
        const QList<ChainMember> &chain = chains[link.key];
        if (chain.isEmpty())
            continue;
        const Result<Endpoint> endpoint = link.endpoint.completed(*chain.first().model);
        if (!endpoint) {
            found << endpoint.message();
        } else {
            const QString identity = endpoint->identity();
            if (endpoints.contains(identity))
                found << tr("Two links lead to %1.").arg(endpoint->describe());
            endpoints << identity;
        }
        checkChain(link, chain, found);
    }
    checkWalls(*this, found);
    return found;
}

QStringList Site::problemsSince(const Site &sound, const Catalog &catalog) const
{
    const ChangedSpan changedLinks(sound.links, links);
    const ChangedSpan changed(sound.displays, displays);
    if (changed.size() + changedLinks.size() > 20 || displays.size() > maxDisplays)
        return problems(catalog);

    // A site of what has changed, and of all that it could clash with, has the same problems.
    QStringList chains;
    for (const SiteLink &link : changedLinks.before)
        chains << link.key;
    for (const SiteLink &link : changedLinks.after)
        chains << link.key;
    for (const SiteDisplay &display : changed.after)
        chains << display.link;
    // A link that had no display may lead where another does.
    QList<Endpoint> ends;
    for (const SiteLink &link : changedLinks.after)
        ends << link.endpoint;
    for (const SiteDisplay &display : changed.after) {
        const auto stays = [&](const SiteDisplay &old) {
            return old.link == display.link && old.model == display.model;
        };
        if (const SiteLink *link = std::ranges::any_of(changed.before, stays) ? nullptr : byKey(links, display.link))
            ends << link->endpoint;
    }
    // The first display of a chain gives the link its usual port.
    for (const SiteDisplay &display : changed.before) {
        if (const SiteLink *link = byKey(links, display.link); link && link->endpoint.tcpPort == 0)
            ends << link->endpoint;
    }
    for (const SiteLink &link : links) {
        const auto mayMeet = [&own = link.endpoint](const Endpoint &end) {
            return (own.tcpPort == end.tcpPort || own.tcpPort == 0 || end.tcpPort == 0)
                && own.host.compare(end.host, Qt::CaseInsensitive) == 0;
        };
        if (std::ranges::any_of(ends, mayMeet))
            chains << link.key;
    }
    Site part;
    part.presets = presets;
    part.service = service;
    part.snapshots = snapshots;
    chains.removeDuplicates();
    QStringList needed = chains;
    for (const SiteDisplay &display : displays) {
        const auto clashes = [&display](const SiteDisplay &other) {
            return other.key == display.key
                || (other.name.size() == display.name.size()
                    && other.name.compare(display.name, Qt::CaseInsensitive) == 0);
        };
        if (chains.contains(display.link) || std::ranges::any_of(changed.after, clashes))
            needed << part.displays.emplace_back(display).link;
    }
    std::ranges::copy_if(links, std::back_inserter(part.links),
                         [&needed](const SiteLink &link) { return needed.contains(link.key); });
    QStringList found = part.problems(catalog);
    checkWalls(*this, found);
    return found;
}

} // namespace mullion
