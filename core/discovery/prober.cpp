#include "core/discovery/prober.h"

#include "core/link/serialports.h"
#include "core/protocol/registry.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// Four times the one reply time that has been published, and longer than the gap that old displays need.
constexpr Millis usualProbeWait = 650ms;
/// Between probes that do not wait for their answers: more than an answer takes on the wire, so that two cannot
/// collide.
constexpr Millis hurriedProbeWait = 40ms;

} // namespace

Bench::Bench(Fleet *owner, Catalog models)
    : fleet(owner)
    , catalog(std::move(models))
    , pacing(owner->pacing())
    , probeWait(pacing.timeout ? std::min(*pacing.timeout / 10, usualProbeWait) : usualProbeWait)
{
}

Task<Result<Link::Loan>> Bench::borrow(Endpoint endpoint, CancelToken cancel) const
{
    const LinkPtr link = fleet ? fleet->linkAt(endpoint) : nullptr;
    if (!link)
        co_return Link::Loan();
    if (link->isReleased())
        co_return Error{link->fault()->message};
    Task<Link::Loan> lending = link->lend();
    while (!lending.isReady() && !cancel.isCancelled())
        co_await sleepFor(10ms);
    if (!lending.isReady())
        co_return Link::Loan();
    const Link::Loan loan = co_await lending;
    if (const Millis quiet = link->quietLeft(Address::all()); quiet > 0ms)
        co_await sleepFor(quiet, cancel);
    co_return loan;
}

Task<Endpoint> Bench::asListed(Endpoint endpoint) const
{
    if (!endpoint.isSerial())
        co_return endpoint;
    const QList<SerialPortEntry> ports = co_await listSerialPorts();
    for (const SerialPortEntry &port : ports) {
        if (port.device == endpoint.device)
            endpoint.adapter = port.adapter;
    }
    for (const DisplayPtr &display : fleet ? fleet->displays() : Displays()) {
        const Endpoint &listed = display->link()->settings().endpoint;
        if (!listed.adapter.isEmpty() && currentDevice(listed, ports) == endpoint.device) {
            endpoint.device = listed.device;
            break;
        }
    }
    co_return endpoint;
}

const ProtocolTraits &Dialect::traits() const
{
    return findProtocol(model->protocol)->traits();
}

QString Dialect::describe() const
{
    return endpoint.isSerial() || endpoint.baud != model->baud
        ? Job::tr("%1 at %2 baud").arg(traits().name).arg(endpoint.baud)
        : traits().name;
}

Prober::Prober(Bench bench, Dialect dialect, Call call)
    : m_bench(std::move(bench))
    , m_dialect(std::move(dialect))
    , m_call(std::move(call))
    , m_link(std::make_shared<Link>(findProtocol(m_dialect.model->protocol),
                                    LinkSettings::forModel(m_dialect.endpoint, *m_dialect.model, m_bench.pacing)))
{
    LinkSettings settings = m_link->settings();
    settings.givesPassword = m_bench.givesPassword;
    m_link->setSettings(settings);
    m_listening = QObject::connect(m_link.get(), &Link::traffic, [this](Traffic kind, const QByteArray &bytes) {
        m_heard += kind == Traffic::Sent || kind == Traffic::Echo ? 0 : 1;
        if (kind == Traffic::Stray)
            onStray(bytes);
        if (m_bench.fleet)
            emit m_bench.fleet->traffic(m_link.get(), kind, bytes);
    });
}

Prober::~Prober()
{
    QObject::disconnect(m_listening);
    m_link->close();
}

Request Prober::requestFor(const Address &address) const
{
    return m_link->protocol()->fence({m_link->protocol(), m_dialect.model, address, {}, m_learned}, 0);
}

void Prober::setLinkGap(Millis gap)
{
    LinkSettings settings = m_link->settings();
    settings.gap = gap;
    m_link->setSettings(settings);
}

void Prober::onStray(const QByteArray &frame)
{
    const auto sender = std::find_if(m_silent.rbegin(), m_silent.rend(), [&](const Address &address) {
        return requestFor(address).match(frame) != Match::Other;
    });
    if (sender == m_silent.rend())
        return;
    m_latecomers << *sender;
    m_silent.removeAll(m_latecomers.last());
    m_slowestAnswer = m_bench.probeWait;
}

Task<> Prober::rest()
{
    const Millis gap = m_bench.pacing.scaled(m_knownGap.value_or(m_dialect.model->gap));
    if (const Millis left = std::chrono::ceil<Millis>(m_answeredAt + gap - Clock::now()); left > 0ms)
        co_await sleepFor(left, m_call.cancel);
}

Task<Prober::Echo> Prober::probe(Address address, bool last)
{
    Millis wait = m_bench.probeWait;
    // A display that is slower than those before it is still heard, as a latecomer.
    if (m_knownGap && m_slowestAnswer > 0ms && !last)
        wait = std::clamp(std::max(m_slowestAnswer * 5 / 4, m_bench.pacing.scaled(*m_knownGap)), wait / 5, wait);
    co_await rest();
    const bool hurried = Clock::now() < m_answeredAt + m_bench.pacing.scaled(m_dialect.model->gap);
    const Echo echo = co_await ask(address, wait);
    if (echo != Echo::Silence)
        co_return echo;
    // An older display on the same chain drops what comes so soon after an answer.
    if (hurried)
        co_return co_await probe(address, last);
    m_silent << address;
    m_unanswered << address;
    if (!last)
        co_return echo;
    const bool renewed = co_await renewIfDead();
    if (!renewed)
        co_return echo;
    co_return co_await askSilentOnesAgain(address);
}

