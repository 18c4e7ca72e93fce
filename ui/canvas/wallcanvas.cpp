#include "ui/canvas/wallcanvas.h"

#include "core/base/text.h"
#include "ui/canvas/liveface.h"
#include "ui/workspace/displaylook.h"
#include "ui/workspace/workspace.h"

#include <QPaintEvent>
#include <QScrollBar>
#include <QStyle>

namespace mullion {
namespace {

/// A group that only repeats what the walls show would be the same screens again.
QList<SiteSection> withoutRepeats(const QList<SiteSection> &sections)
{
    QList<SiteSection> kept;
    QSet<QString> shown;
    for (const SiteSection &section : sections) {
        const qsizetype before = shown.size();
        for (const QString &key : section.tiles)
            shown << key;
        if (section.kind == SiteSection::Kind::Wall || shown.size() > before)
            kept << section;
    }
    return kept;
}

} // namespace

WallCanvas::WallCanvas(Workspace &workspace, Scope scope, QWidget *parent)
    : QAbstractScrollArea(parent)
    , m_workspace(workspace)
    , m_scope(scope)
{
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    verticalScrollBar()->setSingleStep(30);
    setMinimumWidth(180);
    if (scope == Scope::Site) {
        setAccessibleName(tr("Site overview"));
    } else {
        setAccessibleName(tr("Wall, seen from the front"));
        setMinimumHeight(100);
        setAcceptDrops(true);
        viewport()->setAutoFillBackground(false);
    }
    connect(&workspace, &Workspace::sectionsChanged, this,
            [this] { m_scope == Scope::Site ? m_reload.ask() : reload(); });
    connect(&workspace, &Workspace::selectionChanged, this, &WallCanvas::followSelection);
    connect(&workspace, &Workspace::siteChanged, &m_repaint, &SitePass::ask);
    connect(&workspace, &Workspace::liveStateChanged, this, &WallCanvas::repaintChanged);
    reload();
}

void WallCanvas::showWall(const QString &key)
{
    m_wallKey = key;
    m_cursor = {};
    reload();
}

void WallCanvas::setLayers(const Layers &layers)
{
    m_layers = layers;
    viewport()->setCursor(layers.draft ? Qt::PointingHandCursor : Qt::ArrowCursor);
    viewport()->update();
}

void WallCanvas::reload()
{
    if (m_scope == Scope::Site) {
        m_sections = withoutRepeats(m_workspace.sections());
        m_cursor = {};
    } else {
        const SiteSection *wall = m_wallKey.isEmpty() ? nullptr : byKey(m_workspace.sections(), m_wallKey);
        m_sections = wall ? QList{*wall} : QList<SiteSection>();
        m_cursor = wall ? Spot{0, std::clamp(m_cursor.tile, 0, int(wall->tiles.size()) - 1)} : Spot();
    }
    relayout();
}

void WallCanvas::relayout()
{
    if (m_scope == Scope::OneWall && !m_sections.isEmpty()) {
        m_layout = CanvasLayout::ofWall(m_sections.first(), size(), fontMetrics().height());
    } else {
        // Room is always left for the scroll bar, or its coming and going would change the layout that called for it.
        const QSize room(width() - style()->pixelMetric(QStyle::PM_ScrollBarExtent) + 8, height());
        m_layout = CanvasLayout::ofSite(m_sections, room, fontMetrics().height());
    }
    verticalScrollBar()->setRange(0, std::max(0, m_layout.height - height()));
    verticalScrollBar()->setPageStep(height());
    viewport()->update();
}

void WallCanvas::resizeEvent(QResizeEvent *)
{
    relayout();
}

void WallCanvas::followSelection()
{
    const QStringList &keys = m_workspace.selection();
    if (m_scope == Scope::Site && !keys.isEmpty() && !hasFocus()) {
        m_cursor = m_layout.spotOf(keys.first());
        reveal(m_cursor);
    }
    m_repaint.ask();
}

void WallCanvas::repaintChanged()
{
    // One wall may show a draft, or a tile that is being dragged.
    if (m_scope == Scope::OneWall || !m_workspace.isLarge()) {
        viewport()->update();
        return;
    }
    const int top = verticalScrollBar()->value();
    const QRect visible = viewport()->rect().translated(0, top);
    for (const CanvasLayout::Block &block : std::as_const(m_layout.blocks)) {
        viewport()->update(block.header.translated(0, -top));
        const auto [first, end] = block.grid.tilesIn(visible);
        for (int tile = first; tile < end; ++tile) {
            if (m_workspace.mayHaveChanged(block.section.tiles.at(tile)))
                viewport()->update(block.grid.tileRect(tile).translated(0, -top));
        }
    }
}

void WallCanvas::reveal(const Spot &spot)
{
    if (spot.block < 0)
        return;
    const QRect rect = m_layout.tileRect(spot).adjusted(0, -3 * fontMetrics().height(), 0, 8);
    QScrollBar *bar = verticalScrollBar();
    bar->setValue(std::min(std::max(bar->value(), rect.bottom() - height()), rect.top()));
}

WallCanvas::Spot WallCanvas::spotAt(const QPoint &viewportPoint) const
{
    return m_layout.spotAt(viewportPoint + QPoint(0, verticalScrollBar()->value()));
}

QRect WallCanvas::viewRect(const Spot &spot) const
{
    return m_layout.tileRect(spot).translated(0, -verticalScrollBar()->value());
}

DisplayPtr WallCanvas::displayAt(const Spot &spot) const
{
    return m_layers.draft ? m_layers.draft->value(spot.tile) : m_workspace.fleet().display(m_layout.keyAt(spot));
}

QString WallCanvas::placeAt(const Spot &spot) const
{
    const SiteSection &section = m_layout.blocks.at(spot.block).section;
    const Wall *wall = section.kind == SiteSection::Kind::Wall ? byKey(m_workspace.site().walls, section.key) : nullptr;
    return wall ? wall->placeName(spot.tile) : QString();
}

bool WallCanvas::sharesLink(const Spot &spot, const Display &display) const
{
    const SiteSection &section = m_layout.blocks.at(spot.block).section;
    return section.kind != SiteSection::Kind::Wall || std::ranges::any_of(section.tiles, [&](const QString &key) {
               const DisplayPtr other = m_workspace.fleet().display(key);
               return other && other.get() != &display && other->link() == display.link();
           });
}

TileFace WallCanvas::faceAt(const Spot &spot) const
{
    const DisplayPtr display = displayAt(spot);
    TileFace face;
    if (display)
        face = liveFace(*display, placeAt(spot), sharesLink(spot, *display));
    else
        face.layout.place = placeAt(spot);
    if (m_layers.draft)
        face.state.button.clear();
    if (const auto mark = m_layers.marks.constFind(spot.tile); mark != m_layers.marks.cend()) {
        const Badge badge = mark->tone == Tone::Plain ? Badge{"info", Tone::Dim} : badgeOf(mark->tone);
        face.values = {mark->text, mark->readings, badge.icon(), colourOf(mark->tone, palette()),
                       mark->tone == Tone::Busy};
    }
    if (m_dragAt)
        face.selected = spot == spotAt(*m_dragAt);
    else
        face.selected = display && !m_layers.draft && m_workspace.isSelected(*display);
    face.focused = spot == m_cursor && hasFocus() && (m_usingKeys || (!display && m_layers.arranging));
    return face;
}

void WallCanvas::paintEvent(QPaintEvent *event)
{
    QPainter painter(viewport());
    painter.translate(0, -verticalScrollBar()->value());
    const QRect visible = event->rect().translated(0, verticalScrollBar()->value());
    const DiagramStyle inks = windowDiagramStyle(font(), palette());
    for (int b = 0; b < m_layout.blocks.size(); ++b) {
        const CanvasLayout::Block &block = m_layout.blocks.at(b);
        if (block.header.intersects(visible))
            paintHeader(painter, block);
        const auto face = [this, b](int tile) { return faceAt({b, tile}); };
        Diagram{block.grid, block.section.kind == SiteSection::Kind::Wall, face, m_layers.cable}.paint(painter, inks,
                                                                                                       visible);
    }
    if (const Spot held{0, m_pressed}; m_dragAt && !m_layout.keyAt(held).isEmpty()) {
        const QRect rect = m_layout.tileRect(held).translated(*m_dragAt - m_pressedAt);
        painter.setOpacity(0.8);
        Diagram{{rect.topLeft(), 1, 1, rect.size(), 0}, true, [&](int) { return faceAt(held); }, {}}.paint(
            painter, inks, visible);
    }
}

void WallCanvas::paintHeader(QPainter &painter, const CanvasLayout::Block &block) const
{
    painter.setFont(scaledFont(font(), 1.1, true));
    painter.setPen(palette().color(QPalette::Text));
    const QString title =
        painter.fontMetrics().elidedText(printable(block.section.title), Qt::ElideMiddle, block.header.width());
    painter.drawText(block.header, Qt::AlignVCenter, title);

    const QRect rest = block.header.adjusted(painter.fontMetrics().horizontalAdvance(title) + 10, 1, 0, 0);
    const QString summary = m_workspace.tally(block.section).text();
    painter.setFont(font());
    painter.setPen(colourOf(Tone::Dim, palette()));
    if (rest.width() > 4 * fontMetrics().height())
        painter.drawText(rest, Qt::AlignVCenter, fontMetrics().elidedText(summary, Qt::ElideRight, rest.width()));
}

} // namespace mullion
