#include "core/protocol/pjlink/pjlink.h"

#include "core/base/text.h"
#include "core/protocol/askidentity.h"
#include "core/protocol/pjlink/pjlinkfeatures.h"

#include <QRegularExpression>
#include <QtEndian>

// "%1POWR ?" CR, answered by "%1POWR=1" CR.

namespace mullion::pjlink {
namespace {

constexpr qsizetype headSize = 7;
/// Fifty inputs do not fit the length that the specification gives.
constexpr qsizetype longestLine = 200;

/// The offset of "mute" is 1 for the picture and 2 for the sound.
constexpr WireForm pjlinkForms[] = {{u"power", WireForm::Both, 0, 0, 0, 1},
                                    {u"input", WireForm::Both, 0, 0, 0, 0xFFFF},
                                    {u"mute", WireForm::Both, 0, 0, 0, 1, 2},
                                    {u"freeze", WireForm::Both, 0, 0, 0, 1},
                                    {u"volume-step", WireForm::Write, 0, 0, 0, 1}};

struct KnownClass
{
    std::optional<bool> isTwo;
};

const QRegularExpression &replyHead()
{
    static const QRegularExpression head("%[12][A-Z0-9]{4}=|PJLINK ", QRegularExpression::CaseInsensitiveOption);
    return head;
}

Scan probeText(QByteArrayView bytes)
{
    if (!QByteArrayView("%Pp").toByteArray().contains(bytes.front()))
        return {Scan::Kind::Noise};
    const QString text = QString::fromLatin1(bytes.first(std::min(bytes.size(), longestLine)));
    const auto head = replyHead().match(text, 0, QRegularExpression::PartialPreferCompleteMatch,
                                        QRegularExpression::AnchorAtOffsetMatchOption);
    if (!head.hasMatch())
        return {head.hasPartialMatch() ? Scan::Kind::NeedMore : Scan::Kind::Noise};
    const qsizetype end = text.indexOf('\r');
    // A line that has lost its end must not swallow the next.
    static const QRegularExpression another("%[12][A-Za-z0-9]{4}=");
    if (text.left(end).indexOf(another, 1) > 0 || (end < 0 && text.size() == longestLine))
        return {Scan::Kind::Noise};
    return end < 0 ? Scan() : Scan{Scan::Kind::Frame, end + 1};
}

QByteArray valueOfLine(const QByteArray &frame)
{
    return frame.mid(headSize).replace('\0', "").trimmed();
}

Request lineRequest(const QByteArray &command, const QByteArray &parameter)
{
    const bool reads = parameter.startsWith('?');
    Request request;
    request.frame = '%' + command + ' ' + parameter + '\r';
    request.kind = qFromBigEndian<quint32>(command.constData() + 1);
    request.anonymous = !reads || parameter.size() > 1;
    request.match = [name = command.mid(1), reads](const QByteArray &frame) {
        const QByteArray value = valueOfLine(frame).toUpper();
        if (!frame.startsWith('%') || frame.mid(2, 4).toUpper() != name)
            return Match::Other;
        if (value == "ERR3")
            return Match::Busy;
        return value.startsWith("ERR") || reads != (value == "OK") ? Match::Last : Match::Other;
    };
    return request;
}

Task<Answer<QByteArray>> answerTo(Channel channel, Request request)
{
    const Reply reply = co_await channel.exchange(request);
    if (!reply)
        co_return reply;
    const QByteArray value = valueOfLine(*reply);
    const QByteArray error = value.toUpper();
    if (error == "ERR1")
        co_return Failure{Status::Unsupported, Messages::tr("The device does not have this function (ERR1).")};
    if (error == "ERR2")
        co_return Failure{Status::Refused, Messages::tr("The device does not take this value (ERR2).")};
    if (error == "ERR3")
        co_return Failure{Status::Refused, Messages::tr("Not now: the device is in standby, or is switching (ERR3).")};
    if (error == "ERR4")
        co_return Failure{Status::Refused,
                          Messages::tr("The device reports that it has failed (ERR4). See its health.")};
    co_return value;
}

/// "31" is 0x31 and "6A" is 0x6A. One with a later letter is its two characters: "3G" is 0x3347.
std::optional<int> inputCode(const QByteArray &text)
{
    static const QRegularExpression form(R"(\A[1-6][1-9A-Z]\z)");
    const QByteArray code = text.toUpper();
    if (!form.match(QString::fromLatin1(code)).hasMatch())
        return std::nullopt;
    return code.at(1) <= 'F' ? code.toInt(nullptr, 16) : byteAt(code, 0) << 8 | byteAt(code, 1);
}

/// The command and its parameter, which is empty for a code that is no input.
std::pair<QByteArray, QByteArray> setting(const WireCommand &command, int code)
{
    if (command.form == u"input") {
        const QByteArray text = code > 0xFF ? bytesOf({code >> 8, code}) : QByteArray::number(code, 16).toUpper();
        if (inputCode(text) != code)
            return {"1INPT", {}};
        return {text.at(0) == '6' || text.at(1) > '9' ? "2INPT" : "1INPT", text};
    }
    if (command.form == u"mute")
        return {"1AVMT", QByteArray::number(command.offset * 10 + code)};
    return {command.form == u"power" ? "1POWR" : (command.form == u"freeze" ? "2FREZ" : "2SVOL"),
            QByteArray::number(code)};
}

std::optional<int> reported(const WireCommand &command, const QByteArray &value)
{
    if (command.form == u"input")
        return inputCode(value);
    if (command.form == u"mute") {
        const qsizetype state =
            QByteArrayList{"30", "11", "21", "31"}.indexOf(value == "10" || value == "20" ? "30" : value);
        return state < 0 ? std::nullopt : std::optional((state & command.offset) != 0 ? 1 : 0);
    }
    return value.size() == 1 && value.at(0) >= '0' && value.at(0) <= '9' ? std::optional(value.toInt()) : std::nullopt;
}

/// A class 1 device may not answer such a command at all.
Task<Answer<>> checkClassTwo(Channel channel)
{
    const Answer<bool> isTwo = co_await hasClassTwo(channel);
    if (!isTwo)
        co_return isTwo.error();
    co_return *isTwo
        ? Answer<>()
        : Failure{Status::Unsupported, Messages::tr("This needs PJLink class 2, and the device has class 1.")};
}

/// "It has: Digital 1 (HDMI), RGB 1."
Task<QString> describeInputs(Channel channel, const Control *control)
{
    const Answer<bool> isTwo = co_await hasClassTwo(channel);
    const bool named = isTwo && *isTwo;
    const Answer<QByteArray> list = co_await ask(channel, named ? "2INST" : "1INST");
    const QByteArrayList codes = list ? list->split(' ').mid(0, 12) : QByteArrayList();
    QStringList inputs;
    for (const QByteArray &text : codes) {
        if (!inputCode(text))
            continue;
        Answer<QByteArray> name = QByteArray();
        if (named)
            name = co_await ask(channel, "2INNM", '?' + text);
        inputs << control->spell(control->fromReport(*inputCode(text)));
        if (name && !name->isEmpty())
            inputs.last() += " (" + printable(QString::fromUtf8(*name)) + ')';
    }
    co_return inputs.isEmpty() ? QString() : ' ' + Messages::tr("Its inputs are: %1.").arg(inputs.join(", "));
}

class PjlinkProtocol : public Protocol
{
public:
    PjlinkProtocol()
    {
        m_traits.lanOnly = true;
        m_traits.wakesOnLan = true;
        m_traits.secret = Messages::tr("password");
        addFeature<HealthQueries>();
    }

