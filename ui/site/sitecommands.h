#pragma once

namespace mullion {

class MainWindow;

/// Adding, editing and removing displays, and switching all of them.
void installSiteCommands(MainWindow &window);

} // namespace mullion
