#include "core/jobs/sighting.h"

#include "core/jobs/job.h"

namespace mullion {

QString Sighting::note() const
{
    if (likelyDuplicate)
        return Job::tr("Garbled answers: likely a duplicate ID.");
    if (!model->generic)
        return {};
    return identity.model.isEmpty() ? Job::tr("Model not told; a general model file is used.")
                                    : Job::tr("Unknown model; a general model file is used.");
}

const SiteDisplay *listedAs(const Site &site, const Sighting &sighting)
{
    // A link that the site lacks gets a key that no display has.
    const QString linkKey = Site(site).linkTo(sighting.endpoint, *sighting.model);
    const SiteDisplay *atAddress = nullptr;
    for (const SiteDisplay &display : site.displays) {
        if (display.link != linkKey)
            continue;
        if (!sighting.identity.serial.isEmpty() && display.identity.serial == sighting.identity.serial)
            return &display;
        if (display.address == sighting.address)
            atAddress = &display;
    }
    return atAddress;
}

void followSerialNumbers(Site &site, const QList<Sighting> &sightings)
{
    for (const Sighting &sighting : sightings) {
        const SiteDisplay *listed = listedAs(site, sighting);
        if (listed && listed->address.isUnit() && sighting.address.isUnit())
            byKey(site.displays, QString(listed->key))->address = sighting.address;
    }
}

QStringList addSightings(Site &site, const QList<Sighting> &sightings)
{
    followSerialNumbers(site, sightings);
    QStringList keys;
    for (const Sighting &sighting : sightings) {
        const QString linkKey = site.linkTo(sighting.endpoint, *sighting.model);
        SiteLink *link = byKey(site.links, linkKey);
        if (link->endpoint.isSerial())
            link->endpoint = sighting.endpoint;
        if (const SiteDisplay *listed = listedAs(site, sighting)) {
            keys << listed->key;
            continue;
        }
        // The user vouched for a list that lacked this one.
        link->complete = false;

        const bool named = !sighting.identity.model.isEmpty() || !sighting.model->generic;
        QStringList name{named ? sighting.modelName().left(60) : sighting.model->maker};
        const bool severalLinks = sightings.first().endpoint.describe() != sightings.last().endpoint.describe();
        if (severalLinks)
            name << sighting.endpoint.host;
        if (sighting.address.isUnit() && (!severalLinks || sighting.address.id > 1))
            name << sighting.address.describe();

        SiteDisplay display;
        display.key = Site::newKey();
        display.name = site.freeName(name.join(' '));
        display.model = sighting.model->id;
        display.link = linkKey;
        display.address = sighting.address;
        display.identity = sighting.identity;
        display.learned = sighting.learned;
        site.displays << display;
        keys << display.key;
    }
    return keys;
}

} // namespace mullion