    const ProtocolTraits &traits() const override { return m_traits; }
    QList<ModelFault> check(const Model &model) const override { return checkForms(model, pjlinkForms); }
    Scan scan(QByteArrayView received) const override { return scanFrames(received, probeText, probeText); }
    bool isUnprompted(const QByteArray &frame) const override { return !frame.startsWith('%'); }
    std::unique_ptr<Login> login(const std::shared_ptr<QString> &method) const override { return makeLogin(method); }
    QString describe(const QByteArray &frame, Direction) const override { return displayText(frame); }

    Result<QByteArray> seal(const Peer &, const QByteArray &typed) const override
    {
        if (typed.size() <= headSize || !typed.startsWith('%') || typed.contains('\r'))
            return Error{Messages::tr("Type the bytes of a line such as %1, without its CR.").arg("\"%1POWR ?\"")};
        return typed + '\r';
    }

    Task<Answer<QList<Reading>>> read(Channel channel, const Control *control) const override
    {
        Answer<> allowed = checkRead(m_traits, channel.address(), *control);
        QByteArray command = allowed ? setting(*control->read, 0).first : QByteArray();
        if (command == "1INPT" || command.startsWith('2')) {
            const Answer<> two = co_await checkClassTwo(channel);
            if (two)
                command[0] = '2';
            else if (command.startsWith('2') || isBrokenOff(two))
                allowed = two;
        }
        if (!allowed)
            co_return allowed.error();
        const Answer<QByteArray> value = co_await ask(channel, command);
        if (!value)
            co_return value.error();
        const QList<Reading> readings = readingsOf(channel.model(), *control, [&](const WireCommand &other) {
            return other.form == control->read->form ? reported(other, *value) : std::nullopt;
        });
        if (readings.isEmpty())
            co_return unreadableReply(*value);
        co_return readings;
    }

