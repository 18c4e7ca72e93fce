#include "core/simulator/samsung/samsungunit.h"

#include "core/simulator/bytes.h"
#include "core/simulator/cable.h"

namespace mullion::sim {
namespace {

constexpr int mdcPower = 0x11;
constexpr int mdcLayout = 0x89;
constexpr int mdcPosition = 0x8901;
constexpr int mdcWhiteBalance = 0xFE;

Settings mdcSettings(bool early)
{
    Settings all{
        {mdcPower, "power", 0, 1, 1},
        {0x12, "volume", 0, 100, 20},
        {0x13, "mute", 0, 1, 0},
        Setting::oneOf(0x14, "input", {0x21, 0x23, 0x31, 0x25, 0x26, 0x18, 0x14, 0x0C, 0x08, 0x20, 0x60, 0x63}, 0x21),
        {0xF9, "screen-mute", 0, 1, 0},
        {0x58, "backlight", 0, 100, 70},
        {0x24, "contrast", 0, 100, 70},
        {0x25, "brightness", 0, 100, 45},
        Setting::oneOf(0x3E, "colour-tone", {0, 1, 2, 3, 4, 0x50}, 0x50),
        early ? Setting::oneOf(0x3F, "colour-temperature", {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0xFD, 0xFE, 0xFF}, 5)
              : Setting{0x3F, "colour-temperature", 28, 160, 100},
        {0x36, "remote-lock", 0, 1, 1},
        {0x5F, "key-lock", 0, 1, 0},
        {0x77, "all-keys-lock", 0, 1, 0},
        {0x5D, "safety-lock", 0, 1, 0},
        {0xB5, "network-standby", 0, 1, 1},
        {0x84, "tile-enable", 0, 1, 0},
        {0x5C, "tile-compensation", 0, 1, 1},
        {mdcLayout, "tile-divider", 0, 0xFF, 0},
        {mdcPosition, "tile-position", 1, 225, 1}};
    const QStringList gains{"red-gain", "green-gain", "blue-gain"};
    for (int i = 0; i < gains.size(); ++i)
        all.append({early ? 0x29 + i : mdcWhiteBalance << 8 | (0x81 + 0x10 * i), gains[i], 0, 100, 100});
    return all;
}

qsizetype measureMdc(QByteArrayView data)
{
    if (byteAt(data, 0) != 0xAA)
        return Framing::NotAFrame;
    const qsizetype size = 5 + byteAt(data, 3);
    if (data.size() < size)
        return Framing::Incomplete;
    return byteSum(data.sliced(1, size - 2)) == byteAt(data, size - 1) ? size : Framing::NotAFrame;
}

QByteArray mdcReply(int id, char verdict, int command, const QByteArray &values)
{
    const QByteArray summed = bytes({0xFF, id, int(values.size()) + 2, verdict, command}) + values;
    return '\xAA' + summed + char(byteSum(summed));
}

class MdcGate : public Gate
{
public:
    MdcGate(Cable &cable, Client client)
        : m_cable(cable)
        , m_client(std::move(client))
    {
        m_client.send("MDCSTART<<TLS>>");
        m_client.startTls();
    }

