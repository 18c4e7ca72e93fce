#pragma once

#include "core/site/servicesetup.h"

#include <QJsonObject>

namespace mullion {

/// Empty for a site that has set nothing.
QJsonObject serviceToJson(const ServiceSetup &setup);
/// From an object that the schema has passed.
ServiceSetup serviceFromJson(const QJsonObject &object);

} // namespace mullion
