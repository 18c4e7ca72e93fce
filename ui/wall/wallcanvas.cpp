#include "ui/wall/wallcanvas.h"

#include "core/site/walllayout.h"
#include "ui/canvas/tilepainter.h"
#include "ui/workspace/displaylook.h"

#include <QApplication>
#include <QMimeData>
#include <QMouseEvent>
#include <QToolTip>

namespace mullion {
namespace {

constexpr QRgb cableColour = 0xffc857;

} // namespace

WallCanvas::WallCanvas(WallSession &session, QWidget *parent)
    : QWidget(parent)
    , m_session(session)
{
    setAccessibleName(tr("Wall, seen from the front"));
    setFocusPolicy(Qt::StrongFocus);
    setAcceptDrops(true);
    setMinimumSize(260, 160);
    connect(&session, &WallSession::wallReplaced, this, [this] { m_cursor = 0; });
}

void WallCanvas::setLook(const Look &look)
{
    m_look = look;
    m_cursor = std::clamp(m_cursor, 0, std::max(int(places().size()) - 1, 0));
    setCursor(look.draft ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
}

QRect WallCanvas::tileRect(int index) const
{
    const Wall &wall = m_session.wall().wall;
    const QRect room = rect().adjusted(8, 8, -8, -8);
    // Screens are 16:9, but on a large wall the words on them matter more than their shape.
    const int widest = std::min(room.width() / wall.columns, 240);
    const int height = std::min(room.height() / wall.rows, std::max(widest * 9 / 16, 44));
    const int width = std::min(widest, std::max(height * 16 / 9, 72));
    const QPoint origin = room.center() - QPoint(width * wall.columns, height * wall.rows) / 2;
    return {origin + QPoint(width * (index % wall.columns) + 1, height * (index / wall.columns) + 1),
            QSize(width - 2, height - 2)};
}

int WallCanvas::placeAt(const QPoint &point) const
{
    for (int index = 0; index < places().size(); ++index) {
        if (tileRect(index).adjusted(-1, -1, 1, 1).contains(point))
            return index;
    }
    return -1;
}

void WallCanvas::paintEvent(QPaintEvent *)
{
    if (places().isEmpty())
        return;
    QPainter painter(this);
    const Wall &wall = m_session.wall().wall;
    const Displays selected = m_look.draft ? Displays() : m_session.selected();
    const int target = m_dragAt ? placeAt(*m_dragAt) : -1;
    paintBezel(painter, tileRect(0) | tileRect(int(places().size()) - 1), palette());
    for (int index = 0; index < places().size(); ++index) {
        const DisplayPtr &display = places()[index];
        const bool chosen = m_dragAt ? index == target : selected.contains(display);
        const bool focused = index == m_cursor && hasFocus() && (m_usingKeys || (!display && m_look.arranging));
        paintTile(painter, tileRect(index), {display.get(), wall.placeName(index), chosen, focused, !m_look.draft},
                  palette());
    }
    if (tileRect(0).height() > 70)
        paintCable(painter);
    else
        paintCableArrows(painter);
    for (auto mark = m_look.marks.cbegin(); mark != m_look.marks.cend(); ++mark)
        paintMark(painter, tileRect(mark.key()), *mark);
    if (m_dragAt && places().value(m_pressed)) {
        painter.setOpacity(0.8);
        paintTile(painter, tileRect(m_pressed).translated(*m_dragAt - m_pressedAt),
                  {places()[m_pressed].get(), wall.placeName(m_pressed), true, false}, palette());
    }
}

void WallCanvas::paintCable(QPainter &painter) const
{
    // Along the right of each tile, clear of its words.
    QPolygonF line;
    for (const int index : m_look.cable) {
        const QRectF tile = tileRect(index);
        line << QPointF(tile.right() - tile.width() / 7, tile.top() + tile.height() * 0.6);
    }
    const QColor colour(cableColour);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (qsizetype i = 1; i < line.size(); ++i) {
        // A run back across the wall passes over words, so it is kept faint.
        const bool neighbours = line[i].x() == line[i - 1].x() || line[i].y() == line[i - 1].y();
        painter.setOpacity(neighbours ? 0.8 : 0.4);
        painter.setPen(QPen(colour, neighbours ? 1.5 : 1, neighbours ? Qt::SolidLine : Qt::DashLine));
        painter.drawLine(line[i - 1], line[i]);
    }
    painter.setOpacity(1);
    painter.setPen(QPen(colour, 1.5));
    painter.setBrush(colour);
    for (qsizetype i = 0; i < line.size(); ++i)
        painter.drawEllipse(line[i], i == 0 ? 5 : 1.5, i == 0 ? 5 : 1.5);
    painter.restore();
}

/// On small tiles a line would strike out the words.
void WallCanvas::paintCableArrows(QPainter &painter) const
{
    for (qsizetype i = 0; i < m_look.cable.size(); ++i) {
        const QRect tile = tileRect(m_look.cable[i]);
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(cableColour));
        painter.translate(tile.right() - 9, tile.top() + 10);
        if (i + 1 < m_look.cable.size()) {
            painter.rotate(-QLineF(tile.center(), tileRect(m_look.cable[i + 1]).center()).angle());
            painter.drawPolygon(QPolygonF({{6, 0}, {-5, -4.5}, {-2, 0}, {-5, 4.5}}));
        } else {
            painter.drawEllipse(QPointF(), 3, 3);
        }
        painter.restore();
    }
}

void WallCanvas::paintMark(QPainter &painter, const QRect &tile, const Mark &mark) const
{
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(scaledFont(font(), 0.9));
    const int side = painter.fontMetrics().height() + 2;
    const auto widthOf = [&](const QString &words) { return painter.fontMetrics().horizontalAdvance(words) + 6; };
    const bool roomy = tile.height() > 4 * side + 8 && tile.width() > side + widthOf(mark.text) + 10;
    const QString words = roomy ? mark.text : mark.brief;
    const int iconWidth = roomy || words.isEmpty() ? side : 0;
    QRect pill(tile.left() + 6, tile.top() + 2 * side + 6, iconWidth + (words.isEmpty() ? 0 : widthOf(words)), side);
    if (!roomy)
        pill.moveTopRight(tile.topRight() + QPoint(-2, 2));

    painter.setPen(Qt::NoPen);
    painter.setBrush(palette().color(QPalette::Base));
    painter.drawRoundedRect(pill, side / 2.0, side / 2.0);
    const Badge badge = mark.tone == Tone::Plain ? Badge{"info", Tone::Dim} : badgeOf(mark.tone);
    if (iconWidth > 0)
        badge.icon().paint(&painter, QRect(pill.left() + 2, pill.top() + 2, side - 4, side - 4));
    painter.setPen(colourOf(mark.tone, palette()));
    painter.drawText(pill.adjusted(iconWidth, 0, 0, 0), roomy ? Qt::AlignVCenter : Qt::AlignCenter, words);
    painter.restore();
}

void WallCanvas::pick(int index, bool toggle)
{
    m_cursor = index;
    update();
    if (m_look.draft)
        return;
    const DisplayPtr display = places().value(index);
    QStringList keys = toggle ? m_session.workspace().selection() : QStringList();
    if (display && keys.removeAll(display->key()) == 0)
        keys << display->key();
    setAccessibleDescription(m_session.wall().wall.placeName(index) + ' ' + (display ? display->name() : tr("empty")));
    m_session.workspace().select(keys);
}

void WallCanvas::swapPlaces(int from, int to)
{
    if (from == to || to < 0 || std::max(from, to) >= places().size())
        return;
    m_cursor = to;
    m_session.editWall(tr("Swap displays"), [&](Wall &wall) { wall.tiles.swapItemsAt(from, to); });
}

void WallCanvas::mousePressEvent(QMouseEvent *event)
{
    m_usingKeys = false;
    const int index = placeAt(event->pos());
    const bool left = event->button() == Qt::LeftButton;
    if (index < 0) {
        if (!m_look.draft)
            m_session.chooseWall(m_session.wall().wall.key);
        return;
    }
    if (left || !m_session.selected().contains(places()[index]))
        pick(index, event->modifiers() & Qt::ControlModifier);
    const DisplayPtr display = places()[index];
    if (left && display && !m_look.draft && DisplayLook::of(*display).troubled
        && whyRect(tileRect(index), font()).contains(event->pos())) {
        emit m_session.workspace().whyRequested(display);
        return;
    }
    m_pressed = left && m_look.arranging && display ? index : -1;
    m_pressedAt = event->pos();
    if (left && m_look.draft)
        emit pointed(index);
}

void WallCanvas::mouseMoveEvent(QMouseEvent *event)
{
    if (m_pressed >= 0
        && (m_dragAt || (event->pos() - m_pressedAt).manhattanLength() >= QApplication::startDragDistance())) {
        m_dragAt = event->pos();
        update();
    }
}

void WallCanvas::mouseReleaseEvent(QMouseEvent *event)
{
    const int from = std::exchange(m_pressed, -1);
    if (std::exchange(m_dragAt, std::nullopt) && from >= 0)
        swapPlaces(from, placeAt(event->pos()));
    update();
}

void WallCanvas::mouseDoubleClickEvent(QMouseEvent *event)
{
    if (!m_look.draft && places().value(placeAt(event->pos())))
        emit activated();
}

void WallCanvas::keyPressEvent(QKeyEvent *event)
{
    const Wall &wall = m_session.wall().wall;
    const QHash<int, QPoint> arrows{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (arrows.contains(event->key()) && !places().isEmpty()) {
        m_usingKeys = true;
        const QPoint next = QPoint(m_cursor % wall.columns, m_cursor / wall.columns) + arrows[event->key()];
        const int index = QRect({}, sizeOf(wall)).contains(next) ? next.y() * wall.columns + next.x() : m_cursor;
        if (m_look.arranging && event->modifiers() & Qt::ShiftModifier)
            swapPlaces(m_cursor, index);
        else
            pick(index, event->modifiers() & Qt::ControlModifier);
    } else if (m_look.draft && (enter || event->key() == Qt::Key_Space)) {
        emit pointed(m_cursor);
    } else if (enter && places().value(m_cursor)) {
        emit activated();
    } else if (event->key() == Qt::Key_Escape && m_dragAt) {
        m_pressed = -1;
        m_dragAt.reset();
        update();
    } else {
        QWidget::keyPressEvent(event);
    }
}

void WallCanvas::dragEnterEvent(QDragEnterEvent *event)
{
    event->setAccepted(m_look.arranging && event->mimeData()->hasFormat(mimeType));
}

void WallCanvas::dragMoveEvent(QDragMoveEvent *event)
{
    m_dragAt = event->position().toPoint();
    event->setAccepted(placeAt(*m_dragAt) >= 0);
    update();
}

void WallCanvas::dragLeaveEvent(QDragLeaveEvent *)
{
    m_dragAt.reset();
    update();
}

void WallCanvas::dropEvent(QDropEvent *event)
{
    m_dragAt.reset();
    const int index = placeAt(event->position().toPoint());
    const QString key = QString::fromUtf8(event->mimeData()->data(mimeType));
    m_session.editWall(tr("Place display"), [&](Wall &wall) { placeInWall(wall, index, key); });
    update();
}

bool WallCanvas::event(QEvent *event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto *help = static_cast<QHelpEvent *>(event);
    const int index = placeAt(help->pos());
    const DisplayPtr display = places().value(index);
    const QString mark = m_look.marks.value(index).text;
    QToolTip::showText(help->globalPos(),
                       display ? DisplayLook::toolTip(*display)
                               + (mark.isEmpty() ? mark : "<b>" + mark.toHtmlEscaped() + "</b>")
                               : QString(),
                       this);
    return true;
}

} // namespace mullion
