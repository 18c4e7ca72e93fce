#pragma once

#include "core/device/display.h"
#include "core/proofofplay/archive.h"

namespace mullion {

/// How an archive knows where a display was read.
QString placeOf(const Display &display);

/// The part of an archive to show or export. A plain value, for any thread.
struct PlaySelection
{
    PlayPeriod period;
    /// Only panels that were last read from the displays given to name().
    bool onlyNamed = false;
    /// If not empty, only panels with one of these names or serial numbers.
    QStringList wanted;
    Catalog catalog;

    /// Gives these displays' panels the names that the displays have now.
    void name(const Displays &displays);
    /// In the order of their names.
    QList<PlayPanel> panels(PlayArchive &archive) const;

private:
    QHash<QString, QString> m_namesByKey;
    QHash<QString, QString> m_namesByPlace;
};

} // namespace mullion
