#include "core/protocol/lg/lg.h"

#include "core/protocol/askidentity.h"
#include "core/protocol/lg/lgfeatures.h"
#include "core/protocol/soleuse.h"

#include <QRegularExpression>

// "ka 01 ff" CR, answered by "a 01 OK01x".

namespace mullion::lg {
namespace {

/// As data it reads, so it is never sent as a value.
constexpr int readMark = 0xFF;
constexpr auto idWidthOption = "id-digits";
constexpr auto readOrderOption = "wall-report";

/// The offsets of the form "wall".
enum WallField { Columns, Rows, Enabled };

constexpr WireForm lgForms[] = {{u"command", WireForm::Both, 2, 3, 0, readMark - 1},
                                {u"wall", WireForm::Both, 0, 0, 0, 15, Enabled}};

// The letter is not part of the data, so a reply may begin with its own terminator.
const QRegularExpression &replyForm()
{
    static const QRegularExpression form(R"(\A([a-z]) ([0-9A-Fa-f]{2,4}) (OK|NG)([0-9A-Za-wyz]{0,64})x)");
    return form;
}

Scan probeLine(QByteArrayView bytes)
{
    if (bytes.front() < 'a' || bytes.front() > 'z')
        return {Scan::Kind::Noise};
    const QString text = QString::fromLatin1(bytes.first(std::min<qsizetype>(bytes.size(), 80)));
    const QRegularExpressionMatch match = replyForm().match(text, 0, QRegularExpression::PartialPreferCompleteMatch);
    if (match.hasMatch())
        return {Scan::Kind::Frame, match.capturedLength()};
    return {match.hasPartialMatch() ? Scan::Kind::NeedMore : Scan::Kind::Noise};
}

Task<Answer<QByteArray>> dataOf(Channel channel, Request request, qsizetype codeSize)
{
    const Reply reply = co_await channel.exchange(request);
    if (!reply)
        co_return reply;
    const QRegularExpressionMatch match = replyForm().match(QString::fromLatin1(*reply));
    if (match.captured(3) != u"OK")
        co_return reasonlessRefusal();
    co_return match.captured(4).toLatin1().mid(2 * (codeSize - 2));
}

/// The three bytes of `dz`.
Task<Answer<QByteArray>> askLayout(Channel channel)
{
    const Answer<QByteArray> text = co_await ask(channel, "dz");
    if (!text)
        co_return text;
    const QByteArray layout = QByteArray::fromHex(*text);
    if (text->size() != 6 || layout.size() != 3 || byteAt(layout, 1) > 15 || byteAt(layout, 2) > 15)
        co_return unreadableReply(*text);
    co_return layout;
}

int layoutField(const Peer &peer, const QByteArray &layout, int field)
{
    if (field == Enabled)
        return byteAt(layout, 0) != 0 ? 1 : 0;
    const bool asWritten = peer.option(readOrderOption) == u"as-sent";
    const bool first = ((field == Columns) != sendsRowsFirst(peer)) == asWritten;
    return std::max(byteAt(layout, first ? 1 : 2), 1);
}

// One byte holds both sizes, and any but 1x1 also switches tiling on.
Task<Answer<>> writeWall(Channel channel, const Control *control, int value)
{
    if (const Answer<> allowed = checkAsking(protocol().traits(), channel.address()); !allowed)
        co_return allowed;
    SoleUse use(channel);
    co_await use.begin();
    Peer &peer = channel.peer();
    const int field = control->write->offset;
    const Answer<QByteArray> before = co_await askLayout(channel);
    if (!before)
        co_return before.error();
    std::array sizes{layoutField(peer, *before, Columns), layoutField(peer, *before, Rows)};
    if (field != Enabled) {
        sizes.at(field) = value;
        // 1x1 would switch it off, and not be stored.
        sizes.at(1 - field) = std::max(sizes.at(1 - field), value == 1 ? 2 : 1);
    }
    if (sendsRowsFirst(peer))
        std::swap(sizes[0], sizes[1]);
    const int data = field == Enabled && value == 0 ? 0 : sizes[0] << 4 | sizes[1];
    const Request request = asWrite(makeRequest(peer, "dd", bytesOf({data})), peer.address, *control);
    Answer<QByteArray> after = co_await dataOf(channel, request, 2);
    if (after && data != 0 && sizes[0] != sizes[1] && peer.option(readOrderOption).isEmpty()) {
        after = co_await askLayout(channel);
        // Only a change shows that the order comes from this write.
        if (after && after->mid(1) != before->mid(1) && after->mid(1) == bytesOf({sizes[0], sizes[1]}))
            peer.learned.insert(readOrderOption, "as-sent");
        else if (after && after->mid(1) != before->mid(1) && after->mid(1) == bytesOf({sizes[1], sizes[0]}))
            peer.learned.insert(readOrderOption, "reversed");
    }
    co_return after ? Answer<>() : after.error();
}

QString dottedVersion(const QByteArray &digits)
{
    return displayText(digits.size() == 6 ? QByteArray(digits).insert(4, '.').insert(2, '.') : digits);
}

QString modelName(const QByteArray &text)
{
    const QByteArray decoded = QByteArray::fromHex(text);
    return displayText(decoded.toHex() == text.toLower() ? decoded : text);
}

class LgProtocol : public Protocol
{
public:
    LgProtocol()
    {
        m_traits.options = {
            wallAxesOption(),
            {readOrderOption,
             Messages::tr("Wall size is reported"),
             {{"reversed", Messages::tr("In the other order")}, {"as-sent", Messages::tr("As it is sent")}}},
            {idWidthOption,
             Messages::tr("Digits in the ID"),
             {{"2", Messages::tr("Two")}, {"3", Messages::tr("Three")}},
             true}};
        m_traits.answersBroadcasts = false;
        m_traits.wakesOnLan = true;
        addFeature<HealthQueries>();
        addFeature<DisplayClock>();
    }

