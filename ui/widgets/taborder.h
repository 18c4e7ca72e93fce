#pragma once

class QWidget;

namespace mullion {

/// Has Tab go through a window as it is laid out. Left alone, Qt goes by the order in which widgets were added to it.
void orderTabsByLayout(QWidget *window);

/// Does so for every other window as it gets the focus, for as long as `mainWindow` lives.
void orderTabsInDialogs(QWidget *mainWindow);

} // namespace mullion
