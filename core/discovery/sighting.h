#pragma once

#include "core/site/site.h"

namespace mullion {

/// A display that answered a search.
struct Sighting
{
    /// As a site would keep it: the baud rate is 0 where it is the model's own.
    Endpoint endpoint;
    ModelPtr model;
    Address address;
    Identity identity;
    /// See Peer.
    QMap<QString, QString> learned;
    /// Its answers were garbled while other IDs were silent, as happens when displays share an ID.
    bool likelyDuplicate = false;

    /// It asks for a password, so nothing more is known of it.
    bool locked = false;

    /// As the display reports it, else the model file's.
    QString modelName() const { return identity.model.isEmpty() ? model->name : identity.model; }
    /// Advice for a likely duplicate or a display without a model file; otherwise empty.
    QString note() const;
};

// These three go by the sightings alone. scanmerge.h also tells a move from a twin that was not scanned.

/// The site's entry for that display: the only one with its serial number if that is on its link, else the one at its
/// address.
const SiteDisplay *listedAs(const Site &site, const Sighting &sighting);

/// Moves displays of the site to the IDs at which their serial numbers were seen.
void followSerialNumbers(Site &site, const QList<Sighting> &sightings);

/// Adds those that the site lacks. Gives the keys of all, in the order given.
QStringList addSightings(Site &site, const QList<Sighting> &sightings);

} // namespace mullion
