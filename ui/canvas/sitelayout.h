#pragma once

#include "core/site/site.h"

#include <QRect>

namespace mullion {

/// A wall, a group, or the displays that are in neither.
struct SiteSection
{
    enum class Kind { Wall, Group, Rest };
    Kind kind = Kind::Rest;
    QString title;
    /// Of a wall.
    QString key;
    int columns = 0;
    /// Display keys. A wall's empty places are empty.
    QStringList tiles;

    bool operator==(const SiteSection &) const = default;
};

/// Walls, then groups, then the rest. A display stands in every section that it belongs to.
QList<SiteSection> sectionsOf(const Site &site);

/// Where the sections of a site stand on a canvas.
struct SiteLayout
{
    struct Block
    {
        SiteSection section;
        QRect header;
        QRect body;
        int columns = 1;
        QSize tileSize;
        int gap = 0;

        QRect tileRect(int index) const;
        /// -1 for none.
        int tileAt(const QPoint &point) const;
    };

    QList<Block> blocks;
    int height = 0;

    /// Fills the width, with the largest tiles that let everything be seen if that can be done.
    static SiteLayout arrange(const QList<SiteSection> &sections, const QSize &viewport, int lineHeight);
};

} // namespace mullion
