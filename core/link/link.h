#pragma once

#include "core/link/framereader.h"
#include "core/link/latereplies.h"
#include "core/link/linksettings.h"
#include "core/link/socketbudget.h"
#include "core/link/transport.h"

#include <QTimer>

#include <map>

namespace mullion {

/// What bytes on a link turned out to be.
enum class Traffic { Sent, Answer, Late, Stray, Noise };

/// One cable or socket: a paced queue with one request in flight. It connects when it has something to send.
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

signals:
    /// Once for each outage, however many attempts fail.
    void lost(const mullion::LinkFault &fault);
    void restored();
    void traffic(mullion::Traffic kind, const QByteArray &bytes);

private:
    struct Entry;
    struct Flight
    {
        Request request;
        Address address;
        /// Null for a fence, and once the caller has cancelled.
        Entry *entry = nullptr;
        Millis timeout{0};
        Clock::time_point deadline;
        bool garbled = false;
    };

    void wake();
    void service();
    void dropCancelled();
    std::optional<Clock::time_point> sendNext();
    Clock::time_point readyAt(const Address &address) const;
    void send(Entry *entry);
    void finish(Entry *entry, Reply reply);
    void finishQueued(const std::function<bool(const Entry &)> &which, const Failure &failure);

    void openTransport();
    void closeTransport();
    void surrenderSocket() override;
    void socketGranted() override { wake(); }
    void onFailed(const LinkFault &fault);
    void markWorking();

    void onReceived(const QByteArray &bytes);
    Traffic onFrame(const QByteArray &frame);
    void onTimeout();
    Flight land();
    void startQuiet(const Address &address, Millis quiet);

    const Protocol *m_protocol;
    LinkSettings m_settings;
    Transport::Owner m_transport;
    bool m_open = false;
    std::optional<LinkFault> m_fault;
    Clock::time_point m_retryOpenAt;
    int m_silentRequests = 0;
    qsizetype m_uselessBytes = 0;

    std::vector<Entry *> m_queue;
    std::optional<Flight> m_flight;
    std::vector<Entry *> m_finished;
    FrameReader m_reader;
    LateReplies m_late;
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
