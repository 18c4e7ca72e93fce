#include "core/jobs/scan.h"

#include "core/jobs/detect.h"
#include "core/protocol/registry.h"
#include "core/site/idlist.h"

namespace mullion {
namespace {

constexpr int hostsAtOnce = 256;
/// Where every ID cannot be asked, a chain is taken to end after this many silent ones.
constexpr int likelyIds = 10;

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

    bool isRange() const { return request.endpoints.size() > 1; }
    void report(const Sighting &sighting)
    {
        ++(sighting.likelyDuplicate ? duplicates : displays);
        found(sighting);
    }
};

QString explainEmptyScan(const ScanRun &run, const Endpoint &endpoint, const Detection &detection)
{
    const QString where = endpoint.describe();
    if (detection.fault)
        return detection.fault->message;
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
    if (run.request.ids.isEmpty())
        text += ' ' + Job::tr("If its ID is above %1, give the IDs to ask.").arg(likelyIds);
    return text;
}

/// Asks ID after ID in the dialect that was detected. Gives how many it found.
Task<int> sweepIds(ScanRun *run, Prober *prober, Address detected)
{
    const ProtocolTraits &traits = prober->dialect().traits();
    const bool typed = !run->request.ids.isEmpty();
    // A display that can do without an ID is usually alone, and so is one of many on a network.
    const bool mayStopEarly = !typed && (run->isRange() || !traits.defaultAddress.isUnit());
    const bool preferNoId = !typed && !traits.defaultAddress.isUnit();
    QList<int> ids = typed ? run->request.ids : idsUpTo(mayStopEarly ? likelyIds : traits.maxId);
    ids.removeIf([&traits](int id) { return id > traits.maxId; });
    if (!typed && detected.isUnit()) {
        ids.removeAll(detected.id);
        ids.prepend(detected.id);
    }
    const bool narrate = !run->isRange();
    if (narrate)
        run->job->addSteps(ids.size());

    QList<Sighting> seen;
    for (qsizetype i = 0; i < ids.size(); ++i) {
        const Address address = Address::unit(ids.at(i));
        if (narrate)
            run->job->setStage(Job::tr("Asking %1").arg(address.describe()));
        Prober::Echo echo = Prober::Echo::Answer;
        if (address != detected)
            echo = co_await prober->probe(address, i + 1 == ids.size());
        if (echo == Prober::Echo::Broken) {
            if (prober->failure().status != Status::Cancelled)
                run->problems
                    << Job::tr("The scan stopped at %1. %2").arg(address.describe(), prober->failure().message);
            break;
        }
        QList<Address> heard = prober->takeLatecomers();
        if (echo != Prober::Echo::Silence)
            heard.prepend(address);
        for (const Address &speaker : std::as_const(heard)) {
            const auto same = [&speaker](const Sighting &other) { return other.address == speaker; };
            if (!speaker.isUnit() || std::any_of(seen.begin(), seen.end(), same))
                continue;
            const Prober::Echo its = speaker == address ? echo : Prober::Echo::Answer;
            const std::optional<Sighting> sighting = co_await examineAddress(prober, speaker, its);
            if (!sighting)
                continue;
            seen << *sighting;
            if (preferNoId && seen.size() == 2)
                run->report(seen.first());
            if (!preferNoId || seen.size() > 1)
                run->report(*sighting);
            for (int id = speaker.id + 1; mayStopEarly && id <= std::min(speaker.id + likelyIds, traits.maxId); ++id) {
                if (!ids.contains(id)) {
                    ids << id;
                    run->job->addSteps(narrate ? 1 : 0);
                }
            }
        }
        if (narrate)
            run->job->advance();
    }

    if (preferNoId && seen.isEmpty()) {
        if (const auto alone = co_await prober->identify(traits.defaultAddress))
            seen << *alone;
    }
    if (preferNoId && seen.size() == 1) {
        if (!seen.first().likelyDuplicate)
            seen.first().address = traits.defaultAddress;
        run->report(seen.first());
    }
    co_return int(seen.size());
}

Task<> scanEndpoint(ScanRun *run, Endpoint endpoint)
{
    const ScanRequest &request = run->request;
    const Call call = run->job->call();
    endpoint = co_await run->bench.asListed(endpoint);
    const QList<Dialect> dialects = dialectsFor(endpoint, run->bench.catalog, request.model);
    if (dialects.isEmpty())
        co_return;
    const Result<Link::Loan> loan = co_await run->bench.borrow(dialects.first().endpoint, call.cancel);
    if (!loan) {
        run->problems << loan.message();
        co_return;
    }
    const DialectSearch search{dialects, request.ids.isEmpty() ? idsUpTo(likelyIds) : request.ids, Effort::Patient,
                               !run->isRange()};
    const Detection detection = co_await detectDialect(run->job, run->bench, call, search);
    if (!detection.prober) {
        const bool absent = detection.fault && detection.fault->kind == LinkFault::Kind::CannotConnect;
        if (!call.cancel.isCancelled() && !(absent && run->isRange()))
            run->problems << explainEmptyScan(*run, dialects.first().endpoint, detection);
        co_return;
    }
    const qsizetype problemsBefore = run->problems.size();
    const int count = co_await sweepIds(run, detection.prober.get(), detection.address);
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
    for (const Protocol *protocol : protocols()) {
        if (!model || model->protocol == protocol->traits().id)
            highest = std::max(highest, protocol->traits().maxId);
    }
    return parseIds(typed, highest);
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
    Sighting duplicate = prober->sightingAt(address);
    duplicate.likelyDuplicate = true;
    co_return duplicate;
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
    parts += run.problems.mid(0, 3);
    if (run.problems.size() > 3)
        parts << Job::tr("%1 more addresses had problems.").arg(run.problems.size() - 3);
    if (!job->isCancelled() && (none || (!run.isRange() && !run.problems.isEmpty())))
        job->fail(parts.join(' '));
    else
        job->setConclusion(parts.join(' '));
}

} // namespace mullion
