#include "core/protocol/prestigio/prestigio.h"

#include "core/protocol/prestigio/checkrule.h"

// F6 command ID data check 6F, answered by F7 command ID data check 7F.

namespace mullion::prestigio {
namespace {

constexpr int requestStart = 0xF6;
constexpr int requestEnd = 0x6F;
constexpr int replyStart = 0xF7;
constexpr int replyEnd = 0x7F;
constexpr qsizetype frameSize = 6;
/// As data it asks for a reading, and in a reply it is the error.
constexpr int readOrError = 0xFF;
constexpr int powerCommand = 0x01;
constexpr int muteCommand = 0x02;
constexpr int maxReadings = 3;
constexpr auto checkByteOption = "check-byte";

constexpr WireForm prestigioForms[] = {{u"command", WireForm::Both, 1, 1, 0, readOrError - 1}};

struct SetState
{
    /// The rule that a search is trying, which a fence must follow too. Requests outlive their peer, so share it.
    std::shared_ptr<const CheckRule *> trying = std::make_shared<const CheckRule *>();
    /// The rule of the set's own frames, where it is not that of the requests.
    const CheckRule *replyRule = nullptr;
};

const CheckRule *knownRule(const Peer &peer)
{
    const CheckRule *chosen = findRule(peer.options.value(checkByteOption));
    return chosen ? chosen : findRule(peer.learned.value(checkByteOption));
}

const CheckRule &ruleInUse(const Peer &peer)
{
    const CheckRule *known = knownRule(peer);
    return known ? *known : checkRules.front();
}

QByteArray sealed(const QByteArray &head, const CheckRule &rule)
{
    return head + bytesOf({rule.of(head), requestEnd});
}

bool isError(const QByteArray &frame)
{
    return byteAt(frame, 3) == readOrError;
}

Failure errorFailure()
{
    return {Status::Refused,
            Messages::tr("The set answered with an error, and gives no reason. It may be off, lack this function, or "
                         "expect another check byte. Switch it on, or change its check byte setting.")};
}

Request makeRequest(const Peer &peer, const CheckRule &rule, int command, int data)
{
    const int id = peer.address.id;
    Request request;
    request.frame = sealed(bytesOf({requestStart, command, id, data}), rule);
    request.kind = command + 1;
    // The reply to a write looks just like a reading.
    request.anonymous = true;
    const auto *state = std::any_cast<SetState>(&peer.state);
    request.match = [command, id, own = &rule, trying = state ? state->trying : nullptr](const QByteArray &frame) {
        // What was ignored for its check byte must not claim the answer to a try with the right one.
        const bool superseded = trying && *trying && *trying != own;
        if (superseded || !frame.startsWith(bytesOf({replyStart, command, id})))
            return Match::Other;
        return isError(frame) ? Match::Busy : Match::Last;
    };
    return request;
}

// One short try, as a set may well ignore a wrong check byte.
Request trialRequest(const Peer &peer, const CheckRule &rule, int command)
{
    Request request = makeRequest(peer, rule, command, readOrError);
    request.repeatable = false;
    if (peer.model)
        request.timeout = peer.model->replyTimeout / 3;
    return request;
}

Task<Reply> tryRule(Channel channel, const CheckRule *rule)
{
    const auto trying = channel.peer().stateAs<SetState>().trying;
    *trying = rule;
    const Request request = trialRequest(channel.peer(), *rule, powerCommand);
    Reply reply = co_await channel.exchange(request);
    // An answer in another rule may be a late one to an earlier try.
    if (reply && !isError(*reply) && !rule->fits(*reply) && rule != &checkRules.front())
        reply = co_await channel.exchange(request);
    *trying = nullptr;
    co_return reply;
}

// Reads power by each rule until one is answered. Refused means that the set gave only errors.
Task<Answer<>> findCheckRule(Channel channel)
{
    QList<const CheckRule *> rules{&ruleInUse(channel.peer())};
    for (const CheckRule &rule : checkRules) {
        if (!rules.contains(&rule) && !findRule(channel.peer().options.value(checkByteOption)))
            rules << &rule;
    }
    std::optional<Failure> failure;
    bool sawError = false;
    for (qsizetype i = 0; i < rules.size(); ++i) {
        const CheckRule *rule = rules.at(i);
        const Reply reply = co_await tryRule(channel, rule);
        if (!reply && !isSilence(reply.error()))
            co_return reply.error();
        if (!reply) {
            failure = failure.value_or(reply.error());
            continue;
        }
        const CheckRule *own = rule->fits(*reply) ? rule : ruleOf(*reply);
        if (isError(*reply)) {
            // The set's own rule gets a second chance, in case its one try was lost.
            if (own && rules.count(own) == 1 && rules.indexOf(own) <= i)
                rules << own;
            sawError = true;
            continue;
        }
        // At some IDs two rules give the same request, and only the reply tells them apart.
        if (own && own->fits(trialRequest(channel.peer(), *rule, powerCommand).frame))
            rule = own;
        channel.peer().learned.insert(checkByteOption, rule->id);
        co_return Answer<>();
    }
    co_return sawError ? errorFailure() : *failure;
}

Task<Answer<>> ensureCheckRule(Channel channel)
{
    // Made now, so that the requests that follow can give way to a later search.
    channel.peer().stateAs<SetState>();
    if (knownRule(channel.peer()))
        co_return Answer<>();
    co_return co_await findCheckRule(channel);
}

// A reply that breaks the rule is not dropped, as the rule is a guess, but it counts only when it comes twice.
Task<Answer<int>> readValue(Channel channel, int command)
{
    const CheckRule *rule = &ruleInUse(channel.peer());
    const Request request = makeRequest(channel.peer(), *rule, command, readOrError);
    QByteArrayList doubted;
    while (doubted.size() < maxReadings) {
        const Reply reply = co_await channel.exchange(request);
        if (!reply)
            co_return reply.error();
        if (isError(*reply))
            co_return errorFailure();
        auto &state = channel.peer().stateAs<SetState>();
        if ((state.replyRule ? state.replyRule : rule)->fits(*reply))
            co_return byteAt(*reply, 3);
        if (doubted.contains(*reply)) {
            state.replyRule = ruleOf(*reply);
            co_return byteAt(*reply, 3);
        }
        doubted << *reply;
    }
    co_return Failure{Status::Timeout,
                      Messages::tr("The set's answers are damaged and do not agree. Check the cable and baud rate."),
                      true};
}

Scan probeReply(QByteArrayView bytes)
{
    if (byteAt(bytes, 0) != replyStart || byteAt(bytes, 1) == replyStart || byteAt(bytes, 2) == replyStart)
        return {Scan::Kind::Noise};
    if (bytes.size() < frameSize)
        return {};
    return {byteAt(bytes, frameSize - 1) == replyEnd ? Scan::Kind::Frame : Scan::Kind::Noise, frameSize};
}

class PrestigioProtocol : public Protocol
{
public:
    PrestigioProtocol()
    {
        ProtocolOption option{checkByteOption, Messages::tr("Check byte")};
        for (const CheckRule &rule : checkRules)
            option.alternatives.append({rule.id, Messages::tr(rule.label)});
        m_traits.options << option;
    }

