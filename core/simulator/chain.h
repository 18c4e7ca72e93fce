#pragma once

#include "core/simulator/unit.h"

#include <QHostAddress>
#include <QObject>

#include <functional>
#include <memory>

namespace mullion::sim {

class Port;

/// Simulated displays of one model on one cable, reached over TCP or a pseudo-terminal.
///
/// A chain may be moved to a worker thread, and must then be deleted there. Its own functions can be called from
/// any thread; those of its units only inside run().
class Chain : public QObject
{
    Q_OBJECT

public:
    static constexpr int ReceivedLimit = 10'000;

    /// With bad options the chain has no units, does not open, and errorString() says why.
    explicit Chain(const ChainOptions &options, QObject *parent = nullptr);
    ~Chain() override;

    static QStringList modelNames();

    /// Port 0 picks a free one.
    bool listenTcp(quint16 port = 0, const QHostAddress &address = QHostAddress(QHostAddress::LocalHost));
    /// POSIX only.
    bool openPty();
    /// "127.0.0.1:PORT", or the path of the pseudo-terminal.
    QString endpoint() const;
    quint16 tcpPort() const;
    QString errorString() const;

    /// In cable order.
    QList<Unit *> units() const;
    /// The first unit that has this ID now, or null.
    Unit *unit(int id) const;
    template <typename T>
    T *unit(int id) const
    {
        return dynamic_cast<T *>(unit(id));
    }

    /// The latest whole frames from clients, oldest first, whether or not a unit acted on them.
    Frames received() const;
    void clearReceived();
    /// Commands that were dropped or turned down for breaking a timing rule.
    int tooSoonCount() const;
    int wrongLoginCount() const;
    /// Writes to the pseudo-terminal that were lost to a wrong baud rate or parity.
    int misheardCount() const;
    /// Clients connected now, and ever. On a pseudo-terminal only Linux can tell.
    int clientCount() const;
    int connectionCount() const;

    void addFault(const Fault &fault);
    /// Removes one ID's faults, or with 0 all of them.
    void clearFaults(int id = 0);
    /// How often a fault has struck.
    int faultCount() const;

    /// Drops the clients, who can come back at once.
    void hangUp();
    /// Drops the clients and stays away until plugIn(). The units keep their state.
    void unplug();
    bool plugIn();

    /// Lets time pass without waiting: pauses end, clocks move on and schedules run.
    void advance(Duration span);
    /// Calls a function in the chain's thread and waits for it.
    void run(const std::function<void()> &function) const;

signals:
    void frameReceived(const QByteArray &frame);

private:
    bool open(const std::function<Port *()> &makePort);
    template <typename Function>
    auto ask(Function function) const;

    std::unique_ptr<Cable> m_cable;
    std::unique_ptr<Port> m_port;
    Frames m_received;
    QString m_error;
};

} // namespace mullion::sim
