#include "core/simulator/philips/philipsunit.h"

#include "core/simulator/bytes.h"
#include "core/simulator/cable.h"

namespace mullion::sim {
namespace {

// A setting's code is its get command and its place in the data.
constexpr int sicpPower = 0x1900;
constexpr int sicpInput = 0xAD00;

/// By set command, its get.
const QHash<int, int> sicpGets{{0x18, 0x19}, {0xA3, 0xA4}, {0x72, 0x71}, {0x44, 0x45}, {0x47, 0x46},
                               {0x32, 0x33}, {0x3A, 0x3B}, {0x34, 0x35}, {0x11, 0x12}, {0x36, 0x37},
                               {0x22, 0x23}, {0x5F, 0x5E}, {0x68, 0x67}, {0x54, 0x55}, {0x1C, 0x1D},
                               {0x1A, 0x1B}, {0xD0, 0xD1}, {0x9D, 0x9C}, {0x61, 0x62}};

Settings sicpSettings(bool early)
{
    Settings all{
        {sicpPower, "power", 1, 2, 2},
        {0xA400, "after-mains-loss", 0, 2, 2},
        early ? Setting::oneOf(sicpInput, "input", {0x01, 0x06, 0x08, 0x0A, 0x09, 0x0B, 0x0D, 0x0E}, 0x0A)
              : Setting::oneOf(sicpInput, "input", {0x05, 0x0D, 0x06, 0x0F, 0x0A, 0x0E, 0x0B, 0x0C, 0x10, 0x16}, 0x0D),
        {0x4500, "volume", 0, 100, 22},
        {0x3300, "brightness", 0, 100, 55},
        {0x3301, "colour", 0, 100, 55},
        {0x3302, "contrast", 0, 100, 55},
        {0x3303, "sharpness", 0, 100, 55},
        {0x3304, "hue", 0, 100, 55},
        {0x3305, "black-level", 0, 100, 55},
        {0x3306, "gamma", 1, 5, 3},
        {0x3B00, "aspect", 0, 6, 3},
        {0x3500, "colour-preset", 0, 0x12, 0},
        {0x1200, "colour-temperature", 20, 100, 65},
        {0x3700, "red-gain", 0, 255, 255},
        {0x3701, "green-gain", 0, 255, 255},
        {0x3702, "blue-gain", 0, 255, 255},
        {0x3703, {}, 0, 255, 128},
        {0x3704, {}, 0, 255, 128},
        {0x3705, {}, 0, 255, 128},
        {0x2300, "tile-enable", 0, 1, 0},
        {0x2301, "tile-compensation", 0, 1, 0},
        {0x2302, "tile-position", 1, 150, 1},
        {0x2303, "tile-wall", 1, early ? 25 : 150, 1},
        {0x5500, "power-on-delay", 0, 255, 0},
        {0x1D00, "remote-lock", early ? 0 : 1, early ? 3 : 7, early ? 3 : 1},
        {0x6200, "fan-control", 0, 4, 1}};
    if (early)
        return all;
    return all
        + Settings{
            {0x7100, "screen-mute", 0, 1, 0},    {0x4501, "line-out", 0, 100, 50}, {0x4600, "mute", 0, 1, 0},
            {0x5E00, "bezel-width", 0, 100, 0},  {0x5E01, {}, 0, 100, 0},          {0x5E02, {}, 0, 100, 0},
            {0x6700, "bezel-height", 0, 100, 0}, {0x6701, {}, 0, 100, 0},          {0x6702, {}, 0, 100, 0},
            {0x1B00, "key-lock", 1, 7, 1},       {0xD100, "apm", 0, 3, 3},         {0x9C00, "wake-on-lan", 0, 1, 1}};
}

qsizetype measureSicp(QByteArrayView data)
{
    const qsizetype size = byteAt(data, 0);
    if (size < 4 || size > 40)
        return Framing::NotAFrame;
    if (data.size() < size)
        return Framing::Incomplete;
    return byteXor(data.first(size)) == 0 ? size : Framing::NotAFrame;
}

const QByteArray sicpAck = bytes({0, 0x06});
const QByteArray sicpNack = bytes({0, 0x15});
const QByteArray sicpNav = bytes({0, 0x18});

} // namespace

QList<Model> philipsModels()
{
    const auto model = [](const QString &name, bool early) {
        return Model{name,
                     {measureSicp, 1, 255},
                     9600,
                     {},
                     [early](Cable &cable) { return std::make_unique<PhilipsUnit>(cable, early); },
                     {},
                     true};
    };
    return {model("generic-philips-sicp", false), model("philips-sicp-early", true)};
}

PhilipsUnit::PhilipsUnit(Cable &cable, bool early)
    : Unit(cable, sicpSettings(early), "BDL display")
    , m_early(early)
{
}

bool PhilipsUnit::isOn() const
{
    return read(sicpPower) == 2;
}

void PhilipsUnit::setOn(bool on)
{
    write(sicpPower, on ? 2 : 1);
}

Addressed PhilipsUnit::addressed(const QByteArray &frame) const
{
    // Each form's frames mean nothing to the other: they are for a group, or have no command.
    if (m_grouped ? byteAt(frame, 2) != 0 || frame.size() < 5 : byteAt(frame, 2) == 0)
        return Addressed::No;
    if (byteAt(frame, 1) == 0)
        return Addressed::AmongOthers;
    return byteAt(frame, 1) == id() ? Addressed::ById : Addressed::No;
}

QByteArray PhilipsUnit::framed(int unitId, const QByteArray &body) const
{
    const QByteArray rest = (m_grouped ? bytes({unitId, 1}) : bytes({unitId})) + body;
    const QByteArray head = char(rest.size() + 2) + rest;
    return head + char(byteXor(head));
}

Frames PhilipsUnit::answer(const Request &request)
{
    const QByteArray body = bodyOf(request.frame);
    const QByteArray reply = act(byteAt(body, 0), body.mid(1));
    return byteAt(request.frame, 1) == 0 ? Frames() : Frames{framed(id(), reply)};
}

QByteArray PhilipsUnit::actOnInput(int command, const QByteArray &data)
{
    static const QHash<int, int> byPair{{0x0100, 0x01}, {0x0300, 0x06}, {0x0500, 0x08}, {0x0900, 0x0A},
                                        {0x0501, 0x09}, {0x0901, 0x0B}, {0x0701, 0x0D}, {0x0800, 0x0E}};
    if (command == 0xAD)
        return m_early ? bytes({command, 0xFD, read(sicpInput)}) : bytes({command, read(sicpInput), 0, 1, 0});
    const int source = m_early ? byPair.value(byteAt(data, 0) << 8 | byteAt(data, 1)) : byteAt(data, 0);
    if (data.size() != 4 || !setting(sicpInput)->allows(source))
        return data.size() != 4 ? sicpNack : sicpNav;
    change(sicpInput, source);
    return sicpAck;
}

// It also takes the form of SICP 2.03, which names no side.
QByteArray PhilipsUnit::actOnBezel(int get, bool isSet, const QByteArray &data)
{
    const QByteArray side = isSet ? data.left(data.size() - 1) : data;
    if (side.size() > 1 || (isSet && data.isEmpty()))
        return sicpNack;
    const Setting *target = setting(get << 8 | byteAt(side, 0));
    if (!target || (isSet && !target->allows(byteAt(data, side.size()))))
        return sicpNav;
    if (!isSet)
        return char(get) + side + char(read(target->code));
    change(target->code, byteAt(data, side.size()));
    return sicpAck;
}

QByteArray PhilipsUnit::act(int command, const QByteArray &data)
{
    const int get = sicpGets.value(command, command);
    if (!isOn() && get != 0x19)
        return sicpNav;
    if (command == 0xAC || command == 0xAD)
        return actOnInput(command, data);
    if (get == 0x5E || get == 0x67)
        return actOnBezel(get, command != get, data);
    QHash<QByteArray, QByteArray> reports{{bytes({0xA2, 0}), m_early ? "V1.87" : "2.10"},
                                          {bytes({0x15}), serial().toLatin1().leftJustified(14)},
                                          {bytes({0x0F, 2}), bytes({0x4D, 0})},
                                          {bytes({0x2F}), bytes({28, 31})}};
    if (!m_early) {
        reports.insert({{bytes({0xA1, 0}), modelName().toLatin1()},
                        {bytes({0xA1, 1}), "FB01.00"},
                        {bytes({0x59}), bytes({hasSignal() ? 1 : 0})}});
    }
    if (const auto found = reports.constFind(char(command) + data); found != reports.cend())
        return char(command) + *found;

    QByteArray held;
    while (const Setting *field = setting(get << 8 | int(held.size())))
        held += char(read(field->code));
    const int preset = read(0x3500);
    if (held.isEmpty() || (command == 0x36 && preset != 0) || (command == 0x11 && preset != 0x12))
        return sicpNav;
    if (command == get)
        return char(command) + held;
    if (data.size() != held.size())
        return sicpNack;
    QByteArray wanted = data;
    for (int at = 0; at < wanted.size(); ++at) {
        if (command == 0x22 && at > 0 && byteAt(data, at) == (at == 1 ? 2 : 0))
            wanted[at] = held[at];
        if (!setting(get << 8 | at)->allows(byteAt(wanted, at)))
            return sicpNav;
    }
    const bool obeyed = obeys();
    for (int at = 0; at < wanted.size() && obeyed; ++at)
        write(get << 8 | at, byteAt(wanted, at));
    return sicpAck;
}

QByteArray PhilipsUnit::busyReply(const QByteArray &) const
{
    return framed(id(), sicpNav);
}

QByteArray PhilipsUnit::strayReply(const QByteArray &reply) const
{
    QByteArray body = bodyOf(reply);
    if (cable().random().bounded(2) != 0)
        return framed(id(), byteAt(body, 0) == 0x62 ? bytes({0x55, read(0x5500)}) : bytes({0x62, read(0x6200)}));
    body.back() = char(body.back() == 0 ? 1 : 0);
    return framed(id() % 200 + 50, body);
}

bool PhilipsUnit::isRead(const QByteArray &frame) const
{
    const int command = byteAt(bodyOf(frame), 0);
    return !sicpGets.contains(command) && command != 0xAC;
}

} // namespace mullion::sim
