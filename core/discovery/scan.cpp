#include "core/discovery/scan.h"

#include "core/discovery/detect.h"
#include "core/discovery/rollcall.h"
#include "core/protocol/registry.h"
#include "core/site/idlist.h"

namespace mullion {
namespace {

constexpr int hostsAtOnce = 256;
/// Where every ID cannot be asked, a chain is taken to end after this many silent ones.
constexpr int likelyIds = 10;
constexpr int idsHurriedTogether = 20;
constexpr int mostIdsHurried = 255;

/// 0 is passed over in protocols that do not have it.
QList<int> likelyIdList()
{
    return idsUpTo(likelyIds) << 0;
}

struct ScanRun
{
    JobPtr job;
    Bench bench;
    ScanRequest request;
    SightingHandler found;
    qsizetype nextEndpoint = 0;
    int displays = 0;
    int duplicates = 0;
    /// What went wrong at hosts that took the connection, or at the one port that was asked for.
    QStringList problems;
    /// Says which IDs were asked, where a display might hide behind the others.
    QString coverage;

    bool isRange() const { return request.endpoints.size() > 1; }
    void report(const Sighting &sighting)
    {
        ++(sighting.likelyDuplicate ? duplicates : displays);
        found(sighting);
    }
};

Sighting duplicateAt(const Prober &prober, const Address &address)
{
    Sighting duplicate = prober.sightingAt(address);
    duplicate.likelyDuplicate = true;
    return duplicate;
}

QString explainEmptyScan(const ScanRun &run, const Endpoint &endpoint, const Detection &detection)
{
    const QString where = endpoint.describe();
    if (detection.fault)
        return detection.fault->message;
    if (const QStringList obstacles = detection.notes.obstacles(endpoint); !obstacles.isEmpty())
        return Job::tr("No display answered.") + ' ' + obstacles.join(' ');
    if (detection.noisy) {
        return Job::tr("%1 sends data, but in no protocol that Mullion knows. Check that it leads to a display, the "
                       "baud rate, and that no two displays have the same ID.")
            .arg(where);
    }
    QString text = endpoint.isSerial()
        ? Job::tr("No display answered on %1. Check that the cable is a crossed one, that the displays have mains "
                  "power, and that their control port is set to RS-232.")
        : Job::tr("%1 took the connection, but no display answered. Check that its control port is set to LAN, that it "
                  "is not in ECO standby, and that no other program is connected to it.");
    text = text.arg(where);
    if (detection.hungUp)
        text += ' ' + Job::tr("The connection was also dropped.");
    if (run.request.ids.isEmpty())
        text += ' ' + Job::tr("If its ID is above %1, give the IDs to ask.").arg(likelyIds);
    return text;
}

/// Asks ID after ID on one link, in the dialect that was detected.
class IdSweep
{
public:
    IdSweep(ScanRun *run, const Detection &detection);
    /// Gives how many it found.
    Task<int> sweep();

private:
    void plan(const QList<int> &ids);
    /// False if the link broke, or the scan was cancelled.
    Task<bool> askPlanned();
    Task<> examine(Address address, Prober::Echo echo);
    Task<> hurryThroughTheRest();
    const ProtocolTraits &traits() const { return m_prober->dialect().traits(); }
    void narrate(const QString &ids) const;