    const ProtocolTraits &traits() const override { return m_traits; }
    Scan scan(QByteArrayView received) const override { return scanFrames(received, probeLine, probeLine); }

    QList<ModelFault> check(const Model &model) const override
    {
        QList<ModelFault> faults = checkForms(model, lgForms);
        for (const Control &control : model.controls) {
            if (control.read && QByteArrayList{"dd", "mc", "fk"}.contains(control.read->code))
                faults.append({{},
                               "controls." + control.id + ".read.code",
                               Messages::tr("is a command that writes, even with ff")});
        }
        return faults;
    }

    QString describe(const QByteArray &frame, Direction) const override { return displayText(frame); }

    Result<QByteArray> seal(const Peer &, const QByteArray &typed) const override
    {
        if (typed.size() < 7 || typed.at(2) != ' ' || typed.contains('\r'))
            return Error{Messages::tr("Type the bytes of two letters, the ID and the data, with spaces (20) between.")};
        return typed + '\r';
    }

    Task<Answer<QList<Reading>>> read(Channel channel, const Control *control) const override
    {
        if (const Answer<> allowed = checkRead(m_traits, channel.address(), *control); !allowed)
            co_return allowed.error();
        if (control->read->form != u"wall") {
            const Answer<int> value = co_await askNumber(channel, control->read->code);
            if (!value)
                co_return value.error();
            const Reading reading{control->id, *value};
            co_return QList<Reading>(1, reading);
        }
        const Answer<QByteArray> layout = co_await askLayout(channel);
        if (!layout)
            co_return layout.error();
        co_return readingsOf(channel.model(), *control, [&](const WireCommand &command) {
            return command.form == u"wall" ? std::optional(layoutField(channel.peer(), *layout, command.offset))
                                           : std::nullopt;
        });
    }