    QByteArray receive(const QByteArray &data) override
    {
        constexpr int triesAllowed = 5;
        if (m_admitted || data.isEmpty())
            return data;
        const bool blocked = m_cable.wrongLoginCount() >= triesAllowed;
        m_admitted = !blocked && data == m_cable.options().password.toUtf8();
        m_client.send(m_admitted ? "MDCAUTH<<PASS>>" : (blocked ? "MDCAUTH<<FAIL:0x02>>" : "MDCAUTH<<FAIL:0x01>>"));
        if (!m_admitted) {
            m_cable.noteWrongLogin();
            m_client.drop();
        }
        return {};
    }

private:
    Cable &m_cable;
    Client m_client;
    bool m_admitted = false;
};

} // namespace

QList<Model> samsungModels()
{
    const auto gate = [](Cable &cable, const Gate::Client &client) {
        return cable.options().password.isEmpty() ? nullptr : std::make_unique<MdcGate>(cable, client);
    };
    const auto model = [&gate](const QString &name, bool early) {
        return Model{name,
                     {measureMdc, 1, 253, false, 0},
                     9600,
                     {},
                     [early](Cable &cable) { return std::make_unique<SamsungUnit>(cable, early); },
                     gate,
                     true};
    };
    return {model("generic-samsung-mdc", false), model("samsung-mdc-early", true)};
}

SamsungUnit::SamsungUnit(Cable &cable, bool early)
    : Unit(cable, mdcSettings(early), "MDC display")
    , m_early(early)
    , m_status(bytes({0, 0, 2, 0, 41, 2}))
{
}

bool SamsungUnit::isOn() const
{
    return read(mdcPower) == 1;
}

void SamsungUnit::setOn(bool on)
{
    write(mdcPower, on ? 1 : 0);
}

Addressed SamsungUnit::addressed(const QByteArray &frame) const
{
    if (byteAt(frame, 2) == 0xFE)
        return Addressed::AmongOthers;
    return byteAt(frame, 2) == (id() == 0 && m_zeroIsFf ? 0xFF : id()) ? Addressed::ById : Addressed::No;
}

Frames SamsungUnit::answer(const Request &request)
{
    const QByteArray &frame = request.frame;
    const bool wasOn = isOn();
    const std::optional<QByteArray> values = act(byteAt(frame, 1), frame.mid(4, byteAt(frame, 3)));
    if (byteAt(frame, 2) == 0xFE)
        return {};
    if (wasOn && !isOn())
        cable().announce(*this, bytes({0xAA, 0xE1, id(), 3, 0xA1, 0x21, 0x01, 0xA7 + id()}));
    return {values ? mdcReply(id(), 'A', byteAt(frame, 1), *values) : busyReply(frame)};
}

std::optional<QByteArray> SamsungUnit::report(int command, const QByteArray &data) const
{
    QByteArray status = m_status;
    status[3] = hasSignal() ? status[3] : '\x01';
    const QHash<QByteArray, QByteArray> reports{
        {bytes({0x00}), bytes({read(mdcPower), read(0x12), isOn() ? read(0x13) : 1, read(0x14), 0x10, 0, 0})},
        {bytes({0x0B}), padded(serial().toLatin1(), 18)},
        {bytes({0x0D}), isOn() ? status : bytes({1, 0, 0, 1, 0, 1})},
        {bytes({0x0E}), "S-SIM-1000.1"},
        {bytes({0x1B, 0x81}), '\x81' + macAddress().toHex().toUpper()},
        {bytes({0x83}), bytes({0x17, 0x70})},
        {bytes({0x8A}), modelName().toLatin1()},
        {bytes({mdcLayout}), bytes({read(mdcLayout), read(mdcPosition)})}};
    const auto found = reports.constFind(char(command) + data);
    return found == reports.cend() ? std::nullopt : std::optional(*found);
}

std::optional<QByteArray> SamsungUnit::clock(const QByteArray &data)
{
    const QDateTime now = QDateTime::currentDateTime();
    if (!data.isEmpty()) {
        const QByteArray f = m_early ? QByteArray(data).insert(3, '\0') : data;
        const QDateTime set(QDate(byteAt(f, 5) * 256 + byteAt(f, 6), byteAt(f, 4), byteAt(f, 0)),
                            QTime(byteAt(f, 1) % 12 + (byteAt(f, 7) == 1 ? 0 : 12), byteAt(f, 2), byteAt(f, 3)));
        if (f.size() != 8 || !set.isValid() || byteAt(f, 1) < 1 || byteAt(f, 1) > 12)
            return std::nullopt;
        m_clockError = obeys() ? now.secsTo(set) : m_clockError;
        return data;
    }
    const QDateTime shown = now.addSecs(m_clockError);
    const int hour = shown.time().hour();
    QByteArray fields =
        bytes({shown.date().day(), hour % 12 == 0 ? 12 : hour % 12, shown.time().minute(), shown.time().second(),
               shown.date().month(), shown.date().year() / 256, shown.date().year(), hour < 12 ? 1 : 0});
    return m_early ? fields.remove(3, 1) : fields;
}

std::optional<QByteArray> SamsungUnit::act(int command, const QByteArray &data)
{
    if (!isOn() && !QList<int>{0x00, 0x0D, 0x0E, mdcPower, 0x36, 0x5D, 0x5F, 0x77}.contains(command))
        return std::nullopt;
    if (const std::optional<QByteArray> fixed = report(command, data))
        return fixed;
    if (command == (m_early ? 0xA7 : 0xC5))
        return clock(data);
    if (command == 0xB0 && data.size() == 1)
        return data;
    if (command == mdcLayout) {
        const int places = byteAt(data, 0) == 0 ? 1 : (byteAt(data, 0) >> 4) * (byteAt(data, 0) & 0xF);
        if (data.size() != 2 || byteAt(data, 1) < 1 || byteAt(data, 1) > places)
            return std::nullopt;
        if (obeys()) {
            write(mdcLayout, byteAt(data, 0));
            write(mdcPosition, byteAt(data, 1));
        }
        return data;
    }
    const qsizetype subs = command == mdcWhiteBalance ? 1 : 0;
    const Setting *target = setting(subs == 1 ? command << 8 | byteAt(data, 0) : command);
    if (!target || data.size() > subs + 1 || (command == 0x5C && read(0x84) == 0))
        return std::nullopt;
    if (data.size() == subs)
        return data + char(read(target->code));
    if (!target->allows(byteAt(data, subs)) || (command == 0x3F && read(0x3E) != 0x50))
        return std::nullopt;
    change(target->code, byteAt(data, subs));
    return data;
}

QByteArray SamsungUnit::busyReply(const QByteArray &frame) const
{
    return mdcReply(id(), 'N', byteAt(frame, 1), bytes({1}));
}

QByteArray SamsungUnit::strayReply(const QByteArray &reply) const
{
    const int command = byteAt(reply, 5);
    if (cable().random().bounded(2) == 0)
        return mdcReply(id() % 200 + 50, 'A', command, bytes({byteAt(reply, 6) == 0 ? 1 : 0}));
    const int other = command == 0x25 ? mdcPower : 0x25;
    return mdcReply(id(), 'A', other, bytes({read(other)}));
}

bool SamsungUnit::isRead(const QByteArray &frame) const
{
    return byteAt(frame, 3) == (byteAt(frame, 1) == mdcWhiteBalance ? 1 : 0);
}

} // namespace mullion::sim
