// The steps of diagnose().

#include "core/jobs/diagnosis.h"

#include "core/jobs/detect.h"
#include "core/jobs/renumber.h"
#include "core/jobs/rollcall.h"
#include "core/jobs/scan.h"
#include "core/link/serialports.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// However long the link's own timeout is, most of the time is kept for the search.
constexpr Millis longestFirstWait = 8s;
constexpr Millis progressTick = 200ms;
constexpr int nearbyIds = 10;
constexpr int mostPortsOffered = 3;

/// "a UN552S", "an X464UN", or "a display" if it has not told its model.
QString someDisplay(const Sighting &sighting)
{
    const QString &name = sighting.identity.model;
    if (name.isEmpty())
        return Job::tr("a display");
    // Model names are spoken letter by letter.
    return (QStringLiteral("AEFHILMNORSX8").contains(name.front()) ? Job::tr("an %1") : Job::tr("a %1")).arg(name);
}

/// One display's diagnosis, step by step. Each step either concludes, or leaves it to the next.
class Examination
{
    Q_DECLARE_TR_FUNCTIONS(Diagnosis)

public:
    Examination(JobPtr job, Bench bench, DisplayPtr display);
    Task<Diagnosis> run();

private:
    Task<bool> askAsListed();
    Task<> explainFault(LinkFault fault);
    Task<> search();
    Task<> explainOtherDialect(Prober *prober, Address answered);
    Task<> searchOtherIds(Prober *prober, Address answered);
    Task<> explainOwnId(Prober *prober);
    QList<int> otherIds(const Prober &prober, Address answered) const;
    void concludeStranger(const Sighting &stranger);
    void concludeSlow(Millis took, Millis usual);
    void concludeSilentAlone(const RollCall &roll);
    void conclude(Verdict verdict, const QString &finding)
    {
        std::tie(m_result.verdict, m_result.finding) = std::pair(verdict, finding);
    }
    void listCauses();
    QString subject() const { return m_own.address.isUnit() ? m_own.address.describe() : tr("The display"); }
    Dialect ownDialect() const { return {m_own.model, m_own.endpoint}; }

    JobPtr m_job;
    Bench m_bench;
    DisplayPtr m_display;
    Sighting m_own;
    /// IDs that the site gives to other displays on the link.
    QList<int> m_neighbours;
    /// Those of them that the site's own polling hears from.
    QList<int> m_online;
    Call m_call;
    QTimer m_deadline;
    QTimer m_ticker;
    qint64 m_ticksLeft = m_bench.diagnosisLimit / progressTick;
    Diagnosis m_result;
};

Examination::Examination(JobPtr job, Bench bench, DisplayPtr display)
    : m_job(std::move(job))
    , m_bench(std::move(bench))
    , m_display(std::move(display))
    , m_own(sightingOf(*m_display))
    , m_call(m_job->call())
{
    for (const DisplayPtr &other : m_bench.fleet ? m_bench.fleet->displays() : Displays()) {
        if (other == m_display || other->link() != m_display->link())
            continue;
        m_neighbours << other->address().id;
        if (other->reachability() == Reachability::Online)
            m_online << other->address().id;
    }
    m_call.cancel = m_call.cancel.child();
    m_deadline.setTimerType(Qt::PreciseTimer);
    m_deadline.callOnTimeout([cancel = m_call.cancel] { cancel.cancel(); });
    m_deadline.start(m_bench.diagnosisLimit);
    m_job->addSteps(m_ticksLeft);
    m_ticker.callOnTimeout([this] {
        --m_ticksLeft;
        m_job->advance();
    });
    m_ticker.start(progressTick);
}