    Task<Answer<>> write(Channel channel, const Control *control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, channel.address(), *control, code, lgForms); !allowed)
            co_return allowed;
        if (control->write->form == u"wall")
            co_return co_await writeWall(channel, control, code);
        const QByteArray command = control->write->code;
        const Request request =
            asWrite(makeRequest(channel.peer(), command, bytesOf({code})), channel.address(), *control);
        const Answer<QByteArray> echo = co_await dataOf(channel, request, command.size());
        co_return echo ? Answer<>() : echo.error();
    }

    Result<QByteArray> writeFrame(const Peer &peer, const Control &control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, peer.address, control, code, lgForms); !allowed)
            return Error{allowed.message()};
        if (control.write->form == u"wall")
            return frameNeedsAsking(control);
        return makeRequest(peer, control.write->code, bytesOf({code})).frame;
    }

    Task<Answer<Identity>> identify(Channel channel) const override
    {
        if (const Answer<> allowed = checkAsking(m_traits, channel.address()); !allowed)
            co_return allowed.error();
        // In standby nothing else may be answered.
        const Answer<int> power = co_await askNumber(channel, "ka");
        if (isBrokenOff(power))
            co_return power.error();
        if (power && *power == 0)
            co_return Identity();
        const QList<IdentityQuestion> questions{
            {&Identity::serial, [channel] { return ask(channel, "fy"); }},
            {&Identity::firmware, [channel] { return ask(channel, "fz"); }, dottedVersion},
            {&Identity::model, [channel] { return ask(channel, "fv"); }, modelName}};
        const Answer<Identity> identity = co_await askIdentity(questions);
        co_return identity ? identity : identityUntil(identity.error(), Identity());
    }

    Request fence(const Peer &peer, quint64 avoidedKind) const override
    {
        const Request power = makeRequest(peer, "ka");
        return power.kind == avoidedKind ? makeRequest(peer, "xb") : power;
    }

private:
    ProtocolTraits m_traits{"lg", "LG", 1000, Address::unit(1), 0, true};
};

} // namespace

Request makeRequest(const Peer &peer, const QByteArray &code, const QByteArray &data)
{
    const int id = peer.address.isBroadcast() ? 0 : peer.address.id;
    const QByteArray idText =
        QByteArray::number(id, 16).rightJustified(peer.option(idWidthOption) == u"3" ? 3 : 2, '0');
    const QChar letter = QLatin1Char(code.at(1));
    Request request;
    request.frame = code.left(2) + ' ' + idText + ' '
        + (code.mid(2) + (data.isEmpty() ? bytesOf({readMark}) : data)).toHex(' ') + '\r';
    // A reply has only the second letter, which several commands share.
    request.kind = letter.unicode();
    request.anonymous = true;
    request.nameless = QStringView(u"dgmnovwz").contains(letter);
    request.match = [id, letter, sub = QString::fromLatin1(code.mid(2).toHex()),
                     isPower = code == "ka"](const QByteArray &frame) {
        const QRegularExpressionMatch match = replyForm().match(QString::fromLatin1(frame));
        const QString text = match.captured(4);
        const bool fits =
            match.captured(3) == u"NG" || (text.startsWith(sub, Qt::CaseInsensitive) && (!isPower || text.size() <= 2));
        return match.captured(1) == letter && match.captured(2).toInt(nullptr, 16) == id && fits ? Match::Last
                                                                                                 : Match::Other;
    };
    return request;
}

Task<Answer<QByteArray>> ask(Channel channel, QByteArray code, QByteArray data)
{
    Request request = makeRequest(channel.peer(), code, data);
    request.changes = !data.isEmpty();
    return dataOf(std::move(channel), request, code.size());
}

Task<Answer<int>> askNumber(Channel channel, QByteArray code)
{
    const Answer<QByteArray> text = co_await ask(channel, code);
    if (!text)
        co_return text.error();
    bool ok = false;
    const int number = text->toInt(&ok, 16);
    if (!ok || text->size() > 6)
        co_return unreadableReply(*text);
    co_return number;
}

const Protocol &protocol()
{
    static const LgProtocol instance;
    return instance;
}

} // namespace mullion::lg
