#include "ui/workspace/paintlater.h"

#include "ui/workspace/workspace.h"

#include <QTimer>
#include <QWidget>

namespace mullion {

void paintLater(const Workspace &workspace, QWidget *widget)
{
    if (!workspace.isLarge())
        return;
    widget->setUpdatesEnabled(false);
    // With no delay it would be a posted event, and come before input and timers.
    QTimer::singleShot(2, Qt::PreciseTimer, widget, [widget] { widget->setUpdatesEnabled(true); });
}

} // namespace mullion
