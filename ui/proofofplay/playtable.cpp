#include "ui/proofofplay/playtable.h"

#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QPainter>

namespace mullion {

PlayTable::PlayTable(const QString &accessibleName, QHeaderView *header)
{
    if (header)
        setHorizontalHeader(header);
    setAccessibleName(accessibleName);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSectionsClickable(false);
}

void PlayTable::fitColumns(const QStringList &samples)
{
    for (int column = 0; column < samples.size(); ++column) {
        const QString title = model()->headerData(column, Qt::Horizontal).toString();
        const QFontMetrics metrics = fontMetrics();
        setColumnWidth(column,
                       std::max(metrics.horizontalAdvance(title), metrics.horizontalAdvance(samples[column])) + 14);
    }
}

void PlayTable::setPlaceholder(const QString &text)
{
    m_placeholder = text;
    setAccessibleDescription(text);
    viewport()->update();
}

void PlayTable::paintEvent(QPaintEvent *event)
{
    QTableView::paintEvent(event);
    if (model()->rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(colourOf(Tone::Dim, palette()));
    painter.drawText(viewport()->rect().adjusted(40, 0, -40, 0), Qt::AlignCenter | Qt::TextWordWrap, m_placeholder);
}

} // namespace mullion
