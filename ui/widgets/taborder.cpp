#include "ui/widgets/taborder.h"

#include <QApplication>
#include <QLayout>
#include <QScrollArea>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>

namespace mullion {
namespace {

void addLaidOut(const QLayout *layout, QList<QWidget *> &parts)
{
    for (int i = 0; layout && i < layout->count(); ++i) {
        if (QWidget *part = layout->itemAt(i)->widget())
            parts << part;
        else
            addLaidOut(layout->itemAt(i)->layout(), parts);
    }
}

QList<QWidget *> partsOf(const QWidget *widget)
{
    QList<QWidget *> parts;
    if (const auto *tabs = qobject_cast<const QTabWidget *>(widget)) {
        parts << tabs->tabBar() << tabs->cornerWidget() << tabs->currentWidget();
    } else if (const auto *area = qobject_cast<const QScrollArea *>(widget)) {
        parts << area->widget();
    } else if (const auto *splitter = qobject_cast<const QSplitter *>(widget)) {
        for (int i = 0; i < splitter->count(); ++i)
            parts << splitter->widget(i);
    } else {
        addLaidOut(widget->layout(), parts);
    }
    parts.removeAll(nullptr);
    return parts;
}

void chainTabStops(QWidget *widget, QWidget *&last)
{
    if ((widget->focusPolicy() & Qt::TabFocus) != 0 && !widget->focusProxy()) {
        if (last)
            QWidget::setTabOrder(last, widget);
        last = widget;
    }
    for (QWidget *part : partsOf(widget))
        chainTabStops(part, last);
}

} // namespace

void orderTabsByLayout(QWidget *window)
{
    QWidget *last = nullptr;
    chainTabStops(window, last);
}

void orderTabsInDialogs(QWidget *mainWindow)
{
    QObject::connect(qApp, &QApplication::focusChanged, mainWindow, [mainWindow](const QWidget *before, QWidget *now) {
        if (!now || (before && before->window() == now->window()))
            return;
        if (QWidget *entered = now->window(); entered != mainWindow && !entered->inherits("QFileDialog"))
            orderTabsByLayout(entered);
    });
}

} // namespace mullion
