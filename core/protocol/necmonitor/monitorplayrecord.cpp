#include "core/protocol/codec.h"
#include "core/protocol/necmonitor/monitorplaylog.h"

namespace mullion::necmonitor {
namespace {

enum PlayEventCode { LastKnownOn = 0x01, SwitchedOff = 0x03 };
enum PlaySignalCode { SignalPresent, SignalNone, SignalInvalid };

constexpr PlayTerm signalTerms[] = {{SignalPresent, "present", QT_TRANSLATE_NOOP("PlayTerm", "Present")},
                                    {SignalNone, "none", QT_TRANSLATE_NOOP("PlayTerm", "None")},
                                    {SignalInvalid, "invalid", QT_TRANSLATE_NOOP("PlayTerm", "Invalid")}};
constexpr PlayTerm outputTerms[] = {{0, "normal", QT_TRANSLATE_NOOP("PlayTerm", "Normal")},
                                    {1, "none", QT_TRANSLATE_NOOP("PlayTerm", "None")}};
constexpr PlayTerm audioSignalTerms[] = {{0, "present", QT_TRANSLATE_NOOP("PlayTerm", "Present")},
                                         {1, "none", QT_TRANSLATE_NOOP("PlayTerm", "None")},
                                         {2, "not-applicable", QT_TRANSLATE_NOOP("PlayTerm", "Not applicable")}};
constexpr PlayTerm eventTerms[] = {
    {0x00, "ordinary", QT_TRANSLATE_NOOP("PlayTerm", "Ordinary")},
    {LastKnownOn, "last-known-on", QT_TRANSLATE_NOOP("PlayTerm", "Last known to be on")},
    {0x02, "power-on", QT_TRANSLATE_NOOP("PlayTerm", "Power on")},
    {SwitchedOff, "power-off", QT_TRANSLATE_NOOP("PlayTerm", "Power off")},
    {0x10, "player-stopped", QT_TRANSLATE_NOOP("PlayTerm", "Media player stopped")},
    {0x11, "player-started", QT_TRANSLATE_NOOP("PlayTerm", "Media player started")},
    {0x12, "player-paused", QT_TRANSLATE_NOOP("PlayTerm", "Media player paused")},
    {0x13, "player-failed", QT_TRANSLATE_NOOP("PlayTerm", "Media player failed")},
    {0x20, "copy-from-usb", QT_TRANSLATE_NOOP("PlayTerm", "Copy from USB")},
    {0x21, "copy-from-network", QT_TRANSLATE_NOOP("PlayTerm", "Copy from a network folder")},
    {0x30, "copy-succeeded", QT_TRANSLATE_NOOP("PlayTerm", "Copy succeeded")},
    {0x31, "copy-failed-no-media", QT_TRANSLATE_NOOP("PlayTerm", "Copy failed: no media")},
    {0x32, "copy-failed-connection", QT_TRANSLATE_NOOP("PlayTerm", "Copy failed: connection")},
    {0x33, "copy-failed-no-space", QT_TRANSLATE_NOOP("PlayTerm", "Copy failed: no space")},
    {0x34, "copy-failed-read-write", QT_TRANSLATE_NOOP("PlayTerm", "Copy failed: read or write")},
    {0x40, "person-detected", QT_TRANSLATE_NOOP("PlayTerm", "Person detected")},
    {0x41, "person-gone", QT_TRANSLATE_NOOP("PlayTerm", "Person no longer detected")},
};

PlayTerm playTermFor(std::span<const PlayTerm> terms, int code)
{
    const auto found = std::find_if(terms.begin(), terms.end(), [code](const PlayTerm &t) { return t.code == code; });
    return found == terms.end() ? PlayTerm{code} : *found;
}

int playWordAt(QByteArrayView raw, int index)
{
    return byteAt(raw, index) << 8 | byteAt(raw, index + 1);
}

/// The eleven bytes from the audio input to the second, which both layouts have.
void decodeSharedPlayFields(PlayEntry &entry, QByteArrayView fields)
{
    entry.audioInput = byteAt(fields, 0);
    entry.audioSignal = playTermFor(audioSignalTerms, byteAt(fields, 1));
    entry.picture = playTermFor(outputTerms, byteAt(fields, 2));
    entry.audioOutput = playTermFor(outputTerms, byteAt(fields, 3));
    if (entry.picture.id)
        entry.showing = entry.picture.code == 0 ? Showing::Picture : Showing::NoPicture;

    const int year = playWordAt(fields, 4);
    const QDate date(year, byteAt(fields, 6), byteAt(fields, 7));
    const QTime time(byteAt(fields, 8), byteAt(fields, 9), byteAt(fields, 10));
    // The clock cannot show other years.
    if (year >= 2000 && year <= 2099 && date.isValid() && time.isValid())
        entry.time = wallTime(date, time);
}

} // namespace

PlayEntry MonitorPlayLog::decode(QByteArrayView raw) const
{
    PlayEntry entry;
    if (raw.size() == ca06RecordSize) {
        entry.inferred = true;
        // This layout gives HDMI its older code.
        entry.input = byteAt(raw, 0) == 0x04 ? 0x11 : byteAt(raw, 0);
        entry.signal.code = byteAt(raw, 1);
        decodeSharedPlayFields(entry, raw.sliced(2));
    } else if (raw.size() == ca15RecordSize) {
        entry.input = byteAt(raw, 0);
        decodeSharedPlayFields(entry, raw.sliced(5));
        const QSize size(playWordAt(raw, 1), playWordAt(raw, 3));
        const bool invalid = size == QSize(0xFFFF, 0xFFFF);
        entry.resolution = invalid ? QSize() : size;
        entry.signal = signalTerms[invalid ? SignalInvalid : (size.isNull() ? SignalNone : SignalPresent)];
        if (entry.signal.code != SignalPresent)
            entry.showing = Showing::NoPicture;
        entry.event = playTermFor(eventTerms, byteAt(raw, 16));
        if (entry.event.code == LastKnownOn || entry.event.code == SwitchedOff)
            entry.showing = Showing::Off;
        // A display that is on notes the time every quarter of an hour, and logs the last note when it is back.
        if (entry.event.code == LastKnownOn)
            entry.backdatedBy = 15 * 60;
    }
    return entry;
}

} // namespace mullion::necmonitor
