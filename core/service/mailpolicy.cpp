#include "core/service/mailpolicy.h"

namespace mullion {

double MailPolicy::allowance(const QDateTime &now) const
{
    const double earned = m_sentAt.isValid() ? double(std::abs(m_sentAt.secsTo(now))) / refillSeconds : 0;
    return std::min<double>(m_allowance + earned, burst);
}

int MailPolicy::recentEvents(const SiteEvent &event) const
{
    const Past past = m_past.value({event.displayKey, event.task, event.code});
    return past.last.isValid() && past.last.secsTo(event.time) < calmSeconds ? past.events : 0;
}

bool MailPolicy::isDue(const QList<Delivery> &waiting, const QDateTime &now) const
{
    if (waiting.isEmpty() || allowance(now) < 1)
        return false;
    return std::ranges::any_of(waiting, [&](const Delivery &delivery) {
        const qint64 age = std::abs(delivery.event.time.secsTo(now));
        return age >= (recentEvents(delivery.event) < promptEvents ? gatherSeconds : digestSeconds);
    });
}

void MailPolicy::noteSent(const QList<Delivery> &sent, const QDateTime &now)
{
    m_allowance = allowance(now) - 1;
    m_sentAt = now;
    for (const Delivery &delivery : sent) {
        const SiteEvent &event = delivery.event;
        const int before = recentEvents(event);
        m_past.insert({event.displayKey, event.task, event.code}, {before + 1, event.time});
    }
}

} // namespace mullion