Task<Diagnosis> Examination::run()
{
    conclude(Verdict::Silent, tr("%1 did not answer in the time there was.").arg(subject()));
    m_job->setStage(tr("Waiting for the link"));
    const Result<Link::Loan> loan = co_await m_bench.borrow(m_own.endpoint, m_call.cancel);
    if (loan) {
        const bool settled = co_await askAsListed();
        if (!settled)
            co_await search();
    } else {
        conclude(Verdict::Released, loan.message());
    }
    m_job->advance(m_ticksLeft);
    if (m_job->isCancelled())
        co_return Diagnosis{Verdict::Cancelled, tr("Stopped."), m_result.steps, {}, {}};
    if (m_call.cancel.isCancelled())
        m_result.steps << tr("Time ran out before everything had been tried. A scan can ask more IDs.");
    co_return m_result;
}

void Examination::listCauses()
{
    const SilenceHints &hints = m_own.model->silenceHints;
    m_result.causes << tr("It may have no mains power, or its main switch may be off.");
    if (m_own.endpoint.isSerial()) {
        m_result.causes += hints.serial;
        return;
    }
    m_result.causes += hints.lan;
    if (m_own.model->tcpPort == 0)
        m_result.causes += hints.serial;
    else if (m_own.model->tcpPort != m_own.endpoint.tcpPort)
        m_result.causes << tr("Behind a serial server, check its baud rate, and that its cable is a crossed one.");
    m_result.causes.removeDuplicates();
}

void Examination::concludeSlow(Millis took, Millis usual)
{
    conclude(Verdict::Slow,
             tr("%1 answers, but only after %2 ms, which is too late.").arg(subject()).arg(took.count()));
    const auto enough = std::chrono::ceil<std::chrono::seconds>(2 * took);
    if (took > usual)
        m_result.remedies.append({tr("Wait %1 s for answers").arg(enough.count()), m_own, enough});
    m_result.causes << tr("A serial server or a slow network may hold answers back.");
}

Task<bool> Examination::askAsListed()
{
    m_job->setStage(tr("Asking %1").arg(m_own.address.describe()));
    Prober prober(m_bench, ownDialect(), m_call);
    const DisplayPtr asked = prober.display(m_own.address);
    asked->peer().options = m_display->peer().options;
    asked->peer().learned = m_own.learned;
    const LinkSettings &settings = m_display->link()->settings();
    const Millis usual = settings.pacing.timeout.value_or(settings.timeout);
    Call call = m_call;
    call.tries = 1;
    call.timeout = std::min(usual + std::min<Millis>(2 * usual, 3s), longestFirstWait);

    // Counted from each frame, as connecting and finding a check byte take time of their own.
    QList<Clock::time_point> sentAt;
    std::optional<Millis> lateBy;
    const CancelToken listening = m_call.cancel.child();
    const QObject listener;
    QObject::connect(asked->link().get(), &Link::traffic, &listener, [&](Traffic kind) {
        if (kind == Traffic::Sent)
            sentAt << Clock::now();
        if (kind == Traffic::Late && !lateBy) {
            lateBy = std::chrono::ceil<Millis>(Clock::now() - sentAt.first());
            listening.cancel();
        }
    });
    const Control *power = m_own.model->control(controls::power);
    if (!power || !power->read)
        co_return false;
    const Channel channel = asked->channel(call);
    const auto reading = co_await asked->peer().protocol->read(channel, power);
    const auto took = std::chrono::ceil<Millis>(Clock::now() - sentAt.value(sentAt.size() - 1));
    const Status status = reading ? Status::Confirmed : reading.error().status;
    if (status == Status::Unreachable && prober.fault()) {
        co_await explainFault(*prober.fault());
        co_return true;
    }
    if (status == Status::Cancelled)
        co_return true;

    const QString where = m_own.endpoint.describe();
    m_result.steps << (m_own.endpoint.isSerial() ? tr("%1 opens.") : tr("%1 takes the connection.")).arg(where);
    if (!reading && status != Status::Refused && status != Status::Unsupported) {
        // A protocol may give a request up early, so the rest of the wait is spent listening.
        const Millis left = std::chrono::ceil<Millis>(sentAt.value(0) + *call.timeout - Clock::now());
        if (left > 0ms)
            co_await sleepFor(left, listening);
        if (lateBy) {
            concludeSlow(*lateBy, usual);
            co_return true;
        }
        const bool garbled = reading.error().garbled;
        m_result.steps << (garbled ? tr("%1 gives a garbled answer.") : tr("%1 does not answer.")).arg(subject());
        co_return false;
    }
    if (!reading) {
        conclude(Verdict::Refuses,
                 tr("%1 answers, so the link and the ID are right.").arg(subject()) + ' ' + reading.message());
        if (!m_display->peer().options.isEmpty())
            m_result.remedies.append({tr("Detect the options"), m_own, std::nullopt, true});
    } else if (took > usual) {
        concludeSlow(took, usual);
    } else {
        conclude(Verdict::Answers,
                 tr("%1 answers now, and reports its power as %2.")
                     .arg(subject(), power->describe(power->fromReport(reading->first().raw))));
    }
    co_await sleepFor(settings.pacing.scaled(settings.gap), m_call.cancel);
    co_return true;
}

