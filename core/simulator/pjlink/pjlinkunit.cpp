#include "core/simulator/pjlink/pjlinkunit.h"

#include "core/simulator/cable.h"

#include <QCryptographicHash>
#include <QRegularExpression>

namespace mullion::sim {

using namespace std::chrono_literals;

namespace {

enum PjlinkValue { PjPower, PjInput, PjPicture, PjSound, PjFreeze, PjVolume };
enum PjlinkPower { PjStandby, PjOn, PjCooling, PjWarming };

Settings pjlinkSettings(bool classTwo)
{
    return {{PjPower, "power", PjStandby, PjWarming, PjOn},
            Setting::oneOf(PjInput, "input",
                           classTwo ? QList{0x11, 0x31, 0x32, 0x3A, 0x61} : QList{0x11, 0x21, 0x31, 0x32}, 0x31),
            {PjPicture, "screen-mute", 0, 1, 0},
            {PjSound, "mute", 0, 1, 0},
            {PjFreeze, "freeze", 0, 1, 0},
            {PjVolume, "speaker", 0, 20, 10}};
}

bool isClassOneInput(const QByteArray &code)
{
    return code.size() == 2 && code.at(0) <= '5' && code.at(1) <= '9';
}

qsizetype measurePjlink(QByteArrayView data)
{
    static const QRegularExpression form(R"(\A%[12][A-Za-z0-9]{4} [^\r]{1,128}\r)");
    const auto match = form.match(QString::fromLatin1(data.first(std::min<qsizetype>(data.size(), 140))), 0,
                                  QRegularExpression::PartialPreferCompleteMatch);
    if (match.hasMatch())
        return match.capturedLength();
    return match.hasPartialMatch() ? Framing::Incomplete : Framing::NotAFrame;
}

class PjlinkGate : public Gate
{
public:
    PjlinkGate(Cable &cable, Client client, bool offersSha256)
        : m_cable(cable)
        , m_client(std::move(client))
        , m_offersSha256(offersSha256)
        , m_admitted(cable.options().password.isEmpty())
        , m_seed(random(4).toHex())
    {
        m_client.send(m_admitted ? QByteArray("PJLINK 0\r") : "PJLINK 1 " + m_seed + '\r');
        m_idle.setSingleShot(true);
        m_idle.callOnTimeout(m_client.drop);
        m_idle.start(30s);
    }

    QByteArray receive(const QByteArray &data) override
    {
        m_idle.start();
        if (m_admitted)
            return data;
        m_line = (m_line + data).right(1024);
        if (!m_line.contains('\r'))
            return {};
        const QByteArray line = std::exchange(m_line, {});
        if (line == "PJLINK 2\r" && m_offersSha256) {
            m_offer = random(16);
            m_client.send("PJLINK 2 " + m_offer.toHex() + '\r');
            return {};
        }
        const QByteArray given = line.left(std::max<qsizetype>(line.indexOf('%'), 0));
        m_admitted = given == proofFor(given);
        if (m_admitted)
            return line.mid(given.size());
        if (!given.isEmpty())
            m_cable.noteWrongLogin();
        m_client.send("PJLINK ERRA\r");
        return {};
    }

private:
    QByteArray random(int size)
    {
        QByteArray drawn;
        while (drawn.size() < size)
            drawn += char(m_cable.random().generate());
        return drawn;
    }

    QByteArray proofFor(const QByteArray &given) const
    {
        const QByteArray password = m_cable.options().password.toUtf8();
        if (m_offer.isEmpty())
            return QCryptographicHash::hash(m_seed + password, QCryptographicHash::Md5).toHex();
        const QByteArray theirs = QByteArray::fromHex(given.left(32)).leftJustified(16);
        QByteArray mixed;
        std::ranges::transform(theirs, m_offer, std::back_inserter(mixed), std::bit_xor<char>());
        return given.left(32) + QCryptographicHash::hash(mixed.toHex() + password, QCryptographicHash::Sha256).toHex();
    }