Task<bool> Prober::renewIfDead()
{
    if (m_dialect.endpoint.isSerial() || !m_lastToAnswer)
        co_return false;
    co_await rest();
    Echo echo = co_await ask(*m_lastToAnswer, m_bench.probeWait);
    if (echo != Echo::Silence) {
        m_unanswered.clear();
        co_return false;
    }
    m_link->reconnect();
    echo = co_await ask(*m_lastToAnswer, m_bench.probeWait);
    co_return echo == Echo::Answer;
}

Task<Prober::Echo> Prober::askSilentOnesAgain(Address last)
{
    const QList<Address> again = std::exchange(m_unanswered, {});
    Echo echo = Echo::Silence;
    for (const Address &address : again) {
        m_silent.removeAll(address);
        echo = co_await probe(address, address == last);
        if (echo == Echo::Answer && address != last)
            m_latecomers << address;
    }
    co_return echo;
}

bool Prober::mayHurry() const
{
    return m_knownGap && *m_knownGap <= hurriedProbeWait;
}

Task<bool> Prober::anyoneAmong(QList<int> ids)
{
    co_await rest();
    const int before = m_heard;
    for (qsizetype i = 0; i < ids.size() && m_heard == before; ++i) {
        const Millis wait = i + 1 == ids.size() ? m_bench.probeWait : std::min(hurriedProbeWait, m_bench.probeWait / 5);
        const Echo echo = co_await ask(Address::unit(ids.at(i)), wait);
        // A proper probe then tells what is wrong.
        if (echo == Echo::Broken)
            co_return true;
    }
    if (m_heard == before)
        co_return co_await renewIfDead();
    // More answers may be on their way.
    co_await sleepFor(m_bench.probeWait, m_call.cancel);
    co_return true;
}

Task<Prober::Echo> Prober::ask(Address address, Millis wait)
{
    // Waiting for an answer that does not come is a gap already.
    setLinkGap(0ms);
    Call call = m_call;
    call.tries = 1;
    call.timeout = wait;
    call.takesAnyAnswer = true;
    // Once given up it claims no frame, or a silent broadcast would take the next display's answer for its own.
    const auto waiting = std::make_shared<bool>(true);
    Request request = requestFor(address);
    request.expect = Expect::MaybeReply;
    request.anonymous = false;
    request.match = [waiting, match = request.match](const QByteArray &frame) {
        return *waiting && match(frame) != Match::Other ? Match::Last : Match::Other;
    };
    const auto peer = std::make_shared<Peer>(Peer{m_link->protocol(), m_dialect.model, address});
    const Clock::time_point asked = Clock::now();
    const Reply reply = co_await m_link->exchange(peer, request, call);
    *waiting = false;

    if (reply) {
        m_answer = *reply;
        m_lastToAnswer = address;
        m_answeredAt = Clock::now();
        m_slowestAnswer = std::max(m_slowestAnswer, std::chrono::ceil<Millis>(m_answeredAt - asked));
        co_return Echo::Answer;
    }
    m_failure = reply.error();
    if (m_failure.garbled) {
        m_answeredAt = Clock::now();
        co_return Echo::Garble;
    }
    co_return m_failure.status == Status::Unconfirmed ? Echo::Silence : Echo::Broken;
}

Task<bool> Prober::garblesAlone(Address address)
{
    const int highest = m_dialect.traits().maxId;
    const Address unused = Address::unit(address.id == highest ? highest - 1 : highest);
    const Echo other = co_await probe(unused);
    if (other != Echo::Silence && other != Echo::Answer)
        co_return false;
    const Echo again = co_await probe(address);
    co_return again == Echo::Garble;
}

std::optional<int> Prober::answeringId() const
{
    QList<int> ids;
    for (int id = m_dialect.traits().minId; id <= m_dialect.traits().maxId; ++id) {
        if (requestFor(Address::unit(id)).match(m_answer) != Match::Other)
            ids << id;
    }
    return ids.size() == 1 ? std::optional(ids.first()) : std::nullopt;
}

DisplayPtr Prober::display(const Address &address)
{
    setLinkGap(m_knownGap.value_or(m_dialect.model->gap));
    return std::make_shared<Display>(m_link, m_dialect.model, address);
}

Sighting Prober::sightingAt(const Address &address) const
{
    return sightingOf(m_dialect.model, address);
}

Sighting Prober::sightingOf(const ModelPtr &model, const Address &address) const
{
    Sighting sighting;
    sighting.endpoint = m_dialect.endpoint;
    if (sighting.endpoint.baud == (sighting.endpoint.isSerial() ? model : m_dialect.model)->baud)
        sighting.endpoint.baud = 0;
    sighting.model = model;
    sighting.address = address;
    return sighting;
}

Task<Answer<Sighting>> Prober::identify(Address address, int tries)
{
    co_await rest();
    const DisplayPtr asked = display(address);
    Call call = m_call;
    call.tries = tries;
    const Answer<Identity> identity = co_await asked->identify(call);
    if (!identity)
        co_return identity.error();
    m_answeredAt = Clock::now();
    m_lastToAnswer = address;

    const ModelPtr matched = m_bench.catalog.match(m_dialect.model->protocol, identity->model);
    Sighting sighting = sightingOf(matched && !matched->generic ? matched : m_dialect.model, address);
    sighting.identity = *identity;
    sighting.learned = m_learned = asked->peer().learned;
    m_knownGap = std::max(m_knownGap.value_or(0ms), sighting.model->gap);
    co_return sighting;
}

} // namespace mullion
