#pragma once

#include "core/jobs/settings.h"
#include "core/service/journal.h"
#include "core/service/mqtt/client.h"

namespace mullion {

/// Publishes a site on its broker, if it has one, and carries out the commands that it may take from there.
class Bridge : public QObject
{
    Q_OBJECT

public:
    Bridge(const ServiceContext &context, Journal &journal);
    ~Bridge() override;

    void followSite();

    /// Reads the payload of a `set` message: all of it, or an error. Power On goes first and Power Off last.
    static Result<QList<Setting>> parseCommand(const Display &display, const QByteArray &payload);
    /// The name of the journal's mark that holds why the broker is not reached.
    static QString problemMark() { return "broker-problem"; }

private:
    /// Hashes of what was last published.
    struct Told
    {
        size_t state = 0;
        size_t discovery = 0;
    };

    void onConnected();
    void onLost(const QString &cause);
    void onMessage(const QString &topic, const QByteArray &payload, bool retained);
    void obey(const QString &key, const QByteArray &payload, bool retained);
    void markAll();
    void mark(const QString &key);
    void publishSome();
    void publishDisplay(const QString &key);

    const ServiceContext &m_context;
    Journal &m_journal;
    std::unique_ptr<MqttClient> m_client;
    QString m_site;
    QHash<QString, Told> m_told;
    QSet<QString> m_dirty;
    bool m_isAnnounced = false;
    std::optional<Clock::time_point> m_lostAt;
    QList<JobPtr> m_jobs;
    QTimer m_timer;
};

} // namespace mullion
