#pragma once

#include "core/health/healthcheck.h"

#include <QJsonObject>

// A site's events, kept in an SQLite file beside it, with what the service must not forget.

class QThreadPool;

namespace mullion {

struct SiteEvent
{
    enum class Kind { Began, Ended, Happened };
    enum class Severity { Info, Warning, Critical };

    /// Stays the same however often the event is delivered.
    QString id;
    QDateTime time;
    Kind kind = Kind::Happened;
    Severity severity = Severity::Info;
    /// Both are empty for an event of the whole site.
    QString displayKey;
    QString display;
    /// Which of the service's own tasks it is of. Empty for a display's health.
    QString task;
    QString code;
    QString text;

    /// As the webhook and `mullionctl events` give it.
    QJsonObject toJson(const QString &site) const;
    /// "Lobby A1: No signal", or "Ended: ..."
    QString describe() const;
};

QString nameOf(SiteEvent::Kind kind);
QString nameOf(SiteEvent::Severity severity);
/// As CSV. Atomic.
Result<> saveSiteEvents(const QList<SiteEvent> &events, const QString &path);

enum class AlertChannel { Webhook, Mail };

/// An event that has yet to go out.
struct Delivery
{
    AlertChannel channel = AlertChannel::Webhook;
    SiteEvent event;
    /// The path of a file to send with it.
    QString attachment = {};
};

/// Where the service left off.
struct HistoryState
{
    /// Those that have begun and not ended.
    QList<SiteEvent> faults;
    QList<Delivery> outbox;
    QMap<QString, QString> marks;
};

/// Is stored whole or not at all.
struct HistoryChange
{
    QList<SiteEvent> events;
    QList<Delivery> queued;
    /// By event id.
    QList<std::pair<AlertChannel, QString>> delivered;
    QMap<QString, QString> marks;
    /// Spans in which the site was watched: their ends by their starts, in seconds since 1970.
    QMap<qint64, qint64> watched;
    /// When displays were first watched, by key. An earlier entry stands.
    QHash<QString, qint64> firstWatched;
    /// Older events go, unless they are of a fault that lasted beyond it, or are still to be delivered.
    QDateTime keepFrom;

    HistoryChange &operator+=(const HistoryChange &later);
};

struct Availability
{
    qint64 watchedSeconds = 0;
    qint64 silentSeconds = 0;

    /// Of the time watched in which it answered. Rounded down, so that 100 means always.
    std::optional<double> percent() const;
};

struct HistoryView
{
    /// Oldest first.
    QList<SiteEvent> events;
    /// By display key.
    QHash<QString, Availability> availability;
    int alertsWaiting = 0;
    QMap<QString, QString> marks;
};

struct HistoryQuery
{
    /// Null for all.
    QDateTime eventsFrom;
    /// The newest so many. -1 for all.
    int mostEvents = -1;
    QDateTime availabilityFrom;
};

namespace history {

inline constexpr int formatVersion = 1;
inline constexpr int availabilityDays = 30;

/// "hall.events.sqlite" for "hall.mullion".
QString besideSite(const QString &sitePath);

// These run in the order in which they are called, on one thread. Errors name the file.

/// Makes the file if it is absent, for the users who may write `like`.
Task<Result<HistoryState>> resume(QString path, QString like);
Task<Result<>> store(QString path, HistoryChange change);
/// An absent file has an empty history.
Task<Result<HistoryView>> read(QString path, HistoryQuery query);

/// That thread, for other work that must keep its place in the order.
QThreadPool *thread();

} // namespace history

} // namespace mullion
