#pragma once

#include "core/site/site.h"

namespace mullion {

/// One or more displays of one model on one link, as a user describes them.
struct DisplayDraft
{
    /// Its key is not used: the link is found, or made, by its endpoint.
    SiteLink link;
    ModelPtr model;
    QList<Address> addresses;
    /// With several addresses each gets its ID after this. Empty for the model's name.
    QString name;
    QStringList groups;
    QMap<QString, QString> options;
    /// What a test of the connection found.
    QMap<Address, Identity> identities;
    QMap<Address, QMap<QString, QString>> learned;
};

/// Returns the keys of the new displays.
QStringList addDisplays(Site &site, const DisplayDraft &draft);

/// Changes one display to the draft's first address. With `moveChain`, a new endpoint applies to its whole link.
void changeDisplay(Site &site, const QString &key, const DisplayDraft &draft, bool moveChain);

} // namespace mullion
