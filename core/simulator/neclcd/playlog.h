#pragma once

#include <QDateTime>
#include <QList>

#include <array>

namespace mullion::sim {

/// One proof-of-play entry, in wire codes.
struct PlayRecord
{
    enum Event { Ordinary = 0x00, LastKnownOn = 0x01, PowerOn = 0x02, PowerOff = 0x03 };

    QDateTime time; ///< Only its date and time of day count: a display knows no zone.
    int input = 0x11;
    int width = 1920;
    int height = 1080;
    int audioInput = 0x04;
    int audioSignal = 0; ///< In these three, 0 is present and 1 absent.
    int picture = 0;
    int audioOutput = 0;
    int event = Ordinary;

    static PlayRecord showing(const QDateTime &time, int input, bool signal = true);
};

/// A display's proof-of-play memory. Records are numbered from 1.
class PlayLog
{
public:
    enum class Dialect { None, CA06, CA15 };
    /// How a model tells of being switched off.
    enum class PowerEvents { None, LastKnownOn, OnAndOff };
    enum class Overflow { DropOldest, DropNewest };
    static constexpr int LargestCapacity = 0xFFFF;

    PlayLog(Dialect dialect, PowerEvents events)
        : m_dialect(dialect)
        , m_events(events)
    {
    }

    int count() const { return int(m_records.size()); }
    PlayRecord record(int number) const;
    /// The 13 or 19 bytes that the dialect sends. Zeros for a number outside the log.
    QByteArray raw(int number) const;
    /// Appends even while logging is stopped.
    void append(const PlayRecord &record);
    /// Appends 19 bytes as they are, such as an impossible date.
    void appendRaw(const QByteArray &record);
    void erase();

    Dialect dialect() const { return m_dialect; }
    void setDialect(Dialect dialect) { m_dialect = dialect; }
    PowerEvents powerEvents() const { return m_events; }
    bool isRunning() const { return m_running; }
    void setRunning(bool running) { m_running = running; }
    int capacity() const { return m_capacity; }
    void setCapacity(int capacity);
    void setOverflow(Overflow overflow) { m_overflow = overflow; }
    bool hasOverflowed() const { return m_overflowed; }
    /// A longer range is refused.
    int longestRange() const { return m_longestRange; }
    void setLongestRange(int records) { m_longestRange = records; }
    void setRefusesRanges(bool refuses) { m_longestRange = refuses ? 1 : LargestCapacity; }
    bool isReadableWhenOff() const { return m_readableWhenOff; }
    void setReadableWhenOff(bool readable) { m_readableWhenOff = readable; }

private:
    using Stored = std::array<char, 19>;

    Stored stored(int number) const { return m_records.value(number - 1); }
    void trim();

    QList<Stored> m_records;
    Dialect m_dialect;
    PowerEvents m_events;
    Overflow m_overflow = Overflow::DropOldest;
    int m_capacity = LargestCapacity;
    int m_longestRange = LargestCapacity;
    bool m_running = true;
    bool m_overflowed = false;
    bool m_readableWhenOff = false;
};

/// A record as a model with these power events writes it on going off, or on coming on.
PlayRecord asPowerOff(PlayRecord state, PlayLog::PowerEvents events);
PlayRecord asPowerOn(PlayRecord state, PlayLog::PowerEvents events);

} // namespace mullion::sim
