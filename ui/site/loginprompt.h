#pragma once

namespace mullion {

class MainWindow;

/// A strip that names a display which cannot be logged in to, and the command that takes its password.
void installLogins(MainWindow &window);

} // namespace mullion