    ScanRun *m_run;
    Prober *m_prober;
    Address m_detected;
    bool m_detectedGarbles;
    bool m_typed;
    /// A display that can do without an ID is listed without one, unless it turns out to have company.
    bool m_preferNoId;
    QList<int> m_ids;
    qsizetype m_asked = 0;
    QList<Sighting> m_seen;
};

IdSweep::IdSweep(ScanRun *run, const Detection &detection)
    : m_run(run)
    , m_prober(detection.prober.get())
    , m_detected(detection.address)
    , m_detectedGarbles(detection.garbled)
    , m_typed(!run->request.ids.isEmpty())
    , m_preferNoId((!m_typed && !traits().defaultAddress.isUnit()) || traits().maxId == 0)
{
    plan(m_typed ? run->request.ids : QList<int>{m_detected.id} + likelyIdList());
}

void IdSweep::plan(const QList<int> &ids)
{
    const qsizetype before = m_ids.size();
    for (const int id : ids) {
        if (id >= traits().minId && id <= traits().maxId && !m_ids.contains(id))
            m_ids << id;
    }
    if (!m_run->isRange())
        m_run->job->addSteps(m_ids.size() - before);
}

void IdSweep::narrate(const QString &ids) const
{
    if (!m_run->isRange())
        m_run->job->setStage(Job::tr("Asking ID %1").arg(ids));
}

Task<> IdSweep::examine(Address address, Prober::Echo echo)
{
    const auto same = [&address](const Sighting &other) { return other.address == address; };
    if (!address.isUnit() || std::any_of(m_seen.begin(), m_seen.end(), same))
        co_return;
    std::optional<Sighting> sighting = duplicateAt(*m_prober, address);
    if (address != m_detected || !m_detectedGarbles)
        sighting = co_await examineAddress(m_prober, address, echo);
    if (!sighting)
        co_return;
    m_seen << *sighting;
    if (m_preferNoId && m_seen.size() == 2)
        m_run->report(m_seen.first());
    if (!m_preferNoId || m_seen.size() > 1)
        m_run->report(*sighting);
    for (int id = address.id - likelyIds; !m_typed && id <= address.id + likelyIds; ++id)
        plan({id});
}

Task<bool> IdSweep::askPlanned()
{
    while (m_asked < m_ids.size()) {
        const Address address = Address::unit(m_ids.at(m_asked++));
        narrate(QString::number(address.id));
        Prober::Echo echo = Prober::Echo::Answer;
        if (address != m_detected)
            echo = co_await m_prober->probe(address, m_asked == m_ids.size());
        if (echo == Prober::Echo::Broken) {
            if (const Failure &failure = m_prober->failure(); failure.status != Status::Cancelled)
                m_run->problems << Job::tr("The scan stopped at %1. %2").arg(address.describe(), failure.message);
            co_return false;
        }
        if (echo != Prober::Echo::Silence)
            co_await examine(address, echo);
        const QList<Address> latecomers = m_prober->takeLatecomers();
        for (const Address &late : latecomers)
            co_await examine(late, Prober::Echo::Answer);
        if (!m_run->isRange())
            m_run->job->advance();
    }
    co_return true;
}

Task<> IdSweep::hurryThroughTheRest()
{
    QList<int> rest = idsUpTo(std::min(traits().maxId, mostIdsHurried));
    const auto planned = [this](int id) { return m_ids.contains(id); };
    rest.removeIf(planned);
    // Each takes about a fifth of the time of a proper probe.
    constexpr int stepsForEach = idsHurriedTogether / 5;
    m_run->job->addSteps((rest.size() + idsHurriedTogether - 1) / idsHurriedTogether * stepsForEach);
    while (!rest.isEmpty()) {
        const QList<int> block = rest.mid(0, idsHurriedTogether);
        rest.remove(0, block.size());
        narrate(describeIds(block));
        const bool anyone = co_await m_prober->anyoneAmong(block);
        m_run->job->advance(stepsForEach);
        if (!anyone)
            continue;
        plan(block);
        const bool whole = co_await askPlanned();
        if (!whole)
            co_return;
        rest.removeIf(planned);
    }
}

Task<int> IdSweep::sweep()
{
    const bool whole = co_await askPlanned();
    // One of many on a network is usually alone, and so is one that can do without an ID.
    if (whole && !m_typed && !m_preferNoId && !m_run->isRange()) {
        if (m_prober->mayHurry()) {
            co_await hurryThroughTheRest();
        } else if (m_ids.size() < traits().maxId) {
            m_run->coverage = Job::tr("IDs %1 were asked; to ask all, give the IDs as 1-%2.")
                                  .arg(describeIds(m_ids))
                                  .arg(traits().maxId);
        }
    }
    if (m_preferNoId && m_seen.isEmpty()) {
        const Answer<Sighting> alone = co_await m_prober->identify(traits().defaultAddress);
        if (alone)
            m_seen << *alone;
    }
    if (m_preferNoId && m_seen.size() == 1) {
        // The form without an ID would reach any others that a broken-off sweep has missed.
        if (whole && !m_seen.first().likelyDuplicate)
            m_seen.first().address = traits().defaultAddress;
        m_run->report(m_seen.first());
    }
    co_return int(m_seen.size());
}

struct PortSearch
{
    Endpoint endpoint;
    CancelToken cancel;
    Result<Link::Loan> loan;
    Detection detection = {};

