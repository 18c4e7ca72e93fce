#pragma once

#include "core/health/healthcheck.h"

#include <QJsonObject>

// What a site says on a broker, and where.

namespace mullion::mqtt {

/// A site's name as one level of a topic.
QString siteLevel(const QString &title);
/// The same for a display's key. Different keys stay different.
QString keyLevel(const QString &key);
QString keyOf(const QString &level);

/// "mullion/SITE/LEAF"
QString topic(const QString &site, const QString &leaf);
/// "mullion/SITE/KEY/LEAF"
QString topic(const QString &site, const QString &key, const QString &leaf);

QByteArray payload(const QJsonObject &object);

/// The values that a display has confirmed, beside its name, its health and the inputs that it has.
QJsonObject stateOf(const Display &display, const HealthReport &report);

struct Announcement
{
    QString topic;
    /// Empty withdraws it.
    QByteArray payload;
};

/// Home Assistant's discovery messages for a display's power, input, volume and health: controls where the site takes
/// commands, and sensors where it does not. The other kind is withdrawn.
QList<Announcement> announce(const QString &site, const Display &display, bool takesCommands);
QList<Announcement> withdraw(const QString &site, const QString &key);

} // namespace mullion::mqtt
