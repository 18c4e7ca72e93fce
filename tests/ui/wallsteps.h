#pragma once

#include "tests/uisupport/console.h"
#include "ui/canvas/wallcanvas.h"
#include "ui/widgets/labels.h"

#include <QtWidgets>

namespace mullion::test::wallsteps {

inline void choose(Console &console, const QString &box, const QString &text)
{
    auto *combo = console.find<QComboBox>(box);
    QVERIFY2(waitUntil([&] { return combo->findText(text) >= 0; }), qPrintable(text));
    combo->setCurrentIndex(combo->findText(text));
}

inline void clickPlace(Console &console, int index)
{
    auto *canvas = console.find<WallCanvas>("wallCanvas");
    QTest::mouseClick(canvas->viewport(), Qt::LeftButton, {}, canvas->tileRect(index).center());
}

/// Clicks, and gives what the page says once the work is over.
inline QString outcomeOf(Console &console, const QString &button)
{
    console.click(button);
    console.settle();
    return console.find<MessageBar>("wallMessage")->text();
}

inline QString layoutOf(const Console &console)
{
    return console.workspace.site().walls[0].tiles.join(',');
}

/// "Setting: place text" for each cell that is marked.
inline QStringList markedCells(Console &console)
{
    const QAbstractItemModel *table = console.find<QTableView>("settingsTable")->model();
    QStringList marked;
    for (int row = 0; row < table->rowCount(); ++row) {
        for (int column = 0; column < table->columnCount(); ++column) {
            if (const QModelIndex cell = table->index(row, column); cell.data(Qt::DecorationRole).isValid())
                marked << table->headerData(row, Qt::Vertical).toString() + ": "
                        + table->headerData(column, Qt::Horizontal).toString() + ' ' + cell.data().toString();
        }
    }
    return marked;
}

} // namespace mullion::test::wallsteps