    int rank() const
    {
        if (detection.prober || detection.locked)
            return detection.prober ? 3 : 2;
        return detection.fault && detection.fault->kind == LinkFault::Kind::CannotConnect ? 0 : 1;
    }
};

// It may outlast the scan, so it keeps nothing of that.
Task<PortSearch> searchPort(const ScanRun *run, QList<Dialect> dialects, Call call)
{
    const JobPtr job = run->job;
    const Bench bench = run->bench;
    const DialectSearch search{dialects, run->request.ids.isEmpty() ? likelyIdList() : run->request.ids,
                               Effort::Patient, !run->isRange()};
    PortSearch found{dialects.first().endpoint, call.cancel, {}};
    found.loan = co_await bench.borrow(found.endpoint, call.cancel);
    if (found.loan)
        found.detection = co_await detectDialect(job, bench, call, search);
    co_return found;
}

Task<> scanEndpoint(ScanRun *run, Endpoint endpoint)
{
    const ScanRequest &request = run->request;
    const Call call = run->job->call();
    endpoint = co_await run->bench.asListed(endpoint);
    const QList<Dialect> dialects = dialectsFor(endpoint, run->bench.catalog, request.model);
    if (dialects.isEmpty())
        co_return;
    // Makers listen on ports of their own, which are tried side by side. The first in order that answers is taken,
    // as a projector may also speak PJLink.
    QList<CancelToken> tokens;
    std::vector<Task<PortSearch>> searches;
    for (QList<Dialect> rest = dialects; !rest.isEmpty();) {
        const auto isOnPort = [port = rest.first().endpoint.tcpPort](const Dialect &d) {
            return d.endpoint.tcpPort == port;
        };
        QList<Dialect> own;
        std::ranges::copy_if(rest, std::back_inserter(own), isOnPort);
        rest.removeIf(isOnPort);
        Call ownCall = call;
        ownCall.cancel = tokens.emplace_back(call.cancel.child());
        searches.push_back(searchPort(run, own, ownCall));
    }
    std::optional<PortSearch> best;
    for (Task<PortSearch> &search : searches) {
        const PortSearch next = co_await search;
        if (!best || next.rank() > best->rank())
            best = next;
        if (best->detection.prober)
            break;
    }
    for (const CancelToken &token : std::as_const(tokens)) {
        if (token.notifier() != best->cancel.notifier())
            token.cancel();
    }
    searches.clear();
    if (!best->loan) {
        run->problems << best->loan.message();
        co_return;
    }
    const Detection detection = best->detection;
    if (detection.locked) {
        run->report({.endpoint = Endpoint{{}, endpoint.host, detection.locked->endpoint.tcpPort},
                     .model = detection.locked->model,
                     .address = detection.locked->traits().defaultAddress,
                     .locked = true});
        if (!run->isRange())
            run->problems << detection.fault->message;
        co_return;
    }
    if (!detection.prober) {
        const bool absent = detection.fault && detection.fault->kind == LinkFault::Kind::CannotConnect;
        if (!call.cancel.isCancelled() && !(absent && run->isRange()))
            run->problems << explainEmptyScan(*run, best->endpoint, detection);
        co_return;
    }
    const qsizetype problemsBefore = run->problems.size();
    IdSweep ids(run, detection);
    const int count = co_await ids.sweep();
    if (count == 0 && !call.cancel.isCancelled() && run->problems.size() == problemsBefore) {
        const Dialect &dialect = detection.prober->dialect();
        run->problems << (request.ids.isEmpty() || request.ids.contains(detection.address.id)
                              ? Job::tr("%1 answered once (%2), but not again. Check the cable.")
                              : Job::tr("A display answers on %1 (%2), but not at the IDs given. Scan without IDs."))
                             .arg(endpoint.describe(), dialect.describe());
    }
    co_await detection.prober->rest();
}

Task<> scanInTurn(ScanRun *run)
{
    while (run->nextEndpoint < run->request.endpoints.size() && !run->job->isCancelled()) {
        co_await scanEndpoint(run, run->request.endpoints.at(run->nextEndpoint++));
        if (run->isRange())
            run->job->advance();
    }
}

} // namespace

Result<QList<int>> parseScanIds(const QString &typed, const ModelPtr &model)
{
    if (typed.trimmed().isEmpty())
        return QList<int>();
    int highest = 0;
    int lowest = 1;
    for (const Protocol *protocol : protocols()) {
        if (!model || model->protocol == protocol->traits().id) {
            highest = std::max(highest, protocol->traits().maxId);
            lowest = std::min(lowest, protocol->traits().minId);
        }
    }
    return parseIds(typed, highest, lowest);
}

Task<std::optional<Sighting>> examineAddress(Prober *prober, Address address, Prober::Echo echo)
{
    if (echo == Prober::Echo::Garble)
        echo = co_await prober->probe(address);
    if (echo == Prober::Echo::Answer) {
        const Answer<Sighting> sighting = co_await prober->identify(address);
        if (sighting)
            co_return *sighting;
        echo = sighting.error().garbled ? Prober::Echo::Garble : Prober::Echo::Silence;
    }
    if (echo != Prober::Echo::Garble)
        co_return std::nullopt;
    const bool alone = co_await prober->garblesAlone(address);
    if (!alone)
        co_return std::nullopt;
    co_return duplicateAt(*prober, address);
}

Task<> scanForDisplays(JobPtr job, Bench bench, ScanRequest request, SightingHandler found)
{
    if (request.model) {
        if (const auto complete = request.endpoints.value(0).completed(*request.model); !complete) {
            job->fail(complete.message());
            co_return;
        }
    }
    ScanRun run{job, bench, request, found};
    if (run.isRange()) {
        run.bench.givesPassword = false;
        job->addSteps(request.endpoints.size());
        job->setStage(Job::tr("Asking %1 addresses").arg(request.endpoints.size()));
    }
    std::vector<Task<>> workers;
    for (qsizetype i = 0; i < std::min<qsizetype>(hostsAtOnce, request.endpoints.size()); ++i)
        workers.push_back(scanInTurn(&run));
    for (Task<> &worker : workers)
        co_await worker;

    QStringList parts{run.displays == 1 ? Job::tr("Found 1 display.")
                                        : Job::tr("Found %1 displays.").arg(run.displays)};
    if (run.displays == 0)
        parts = {Job::tr("Found no display.")};
    if (run.duplicates > 0) {
        if (run.displays == 0)
            parts.clear();
        parts << (run.duplicates == 1 ? Job::tr("One ID is likely shared by several displays.")
                                      : Job::tr("%1 IDs are likely shared by several displays.").arg(run.duplicates));
    }
    const bool none = run.displays + run.duplicates == 0;
    if (none && run.problems.isEmpty() && run.isRange() && !job->isCancelled())
        parts << Job::tr("No address took a connection. Check the range, and that this computer is on that network.");
    if (none && !run.isRange() && !run.problems.isEmpty())
        parts.clear();
    if (run.displays > 0 && run.duplicates == 0 && !run.coverage.isEmpty())
        parts << run.coverage;
    parts += run.problems.mid(0, 3);
    if (run.problems.size() > 3)
        parts << Job::tr("%1 more addresses had problems.").arg(run.problems.size() - 3);
    if (!job->isCancelled() && (none || (!run.isRange() && !run.problems.isEmpty())))
        job->fail(parts.join(' '));
    else
        job->setConclusion(parts.join(' '));
}

} // namespace mullion
