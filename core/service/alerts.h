#pragma once

#include "core/service/journal.h"
#include "core/service/mailpolicy.h"
#include "core/service/post.h"

namespace mullion {

/// Delivers what waits in the journal for one channel, in order, until the server has taken it.
class Alerts : public QObject
{
    Q_OBJECT

public:
    static constexpr int longestWaitDays = 7;

    Alerts(const ServiceContext &context, Journal &journal, AlertChannel channel);

    /// Starts no more deliveries.
    void stop() { m_stopped = true; }
    bool isBusy() const { return m_busy; }
    /// The name of the journal's mark that holds why the last delivery failed.
    static QString problemMark(AlertChannel channel) { return "alerts-problem/" + QString::number(int(channel)); }

    /// One mail for all of them.
    static Letter letterOf(const QString &site, const QList<Delivery> &deliveries);
    static Task<Posted> sendTest(PostOffice office, AlertChannel channel, const QString &site);

private:
    void deliver();
    void giveUp(qsizetype count, const QString &cause);
    void conclude(const QList<Delivery> &sent, const Posted &posted);

    const ServiceContext &m_context;
    Journal &m_journal;
    AlertChannel m_channel;
    MailPolicy m_policy;
    bool m_busy = false;
    bool m_stopped = false;
    int m_failures = 0;
    /// The server at which they happened.
    Server m_failedAt;
    Clock::time_point m_retryAt;
    QTimer m_timer;
};

} // namespace mullion
