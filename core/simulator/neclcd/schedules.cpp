#include "core/simulator/neclcd/schedules.h"

#include "core/simulator/bytes.h"

namespace mullion::sim {

namespace {

enum ProgramField {
    OnHour = 1,
    OffHour = 3,
    ProgramInput = 5,
    ProgramDays,
    ProgramFlags,
    ProgramPicture,
    ProgramSize = 16
};
enum EventField {
    EventKind = 1,
    EventHour,
    EventInput = 4,
    EventDays,
    EventFlags,
    EventPicture,
    EventYear,
    EventSize = 15
};
enum ScheduleFlag {
    Daily = 0x01,
    Weekly = 0x02,
    Enabled = 0x04,
    Weekdays = 0x08,
    Weekends = 0x10,
    Holidays = 0x20,
    OneDate = 0x40
};

constexpr int shortSize = 8;
constexpr int unsetHour = 24;
constexpr int unsetMinute = 60;
constexpr int shortFormKeepsInput = 7;

/// The usual input code for each of the short form's own.
const QList<int> &shortFormInputs()
{
    static const QList<int> inputs = {0x03, 0x01, 0x02, 0x0C, 0x05, 0x07};
    return inputs;
}

bool isTimeOrUnset(const QByteArray &fields, int hourField)
{
    return byteAt(fields, hourField) <= unsetHour && byteAt(fields, hourField + 1) <= unsetMinute;
}

bool isAt(const QByteArray &fields, int hourField, QTime time)
{
    return byteAt(fields, hourField) == time.hour() && byteAt(fields, hourField + 1) == time.minute();
}

bool runsOn(int flags, int days, QDate date)
{
    const bool weekend = date.dayOfWeek() > 5;
    if (flags & Daily)
        return true;
    if (flags & (Weekdays | Weekends | Holidays))
        return (flags & (weekend ? Weekends : Weekdays)) != 0;
    return (days >> (date.dayOfWeek() - 1) & 1) != 0;
}

} // namespace

QByteArray Schedules::fields(Form form, int program) const
{
    if (program < 0 || program >= count(form))
        return {};
    if (form == Form::Event)
        return m_events.value(program, padded(bytes({program, 1, unsetHour, unsetMinute}), EventSize));
    QByteArray stored = m_programs.value(
        program, padded(bytes({program, unsetHour, unsetMinute, unsetHour, unsetMinute}), ProgramSize));
    if (form == Form::Short) {
        const qsizetype input = shortFormInputs().indexOf(byteAt(stored, ProgramInput));
        stored[ProgramInput] = char(input < 0 ? shortFormKeepsInput : input);
        stored.truncate(shortSize);
    }
    return stored;
}

bool Schedules::accepts(Form form, const QByteArray &fields) const
{
    if (byteAt(fields, 0) >= count(form))
        return false;
    if (form == Form::Event)
        return fields.size() == EventSize && byteAt(fields, EventKind) <= 2 && isTimeOrUnset(fields, EventHour);
    const bool sameTimes = fields.mid(OnHour, 2) == fields.mid(OffHour, 2) && byteAt(fields, OnHour) != unsetHour;
    return fields.size() == (form == Form::Short ? shortSize : int(ProgramSize)) && isTimeOrUnset(fields, OnHour)
        && isTimeOrUnset(fields, OffHour) && !sameTimes;
}

void Schedules::store(Form form, const QByteArray &fields)
{
    QByteArray stored = padded(fields, form == Form::Event ? int(EventSize) : int(ProgramSize));
    if (form == Form::Short)
        stored[ProgramInput] = char(shortFormInputs().value(byteAt(fields, ProgramInput)));
    (form == Form::Event ? m_events : m_programs).insert(byteAt(fields, 0), stored);
}

void Schedules::setEnabled(Form form, int program, bool enabled)
{
    form = form == Form::Event ? Form::Event : Form::Long;
    QByteArray stored = fields(form, program);
    if (stored.isEmpty())
        return;
    const int index = form == Form::Event ? int(EventFlags) : int(ProgramFlags);
    stored[index] = char((byteAt(stored, index) & ~Enabled) | (enabled ? Enabled : 0));
    store(form, stored);
}

bool Schedules::anyEnabled() const
{
    const auto any = [](const QMap<int, QByteArray> &list, int field) {
        return std::any_of(list.begin(), list.end(),
                           [field](const QByteArray &each) { return byteAt(each, field) & Enabled; });
    };
    return any(m_programs, ProgramFlags) || any(m_events, EventFlags);
}

QList<Schedules::Action> Schedules::takeDue(const QDateTime &time)
{
    QList<Action> actions;
    const QDate date = time.date();
    for (const QByteArray &program : m_programs.values()) {
        const int flags = byteAt(program, ProgramFlags);
        if (!(flags & Enabled) || !runsOn(flags, byteAt(program, ProgramDays), date))
            continue;
        if (isAt(program, OnHour, time.time()))
            actions.append({true, byteAt(program, ProgramInput), byteAt(program, ProgramPicture)});
        if (isAt(program, OffHour, time.time())) {
            actions.append(Action{false});
            setEnabled(Form::Long, byteAt(program, 0), (flags & (Daily | Weekly)) != 0);
        }
    }
    for (const QByteArray &event : std::as_const(m_events)) {
        const int flags = byteAt(event, EventFlags);
        const int kind = byteAt(event, EventKind);
        const bool today = flags & OneDate
            ? event.mid(EventYear, 3) == bytes({date.year() - 2000, date.month(), date.day()})
            : runsOn(flags, byteAt(event, EventDays), date);
        if ((flags & Enabled) && kind != 0 && today && isAt(event, EventHour, time.time()))
            actions.append({kind == 1, byteAt(event, EventInput), byteAt(event, EventPicture)});
    }
    return actions;
}

} // namespace mullion::sim