Task<> Examination::explainFault(LinkFault fault)
{
    conclude(fault.kind == LinkFault::Kind::Flooded ? Verdict::Noise : Verdict::NoLink, fault.message);
    if (!m_own.endpoint.isSerial()) {
        const quint16 usualPort = m_own.model->tcpPort;
        if (fault.kind == LinkFault::Kind::Dropped) {
            m_result.finding = tr("%1 takes the connection and closes it again. Most likely another program or a room "
                                  "controller is connected to it.")
                                   .arg(m_own.endpoint.describe());
            co_return;
        }
        listCauses();
        m_result.causes << tr("Its address may have changed, as can happen with DHCP. Scan the network's range.");
        if (usualPort != 0 && usualPort != m_own.endpoint.tcpPort)
            m_result.causes << tr("%1 itself listens on port %2.").arg(m_own.model->name).arg(usualPort);
        co_return;
    }
    if (fault.kind == LinkFault::Kind::InUse) {
        m_result.causes << tr("A terminal program or the maker's own tool may have the port open.")
                        << tr("Another Mullion window may have it. Choose Release the link there.");
    }
    if (fault.kind == LinkFault::Kind::InUse || fault.kind == LinkFault::Kind::NoPermission
        || fault.kind == LinkFault::Kind::Flooded)
        co_return;

    // Other ports are offered but not asked: nobody has said that a display is on them.
    const QList<SerialPortEntry> ports = co_await listSerialPorts();
    for (const SerialPortEntry &port : ports) {
        Sighting moved = m_own;
        moved.endpoint.device = port.device;
        moved.endpoint.adapter = port.adapter;
        if (port.adapter.isEmpty() || !m_bench.fleet || m_bench.fleet->linkAt(moved.endpoint))
            continue;
        m_result.steps << tr("An adapter is plugged in as %1. %2").arg(port.device, port.description).trimmed();
        if (m_result.remedies.size() < mostPortsOffered)
            m_result.remedies.append({tr("Use %1").arg(port.device), moved, std::nullopt});
    }
    if (m_result.remedies.isEmpty())
        m_result.steps << tr("No other USB adapter is free.");
}

Task<> Examination::search()
{
    Endpoint open = m_own.endpoint;
    if (open.isSerial())
        open.baud = 0;
    // Without options the first question has been a patient one already.
    const bool hasOptions = !m_display->peer().options.isEmpty() || !m_own.learned.isEmpty();
    DialectSearch own{{ownDialect()}, {}, hasOptions ? Effort::Patient : Effort::EveryId};
    for (const int id : QList<int>{m_own.address.id} + (m_online + m_neighbours).mid(0, 2) + idsUpTo(nearbyIds)) {
        if (id > 0 && !own.ids.contains(id))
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
        if (atHome.address == m_own.address)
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

} // namespace

Task<Diagnosis> diagnose(JobPtr job, Bench bench, DisplayPtr display)
{
    Examination examination(job, bench, display);
    co_return co_await examination.run();
}

} // namespace mullion
