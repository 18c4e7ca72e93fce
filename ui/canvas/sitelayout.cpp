#include "ui/canvas/sitelayout.h"

#include <QSet>

namespace mullion {
namespace {

constexpr int canvasMargin = 16;
constexpr int blockGap = 24;

SiteLayout arrangeWith(const QList<SiteSection> &sections, int viewportWidth, int lineHeight, int tileWidth)
{
    const int width = std::max(viewportWidth - 2 * canvasMargin, 10 * lineHeight);
    SiteLayout layout;
    QPoint next(0, canvasMargin - 6);
    for (const SiteSection &section : sections) {
        SiteLayout::Block block;
        block.section = section;
        const bool isWall = section.kind == SiteSection::Kind::Wall;
        const int count = int(section.tiles.size());
        block.gap = isWall ? 3 : 14;
        block.columns = isWall ? section.columns : std::clamp((width + block.gap) / (tileWidth + block.gap), 1, count);
        const int side = std::min(tileWidth, (width + block.gap) / block.columns - block.gap);
        block.tileSize = {side, std::max(side * 9 / 16, 2 * lineHeight + 2)};
        const int rows = (count + block.columns - 1) / block.columns;
        const QSize size(block.columns * (side + block.gap) - block.gap,
                         rows * (block.tileSize.height() + block.gap) - block.gap);

        if (next.x() > 0 && next.x() + size.width() > width)
            next = {0, layout.height};
        block.header = {canvasMargin + next.x(), next.y(), size.width(), lineHeight + 12};
        block.body = {block.header.bottomLeft() + QPoint(0, 4), size};
        layout.height = std::max(layout.height, block.body.bottom() + canvasMargin - 4);
        next.rx() += size.width() + blockGap;
        layout.blocks << block;
    }
    return layout;
}

} // namespace

QList<SiteSection> sectionsOf(const Site &site)
{
    QList<SiteSection> sections;
    QSet<QString> inWalls;
    for (const Wall &wall : site.walls) {
        sections.append({SiteSection::Kind::Wall, wall.name, wall.key, wall.columns, wall.tiles});
        inWalls.unite({wall.tiles.begin(), wall.tiles.end()});
    }
    QMap<QString, SiteSection> groups;
    SiteSection rest;
    for (const SiteDisplay &display : site.displays) {
        for (const QString &name : display.groups) {
            SiteSection &group = groups[name.toCaseFolded()];
            if (group.tiles.isEmpty())
                group = {SiteSection::Kind::Group, name, {}, 0, {}};
            if (group.tiles.isEmpty() || group.tiles.last() != display.key)
                group.tiles << display.key;
        }
        if (display.groups.isEmpty() && !inWalls.contains(display.key))
            rest.tiles << display.key;
    }
    sections += groups.values();
    rest.title = sections.isEmpty() ? Site::tr("Displays") : Site::tr("Other displays");
    if (!rest.tiles.isEmpty())
        sections << rest;
    return sections;
}

QRect SiteLayout::Block::tileRect(int index) const
{
    const QPoint offset(index % columns * (tileSize.width() + gap), index / columns * (tileSize.height() + gap));
    return {body.topLeft() + offset, tileSize};
}

int SiteLayout::Block::tileAt(const QPoint &point) const
{
    if (!body.contains(point))
        return -1;
    const QPoint offset = point - body.topLeft();
    const int index = offset.y() / (tileSize.height() + gap) * columns + offset.x() / (tileSize.width() + gap);
    return index < section.tiles.size() ? index : -1;
}

SiteLayout SiteLayout::arrange(const QList<SiteSection> &sections, const QSize &viewport, int lineHeight)
{
    const int smallest = lineHeight * 7;
    for (int tileWidth = lineHeight * 13; tileWidth > smallest && sections.size() <= 50; tileWidth -= 2) {
        SiteLayout layout = arrangeWith(sections, viewport.width(), lineHeight, tileWidth);
        if (layout.height <= viewport.height())
            return layout;
    }
    return arrangeWith(sections, viewport.width(), lineHeight, smallest);
}

} // namespace mullion
