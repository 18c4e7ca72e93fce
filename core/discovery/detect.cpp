#include "core/discovery/detect.h"

#include "core/protocol/registry.h"

#include <numeric>
#include <set>

namespace mullion {
namespace {

struct Attempt
{
    Dialect dialect;
    QList<Address> addresses;
    bool patient = false;
};

QList<Attempt> planAttempts(const DialectSearch &search)
{
    QList<Attempt> quick, wider, patient, unlikely;
    QStringList protocolsSeen;
    for (const Dialect &dialect : search.dialects) {
        const ProtocolTraits &traits = dialect.traits();
        QList<Address> units;
        for (const int id : search.ids) {
            if (id >= traits.minId && id <= traits.maxId)
                units << Address::unit(id);
        }
        const bool needsId = traits.defaultAddress.isUnit();
        QList<Address> first = needsId ? units.mid(0, 1) : QList<Address>{traits.defaultAddress};
        // Where 0 is an ID, displays come with it as often as with 1.
        if (units.contains(Address::unit(0)) && !first.contains(Address::unit(0)))
            first << Address::unit(0);
        if (first.isEmpty())
            continue;
        QList<Address> others = units;
        others.removeIf([&first](const Address &address) { return first.contains(address); });
        if (!protocolsSeen.contains(traits.id)) {
            protocolsSeen << traits.id;
            if (search.effort == Effort::Patient)
                patient.append({dialect, first, true});
            if (needsId && search.effort >= Effort::EveryId)
                wider.append({dialect, others});
        }
        const bool likely = !dialect.endpoint.isSerial() || dialect.model->bauds.contains(dialect.endpoint.baud)
            || search.dialects.size() == 1;
        if (needsId && traits.broadcasts && traits.answersBroadcasts && (likely || search.effort > Effort::Glance))
            first << Address::all();
        (likely ? quick : unlikely).append({dialect, first});
    }
    return quick + unlikely + wider + patient;
}

/// Gives the address that answered. Notes in `found` what else was heard.
Task<std::optional<Address>> makeAttempt(Prober *prober, Attempt attempt, Detection *found)
{
    for (const Address &address : std::as_const(attempt.addresses)) {
        if (attempt.patient) {
            const auto sighting = co_await prober->identify(address, 1);
            co_return sighting ? std::optional(address) : std::nullopt;
        }
        const Prober::Echo echo = co_await prober->probe(address);
        if (echo == Prober::Echo::Broken)
            break;
        if (echo == Prober::Echo::Answer) {
            const std::optional<int> id = address.isBroadcast() ? prober->answeringId() : std::nullopt;
            co_return id ? Address::unit(*id) : address;
        }
        if (const QList<Address> late = prober->takeLatecomers(); !late.isEmpty())
            co_return late.first();
        if (echo == Prober::Echo::Garble) {
            found->noisy = true;
            if (!address.isUnit())
                continue;
            // A wrong baud rate garbles every ID alike.
            const bool alone = co_await prober->garblesAlone(address);
            found->garbled = alone;
            co_return alone ? std::optional(address) : std::nullopt;
        }
    }
    co_return std::nullopt;
}

/// The same dialects at their models' other rates, for a server that sets its port as it is told.
DialectSearch atOtherRates(DialectSearch search)
{
    for (Dialect dialect : std::exchange(search.dialects, {})) {
        const int tried = dialect.endpoint.baud;
        for (const int baud : dialect.model->bauds) {
            dialect.endpoint.baud = baud;
            if (baud != tried)
                search.dialects << dialect;
        }
    }
    search.effort = Effort::Glance;
    return search;
}

} // namespace

QList<int> idsUpTo(int last)
{
    QList<int> ids(last);
    std::iota(ids.begin(), ids.end(), 1);
    return ids;
}

QString describeDialects(const QList<Dialect> &dialects)
{
    QMap<QString, std::set<int>> bauds;
    for (const Dialect &dialect : dialects)
        bauds[dialect.traits().name].insert(dialect.endpoint.baud);
    if (dialects.isEmpty() || !dialects.first().endpoint.isSerial())
        return bauds.keys().join(", ");
    QStringList parts;
    for (auto protocol = bauds.cbegin(); protocol != bauds.cend(); ++protocol) {
        QStringList rates;
        for (const int baud : *protocol)
            rates << QString::number(baud);
        parts << Job::tr("%1 at %2 baud").arg(protocol.key(), rates.join(", "));
    }
    return parts.join("; ");
}

QList<Dialect> dialectsFor(const Endpoint &endpoint, const Catalog &catalog, const ModelPtr &model)
{
    QList<ModelPtr> speakers;
    QList<int> everyBaud;
    for (const Protocol *protocol : protocols()) {
        if (const ModelPtr generic = catalog.generic(protocol->traits().id)) {
            speakers << generic;
            everyBaud += generic->bauds;
        }
    }
    if (model)
        speakers = {model};

    QList<Dialect> usual, others;
    for (const ModelPtr &speaker : std::as_const(speakers)) {
        Result<Endpoint> complete = endpoint.completed(*speaker);
        if (!complete || (endpoint.isSerial() && findProtocol(speaker->protocol)->traits().lanOnly))
            continue;
        usual.append({speaker, *complete});
        if (!endpoint.isSerial() || endpoint.baud != 0)
            continue;
        QList<int> listed{complete->baud};
        // Rates that no manual gives for a model are tried only when the user has named it.
        for (const int baud : model ? speaker->bauds + everyBaud : speaker->bauds) {
            complete->baud = baud;
            if (!listed.contains(baud))
                others.append({speaker, *complete});
            listed << baud;
        }
    }
    // Foreign frames can count as failed logins.
    std::stable_partition(usual.begin(), usual.end(), [&endpoint](const Dialect &dialect) {
        return endpoint.tcpPort != 0 && dialect.model->tcpPort == endpoint.tcpPort;
    });
    return usual + others;
}

Task<Detection> detectDialect(JobPtr job, Bench bench, Call call, DialectSearch search)
{
    Detection found;
    bool everWorked = false;
    QList<Attempt> attempts = planAttempts(search);
    bool triesOtherRates = false;
    while (!attempts.isEmpty() && !call.cancel.isCancelled()) {
        const Attempt attempt = attempts.takeFirst();
        if (search.narrate)
            job->setStage(Job::tr("Trying %1").arg(attempt.dialect.describe()));
        const auto prober = std::make_shared<Prober>(bench, attempt.dialect, call);
        const std::optional<Address> answered = co_await makeAttempt(prober.get(), attempt, &found);
        if (answered)
            co_return Detection{prober, *answered, found.garbled, std::nullopt,
                                false,  false,     found.tried,   prober->notes()};
        if (!attempt.addresses.isEmpty())
            found.notes = prober->notes();
        if (found.notes.spoken == ServerMode::Rfc2217 && !std::exchange(triesOtherRates, true))
            attempts += planAttempts(atOtherRates(search));
        if (!call.cancel.isCancelled())
            found.tried << attempt.dialect;
        const std::optional<LinkFault> &fault = prober->fault();
        // A display may hang up on a foreign protocol, so that alone does not end the search.
        if (fault && fault->kind != LinkFault::Kind::Dropped) {
            found.fault = fault;
            if (fault->isRefusedLogin())
                found.locked = attempt.dialect;
            break;
        }
        found.hungUp = found.hungUp || fault.has_value();
        everWorked = everWorked || (!fault && !attempt.addresses.isEmpty());
        found.fault = everWorked ? std::nullopt : fault;
    }
    co_return found;
}

} // namespace mullion
