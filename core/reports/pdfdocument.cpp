#include "core/reports/pdfdocument.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <QCoreApplication>

#include <numeric>

namespace mullion {
namespace {

constexpr double pageMargin = 40;
constexpr double cellPadding = 3;

QTextOption wrapping(Qt::Alignment alignment = Qt::AlignLeft)
{
    QTextOption option(alignment);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    return option;
}

} // namespace

PdfDocument::PdfDocument(const QString &path, const QString &title, QPageLayout::Orientation orientation)
    : m_file(path)
    , m_writer(&m_file)
    , m_title(printable(title))
{
    m_writer.setTitle(m_title);
    m_writer.setCreator("Mullion");
    m_writer.setResolution(72);
    m_writer.setPageLayout(QPageLayout(QPageSize(QPageSize::A4), orientation, {}));
    m_area = m_writer.pageLayout()
                 .fullRect(QPageLayout::Point)
                 .adjusted(pageMargin, pageMargin, -pageMargin, -pageMargin - 6);
    m_y = m_area.top();
    // With no file to write, the caller still paints, onto nothing, and commit() gives the cause.
    if (m_file.open(QIODevice::WriteOnly))
        m_painter.begin(&m_writer);
    else
        m_painter.begin(&m_nowhere);
}

QFont PdfDocument::font(double points, bool bold)
{
    QFont face;
    face.setPointSizeF(points);
    face.setBold(bold);
    face.setHintingPreference(QFont::PreferNoHinting);
    // Setting a spacing turns ligatures off, with which a search of the file would not find "Office".
    face.setLetterSpacing(QFont::PercentageSpacing, 100);
    return face;
}

void PdfDocument::title(const QString &text)
{
    block(text, font(20, true), ink, 4);
}

void PdfDocument::heading(const QString &text, double keepWith)
{
    if (heightLeft() < keepWith + 32)
        newPage();
    if (m_y > m_area.top())
        m_y += 10;
    block(text, font(12, true), accent, 4);
}

void PdfDocument::paragraph(const QString &text, QRgb colour)
{
    block(text, font(9), colour, 5);
}

void PdfDocument::block(const QString &text, const QFont &face, QRgb colour, double spaceAfter)
{
    const QString shown = printableLines(text);
    m_painter.setFont(face);
    const QRectF area =
        reserve(m_painter.boundingRect({0, 0, width(), m_area.height()}, shown, wrapping()).height() + spaceAfter);
    m_painter.setPen(QColor(colour));
    m_painter.drawText(area, shown, wrapping());
}

void PdfDocument::table(const QList<Column> &columns, const QList<QStringList> &rows, double fontSize)
{
    const double total = std::accumulate(columns.begin(), columns.end(), 0.0,
                                         [](double sum, const Column &c) { return sum + c.weight; });
    QList<double> widths;
    QStringList titles;
    for (const Column &column : columns) {
        widths << width() * column.weight / total;
        titles << column.title;
    }
    m_painter.setFont(font(fontSize, true));
    const double headerHeight = rowHeight(widths, titles);
    for (qsizetype i = 0; i < rows.size(); ++i) {
        m_painter.setFont(font(fontSize));
        const bool fits = rowHeight(widths, rows[i]) + (i == 0 ? headerHeight : 0) <= heightLeft();
        if (!fits)
            newPage();
        if (!fits || i == 0) {
            m_painter.setFont(font(fontSize, true));
            paintRow(columns, widths, titles, 0xdfe7f1);
            m_painter.setFont(font(fontSize));
        }
        paintRow(columns, widths, rows[i], i % 2 == 0 ? 0xffffff : 0xf3f6fa);
    }
    m_y += 6;
}

double PdfDocument::rowHeight(const QList<double> &widths, const QStringList &cells)
{
    double height = 0;
    for (qsizetype i = 0; i < widths.size(); ++i) {
        const QRectF room(0, 0, widths[i] - 2 * cellPadding, m_area.height());
        height = std::max(height, m_painter.boundingRect(room, printableLines(cells.value(i)), wrapping()).height());
    }
    return height + cellPadding;
}

void PdfDocument::paintRow(const QList<Column> &columns, const QList<double> &widths, const QStringList &cells,
                           QRgb fill)
{
    const QRectF row = reserve(rowHeight(widths, cells));
    m_painter.fillRect(row, QColor(fill));
    m_painter.setPen(QColor(ink));
    double x = row.left();
    for (qsizetype i = 0; i < widths.size(); ++i) {
        const QRectF cell(x + cellPadding, row.top() + cellPadding / 2, widths[i] - 2 * cellPadding, row.height());
        m_painter.drawText(cell, printableLines(cells.value(i)), wrapping(columns[i].alignment));
        x += widths[i];
    }
}

QRectF PdfDocument::reserve(double height)
{
    if (height > heightLeft())
        newPage();
    return {m_area.left(), std::exchange(m_y, m_y + height), width(), height};
}

void PdfDocument::newPage()
{
    if (m_y <= m_area.top())
        return;
    paintFooter();
    if (m_file.isOpen())
        m_writer.newPage();
    ++m_page;
    m_y = m_area.top();
}

void PdfDocument::paintFooter()
{
    const QRectF line(m_area.left(), m_area.bottom() + 10, width(), 12);
    m_painter.save();
    m_painter.setFont(font(7.5));
    m_painter.setPen(QColor(faintInk));
    m_painter.drawText(line, Qt::AlignLeft,
                       m_painter.fontMetrics().elidedText(m_title, Qt::ElideRight, int(width()) - 60));
    m_painter.drawText(line, Qt::AlignRight, QCoreApplication::translate("PdfDocument", "Page %1").arg(m_page));
    m_painter.restore();
}

Result<> PdfDocument::commit()
{
    paintFooter();
    m_painter.end();
    return commitFile(m_file);
}

} // namespace mullion
