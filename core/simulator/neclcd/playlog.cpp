#include "core/simulator/neclcd/playlog.h"

#include "core/simulator/bytes.h"
#include "core/simulator/neclcd/lcdframe.h"

#include <QHash>
#include <QTimeZone>

namespace mullion::sim {

PlayRecord PlayRecord::showing(const QDateTime &time, int input, bool signal)
{
    static const QHash<int, int> digitalAudio = {{0x0D, 0x06}, {0x0F, 0x07}, {0x10, 0x08}, {0x11, 0x04}, {0x12, 0x0A},
                                                 {0x80, 0x09}, {0x82, 0x0B}, {0x83, 0x0C}, {0x87, 0x0D}, {0x88, 0x0E}};
    const int absent = signal ? 0 : 1;
    const int audioSignal = digitalAudio.contains(input) ? absent : 2;
    return {time,   input, signal ? 1920 : 0, signal ? 1080 : 0, digitalAudio.value(input, 0x01), audioSignal,
            absent, absent};
}

PlayRecord asPowerOff(PlayRecord state, PlayLog::PowerEvents events)
{
    if (events == PlayLog::PowerEvents::LastKnownOn) {
        state.event = PlayRecord::LastKnownOn;
        return state;
    }
    state.picture = state.audioOutput = 1;
    state.event = events == PlayLog::PowerEvents::OnAndOff ? PlayRecord::PowerOff : PlayRecord::Ordinary;
    return state;
}

PlayRecord asPowerOn(PlayRecord state, PlayLog::PowerEvents events)
{
    state.event = events == PlayLog::PowerEvents::OnAndOff ? PlayRecord::PowerOn : PlayRecord::Ordinary;
    return state;
}

PlayRecord PlayLog::record(int number) const
{
    const Stored fields = stored(number);
    const QByteArray data(fields.data(), fields.size());
    const auto at = [&data](int index) { return byteAt(data, index); };
    const QDateTime time(QDate(lcd::wordAt(data, 9), at(11), at(12)), QTime(at(13), at(14), at(15)), QTimeZone::utc());
    return {time, at(0), lcd::wordAt(data, 1), lcd::wordAt(data, 3), at(5), at(6), at(7), at(8), at(16)};
}

QByteArray PlayLog::raw(int number) const
{
    const Stored fields = stored(number);
    const QByteArray data(fields.data(), fields.size());
    if (m_dialect != Dialect::CA06)
        return data;
    // Only byte 0 is documented. The signal state is taken to be 0 for present, like its neighbours.
    const int input = byteAt(data, 0) == 0x11 ? 0x04 : byteAt(data, 0);
    return bytes({input, input != 0 && lcd::wordAt(data, 1) == 0}) + data.mid(5, 11);
}

void PlayLog::append(const PlayRecord &record)
{
    const QDate date = record.time.date();
    const QTime time = record.time.time();
    appendRaw(bytes({record.input, record.width >> 8, record.width, record.height >> 8, record.height,
                     record.audioInput, record.audioSignal, record.picture, record.audioOutput, date.year() >> 8,
                     date.year(), date.month(), date.day(), time.hour(), time.minute(), time.second(), record.event}));
}

void PlayLog::appendRaw(const QByteArray &record)
{
    Stored fields{};
    std::copy_n(record.begin(), std::min<qsizetype>(record.size(), fields.size()), fields.begin());
    m_records.append(fields);
    trim();
}

void PlayLog::erase()
{
    m_records.clear();
    m_overflowed = false;
}

void PlayLog::setCapacity(int capacity)
{
    m_capacity = std::clamp(capacity, 1, LargestCapacity);
    trim();
}

void PlayLog::trim()
{
    const int excess = count() - m_capacity;
    if (excess <= 0)
        return;
    m_records.remove(m_overflow == Overflow::DropOldest ? 0 : m_capacity, excess);
    m_overflowed = true;
}

} // namespace mullion::sim
