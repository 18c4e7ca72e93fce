#pragma once

namespace mullion {

class MainWindow;

/// Import and export of display lists.
void installDisplayLists(MainWindow &window);

} // namespace mullion