    Task<Answer<>> write(Channel channel, const Control *control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, channel.address(), *control, code, pjlinkForms); !allowed)
            co_return allowed;
        if (const Result<QByteArray> frame = writeFrame(channel.peer(), *control, code); !frame)
            co_return Failure{Status::Refused, frame.message()};
        const std::pair<QByteArray, QByteArray> line = setting(*control->write, code);
        if (line.first.startsWith('2')) {
            const Answer<> two = co_await checkClassTwo(channel);
            if (!two)
                co_return two;
        }
        Request request = asWrite(lineRequest(line.first, line.second), channel.address(), *control);
        Answer<QByteArray> done = co_await answerTo(channel, request);
        const bool badValue = !done && done.message().contains("ERR2");
        // Muting the sound must never blank the picture by surprise.
        if (badValue && line.first == "1AVMT" && line.second != "21") {
            request = asWrite(lineRequest(line.first, QByteArray::number(30 + code)), channel.address(), *control);
            done = co_await answerTo(channel, request);
            if (done)
                channel.peer().caveat = Messages::tr("This device mutes picture and sound together.");
        } else if (badValue && control->write->form == u"input") {
            const QString inputs = co_await describeInputs(channel, control);
            co_return Failure{Status::Refused, done.message() + inputs};
        }
        co_return done ? Answer<>() : done.error();
    }

    Result<QByteArray> writeFrame(const Peer &peer, const Control &control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, peer.address, control, code, pjlinkForms); !allowed)
            return Error{allowed.message()};
        const auto [command, parameter] = setting(*control.write, code);
        if (parameter.isEmpty())
            return Error{Messages::tr("An input's code is a kind from 1 to 6 and then a number, such as 0x31.")};
        return lineRequest(command, parameter).frame;
    }

    Task<Answer<Identity>> identify(Channel channel) const override
    {
        if (const Answer<> allowed = checkAsking(m_traits, channel.address()); !allowed)
            co_return allowed.error();
        channel.peer().stateAs<KnownClass>() = {};
        const Answer<bool> isTwo = co_await hasClassTwo(channel);
        if (!isTwo)
            co_return isTwo.error();
        QList<IdentityQuestion> questions{{&Identity::model, [channel] { return ask(channel, "1INF2"); }}};
        if (*isTwo) {
            questions.append({&Identity::serial, [channel] { return ask(channel, "2SNUM"); }});
            questions.append({&Identity::firmware, [channel] { return ask(channel, "2SVER"); }});
        }
        co_return co_await askIdentity(questions);
    }

    Request fence(const Peer &, quint64 avoidedKind) const override
    {
        Request request = lineRequest("1POWR", "?");
        if (request.kind == avoidedKind)
            request = lineRequest("1CLSS", "?");
        // An error names its command, so it ends a fence as well as a value does.
        request.match = [match = request.match](const QByteArray &frame) {
            return match(frame) == Match::Other ? Match::Other : Match::Last;
        };
        return request;
    }

private:
    ProtocolTraits m_traits{"pjlink", "PJLink", 0, Address()};
};

} // namespace

Task<Answer<QByteArray>> ask(Channel channel, QByteArray command, QByteArray parameter)
{
    return answerTo(std::move(channel), lineRequest(command, parameter));
}

Task<Answer<bool>> hasClassTwo(Channel channel)
{
    if (const std::optional<bool> known = channel.peer().stateAs<KnownClass>().isTwo)
        co_return *known;
    const Answer<QByteArray> text = co_await ask(channel, "1CLSS");
    if (isBrokenOff(text))
        co_return text.error();
    // Some give "Class 1" or "Version1". One that will not say now is asked again.
    if (text)
        channel.peer().stateAs<KnownClass>().isTwo = text->contains('2');
    co_return text && text->contains('2');
}

const Protocol &protocol()
{
    static const PjlinkProtocol instance;
    return instance;
}

} // namespace mullion::pjlink
