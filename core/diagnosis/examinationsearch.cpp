// The part of diagnose() that looks for the display at other IDs, rates and protocols.

#include "core/diagnosis/examination.h"
#include "core/discovery/detect.h"
#include "core/discovery/renumber.h"
#include "core/discovery/scan.h"

namespace mullion {
namespace {

constexpr int nearbyIds = 10;

/// "a UN552S", "an X464UN", or "a display" if it has not told its model.
QString someDisplay(const Sighting &sighting)
{
    const QString &name = sighting.identity.model;
    if (name.isEmpty())
        return Job::tr("a display");
    // Model names are spoken letter by letter.
    return (QStringLiteral("AEFHILMNORSX8").contains(name.front()) ? Job::tr("an %1") : Job::tr("a %1")).arg(name);
}

} // namespace

Task<> Examination::search()
{
    Endpoint open = m_own.endpoint;
    if (open.isSerial())
        open.baud = 0;
    // Without options the first question has been a patient one already.
    const bool hasOptions = !m_display->peer().options.isEmpty() || !m_own.learned.isEmpty();
    DialectSearch own{{ownDialect()}, {}, hasOptions ? Effort::Patient : Effort::EveryId};
    for (const int id :
         QList<int>{m_own.address.id} + (m_online + m_neighbours).mid(0, 2) + (idsUpTo(nearbyIds) << 0)) {
        if ((id > 0 || ownDialect().traits().minId == 0) && !own.ids.contains(id))
            own.ids << id;
    }
    DialectSearch others{{}, own.ids, Effort::Glance};
    QStringList known{ownDialect().describe()};
    for (const Dialect &dialect :
         dialectsFor(open, m_bench.catalog, m_own.model) + dialectsFor(open, m_bench.catalog)) {
        if (!known.contains(dialect.describe()))
            others.dialects << dialect;
        known << dialect.describe();
    }

    const Detection atHome = co_await detectDialect(m_job, m_bench, m_call, own);
    if (atHome.prober) {
        if (atHome.prober->dialect().endpoint.baud != m_own.endpoint.baud)
            co_await explainOtherDialect(atHome.prober.get(), atHome.address);
        else if (atHome.address == m_own.address)
            co_await explainOwnId(atHome.prober.get());
        else
            co_await searchOtherIds(atHome.prober.get(), atHome.address);
        co_await atHome.prober->rest();
        co_return;
    }
    Detection detection = atHome;
    if (!atHome.fault) {
        if (ownDialect().traits().defaultAddress.isUnit() && !m_call.cancel.isCancelled())
            m_result.steps << tr("IDs %1 do not answer as %2.").arg(describeIds(own.ids), known.first());
        detection = co_await detectDialect(m_job, m_bench, m_call, others);
    }
    if (detection.prober) {
        co_await explainOtherDialect(detection.prober.get(), detection.address);
        co_await detection.prober->rest();
        co_return;
    }
    if (detection.fault) {
        co_await explainFault(*detection.fault);
        co_return;
    }
    if (!detection.tried.isEmpty())
        m_result.steps << tr("Nothing answers as %1.").arg(describeDialects(detection.tried));
    if (atHome.noisy || detection.noisy) {
        conclude(
            Verdict::Noise,
            tr("Data comes from %1, but it makes sense in no protocol that was tried.").arg(m_own.endpoint.describe()));
        m_result.causes << tr("The cable may be damaged or too long, or lead to something that is not a display.")
                        << tr("Two displays may have the same ID.");
        if (!m_own.endpoint.isSerial())
            m_result.causes << tr("A serial server may be set to another baud rate than the display.");
        co_return;
    }
    conclude(Verdict::Silent,
             (m_own.endpoint.isSerial() ? tr("%1 opens, but no display answers on it.")
                                        : tr("%1 takes the connection, but no display answers on it."))
                 .arg(m_own.endpoint.describe()));
    listCauses();
}

Task<> Examination::explainOtherDialect(Prober *prober, Address answered)
{
    const Dialect &dialect = prober->dialect();
    const bool sameProtocol = dialect.model->protocol == m_own.model->protocol;
    m_job->setStage(tr("Asking what answers as %1").arg(dialect.describe()));
    m_result.steps << tr("Something answers as %1.").arg(dialect.describe());
    const Answer<Sighting> seen = co_await prober->identify(answered);
    Sighting listing = seen ? *seen : prober->sightingAt(answered);
    const QString what = someDisplay(listing);

    if (sameProtocol) {
        const int baud = dialect.endpoint.baud;
        conclude(Verdict::OtherBaud,
                 tr("Nothing answers at %1 baud, but %2 answers at %3 baud.")
                     .arg(QString::number(m_own.endpoint.baud), what, QString::number(baud)));
        listing = m_own;
        listing.endpoint.baud = baud;
        m_result.remedies.append({tr("Use %1 baud").arg(baud), listing, std::nullopt});
        co_return;
    }
    conclude(
        Verdict::OtherProtocol,
        tr("No %1 answers, but %2 does, in another protocol (%3).").arg(m_own.model->name, what, dialect.describe()));
    if (m_neighbours.isEmpty())
        m_result.remedies.append({tr("List it as %1").arg(listing.model->name), listing, std::nullopt, true});
    else
        m_result.causes << tr("This link may lead to other displays than the site lists. Check its cable or address.");
}

Task<> Examination::explainOwnId(Prober *prober)
{
    const auto seen = co_await examineAddress(prober, m_own.address, Prober::Echo::Garble);
    if (seen && seen->likelyDuplicate) {
        conclude(Verdict::Duplicate,
                 tr("Answers from %1 are garbled, while another ID is quiet. Most likely two "
                    "displays have this ID.")
                     .arg(m_own.address.describe()));
        m_result.causes << tr("Give each display its own ID in its menu, or with Auto ID after a scan.")
                        << tr("If no ID is shared, the display's cable or port may be faulty.");
    } else if (!m_display->peer().options.isEmpty()
               || (seen && !m_own.learned.isEmpty() && seen->learned != m_own.learned)) {
        conclude(Verdict::OtherOption,
                 tr("%1 answers, but not with the protocol options in use for it.").arg(subject()));
        m_result.remedies.append({tr("Detect the options"), seen.value_or(m_own), std::nullopt, true});
    } else {
        conclude(Verdict::Answers, tr("%1 missed one request, but answered a later one.").arg(subject()));
        m_result.causes << tr("It may have been busy after a change of power or input, or a plug may be loose.");
    }
}

QList<int> Examination::otherIds(const Prober &prober, Address answered) const
{
    int highest = std::max(m_own.address.id, answered.id);
    for (const int id : m_neighbours)
        highest = std::max(highest, id);
    // A display that is new or has been reset has ID 1, so that is asked even if it is known to be taken.
    QList<int> ids = idsUpTo(std::min(highest + nearbyIds, prober.dialect().traits().maxId));
    ids.removeIf(
        [&](int id) { return id == m_own.address.id || id == answered.id || (id > 1 && m_online.contains(id)); });
    std::stable_partition(ids.begin(), ids.end(), [this](int id) { return id == 1 || m_neighbours.contains(id); });
    ids = ids.mid(0, 2 * nearbyIds);
    if (answered.isUnit())
        ids.prepend(answered.id);
    return ids;
}

Task<> Examination::searchOtherIds(Prober *prober, Address answered)
{
    std::optional<Sighting> withoutId;
    if (answered.kind == Address::Kind::Unaddressed && m_neighbours.isEmpty()) {
        if (const Answer<Sighting> seen = co_await prober->identify(answered))
            withoutId = *seen;
    }
    const Roll asked{otherIds(*prober, answered), m_neighbours, m_own.identity.serial};
    RollCall roll = co_await callRoll(m_job, prober, asked);
    if (!roll.answering.isEmpty())
        m_result.steps << tr("Asked, and answered: ID %1.").arg(describeIds(roll.answering));
    if (!roll.silent.isEmpty())
        m_result.steps << tr("In the site, and silent too: ID %1.").arg(describeIds(roll.silent));

    if (roll.strangers.isEmpty() && roll.garbled.isEmpty() && withoutId)
        roll.strangers << *withoutId;
    // Among many, any choice would be a guess.
    for (const Sighting &stranger : roll.strangers.size() > strangersWorthNaming ? QList<Sighting>() : roll.strangers) {
        const QString label =
            stranger.address.isUnit() ? tr("Use %1").arg(stranger.address.describe()) : tr("Use no ID");
        m_result.remedies.append({label, stranger, std::nullopt});
    }
    if (roll.strangers.size() == 1) {
        concludeStranger(roll.strangers.first());
        const QString &serial = m_own.identity.serial;
        if (!roll.silent.isEmpty() && (serial.isEmpty() || serial != roll.strangers.first().identity.serial))
            m_result.finding += ' ' + tr("Others are silent too, so make sure that it is this one.");
    } else if (!roll.garbled.isEmpty()) {
        conclude(Verdict::Duplicate,
                 tr("%1 is silent, and answers from ID %2 are garbled. Most likely this display "
                    "has that ID too.")
                     .arg(subject(), QString::number(roll.garbled.first())));
        m_result.causes << tr("A display that is new or has been reset may have ID 1. Give it its own ID in its menu, "
                              "or with Auto ID after a scan.");
    } else {
        concludeSilentAlone(roll);
    }
}

void Examination::concludeStranger(const Sighting &stranger)
{
    const QString what = someDisplay(stranger);
    conclude(Verdict::OtherId,
             stranger.address.isUnit()
                 ? tr("%1 is silent, but %2 answers as %3.").arg(subject(), what, stranger.address.describe())
                 : tr("%1 is silent, but %2 answers when it is asked without an ID.").arg(subject(), what));
    if (m_own.identity.serial.isEmpty() || stranger.identity.serial.isEmpty())
        return;
    m_result.finding += ' '
        + (stranger.identity.serial == m_own.identity.serial
               ? tr("It has this display's serial number.")
               : tr("Its serial number is another one, so it may be a replacement."));
}

void Examination::concludeSilentAlone(const RollCall &roll)
{
    // An answer to a request without an ID may be the display's own.
    const QString finding = roll.answering.isEmpty()
        ? tr("%1 is silent, but a display on %2 answers when no ID is named, so the link works.")
        : tr("%1 is silent, but another display on %2 answers, so the link works.");
    conclude(Verdict::SilentAlone, finding.arg(subject(), m_own.endpoint.describe()));
    QList<int> unlisted;
    for (const Sighting &stranger : roll.strangers)
        unlisted << stranger.address.id;
    if (!unlisted.isEmpty())
        m_result.finding = tr("%1 is silent, but displays answer as IDs %2.").arg(subject(), describeIds(unlisted));

    const QString breakInChain =
        tr("Several displays are silent, so the chain may be broken before the first of them.");
    m_result.causes << (roll.silent.isEmpty() ? tr("The cable from the display before it may be loose.") : breakInChain)
                    << tr("It may have no mains power, or its main switch may be off.");
    const SilenceHints &hints = m_own.model->silenceHints;
    m_result.causes += m_own.endpoint.isSerial() || m_own.model->tcpPort == 0 ? hints.serial : hints.lan;
}

} // namespace mullion
