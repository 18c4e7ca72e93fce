#pragma once

namespace mullion {

class MainWindow;

/// The operator view, and the groups and presets that it is made of.
void installOperatorView(MainWindow &window);

} // namespace mullion
