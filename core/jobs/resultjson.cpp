#include "core/jobs/resultjson.h"

namespace mullion {

QJsonObject displayJson(const Display &display)
{
    const Address address = display.address();
    return {{"display", display.name()}, {"id", address.isUnit() ? QJsonValue(address.id) : QJsonValue()}};
}

QJsonValue valueJson(const Control &control, const Value &value)
{
    if (control.hasContent())
        return control.spell(value);
    if (control.kind == ControlKind::Choice)
        return value.choice.isEmpty() ? QJsonValue(value.raw) : QJsonValue(value.choice);
    return control.shown(value.raw);
}

QJsonObject resultJson(const JobResult &result)
{
    const Outcome &outcome = result.outcome;
    QJsonObject object = displayJson(*result.display);
    object["status"] = nameOf(outcome.status);
    if (!outcome.control.isEmpty())
        object["control"] = outcome.control;
    if (!outcome.message.isEmpty())
        object["message"] = outcome.message;
    const Control *control = result.display->model().control(outcome.control);
    if (!control || !outcome.value || control->kind == ControlKind::Action)
        return object;

    const Value &value = *outcome.value;
    object["value"] = valueJson(*control, value);
    if (control->hasContent()) {
        if (const auto *timing = std::get_if<SignalTiming>(&value.content); timing && timing->hasRates()) {
            object["line_khz"] = timing->lineRate / 100.0;
            object["frame_hz"] = timing->frameRate / 100.0;
        }
        return object;
    }
    if (control->kind == ControlKind::Choice) {
        object["raw"] = value.raw;
        return object;
    }
    const Range range = result.display->range(*control);
    object["min"] = control->shown(range.minimum);
    object["max"] = control->shown(range.maximum);
    if (range.defaultValue)
        object["default"] = control->shown(*range.defaultValue);
    if (control->shown(value.raw) != value.raw)
        object["raw"] = value.raw;
    return object;
}

} // namespace mullion
