#pragma once

#include "core/protocol/protocol.h"

#include <QDateTime>

namespace mullion {

/// Seconds since 1970-01-01 00:00 as a display's clock shows them. It knows no zone, so every day has 86,400.
using WallTime = qint64;
constexpr qint64 secondsPerDay = 86'400;

inline WallTime wallTime(QDate date, QTime time = QTime(0, 0))
{
    constexpr qint64 epochDay = 2'440'588;
    return (date.toJulianDay() - epochDay) * secondsPerDay + time.msecsSinceStartOfDay() / 1000;
}

/// One record of a proof-of-play log, as the display sent it. Numbers start at 1.
struct PlayRecord
{
    int number = 0;
    QByteArray raw;

    bool operator==(const PlayRecord &) const = default;
};

enum class Showing : quint8 { Picture, NoPicture, Off, Unknown };

/// A coded field of a record.
struct PlayTerm
{
    /// Negative where the record has no such field.
    int code = -1;
    /// For files. Null for a code that no document lists.
    const char *id = nullptr;
    /// For people, to be translated in the context "PlayTerm".
    const char *label = nullptr;
};

/// What a record says.
struct PlayEntry
{
    /// None when the date is impossible.
    std::optional<WallTime> time;
    /// As the controls `input` and `audio-input` report them; 0 is no input.
    int input = -1;
    int audioInput = -1;
    QSize resolution;
    PlayTerm signal;
    PlayTerm picture;
    PlayTerm audioSignal;
    PlayTerm audioOutput;
    PlayTerm event;

    Showing showing = Showing::Unknown;
    /// Set where the time is one that the display noted earlier: by how much it may lie before the event.
    int backdatedBy = 0;
    /// No document gives this layout.
    bool inferred = false;
    /// The service saw it. It is not from the display's own log.
    bool observed = false;
};

struct PlayLogStatus
{
    /// Which of the protocol's command sets the display answered in.
    QString dialect;
    int used = 0;
    /// These two are left empty by a display that does not tell.
    std::optional<int> capacity;
    std::optional<bool> running;
    bool overflowed = false;
    bool faulty = false;
    bool erasable = false;
    /// The log tells of being switched off.
    bool tellsOff = false;
};

/// The records of a range that came in order from its first, and why the rest did not.
struct PlayRange
{
    QList<PlayRecord> records;
    std::optional<Failure> failure;
};

/// A command that reads in one dialect can stop logging in another, so all but status() take a status read just before.
class PlayLogFeature : public Feature
{
public:
    static constexpr FeatureKind kind = FeatureKind::PlayLog;
    static constexpr int longestRange = 100;

    /// Finds the dialect with reads only.
    virtual Task<Answer<PlayLogStatus>> status(Channel channel) const = 0;
    /// Cheaper than Protocol::identify().
    virtual Task<Answer<QString>> serial(Channel channel) const = 0;
    virtual Task<Answer<PlayRecord>> newest(Channel channel, PlayLogStatus status) const = 0;
    virtual Task<PlayRange> range(Channel channel, PlayLogStatus status, int first, int last) const = 0;
    /// Success means only that the display acknowledged it.
    virtual Task<Answer<>> setRunning(Channel channel, PlayLogStatus status, bool running) const = 0;
    virtual Task<Answer<>> erase(Channel channel, PlayLogStatus status) const = 0;

    /// Takes any bytes.
    virtual PlayEntry decode(QByteArrayView raw) const = 0;
    /// The most bytes that one record takes on the wire.
    virtual int frameSize() const = 0;
};

} // namespace mullion
