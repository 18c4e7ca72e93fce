#pragma once

#include "core/site/site.h"

#include <QJsonObject>

namespace mullion {

inline const QString siteMarker = QStringLiteral("mullion-site");

QJsonObject siteToJson(const Site &site);
int oldestFormatFor(const Site &site);
/// For an object that the schema has passed.
Site siteFromJson(const QJsonObject &root);

} // namespace mullion
