#pragma once

class QWidget;

namespace mullion {

/// Scrolling through a panel must not change the settings that pass under the pointer.
void ignoreWheelWithoutFocus(QWidget *widget);

} // namespace mullion
