#pragma once

#include "core/service/journal.h"

namespace mullion {

/// Runs a site's timers. It compares clock times, so sleep and a clock that is set need no care of their own.
class Timers : public QObject
{
    Q_OBJECT

public:
    Timers(const ServiceContext &context, Journal &journal);
    ~Timers() override;

    /// Starts no more runs.
    void stop() { m_timer.stop(); }
    bool isBusy() const { return !m_jobs.isEmpty(); }

    struct LastRun
    {
        bool good = false;
        /// Empty if there has been none.
        QString text;
    };
    /// From the history's marks.
    static LastRun lastRun(const QMap<QString, QString> &marks, const QString &timerKey);

private:
    struct Run
    {
        SiteTimer timer;
        QDateTime due;
    };

    void tick();
    QDateTime dealtWithUntil(const SiteTimer &timer, const QDateTime &now);
    void startNext();
    void reportMissed(const SiteTimer &timer, const QList<QDateTime> &runs);
    void conclude(const Run &run, const QString &code, const QString &text, const QString &brief);
    QString timeText(const QDateTime &time) const;

    const ServiceContext &m_context;
    Journal &m_journal;
    /// By timer key, with the rule that it holds for.
    QHash<QString, std::pair<TimerRule, QDateTime>> m_lookedAt;
    qint64 m_minute = 0;
    QList<SiteTimer> m_timers;
    QList<Run> m_waiting;
    QList<JobPtr> m_jobs;
    QTimer m_timer;
};

} // namespace mullion
