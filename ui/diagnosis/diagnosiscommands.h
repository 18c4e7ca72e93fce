#pragma once

namespace mullion {

class MainWindow;

/// "Why?", Release, the Traffic tab, raw frames, command bytes and the hardware check.
void installDiagnosis(MainWindow &window);

} // namespace mullion
