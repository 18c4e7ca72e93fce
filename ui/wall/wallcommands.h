#pragma once

namespace mullion {

class MainWindow;

/// The wall page, with the ways to it from the toolbar, the Wall menu and the empty window.
void installWallCommands(MainWindow &window);

} // namespace mullion
