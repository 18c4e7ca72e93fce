#pragma once

#include "core/link/latereplies.h"
#include "core/link/linestage.h"
#include "core/link/proof.h"
#include "core/link/socketbudget.h"
#include "core/link/transport.h"

#include <QTimer>

#include <map>
#include <set>

namespace mullion {

class SharedLine;

/// What bytes on a link turned out to be.
enum class Traffic { Sent, Answer, Late, Stray, Noise, Echo };

/// One cable or socket: a paced queue with one request in flight. It connects when it has something to send.
/// Programs that use the same one take turns on it.
/// Every request ends exactly once, and never before exchange() has returned.
class Link : public QObject, public std::enable_shared_from_this<Link>, private SocketBudget::User
{
    Q_OBJECT

public:
    /// Must be owned by a shared_ptr.
    Link(const Protocol *protocol, const LinkSettings &settings);
    ~Link() override;

    const Protocol *protocol() const { return m_protocol; }
    const LinkSettings &settings() const { return m_settings; }
    void setSettings(const LinkSettings &settings);

    Task<Reply> exchange(std::shared_ptr<Peer> peer, Request request, Call call);
    /// Cancels what is waiting for this peer.
    void withdraw(const Peer *peer);
    /// Cancels everything and frees the port, for good.
    void close();
    /// Ends once no closed link is in the middle of another program's request. For a program that is about to end.
    static Task<> lendingEnded();
    /// Another program has the port or socket open, and lends this one turns on it.
    bool isBorrowed() const;

    /// Frees the port for another program. Requests fail until it is taken back.
    void setReleased(bool released);
    bool isReleased() const { return m_released; }

    /// While a loan exists the port is closed and requests wait, so that a scan can open it with other settings.
    using Loan = std::shared_ptr<void>;
    /// Ends once the request in flight has.
    Task<Loan> lend();

    /// Set from a failure until the link is seen to work again.
    const std::optional<LinkFault> &fault() const { return m_fault; }
    /// How much longer the display at `address` must be left alone.
    Millis quietLeft(const Address &address) const;
    const LineNotes &notes() const { return m_line.notes(); }
    /// Drops a socket that may have died without closing. The next request opens a new one.
    void reconnect();

signals:
    /// Once for each outage, however many attempts fail.
    void lost(const mullion::LinkFault &fault);
    void restored();
    void traffic(mullion::Traffic kind, const QByteArray &bytes);

private:
    struct Entry;
    class Sharing;
    struct Flight
    {
        Request request;
        Address address;
        /// Null for a fence, and once the caller has cancelled.
        Entry *entry = nullptr;
        Millis timeout{0};
        Clock::time_point deadline;
        /// It has had its answer, and waits to see if another comes.
        bool listening = false;
        /// It was sent before the server turned out to speak Telnet.
        bool unwrapped = false;
    };
    /// What holds for one opening of the port or socket.
    struct Connection
    {
        Clock::time_point openedAt;
        Clock::time_point negotiatedBy;
        Clock::time_point firstSentAt;
        Millis roundTrip{0};
        qsizetype firstSentSize = 0;
        qsizetype uselessBytes = 0;
        qint64 sentFrames = 0;
        int silences = 0;
        QByteArray lastAnswer;
        /// Whose next request belongs with the last; see Request::leadsOn.
        const Peer *holdsFor = nullptr;
        bool usedTurn = false;
        bool open = false;
        bool drained = false;
        bool answered = false;
        /// A reply has been shown to be ours, so none that a server kept can follow.
        bool proven = false;
        bool doubtedFirst = false;
    };

    /// Three times the longest that a manual lets a display take over a reply.
    static constexpr Millis lateReplyLife{30'000};

    void wake();
    void serviceInTurn();
    void service();
    void dropCancelled();
    std::optional<Clock::time_point> sendNext();
    /// The most urgent that may go now, or else when one may.
    std::pair<Entry *, Clock::time_point> pickNext(Clock::time_point now);
    Clock::time_point readyAt(const Address &address) const;
    void send(Entry *entry);
    void sendAgain(Entry *entry);
    Entry *entryInProof() const;
    void finish(Entry *entry, Reply reply);
    void finishQueued(const std::function<bool(const Entry &)> &which, const Failure &failure);
    Flight land();
    void startQuiet(const Address &address, Millis quiet);

    // In linkconnection.cpp.
    void openTransport();
    void onOpened();
    void beginNegotiation();
    void answerServer();
    Clock::time_point lineReadyAt(const Entry &entry) const;
    void closeTransport();
    void surrenderSocket() override;
    void socketGranted() override { wake(); }
    bool reconnectAfterSilence(const Address &address, bool triesAgain);
    void expectComeback();
    bool mayComeBack() const;
    void onFailed(LinkFault fault);
    void markWorking();
    QString withObstacles(const QString &message) const;

    // In linksharing.cpp.
    Transport::Owner shareLine();
    SharedLine *line() const;
    /// Gives a used turn up, and asks for the next. True while this program has the turn.
    bool negotiateTurn(const Entry *next);
    void closeAfterLending();
    void endLending();

    // In linkreplies.cpp.
    void onReceived(const QByteArray &bytes);
    void onTelnetFound();
    Traffic onFrame(const QByteArray &frame);
    void fenceAgain(const Address &address);
    void noteAnswer(const QByteArray &frame);
    void onStray(const QByteArray &frame);
    bool isSuspiciouslySoon(const QByteArray &frame) const;
    Proof::Need proofNeeded(const Entry &entry, const QByteArray &frame) const;
    void onLastFrame(const QByteArray &frame);
    void conclude(Proof::Step step);
    void onBusy(const QByteArray &frame);
    void onTimeout();
    void expectLate(const Flight &flight, Millis life);

    const Protocol *m_protocol;
    LinkSettings m_settings;
    Transport::Owner m_transport;
    Connection m_connection;
    std::optional<LinkFault> m_fault;
    Clock::time_point m_retryOpenAt;
    Clock::time_point m_comebackBy;
    Clock::time_point m_takeoverBy;
    /// Keeps a closed link alive.
    std::shared_ptr<Link> m_untilTurnEnds;
    /// Those that a new connection has been tried for, since they last answered.
    std::set<Address> m_silentAddresses;
    /// Dropped in a row before anything was sent on them.
    int m_unusedConnections = 0;
    /// The last connection was given up for its silence, and nothing has answered since.
    bool m_doubtsConnection = false;

    std::vector<Entry *> m_queue;
    std::optional<Flight> m_flight;
    std::vector<Entry *> m_finished;
    LineStage m_line;
    LateReplies m_late;
    Clock::time_point m_waryUntil;
    Clock::time_point m_gapUntil;
    std::map<Address, Clock::time_point> m_quietUntil;

    QTimer m_timer;
    bool m_woken = false;
    bool m_servicing = false;
    bool m_closed = false;
    bool m_released = false;
    int m_loans = 0;
};

using LinkPtr = std::shared_ptr<Link>;

} // namespace mullion