    const ProtocolTraits &traits() const override { return m_traits; }
    QList<ModelFault> check(const Model &model) const override { return checkForms(model, prestigioForms); }
    Scan scan(QByteArrayView received) const override { return scanFrames(received, probeReply, probeReply); }

    QString describe(const QByteArray &frame, Direction direction) const override
    {
        const bool isReply = direction == Direction::FromDisplay;
        if (frame.size() != frameSize || byteAt(frame, 0) != (isReply ? replyStart : requestStart)
            || byteAt(frame, frameSize - 1) != (isReply ? replyEnd : requestEnd))
            return Messages::tr("not a valid frame");
        const QStringList names{Messages::tr("power"), Messages::tr("mute"), Messages::tr("screen mute"),
                                Messages::tr("contrast")};
        const QString name = names.value(byteAt(frame, 1) - 1, Messages::tr("command %1").arg(hexByte(frame[1])));
        const QString value = QString::number(byteAt(frame, 3));
        QString text = (isReply ? Messages::tr("%1 is %2") : Messages::tr("set %1 to %2")).arg(name, value);
        if (isError(frame))
            text = (isReply ? Messages::tr("%1 refused") : Messages::tr("read %1")).arg(name);
        const CheckRule *rule = ruleOf(frame);
        return Messages::tr("ID %1: %2 (check byte: %3)")
            .arg(QString::number(byteAt(frame, 2)), text, rule ? rule->id : Messages::tr("no known rule"));
    }

