#include "core/site/fleet.h"

#include "core/site/changedspan.h"

#include "core/protocol/registry.h"

namespace mullion {
namespace {

LinkSettings chainSettings(const SiteLink &link, const QList<ModelPtr> &chain, const Pacing &pacing)
{
    const Result<Endpoint> endpoint = link.endpoint.completed(*chain.first());
    LinkSettings settings = LinkSettings::forModel(endpoint ? *endpoint : link.endpoint, *chain.first(), pacing);
    // The slowest display sets the pace of the chain.
    for (const ModelPtr &model : chain) {
        settings.gap = std::max(settings.gap, model->gap);
        settings.timeout = std::max(settings.timeout, model->replyTimeout);
    }
    settings.gap = link.gap.value_or(settings.gap);
    settings.timeout = link.timeout.value_or(settings.timeout);
    settings.cautious = link.cautious;
    settings.completeCount = link.complete ? int(chain.size()) : 0;
    return settings;
}

/// In all that Fleet::update() passes on.
bool isKnownAlike(const SiteDisplay &a, const SiteDisplay &b)
{
    return a.name == b.name && a.identity.serial == b.identity.serial && a.options == b.options;
}

bool isWiredAlike(const SiteDisplay &a, const SiteDisplay &b)
{
    return a.key == b.key && a.link == b.link && a.model == b.model && a.address == b.address
        && a.inputNames == b.inputNames;
}

} // namespace

Fleet::Fleet(QObject *parent)
    : QObject(parent)
{
}

Fleet::~Fleet()
{
    for (const DisplayPtr &display : std::as_const(m_order))
        display->retire();
    for (const LinkPtr &link : std::as_const(m_links))
        link->close();
}

LinkPtr Fleet::createLink(const Protocol *protocol, const LinkSettings &settings)
{
    auto owner = std::make_shared<Link>(protocol, settings);
    Link *link = owner.get();
    connect(link, &Link::lost, this, [this, link](const LinkFault &fault) { emit linkLost(link, fault); });
    connect(link, &Link::restored, this, [this, link] { emit linkRestored(link); });
    connect(link, &Link::traffic, this,
            [this, link](Traffic kind, const QByteArray &bytes) { emit traffic(link, kind, bytes); });
    return owner;
}

ModelPtr Fleet::withInputNames(const ModelPtr &model, const QMap<QString, QString> &names)
{
    if (!model || names.isEmpty())
        return model;
    auto &[plain, named] = m_namedModels[QStringList{model->id} + names.keys() + names.values()];
    if (std::exchange(plain, model) == model)
        return named;
    const auto copy = std::make_shared<Model>(*model);
    for (Control &control : copy->controls) {
        if (control.id != controls::input)
            continue;
        for (Choice &choice : control.choices) {
            if (names.contains(choice.id))
                choice.socket = std::exchange(choice.label, names[choice.id]);
        }
    }
    return named = copy;
}

std::optional<QSet<QString>> Fleet::rewiredLinks(const Site &site, const Catalog &catalog) const
{
    if (m_order.size() != m_followedDisplays.size() || m_pacing != m_followedPacing)
        return std::nullopt;
    for (auto model = m_models.begin(); model != m_models.end(); ++model) {
        if (const Result<ModelPtr> found = catalog.find(model.key()); !found || *found != *model)
            return std::nullopt;
    }
    const ChangedSpan links(m_followedLinks, site.links);
    const ChangedSpan displays(m_followedDisplays, site.displays, isWiredAlike);
    QSet<QString> keys;
    for (const auto &side : {links.before, links.after}) {
        for (const SiteLink &link : side)
            keys << link.key;
    }
    for (const auto &side : {displays.before, displays.after}) {
        for (const SiteDisplay &display : side)
            keys << display.link;
    }
    return keys;
}

QList<LinkPtr> Fleet::followLinks(const Site &site, const Catalog &catalog, const Rewired &isRewired)
{
    QHash<QString, QList<ModelPtr>> chains;
    for (const SiteDisplay &entry : site.displays) {
        if (!isRewired(entry.link))
            continue;
        if (!m_models.contains(entry.model)) {
            const Result<ModelPtr> found = catalog.find(entry.model);
            m_models.insert(entry.model, found ? *found : nullptr);
        }
        if (const ModelPtr &model = m_models[entry.model])
            chains[entry.link] << model;
    }

    QHash<QString, LinkPtr> oldLinks;
    for (const SiteLink &entry : std::as_const(m_followedLinks)) {
        if (isRewired(entry.key) && m_links.contains(entry.key))
            oldLinks.insert(entry.key, m_links.take(entry.key));
    }
    for (const SiteLink &entry : site.links) {
        const QList<ModelPtr> chain = chains.value(entry.key);
        if (chain.isEmpty())
            continue;
        const Protocol *protocol = findProtocol(chain.first()->protocol);
        const LinkSettings settings = chainSettings(entry, chain, m_pacing);
        const LinkPtr old = oldLinks.value(entry.key);
        // Another address means other displays, of which nothing is known yet.
        if (old && old->protocol() == protocol && old->settings().endpoint == settings.endpoint) {
            old->setSettings(settings);
            m_links.insert(entry.key, oldLinks.take(entry.key));
        } else {
            m_links.insert(entry.key, createLink(protocol, settings));
        }
    }
    return oldLinks.values();
}

void Fleet::update(Display &display, const SiteDisplay &entry, const QString &oldSerial)
{
    display.setName(entry.name);
    // Until the site has recorded it, a serial number that was first heard here stands.
    const QString &serial = entry.identity.serial.isEmpty() ? display.identity().serial : entry.identity.serial;
    if ((!entry.identity.serial.isEmpty() || !oldSerial.isEmpty()) && serial != display.listedSerial())
        display.setListedSerial(serial);
    display.peer().options = entry.options;
    if (entry.identity.serial != oldSerial)
        m_followedSerials.insert(entry.key, entry.identity.serial);
}

DisplayPtr Fleet::rewire(const SiteDisplay &entry, QHash<QString, DisplayPtr> &oldDisplays)
{
    const ModelPtr model = withInputNames(m_models.value(entry.model), entry.inputNames);
    const LinkPtr link = m_links.value(entry.link);
    if (!model || !link)
        return nullptr;
    DisplayPtr display = oldDisplays.value(entry.key);
    if (display && display->link() == link && display->modelPtr() == model && display->address() == entry.address) {
        oldDisplays.remove(entry.key);
        update(*display, entry, m_followedSerials.value(entry.key));
    } else {
        display = std::make_shared<Display>(link, model, entry.address, entry.key, entry.name);
        display->setIdentity(entry.identity);
        display->peer().learned = entry.learned;
        display->peer().options = entry.options;
        m_followedSerials.insert(entry.key, entry.identity.serial);
        connect(display.get(), &Display::changed, this, [this, raw = display.get()] { emit displayChanged(raw); });
    }
    m_displays.insert(entry.key, display);
    return display;
}

void Fleet::follow(const Site &site, const Catalog &catalog)
{
    const std::optional<QSet<QString>> rewired = rewiredLinks(site, catalog);
    if (rewired && rewired->isEmpty()) {
        const QList<SiteDisplay> before = std::exchange(m_followedDisplays, site.displays);
        for (qsizetype i = 0; i < before.size(); ++i) {
            if (!isKnownAlike(before[i], site.displays[i]))
                update(*m_order.at(i), site.displays[i], before[i].identity.serial);
        }
        return;
    }
    const QString only = rewired && rewired->size() == 1 ? *rewired->begin() : QString();
    const Rewired isRewired = [&](const QString &link) {
        return only.isEmpty() ? !rewired || rewired->contains(link) : link == only;
    };
    if (!rewired)
        m_models.clear();
    const QList<LinkPtr> oldLinks = followLinks(site, catalog, isRewired);

    const QList<SiteDisplay> oldEntries = std::exchange(m_followedDisplays, site.displays);
    const Displays oldOrder = m_order;
    QHash<QString, DisplayPtr> oldDisplays;
    for (const SiteDisplay &entry : oldEntries) {
        if (isRewired(entry.link) && m_displays.contains(entry.key))
            oldDisplays.insert(entry.key, m_displays.take(entry.key));
    }
    m_followedLinks = site.links;
    m_followedPacing = m_pacing;
    Displays order;
    order.reserve(site.displays.size());
    // Those on other links are the same, in the same order.
    qsizetype kept = 0;
    for (const SiteDisplay &entry : site.displays) {
        if (!isRewired(entry.link)) {
            while (isRewired(oldEntries[kept].link))
                ++kept;
            order << oldOrder[kept];
            if (!isKnownAlike(oldEntries[kept], entry))
                update(*order.last(), entry, oldEntries[kept].identity.serial);
            ++kept;
        } else if (const DisplayPtr display = rewire(entry, oldDisplays)) {
            order << display;
        }
    }
    const bool reordered = order != oldOrder;
    if (reordered)
        m_order = order;

    for (const DisplayPtr &display : std::as_const(oldDisplays)) {
        if (!m_displays.contains(display->key()))
            m_followedSerials.remove(display->key());
        display->disconnect(this);
        display->retire();
    }
    for (const LinkPtr &link : oldLinks) {
        link->disconnect(this);
        link->close();
    }
    if (reordered)
        emit rebuilt();
}

bool Fleet::record(const Display *live, Site &site, qsizetype position) const
{
    const SiteDisplay &entry = site.displays.at(position);
    if (live && live->identity() == entry.identity && live->listedSerial() == entry.identity.serial
        && live->peer().learned == entry.learned)
        return false;
    // The site may have been loaded again, and list the display elsewhere by now.
    if (!live || live->address() != entry.address || live->link() != link(entry.link))
        return false;
    Identity identity = entry.identity;
    // The display stands for another serial number only if it had none, or if its ID was dealt out anew.
    const auto followed = m_followedSerials.constFind(entry.key);
    if (followed != m_followedSerials.cend() && *followed == identity.serial && *followed != live->listedSerial())
        identity = {{}, live->listedSerial(), {}};
    if (live->identity().serial == identity.serial) {
        for (const auto field : {&Identity::model, &Identity::firmware}) {
            if (!(live->identity().*field).isEmpty())
                identity.*field = live->identity().*field;
        }
    }
    if (identity == entry.identity && live->peer().learned == entry.learned)
        return false;
    site.displays[position].identity = identity;
    site.displays[position].learned = live->peer().learned;
    return true;
}

bool Fleet::recordInto(Site &site) const
{
    bool changed = false;
    for (qsizetype i = 0; i < site.displays.size(); ++i) {
        const QString &key = site.displays.at(i).key;
        const Display *live = i < m_order.size() && m_order[i]->key() == key ? m_order[i].get() : display(key).get();
        changed = record(live, site, i) || changed;
    }
    return changed;
}

bool Fleet::recordInto(Site &site, const QSet<const Display *> &only) const
{
    if (m_order.size() != site.displays.size())
        return recordInto(site);
    bool changed = false;
    for (qsizetype i = 0; i < m_order.size(); ++i) {
        if (const Display *live = m_order[i].get(); only.contains(live) && live->key() == site.displays.at(i).key)
            changed = record(live, site, i) || changed;
    }
    return changed;
}

Displays Fleet::displays(const QStringList &keys) const
{
    Displays found;
    for (const QString &key : keys) {
        if (const DisplayPtr live = display(key))
            found << live;
    }
    return found;
}

LinkPtr Fleet::linkAt(const Endpoint &endpoint) const
{
    const QString identity = endpoint.identity();
    for (const LinkPtr &link : m_links) {
        if (link->settings().endpoint.identity() == identity)
            return link;
    }
    return nullptr;
}

Task<Link::Loan> Fleet::borrow(Endpoint endpoint) const
{
    const LinkPtr link = linkAt(endpoint);
    if (!link)
        co_return Link::Loan();
    co_return co_await link->lend();
}

} // namespace mullion
