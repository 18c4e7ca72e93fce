#include "ui/proofofplay/playtable.h"

#include <QHeaderView>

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

} // namespace mullion
