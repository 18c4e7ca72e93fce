#pragma once

#include <QDir>
#include <QStandardPaths>

namespace mullion {

/// Qt heeds the variable only on Linux. Heeding it everywhere keeps tests, and what they start, off a user's files.
inline QString userFolder(const char *variable, QStandardPaths::StandardLocation location)
{
    const QString given = qEnvironmentVariable(variable);
    return (QDir::isAbsolutePath(given) ? QDir::cleanPath(given) : QStandardPaths::writableLocation(location))
        + "/mullion";
}

inline QString userDataFolder()
{
    return userFolder("XDG_DATA_HOME", QStandardPaths::GenericDataLocation);
}

inline QString userCacheFolder()
{
    return userFolder("XDG_CACHE_HOME", QStandardPaths::GenericCacheLocation);
}

} // namespace mullion
