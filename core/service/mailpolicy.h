#pragma once

#include "core/health/history.h"

namespace mullion {

/// Decides when waiting events go out as one mail, so that news is prompt and a bad day is not hundreds of mails.
class MailPolicy
{
public:
    /// For the displays of a power cut to join the first.
    static constexpr int gatherSeconds = 8;
    /// So many mails can go one after another, and one more for each `refillSeconds`.
    static constexpr int burst = 6;
    static constexpr int refillSeconds = 600;
    /// A fault that has been in more events flaps, until it has been calm for `calmSeconds`.
    static constexpr int promptEvents = 4;
    static constexpr int calmSeconds = 6 * 3600;
    /// What the events of such a fault wait for at most.
    static constexpr int digestSeconds = 4 * 3600;

    bool isDue(const QList<Delivery> &waiting, const QDateTime &now) const;
    void noteSent(const QList<Delivery> &sent, const QDateTime &now);

private:
    struct Past
    {
        int events = 0;
        QDateTime last;
    };

    double allowance(const QDateTime &now) const;
    int recentEvents(const SiteEvent &event) const;

    double m_allowance = burst;
    QDateTime m_sentAt;
    QHash<QStringList, Past> m_past;
};

} // namespace mullion
