#pragma once

#include "core/device/display.h"

#include <QPainter>
#include <QPalette>

namespace mullion {

/// One place on a canvas.
struct TileFace
{
    /// Null for an empty place.
    const Display *display = nullptr;
    /// Such as "B2". Shown where the name does not fit, and on an empty place.
    QString place;
    bool selected = false;
    bool focused = false;
    /// The canvas acts on clicks in whyRect().
    bool offersWhy = false;
};

/// Draws a display as a small screen with its live state, saying as much as the size allows.
void paintTile(QPainter &painter, const QRect &rect, const TileFace &face, const QPalette &palette);

/// Where a display that does not answer has its "Why?".
QRect whyRect(const QRect &tile, const QFont &font);

/// The frame behind the tiles of one wall.
void paintBezel(QPainter &painter, const QRect &tiles, const QPalette &palette);

} // namespace mullion
