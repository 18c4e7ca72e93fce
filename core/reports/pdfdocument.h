#pragma once

#include "core/base/result.h"

#include <QPageLayout>
#include <QPainter>
#include <QPdfWriter>
#include <QSaveFile>

namespace mullion {

/// An A4 report that is filled from the top down, with a footer on each page. Lengths are in points.
/// It draws plain text only, and may be used on any thread. The file appears, whole, at commit().
class PdfDocument
{
public:
    struct Column
    {
        QString title;
        /// Its share of the width.
        double weight = 1;
        Qt::Alignment alignment = Qt::AlignLeft;
    };

    static constexpr QRgb ink = 0x1c2430;
    static constexpr QRgb faintInk = 0x5b6573;
    static constexpr QRgb accent = 0x1762b8;

    PdfDocument(const QString &path, const QString &title,
                QPageLayout::Orientation orientation = QPageLayout::Portrait);

    void title(const QString &text);
    /// Moves to a new page unless `keepWith` more points fit below it.
    void heading(const QString &text, double keepWith = 40);
    void paragraph(const QString &text, QRgb colour = ink);
    /// Cells wrap, and the header is repeated on each page.
    void table(const QList<Column> &columns, const QList<QStringList> &rows, double fontSize = 8);
    /// Sets aside the full width for the caller to paint, on a new page if this one has no room.
    QRectF reserve(double height);
    void newPage();

    QPainter &painter() { return m_painter; }
    /// A font of that size for painter().
    static QFont font(double points, bool bold = false);
    double width() const { return m_area.width(); }
    double heightLeft() const { return m_area.bottom() - m_y; }

    Result<> commit();

private:
    void block(const QString &text, const QFont &face, QRgb colour, double spaceAfter);
    double rowHeight(const QList<double> &widths, const QStringList &cells);
    void paintRow(const QList<Column> &columns, const QList<double> &widths, const QStringList &cells, QRgb fill);
    void paintFooter();

    QSaveFile m_file;
    QPdfWriter m_writer;
    QImage m_nowhere{1, 1, QImage::Format_RGB32};
    QPainter m_painter;
    QString m_title;
    QRectF m_area;
    double m_y = 0;
    int m_page = 1;
};

} // namespace mullion
