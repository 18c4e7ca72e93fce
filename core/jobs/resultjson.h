#pragma once

#include "core/jobs/job.h"

#include <QJsonObject>

// Results as scripts get them, from the command line and over MQTT.

namespace mullion {

/// The fields that say which display a line is about.
QJsonObject displayJson(const Display &display);
/// A choice's id, a number as people see it, or text.
QJsonValue valueJson(const Control &control, const Value &value);
QJsonObject resultJson(const JobResult &result);

} // namespace mullion
