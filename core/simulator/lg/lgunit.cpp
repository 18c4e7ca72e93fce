#include "core/simulator/lg/lgunit.h"

#include "core/simulator/bytes.h"
#include "core/simulator/cable.h"

#include <QRegularExpression>

namespace mullion::sim {
namespace {

constexpr int lgCode(const char *letters)
{
    return letters[0] << 8 | letters[1];
}

/// Keys of what has no command of its own.
enum LgValue { LgColumns = 1, LgRows, LgTiling, LgFan };
constexpr int lgPmMode = lgCode("sn") << 8 | 0x0C;

Settings lgSettings(bool early)
{
    return {{lgCode("ka"), "power", 0, 1, 1},
            Setting::oneOf(lgCode("xb"), "input",
                           {0x90, 0xA0, 0x91, 0xA1, 0x98, 0xA8, 0xC0, 0xD0, 0x80, 0x70, 0x60, 0xE0}, 0xA0),
            {lgCode("kf"), "volume", 0, 100, 10},
            {lgCode("ke"), "mute", 0, 1, 1},
            {lgCode("kd"), "screen-mute", 0, 1, 0},
            {lgCode("mg"), "backlight", 0, 100, 85},
            {lgCode("kg"), "contrast", 0, 100, 70},
            {lgCode("kh"), "brightness", 0, 100, 50},
            early ? Setting{lgCode("ku"), "colour-tone", 0, 3, 0}
                  : Setting{lgCode("xu"), "colour-temperature", 0x70, 0xD2, 0x91},
            {lgCode("jm"), "red-gain", 0, 0xFE, 0xFE},
            {lgCode("jn"), "green-gain", 0, 0xFE, 0xFE},
            {lgCode("jo"), "blue-gain", 0, 0xFE, 0xFE},
            {lgCode("km"), "remote-lock", 0, 1, 0},
            {lgCode("to"), "key-lock", 0, 2, 0},
            {lgCode("fw"), "wake-on-lan", 0, 1, 1},
            {lgPmMode, "pm-mode", 0, 5, 5},
            {lgCode("di"), "tile-position", 1, 0xE1, 1},
            {lgCode("dj"), "tile-compensation", 0, 1, 0},
            {LgColumns, "tile-columns", 1, 15, 2},
            {LgRows, "tile-rows", 1, 15, 2},
            {LgTiling, "tile-enable", 0, 1, 0},
            {LgFan, "fan", 0, 2, 2}};
}

qsizetype measureLg(QByteArrayView data)
{
    static const QRegularExpression form(R"(\A[a-z]{2} [0-9A-Fa-f]{2,3}( [0-9A-Fa-f]{1,2}){1,4}\r)");
    const auto match = form.match(QString::fromLatin1(data.first(std::min<qsizetype>(data.size(), 24))), 0,
                                  QRegularExpression::PartialPreferCompleteMatch);
    if (match.hasMatch())
        return match.capturedLength();
    return match.hasPartialMatch() ? Framing::Incomplete : Framing::NotAFrame;
}

int lgIdOf(const QByteArray &frame)
{
    return frame.split(' ').value(1).toInt(nullptr, 16);
}

} // namespace

QList<Model> lgModels()
{
    const auto model = [](const QString &name, bool early) {
        return Model{name,
                     {measureLg, 1, 1000},
                     9600,
                     {},
                     [early](Cable &cable) { return std::make_unique<LgUnit>(cable, early); },
                     {},
                     true};
    };
    return {model("generic-lg", false), model("lg-early", true)};
}

LgUnit::LgUnit(Cable &cable, bool early)
    : Unit(cable, lgSettings(early), "Signage")
    , m_early(early)
{
}

bool LgUnit::isOn() const
{
    return read(lgCode("ka")) == 1;
}

void LgUnit::setOn(bool on)
{
    write(lgCode("ka"), on ? 1 : 0);
}

Addressed LgUnit::addressed(const QByteArray &frame) const
{
    if (lgIdOf(frame) == 0)
        return Addressed::AmongOthers;
    return lgIdOf(frame) == id() ? Addressed::ById : Addressed::No;
}

QByteArray LgUnit::reply(char letter, int setId, const QByteArray &verdictAndData) const
{
    return letter + (' ' + QByteArray::number(setId, 16).rightJustified(2, '0')) + ' ' + verdictAndData + 'x';
}

Frames LgUnit::answer(const Request &request)
{
    QByteArray data;
    for (const QByteArray &field : request.frame.trimmed().split(' ').mid(2))
        data += char(field.toInt(nullptr, 16));
    const std::optional<QByteArray> result = act(request.frame.left(2), data);
    return {result ? reply(request.frame.at(1), id(), "OK" + *result) : busyReply(request.frame)};
}

std::optional<QByteArray> LgUnit::report(const QByteArray &asked) const
{
    const QDateTime shown = QDateTime::currentDateTime().addSecs(m_clockError);
    const int first = read(m_columnsFirst ? LgColumns : LgRows);
    const int second = read(m_columnsFirst ? LgRows : LgColumns);
    const QHash<QByteArray, QByteArray> reports{
        {"fy", serial().toLatin1().toUpper().replace(' ', '0')},
        {"fz", "041350"},
        {"fv", modelName().toLatin1().toHex()},
        {"dn", "25"},
        {"dl", "1c2a"},
        {"dw", bytes({read(LgFan)}).toHex()},
        {"sv\x02", hasSignal() ? "0201" : "0200"},
        {"dz", bytes({read(LgTiling), first, second}).toHex()},
        {"fa", bytes({shown.date().year() - 2010, shown.date().month(), shown.date().day()}).toHex()},
        {"fx", bytes({shown.time().hour(), shown.time().minute(), shown.time().second()}).toHex()}};
    const auto found = reports.constFind(asked);
    return found == reports.cend() || (m_early && asked == "fv") ? std::nullopt : std::optional(*found);
}

std::optional<QByteArray> LgUnit::setClock(const QByteArray &letters, const QByteArray &data)
{
    const QDateTime now = QDateTime::currentDateTime();
    const QDateTime shown = now.addSecs(m_clockError);
    const QDate date = letters == "fa" ? QDate(2010 + byteAt(data, 0), byteAt(data, 1), byteAt(data, 2)) : shown.date();
    const QTime time = letters == "fx" ? QTime(byteAt(data, 0), byteAt(data, 1), byteAt(data, 2)) : shown.time();
    if (data.size() != 3 || !date.isValid() || !time.isValid())
        return std::nullopt;
    m_clockError = obeys() ? now.secsTo(QDateTime(date, time)) : m_clockError;
    return data.toHex();
}

std::optional<QByteArray> LgUnit::act(const QByteArray &letters, const QByteArray &data)
{
    const int value = byteAt(data, data.size() - 1);
    if (!isOn() && letters != "ka")
        return std::nullopt;
    if (const std::optional<QByteArray> fixed = value == 0xFF ? report(letters + data.chopped(1)) : std::nullopt)
        return fixed;
    if (letters == "fa" || letters == "fx")
        return setClock(letters, data);
    if (letters == "mc")
        return data.toHex();
    // ff is no read here: it is 15 by 15.
    if (letters == "dd") {
        const bool tiles = value >> 4 > 0 && (value & 0xF) > 0 && value != 0x11;
        if (!obeys())
            return data.toHex();
        write(LgTiling, tiles ? 1 : 0);
        write(LgColumns, tiles ? value >> 4 : read(LgColumns));
        write(LgRows, tiles ? value & 0xF : read(LgRows));
        return data.toHex();
    }
    const Setting *target =
        setting(data.size() == 2 ? lgCode(letters.constData()) << 8 | byteAt(data, 0) : lgCode(letters.constData()));
    if (!target || data.size() > 2)
        return std::nullopt;
    if (letters == "di" && (read(LgTiling) == 0 || (value != 0xFF && value > read(LgColumns) * read(LgRows))))
        return std::nullopt;
    if (value == 0xFF)
        return (data.chopped(1) + char(read(target->code))).toHex();
    if (!target->allows(value))
        return std::nullopt;
    change(target->code, value);
    return data.toHex();
}

QByteArray LgUnit::busyReply(const QByteArray &frame) const
{
    return reply(frame.size() > 1 ? frame.at(1) : 'a', id(), "NG" + frame.trimmed().split(' ').constLast());
}

QByteArray LgUnit::strayReply(const QByteArray &own) const
{
    if (cable().random().bounded(2) == 0)
        return reply(own.at(0), id() % 200 + 50, own.contains("OK00") ? "OK01" : "OK00");
    return reply('x', id(), "OK0e0509");
}

bool LgUnit::isRead(const QByteArray &frame) const
{
    return frame.toLower().endsWith(" ff\r") && !frame.startsWith("dd") && !frame.startsWith("mc");
}

} // namespace mullion::sim
