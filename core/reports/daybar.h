#pragma once

#include "core/proofofplay/summary.h"

#include <QColor>

class QPainter;

namespace mullion {

/// Draws a day from midnight to midnight, in the window and on paper. States differ in shape as well as in colour.
struct DayBar
{
    QColor paper;
    QColor picture;
    QColor noPicture;
    /// For off, unknown and the hour lines.
    QColor faint;

    void paintDay(QPainter &painter, const QRectF &area, const PlaySummary &summary, QDate date) const;
    void paintState(QPainter &painter, const QRectF &area, Showing showing) const;
    /// Labels for the bars below, in the painter's pen and font.
    static void paintHours(QPainter &painter, const QRectF &area);
    /// From the left of the area, likewise.
    void paintLegend(QPainter &painter, QRectF area) const;
};

} // namespace mullion
