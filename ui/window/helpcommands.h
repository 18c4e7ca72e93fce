#pragma once

namespace mullion {

class MainWindow;

/// The Help menu, and the last offers of the welcome page.
void installHelpCommands(MainWindow &window);

} // namespace mullion