    Cable &m_cable;
    Client m_client;
    bool m_offersSha256;
    bool m_admitted;
    QByteArray m_seed;
    QByteArray m_offer;
    QByteArray m_line;
    QTimer m_idle;
};

} // namespace

QList<Model> pjlinkModels()
{
    const auto model = [](const QString &name, bool classTwo) {
        return Model{name,
                     {measurePjlink, 1, 1},
                     115'200,
                     {},
                     [classTwo](Cable &cable) { return std::make_unique<PjlinkUnit>(cable, classTwo); },
                     [classTwo](Cable &cable, const Gate::Client &client) {
                         return std::make_unique<PjlinkGate>(cable, client, classTwo);
                     },
                     true};
    };
    return {model("generic-pjlink", true), model("pjlink-class-1", false)};
}

PjlinkUnit::PjlinkUnit(Cable &cable, bool classTwo)
    : Unit(cable, pjlinkSettings(classTwo), "Projector")
    , m_classTwo(classTwo)
{
}

bool PjlinkUnit::isOn() const
{
    return read(PjPower) == PjOn;
}

void PjlinkUnit::setOn(bool on)
{
    write(PjPower, on ? PjOn : PjStandby);
}

Addressed PjlinkUnit::addressed(const QByteArray &) const
{
    return Addressed::ById;
}

Frames PjlinkUnit::answer(const Request &request)
{
    const QByteArray head = request.frame.left(6).toUpper();
    const QByteArray name = head.mid(2);
    const QByteArray parameter = request.frame.chopped(1).mid(7);
    const bool ofClassOne =
        QByteArrayList{"POWR", "INPT", "AVMT", "ERST", "LAMP", "INST", "NAME", "INF1", "INF2", "INFO", "CLSS"}.contains(
            name);
    const bool known = head.at(1) == '1' ? ofClassOne : m_classTwo && (!ofClassOne || name == "INPT" || name == "INST");
    QByteArray value = "ERR1";
    if (head == "%1INPT" && parameter != "?" && !isClassOneInput(parameter))
        value = "ERR2";
    else if (known)
        value = parameter.startsWith('?') ? query(name, parameter) : command(name, parameter);
    // A class 1 command has only the narrower codes, whatever the class of the device.
    if (head == "%1INST" && !value.startsWith("ERR")) {
        QByteArrayList codes = value.split(' ');
        codes.removeIf(std::not_fn(isClassOneInput));
        value = codes.join(' ');
    }
    return {head + '=' + value + '\r'};
}

QByteArray PjlinkUnit::query(const QByteArray &name, const QByteArray &parameter) const
{
    if (!isOn() && QByteArrayList{"INPT", "AVMT", "INST", "INNM", "IRES", "FREZ"}.contains(name))
        return "ERR3";
    QByteArrayList inputs;
    for (const int code : setting(PjInput)->choices)
        inputs << QByteArray::number(code, 16).toUpper();
    if (name == "INNM")
        return inputs.contains(parameter.mid(1)) ? "Socket " + parameter.mid(1) : QByteArray("ERR2");
    const int muted = read(PjPicture) + 2 * read(PjSound);
    const QHash<QByteArray, QByteArray> values{
        {"POWR", QByteArray::number(read(PjPower))},
        {"INPT", QByteArray::number(read(PjInput), 16).toUpper()},
        {"AVMT", muted == 0 ? QByteArray("30") : QByteArray::number(muted) + '1'},
        {"ERST", m_errors},
        {"LAMP", isOn() ? "1200 1" : "1200 0"},
        {"INST", inputs.join(' ')},
        {"NAME", "Simulated"},
        {"INF1", "Simulator"},
        {"INF2", modelName().toLatin1()},
        {"INFO", ""},
        {"CLSS", m_classTwo ? "2" : "1"},
        {"SNUM", serial().toLatin1()},
        {"SVER", "1.00"},
        {"IRES", hasSignal() ? "1920x1080" : "-"},
        {"RRES", "1920x1200"},
        {"FILT", "300"},
        {"RLMP", ""},
        {"RFIL", ""},
        {"FREZ", QByteArray::number(read(PjFreeze))}};
    return parameter == "?" ? values.value(name, "ERR1") : "ERR2";
}

QByteArray PjlinkUnit::switchPower(bool on)
{
    if (read(PjPower) >= PjCooling)
        return "ERR3";
    if (on != isOn() && obeys()) {
        write(PjPower, on ? PjWarming : PjCooling);
        cable().afterPause(on ? 20s : 15s, [this, on] { setOn(on); });
    }
    return "OK";
}

QByteArray PjlinkUnit::command(const QByteArray &name, const QByteArray &parameter)
{
    const bool isSwitch = parameter == "0" || parameter == "1";
    if (name == "POWR")
        return isSwitch ? switchPower(parameter == "1") : "ERR2";
    if (!QByteArrayList{"INPT", "AVMT", "FREZ", "SVOL"}.contains(name))
        return "ERR1";
    if (!isOn())
        return "ERR3";
    const int number = parameter.toInt(nullptr, name == "INPT" ? 16 : 10);
    if (name == "INPT" && setting(PjInput)->allows(number)) {
        change(PjInput, number);
    } else if (name == "AVMT" && number % 10 <= 1 && number / 10 <= 3 && number / 10 >= (m_classTwo ? 1 : 3)) {
        const bool obeyed = obeys();
        for (const int part : {PjPicture, PjSound}) {
            if (obeyed && (number / 10 & (part == PjPicture ? 1 : 2)) != 0)
                write(part, number % 10);
        }
    } else if (name == "FREZ" && isSwitch) {
        change(PjFreeze, number);
    } else if (name == "SVOL" && isSwitch) {
        change(PjVolume, std::clamp(read(PjVolume) + 2 * number - 1, 0, 20));
    } else {
        return "ERR2";
    }
    return "OK";
}

QByteArray PjlinkUnit::busyReply(const QByteArray &frame) const
{
    return frame.left(6) + "=ERR3\r";
}

QByteArray PjlinkUnit::strayReply(const QByteArray &reply) const
{
    return reply.contains("NAME") ? "%1INF1=Simulator\r" : "%1NAME=Simulated\r";
}

bool PjlinkUnit::isRead(const QByteArray &frame) const
{
    return frame.mid(7).startsWith('?');
}

} // namespace mullion::sim
