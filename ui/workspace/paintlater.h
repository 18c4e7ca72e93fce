#pragma once

class QWidget;

namespace mullion {

class Workspace;

/// For a widget that has just been built. In a large site, whose turns of the event loop are full already, its
/// painting is left to another turn.
void paintLater(const Workspace &workspace, QWidget *widget);

} // namespace mullion
