#include "core/service/alerts.h"

#include "core/base/text.h"

#include <QUuid>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr Millis firstAlertRetry = 3s;
constexpr Millis longestAlertRetry = 2min;
constexpr qsizetype mostLinesInLetter = 500;

/// A report has a mail to itself.
QList<Delivery> nextLetter(const QList<Delivery> &waiting)
{
    const auto report = std::ranges::find_if(waiting, [](const Delivery &d) { return !d.attachment.isEmpty(); });
    return waiting.first(std::max<qsizetype>(report - waiting.begin(), 1));
}

} // namespace

Alerts::Alerts(const ServiceContext &context, Journal &journal, AlertChannel channel)
    : m_context(context)
    , m_journal(journal)
    , m_channel(channel)
{
    connect(&journal, &Journal::stored, this, &Alerts::deliver);
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &Alerts::deliver);
}

Letter Alerts::letterOf(const QString &site, const QList<Delivery> &deliveries)
{
    const SiteEvent &first = deliveries.first().event;
    Letter letter{first.id + deliveries.last().event.id, {}, {}, deliveries.first().attachment};
    const qsizetype began =
        std::ranges::count(deliveries, SiteEvent::Kind::Began, [](const Delivery &d) { return d.event.kind; });
    const QString counts = tr("faults begun: %1, ended: %2").arg(began).arg(deliveries.size() - began);
    letter.subject = tr("%1: %2").arg(site, deliveries.size() == 1 ? first.describe().left(150) : counts);
    for (const Delivery &delivery : deliveries.mid(0, mostLinesInLetter)) {
        const SiteEvent &event = delivery.event;
        letter.text += tr("%1  %2  %3\n    Event %4\n")
                           .arg(event.time.toString("yyyy-MM-dd HH:mm:ss"), nameOf(event.severity).toUpper(),
                                event.describe(), printable(event.id));
    }
    if (deliveries.size() > mostLinesInLetter)
        letter.text += tr("The site's Health page lists %1 more.\n").arg(deliveries.size() - mostLinesInLetter);
    return letter;
}

Task<Posted> Alerts::sendTest(PostOffice office, AlertChannel channel, const QString &site)
{
    const SiteEvent test{.id = QUuid::createUuid().toString(QUuid::WithoutBraces),
                         .time = QDateTime::currentDateTime(),
                         .code = "test",
                         .text = tr("This is a test of Mullion's alerts.")};
    return channel == AlertChannel::Mail ? postMail(std::move(office), letterOf(site, {{channel, test}}))
                                         : postToWebhook(std::move(office), test.toJson(site));
}

void Alerts::deliver()
{
    if (m_busy || m_stopped)
        return;
    const QDateTime now = m_context.now();
    const QList<Delivery> &waiting = m_journal.waiting(m_channel);
    const auto isRecent = [limit = now.addDays(-longestWaitDays)](const Delivery &d) { return d.event.time > limit; };
    const ServiceSetup &setup = m_context.setup();
    const Server &server = m_channel == AlertChannel::Mail ? setup.mail : setup.webhook;
    // What waited while nothing ran gets its try first.
    if (const qsizetype old = std::ranges::find_if(waiting, isRecent) - waiting.begin();
        old > 0 && (m_failures > 0 || !server.isSet()))
        giveUp(old, tr("They have waited for %1 days.").arg(longestWaitDays));
    if (waiting.isEmpty() || !server.isSet())
        return;
    m_timer.start(m_context.scaled(1s));
    if ((server == m_failedAt && Clock::now() < m_retryAt)
        || (m_channel == AlertChannel::Mail && !m_policy.isDue(waiting, now)))
        return;

    m_busy = true;
    m_failedAt = server;
    const PostOffice office{setup, m_context.besideSite(setup.certificates), m_context.passwords};
    const QList<Delivery> sent = m_channel == AlertChannel::Mail ? nextLetter(waiting) : waiting.first(1);
    whenDone(m_channel == AlertChannel::Mail ? postMail(office, letterOf(m_context.title, sent))
                                             : postToWebhook(office, sent.first().event.toJson(m_context.title)),
             this, [this, sent](const Posted &posted) { conclude(sent, posted); });
}

void Alerts::giveUp(qsizetype count, const QString &cause)
{
    m_journal.markDelivered(m_channel, count);
    m_journal.note({.severity = SiteEvent::Severity::Warning,
                    .task = "alerts",
                    .code = "alerts-dropped",
                    .text = tr("Alerts given up: %1. %2").arg(QString::number(count), cause)});
}

void Alerts::conclude(const QList<Delivery> &sent, const Posted &posted)
{
    m_busy = false;
    m_journal.setMark(problemMark(m_channel), posted.message());
    if (!posted && !posted.error().final) {
        if (m_failures == 0) {
            m_journal.note({.severity = SiteEvent::Severity::Warning,
                            .task = "alerts",
                            .code = "alerts-waiting",
                            .text = tr("%1 Alerts wait, and are tried again.").arg(posted.message())});
        }
        const Millis pause = std::min(firstAlertRetry * (1 << std::min(m_failures++, 8)), longestAlertRetry);
        m_retryAt = Clock::now() + m_context.scaled(pause);
        m_timer.start(m_context.scaled(1s));
        return;
    }
    m_failures = 0;
    m_retryAt = {};
    if (m_channel == AlertChannel::Mail)
        m_policy.noteSent(sent, m_context.now());
    if (posted)
        m_journal.markDelivered(m_channel, sent.size());
    else
        giveUp(sent.size(), posted.message());
}

} // namespace mullion
