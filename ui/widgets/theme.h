#pragma once

#include "core/device/valuestate.h"

#include <QIcon>
#include <QPalette>

namespace mullion {

/// What a colour says. It never says it alone: an icon and words go with it.
enum class Tone { Plain, Dim, Good, Busy, Warning, Bad };

bool isDark(const QPalette &palette);
/// Readable as text on the palette's window and base colours.
QColor colourOf(Tone tone, const QPalette &palette);
/// Qt 6.4 leaves the hints in empty fields black under some dark themes.
void mendPlaceholderColour();
QColor blend(const QColor &from, const QColor &to, double share);

/// A drawing from resources/icons, coloured for the palette that is in force when it is painted.
QIcon icon(const QString &name, Tone tone = Tone::Plain);
QIcon applicationIcon();

/// An icon and a tone for a state.
struct Badge
{
    QString iconName;
    Tone tone = Tone::Plain;

    QIcon icon() const { return iconName.isEmpty() ? QIcon() : mullion::icon(iconName, tone); }
    bool operator==(const Badge &) const = default;
};

Badge badgeOf(Status status);
Badge badgeOf(ValueStatus status);
/// For a message: Good, Warning and Bad have icons of their own.
Badge badgeOf(Tone tone);

QFont scaledFont(QFont font, double factor, bool bold = false);

} // namespace mullion
