#pragma once

#include "core/site/site.h"

#include <QJsonObject>

#include <functional>

namespace mullion {

/// siteToJson() as indented text. It is made a part at a time, as the whole would take five times the text's memory.
/// `look` is given each part, as a site's JSON of its own.
QByteArray siteText(const Site &site, const std::function<void(const QJsonObject &)> &look = {});

} // namespace mullion