    Result<QByteArray> seal(const Peer &peer, const QByteArray &typed) const override
    {
        if (typed.size() != 4 || byteAt(typed, 0) != requestStart)
            return Error{Messages::tr("Type four bytes: F6, the command, the set ID and the data.")};
        return sealed(typed, ruleInUse(peer));
    }

    Task<Answer<QList<Reading>>> read(Channel channel, const Control *control) const override
    {
        Answer<> ready = checkRead(m_traits, channel.address(), *control);
        if (ready)
            ready = co_await ensureCheckRule(channel);
        if (!ready)
            co_return ready.error();
        const auto value = co_await readValue(channel, byteAt(control->read->code, 0));
        if (!value)
            co_return value.error();
        const Reading reading{control->id, *value};
        co_return QList<Reading>(1, reading);
    }

    Task<Answer<>> write(Channel channel, const Control *control, int code) const override
    {
        const Address address = channel.address();
        if (const Answer<> allowed = checkWrite(m_traits, address, *control, code, prestigioForms); !allowed)
            co_return allowed;
        const int command = byteAt(control->write->code, 0);
        const Answer<> ready = co_await ensureCheckRule(channel);
        // A set in standby may answer no read, and still wake.
        const bool wakes = command == powerCommand && code == 1;
        if (!ready && !(wakes && (isSilence(ready.error()) || isRefusal(ready.error()))))
            co_return ready;

        const Peer &peer = channel.peer();
        const Request request = asWrite(makeRequest(peer, ruleInUse(peer), command, code), address, *control);
        const Reply reply = co_await channel.exchange(request);
        if (!reply)
            co_return reply.error();
        co_return isError(*reply) ? errorFailure() : Answer<>();
    }

    Result<QByteArray> writeFrame(const Peer &peer, const Control &control, int code) const override
    {
        if (const Answer<> allowed = checkWrite(m_traits, peer.address, control, code, prestigioForms); !allowed)
            return Error{allowed.message()};
        return makeRequest(peer, ruleInUse(peer), byteAt(control.write->code, 0), code).frame;
    }

    // The set has no name to give. The search runs afresh, as another set may have taken this one's place.
    Task<Answer<Identity>> identify(Channel channel) const override
    {
        if (const Answer<> allowed = checkAsking(m_traits, channel.address()); !allowed)
            co_return allowed.error();
        const Answer<> found = co_await findCheckRule(channel);
        if (isBrokenOff(found))
            co_return found.error();
        co_return Answer<Identity>();
    }

    Request fence(const Peer &peer, quint64 avoidedKind) const override
    {
        const bool avoidsPower = makeRequest(peer, checkRules.front(), powerCommand, readOrError).kind == avoidedKind;
        const int command = avoidsPower ? muteCommand : powerCommand;
        const auto *state = std::any_cast<SetState>(&peer.state);
        Request request = state && *state->trying ? trialRequest(peer, **state->trying, command)
                                                  : makeRequest(peer, ruleInUse(peer), command, readOrError);
        // An error names its command, so it ends a fence as well as a value does.
        request.match = [match = request.match](const QByteArray &frame) {
            return match(frame) == Match::Other ? Match::Other : Match::Last;
        };
        return request;
    }

private:
    ProtocolTraits m_traits{"prestigio", "Prestigio", 99, Address::unit(1)};
};

} // namespace

const Protocol &protocol()
{
    static const PrestigioProtocol instance;
    return instance;
}

} // namespace mullion::prestigio
