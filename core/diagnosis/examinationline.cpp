// The part of diagnose() that blames the port, the connection or a serial server.

#include "core/diagnosis/examination.h"
#include "core/link/serialports.h"

#include <QRegularExpression>

namespace mullion {
namespace {

constexpr int mostPortsOffered = 3;
/// Fewer, some time ago, may have been a display's own slip.
constexpr int foreignRepliesOfCompany = 3;

} // namespace

void Examination::listCauses()
{
    const SilenceHints &hints = m_own.model->silenceHints;
    m_result.causes << tr("It may have no mains power, or its main switch may be off.");
    if (!m_display->wasOff())
        m_result.causes << m_display->standbyNote();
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

Task<> Examination::explainFault(LinkFault fault)
{
    conclude(fault.kind == LinkFault::Kind::Flooded ? Verdict::Noise : Verdict::NoLink, fault.message);
    if (fault.isRefusedLogin())
        co_return;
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
                        << tr("An older Mullion, or another user's, may have it. Choose Release the link there.");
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

Task<bool> Examination::answersIn(ServerMode mode)
{
    Dialect dialect = ownDialect();
    dialect.endpoint.mode = mode;
    Prober prober(m_bench, dialect, m_call);
    const Answer<Sighting> seen = co_await prober.identify(m_own.address, 1);
    co_await prober.rest();
    co_return bool(seen);
}

Task<bool> Examination::blamesServer()
{
    static const QRegularExpression turnsAway(R"(log ?in|password|user ?name|in use|busy|denied)",
                                              QRegularExpression::CaseInsensitiveOption);
    if (m_own.endpoint.isSerial())
        co_return false;
    if (m_notes.wordsStand && m_notes.words.contains(turnsAway)) {
        concludeServerSpeaks();
        co_return true;
    }
    const ServerMode forced = m_own.endpoint.mode;
    if (m_notes.contradicts(m_own.endpoint)) {
        concludeServerMode(tr("%1 speaks Telnet, but the link is set to raw TCP."), ServerMode::Automatic);
        co_return true;
    }
    // Telnet spoils only frames with the byte FF, and a server need not announce it.
    if (m_notes.spoken != ServerMode::Raw || (forced <= ServerMode::Raw && !m_sentEscape))
        co_return false;
    const ServerMode other = forced > ServerMode::Raw ? ServerMode::Automatic : ServerMode::Telnet;
    const bool answers = co_await answersIn(other);
    if (answers) {
        concludeServerMode(other == ServerMode::Telnet ? tr("%1 passes frames on only in Telnet mode.")
                                                       : tr("The link is set to Telnet, but %1 does not speak it."),
                           other);
    }
    co_return answers;
}

void Examination::concludeServerMode(const QString &finding, ServerMode better)
{
    conclude(Verdict::ServerMode, finding.arg(m_own.endpoint.describe()));
    Sighting listing = m_own;
    listing.endpoint.mode = better;
    m_result.remedies.append(
        {better == ServerMode::Telnet ? tr("Use Telnet") : tr("Detect the server's mode"), listing, std::nullopt});
}

void Examination::concludeServerSpeaks()
{
    conclude(Verdict::ServerSpeaks,
             tr("No display answers, but %1 says: \"%2\"").arg(m_own.endpoint.describe(), m_notes.words));
    m_result.causes =
        QStringList{
            tr("If it says that the port is in use, another program or a room controller is connected to it."),
            tr("If it asks for a login, switch that off for this port, or use the server's data port and not its console.")}
        + m_result.causes;
}

void Examination::weighLine()
{
    const Verdict verdict = m_result.verdict;
    const LineNotes &seenBefore = m_display->link()->notes();
    QStringList remarks = m_notes.remarks(m_own.endpoint) + seenBefore.remarks(m_own.endpoint);
    LineNotes unspoken = m_notes;
    unspoken.wordsStand = m_notes.wordsStand && verdict != Verdict::ServerSpeaks && verdict != Verdict::Silent
        && verdict != Verdict::NoLink;
    if (verdict != Verdict::ServerMode)
        remarks += unspoken.obstacles(m_own.endpoint);
    remarks.removeDuplicates();
    m_result.steps += remarks;

    const bool hasCompany = m_notes.foreignReplies > 0 || seenBefore.foreignReplies > m_foreignBefore
        || seenBefore.foreignReplies >= foreignRepliesOfCompany;
    const bool isSilent = verdict == Verdict::Silent || verdict == Verdict::SilentAlone;
    if (verdict == Verdict::Answers && hasCompany) {
        m_result.verdict = Verdict::SharedLine;
        m_result.finding += ' '
            + tr("Replies meant for another controller come too, so values are asked for more than once, and some may "
                 "stay unconfirmed.");
        m_result.causes << tr("A serial server may copy each reply to all its clients. Let it admit only one.");
    } else if (m_notes.wordsStand && (verdict == Verdict::Silent || verdict == Verdict::NoLink)) {
        concludeServerSpeaks();
    } else if (m_display->wasOff()
               && (isSilent || (verdict == Verdict::NoLink && !standbyRisks(*m_display).isEmpty()))) {
        m_result.verdict = Verdict::Standby;
        m_result.finding += ' ' + m_display->standbyNote();
    } else if (m_display->wasOff() && verdict == Verdict::NoLink && !m_own.endpoint.isSerial()) {
        m_result.causes.prepend(m_display->standbyNote());
    } else if (verdict == Verdict::Silent && m_notes.echoes) {
        conclude(Verdict::Echo,
                 tr("Only an echo of what is sent comes back from %1, and no display's answer.")
                     .arg(m_own.endpoint.describe()));
        m_result.causes.prepend(tr("A loopback plug, a short in the cable or a server's own echo can do that."));
    }
}

} // namespace mullion
