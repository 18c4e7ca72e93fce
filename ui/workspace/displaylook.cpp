#include "ui/workspace/displaylook.h"

#include "core/base/text.h"
#include "core/site/panels.h"
#include "core/wall/matching.h"
#include "ui/workspace/tally.h"

#include <QLocale>

namespace mullion {
namespace {

QString lastSeenText(const Display &display)
{
    if (!display.lastSeen().isValid())
        return {};
    const QDateTime seen = display.lastSeen().toLocalTime();
    const QString when =
        seen.date() == QDate::currentDate() ? seen.toString("HH:mm") : QLocale().toString(seen, "d MMM HH:mm");
    return DisplayLook::tr("last seen %1").arg(when);
}

QString heldText(const Display &display, const QString &controlId)
{
    const Control *control = display.model().control(controlId);
    const ValueState value = display.state(controlId);
    return control && value.reported && value.status != ValueStatus::Stale ? control->describe(*value.reported)
                                                                           : QString();
}

} // namespace

DisplayLook DisplayLook::of(const Display &display)
{
    if (const auto &fault = display.link()->fault(); fault && fault->isRefusedLogin())
        return {{"warning", Tone::Bad}, tr("Cannot log in"), {}, false, true};
    if (display.isAsleep())
        return {{"moon", Tone::Dim}, tr("Asleep"), tr("off the network")};
    const ValueState power = display.state(controls::power);
    switch (display.reachability()) {
    case Reachability::Silent:
        return {{"warning", Tone::Warning}, tr("No answer"), lastSeenText(display), false, true};
    case Reachability::Unreachable:
        if (display.link()->isReleased())
            return {{"unplugged", Tone::Dim}, tr("Unknown"), tr("link released")};
        return {{"unplugged", Tone::Bad}, tr("No connection"), lastSeenText(display), false, true};
    case Reachability::Mute:
        return {{"unknown", Tone::Dim}, tr("Unknown"), tr("gives no answers")};
    case Reachability::Unknown:
        return {{"pending", Tone::Dim}, tr("Connecting…"), {}};
    case Reachability::Online:
        break;
    }

    const QString state = heldText(display, controls::power);
    if (display.isChangingPower())
        return {{"pending", Tone::Busy}, state, {}};
    if (power.status == ValueStatus::Pending)
        return {{"pending", Tone::Busy},
                power.wanted->choice == controls::on ? tr("Switching on…") : tr("Switching off…"),
                {}};
    if (state.isEmpty())
        return {{"unknown", Tone::Dim}, tr("Unknown"), {}};
    if (!display.isOn())
        return {{"off", Tone::Dim}, state, {}};

    const ValueState blank = display.state(controls::screenMute);
    if (blank.status == ValueStatus::Confirmed && blank.reported->choice == controls::on)
        return {{"on", Tone::Good}, state, tr("blanked")};
    if (isOtherPanel(display))
        return {{"warning", Tone::Warning}, state, tr("Another panel"), true};
    if (showsTestPattern(display))
        return {{"warning", Tone::Warning}, state, tr("Test pattern"), true};
    const bool switching = display.state(controls::input).status == ValueStatus::Pending;
    return {{"on", Tone::Good}, state, switching ? tr("switching…") : heldText(display, controls::input), true};
}

QString DisplayLook::summary(const Displays &displays, bool brief)
{
    return Tally::of(displays).text(brief);
}

QString DisplayLook::whereabouts(const Display &display)
{
    QStringList parts{display.model().name};
    if (display.address().isUnit())
        parts << display.address().describe();
    parts << display.link()->settings().endpoint.describe();
    return parts.join(" · ");
}

QString DisplayLook::toolTip(const Display &display)
{
    QStringList lines{display.name(), whereabouts(display), of(display).text()};
    if (!display.identity().serial.isEmpty())
        lines << tr("Serial number %1").arg(display.identity().serial);
    if (!display.problem().isEmpty())
        lines << display.problem();
    return plainToolTip(lines.join('\n'));
}

} // namespace mullion
