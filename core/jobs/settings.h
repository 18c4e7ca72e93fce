#pragma once

#include "core/jobs/job.h"

namespace mullion {

struct Setting
{
    QString control;
    Value value;

    bool operator==(const Setting &) const = default;
};

/// What one display is to be given, in order.
struct Assignment
{
    DisplayPtr display;
    QList<Setting> settings;
};

struct ApplyOptions
{
    Verify verify = Verify::ReadBack;
    /// Reads each control first, and writes only what differs.
    bool skipUnchanged = false;
    /// For settings that make sense only together. A display that is out of reach is always left at once.
    bool stopAtFailure = false;
};

/// Reads a typed value for one display, within its own range.
Result<Setting> parseSetting(const Display &display, const QString &control, const QString &typed);

/// The frame that would set a value, in hex, for people who program room controllers. Several displays get a line each.
Result<QString> commandBytes(const Displays &displays, const QString &control, const QString &typed);

/// Writes to all the displays side by side, and reports every setting of each to the job.
/// A whole chain that is completely listed gets one broadcast, and is then confirmed display by display.
Task<> applySettings(JobPtr job, QList<Assignment> assignments, ApplyOptions options = {});

/// One typed value for displays of any models, each of which has its own code for it.
Task<> applyToAll(JobPtr job, Displays displays, QString control, QString typed);

/// Reads from all the displays side by side, and reports every control of each to the job.
Task<> readSettings(JobPtr job, Displays displays, QStringList controlIds);

} // namespace mullion
