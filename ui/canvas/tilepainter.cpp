#include "ui/canvas/tilepainter.h"

#include "core/base/text.h"
#include "ui/workspace/displaylook.h"

namespace mullion {
namespace {

// Tiles are screens, so they are dark or lit whatever the palette.
QBrush screenBrush(const DisplayLook &look, const QRect &rect)
{
    if (look.troubled)
        return look.badge.tone == Tone::Bad ? QColor(0x74, 0x26, 0x24) : QColor(0x6e, 0x48, 0x0c);
    if (!look.lit)
        return look.badge.tone == Tone::Busy ? QColor(0x27, 0x40, 0x5c) : QColor(0x2c, 0x31, 0x38);
    QLinearGradient glow(rect.topLeft(), rect.bottomRight());
    glow.setColorAt(0, QColor(0x25, 0x74, 0xbe));
    glow.setColorAt(1, QColor(0x17, 0x4f, 0x8e));
    return glow;
}

void paintLine(QPainter &painter, const QRect &area, const QString &text, Qt::Alignment alignment)
{
    painter.drawText(area, int(alignment),
                     painter.fontMetrics().elidedText(printable(text), Qt::ElideRight, area.width()));
}

QString whyText(const QRect &tile, const QFontMetrics &metrics)
{
    return tile.width() >= 7 * metrics.height() ? DisplayLook::tr("Why?") : QStringLiteral("?");
}

void paintWhy(QPainter &painter, const QRect &tile, const QFont &font)
{
    const QRect button = whyRect(tile, font);
    painter.setPen(Qt::NoPen);
    painter.setBrush(Qt::white);
    painter.drawRoundedRect(button, 3, 3);
    painter.setPen(Qt::black);
    painter.setFont(scaledFont(font, 0.9));
    painter.drawText(button, Qt::AlignCenter, whyText(tile, QFontMetrics(font)));
}

void paintWords(QPainter &painter, const QRect &rect, const TileFace &face, const DisplayLook &look)
{
    const QFont font = painter.font();
    const int line = painter.fontMetrics().height();
    const bool roomy = rect.width() >= 6 * line;
    const QRect inner = roomy ? rect.adjusted(7, 5, -7, -5) : rect.adjusted(3, 1, -3, -1);
    const QColor faint(255, 255, 255, 205);

    painter.setPen(Qt::white);
    painter.setFont(scaledFont(font, roomy ? 1 : 0.9, true));
    // By size alone, so that all the tiles of a wall are labelled alike.
    paintLine(painter, inner, roomy || face.place.isEmpty() ? face.display->name() : face.place, Qt::AlignTop);

    painter.setFont(scaledFont(font, 0.9));
    painter.setPen(faint);
    const int small = painter.fontMetrics().height();
    const bool threeLines = inner.height() >= line + 2 * small;
    if (threeLines) {
        const Address address = face.display->address();
        QString second = face.place.isEmpty() || !address.isUnit() ? face.display->model().name : address.describe();
        if (look.troubled)
            second = look.detail;
        paintLine(painter, inner.adjusted(0, line, 0, 0), second, Qt::AlignTop);
    }

    const QRect badge(inner.left() - 2, inner.bottom() - small + 1, small, small);
    icon(look.badge.iconName).paint(&painter, badge, Qt::AlignCenter, QIcon::Selected);
    painter.setPen(Qt::white);
    const bool asksWhy = face.offersWhy && look.troubled;
    QRect words = inner.adjusted(small, 0, 0, 0);
    if (asksWhy)
        words.setRight(whyRect(rect, font).left() - 2);
    const bool allFits = painter.fontMetrics().horizontalAdvance(look.text()) <= words.width();
    if (words.width() >= 2 * small)
        paintLine(painter, words, allFits && !look.troubled ? look.text() : look.brief(), Qt::AlignBottom);
    if (asksWhy)
        paintWhy(painter, rect, font);
}

} // namespace

void paintTile(QPainter &painter, const QRect &rect, const TileFace &face, const QPalette &palette)
{
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    if (face.display) {
        const DisplayLook look = DisplayLook::of(*face.display);
        painter.fillRect(rect, screenBrush(look, rect));
        paintWords(painter, rect, face, look);
    } else {
        painter.setPen(QPen(QColor(0x8a, 0x93, 0x9e), 1, Qt::DashLine));
        painter.drawRect(QRectF(rect).adjusted(1.5, 1.5, -1.5, -1.5));
        painter.setPen(QColor(0xb4, 0xbc, 0xc6));
        painter.drawText(rect, Qt::AlignCenter, face.place);
    }
    painter.setBrush(Qt::NoBrush);
    if (face.selected) {
        painter.setPen(QPen(blend(palette.color(QPalette::Active, QPalette::Highlight), Qt::white, 0.6), 2));
        painter.drawRect(QRectF(rect).adjusted(1, 1, -1, -1));
    }
    if (face.focused) {
        painter.setPen(QPen(Qt::white, 1, Qt::DotLine));
        painter.drawRect(QRectF(rect).adjusted(3.5, 3.5, -3.5, -3.5));
    }
    painter.restore();
}

QRect whyRect(const QRect &tile, const QFont &font)
{
    const QFontMetrics metrics(font);
    QRect button(0, 0, metrics.horizontalAdvance(whyText(tile, metrics)) + 7,
                 std::min(metrics.height() + 2, tile.height() / 2));
    button.moveBottomRight(tile.bottomRight() - QPoint(4, 4));
    return button;
}

void paintBezel(QPainter &painter, const QRect &tiles, const QPalette &palette)
{
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(isDark(palette) ? QPen(QColor(0x55, 0x5b, 0x63)) : QPen(Qt::NoPen));
    painter.setBrush(QColor(0x12, 0x15, 0x19));
    painter.drawRoundedRect(QRectF(tiles).adjusted(-3.5, -3.5, 3.5, 3.5), 4, 4);
    painter.restore();
}

} // namespace mullion
