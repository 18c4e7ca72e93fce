#include "ui/canvas/sitecanvas.h"

#include "core/base/text.h"
#include "ui/canvas/tilepainter.h"
#include "ui/workspace/displaylook.h"
#include "ui/workspace/workspace.h"

#include <QKeyEvent>
#include <QScrollBar>
#include <QStyle>
#include <QToolTip>

namespace mullion {

SiteCanvas::SiteCanvas(Workspace &workspace, QWidget *parent)
    : QAbstractScrollArea(parent)
    , m_workspace(workspace)
{
    setAccessibleName(tr("Site overview"));
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(260);
    verticalScrollBar()->setSingleStep(30);
    connect(&workspace, &Workspace::siteChanged, this, &SiteCanvas::reload);
    connect(&workspace, &Workspace::selectionChanged, this, &SiteCanvas::onSelectionChanged);
    connect(&workspace, &Workspace::liveStateChanged, viewport(), qOverload<>(&QWidget::update));
}

void SiteCanvas::reload()
{
    const Site &site = m_workspace.site();
    // A group that only repeats what the walls show would be the same screens again.
    QSet<QString> shown;
    m_sections.clear();
    for (const SiteSection &section : sectionsOf(site)) {
        const qsizetype before = shown.size();
        shown.unite({section.tiles.begin(), section.tiles.end()});
        if (section.kind == SiteSection::Kind::Wall || shown.size() > before)
            m_sections << section;
    }
    m_cursor = {};
    relayout();
}

void SiteCanvas::relayout()
{
    // Room is always left for the scroll bar, or its coming and going would change the layout that called for it.
    const QSize room(width() - style()->pixelMetric(QStyle::PM_ScrollBarExtent) + 8, height());
    m_layout = SiteLayout::arrange(m_sections, room, fontMetrics().height());
    verticalScrollBar()->setRange(0, std::max(0, m_layout.height - height()));
    verticalScrollBar()->setPageStep(height());
    viewport()->update();
}

void SiteCanvas::resizeEvent(QResizeEvent *)
{
    relayout();
}

void SiteCanvas::onSelectionChanged()
{
    const QStringList &keys = m_workspace.selection();
    m_selected = {keys.begin(), keys.end()};
    if (!keys.isEmpty() && !hasFocus()) {
        m_cursor = spotOf(keys.first());
        reveal(m_cursor);
    }
    viewport()->update();
}

void SiteCanvas::paintEvent(QPaintEvent *event)
{
    QPainter painter(viewport());
    painter.translate(0, -verticalScrollBar()->value());
    const QRect visible = event->rect().translated(0, verticalScrollBar()->value()).adjusted(-4, -4, 4, 4);
    for (int b = 0; b < m_layout.blocks.size(); ++b) {
        const SiteLayout::Block &block = m_layout.blocks.at(b);
        if (block.header.intersects(visible))
            paintHeader(painter, block);
        if (!block.body.intersects(visible))
            continue;
        const Wall *wall = byKey(m_workspace.site().walls, block.section.key);
        if (wall)
            paintBezel(painter, block.body, palette());
        for (int i = 0; i < block.section.tiles.size(); ++i) {
            const QRect rect = block.tileRect(i);
            if (!rect.intersects(visible))
                continue;
            if (!wall)
                paintBezel(painter, rect, palette());
            const QString &key = block.section.tiles.at(i);
            const bool focused = hasFocus() && m_usingKeys && m_cursor == Spot{b, i};
            paintTile(painter, rect,
                      {m_workspace.fleet().display(key).get(), wall ? wall->placeName(i) : QString(),
                       m_selected.contains(key), focused, true},
                      palette());
        }
    }
}

void SiteCanvas::paintHeader(QPainter &painter, const SiteLayout::Block &block) const
{
    painter.setFont(scaledFont(font(), 1.1, true));
    painter.setPen(palette().color(QPalette::Text));
    const QString title =
        painter.fontMetrics().elidedText(printable(block.section.title), Qt::ElideRight, block.header.width());
    painter.drawText(block.header, Qt::AlignVCenter, title);

    const QRect rest = block.header.adjusted(painter.fontMetrics().horizontalAdvance(title) + 10, 1, 0, 0);
    const QString summary = DisplayLook::summary(m_workspace.fleet().displays(block.section.tiles));
    painter.setFont(font());
    painter.setPen(colourOf(Tone::Dim, palette()));
    if (rest.width() > 4 * fontMetrics().height())
        painter.drawText(rest, Qt::AlignVCenter, fontMetrics().elidedText(summary, Qt::ElideRight, rest.width()));
}

SiteCanvas::Spot SiteCanvas::spotAt(const QPoint &viewportPoint) const
{
    const QPoint point = viewportPoint + QPoint(0, verticalScrollBar()->value());
    for (int b = 0; b < m_layout.blocks.size(); ++b) {
        const int tile = m_layout.blocks[b].tileAt(point);
        if (tile >= 0 || m_layout.blocks[b].header.contains(point))
            return {b, tile};
    }
    return {};
}

SiteCanvas::Spot SiteCanvas::spotOf(const QString &displayKey) const
{
    for (int b = 0; b < m_layout.blocks.size(); ++b) {
        if (const qsizetype tile = m_layout.blocks[b].section.tiles.indexOf(displayKey); tile >= 0)
            return {b, int(tile)};
    }
    return {};
}

QString SiteCanvas::keyAt(const Spot &spot) const
{
    return spot.block < 0 ? QString() : m_layout.blocks[spot.block].section.tiles.value(spot.tile);
}

QRect SiteCanvas::tileRect(const QString &displayKey) const
{
    const Spot spot = spotOf(displayKey);
    if (spot.block < 0)
        return {};
    return m_layout.blocks[spot.block].tileRect(spot.tile).translated(0, -verticalScrollBar()->value());
}

void SiteCanvas::pick(const Spot &spot, Qt::KeyboardModifiers modifiers)
{
    if (spot.block < 0) {
        m_workspace.select({});
        return;
    }
    m_cursor = {spot.block, std::max(spot.tile, 0)};
    const SiteSection section = m_layout.blocks[spot.block].section;
    const QString key = keyAt(spot);
    const QStringList picked = key.isEmpty() ? section.tiles : QStringList{key};
    QStringList selection = m_workspace.selection();
    if (modifiers & Qt::ControlModifier && selection.removeOne(key))
        m_workspace.select(selection);
    else if (modifiers & (Qt::ControlModifier | Qt::ShiftModifier))
        m_workspace.select(selection + picked);
    else if (key.isEmpty() && section.kind == SiteSection::Kind::Wall)
        m_workspace.selectWall(section.key);
    else
        m_workspace.select(picked);
    viewport()->update();
}

void SiteCanvas::reveal(const Spot &spot)
{
    if (spot.block < 0)
        return;
    const QRect rect = m_layout.blocks[spot.block].tileRect(spot.tile).adjusted(0, -3 * fontMetrics().height(), 0, 8);
    QScrollBar *bar = verticalScrollBar();
    bar->setValue(std::min(std::max(bar->value(), rect.bottom() - height()), rect.top()));
}

void SiteCanvas::mousePressEvent(QMouseEvent *event)
{
    m_usingKeys = false;
    const Spot spot = spotAt(event->pos());
    // A right click inside the selection is about all of it.
    if (event->button() == Qt::LeftButton || !m_selected.contains(keyAt(spot)))
        pick(spot, event->modifiers());
    const DisplayPtr display = m_workspace.fleet().display(keyAt(spot));
    if (display && event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier
        && DisplayLook::of(*display).troubled
        && whyRect(m_layout.blocks[spot.block].tileRect(spot.tile), font())
               .contains(event->pos() + QPoint(0, verticalScrollBar()->value())))
        emit m_workspace.whyRequested(display);
}

void SiteCanvas::mouseDoubleClickEvent(QMouseEvent *event)
{
    if (!keyAt(spotAt(event->pos())).isEmpty() && event->modifiers() == Qt::NoModifier)
        emit activated();
}

SiteCanvas::Spot SiteCanvas::neighbour(int key) const
{
    if (m_cursor.block < 0)
        return {0, 0};
    const SiteLayout::Block &block = m_layout.blocks[m_cursor.block];
    const int distance = key == Qt::Key_Up || key == Qt::Key_Down ? block.columns : 1;
    const int tile = m_cursor.tile + (key == Qt::Key_Up || key == Qt::Key_Left ? -distance : distance);
    if (tile < 0 && m_cursor.block > 0)
        return {m_cursor.block - 1, int(m_layout.blocks[m_cursor.block - 1].section.tiles.size()) - 1};
    if (tile >= block.section.tiles.size() && m_cursor.block + 1 < m_layout.blocks.size())
        return {m_cursor.block + 1, 0};
    return tile < 0 || tile >= block.section.tiles.size() ? m_cursor : Spot{m_cursor.block, tile};
}

void SiteCanvas::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    m_usingKeys = true;
    if (key >= Qt::Key_Left && key <= Qt::Key_Down && !m_layout.blocks.isEmpty()) {
        m_cursor = neighbour(key);
        if (!(event->modifiers() & Qt::ControlModifier))
            pick(Spot(m_cursor), event->modifiers());
        reveal(m_cursor);
        viewport()->update();
    } else if (key == Qt::Key_Space) {
        pick(Spot(m_cursor), Qt::ControlModifier);
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        emit activated();
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

bool SiteCanvas::viewportEvent(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QAbstractScrollArea::viewportEvent(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    const Spot spot = spotAt(help->pos());
    QString text = spot.block >= 0 ? tr("Click to select all of these.") : QString();
    if (const DisplayPtr display = m_workspace.fleet().display(keyAt(spot)))
        text = DisplayLook::toolTip(*display);
    QToolTip::showText(help->globalPos(), text, viewport());
    return true;
}

} // namespace mullion
