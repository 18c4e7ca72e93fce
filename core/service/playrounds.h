#pragma once

#include "core/proofofplay/logjobs.h"
#include "core/service/journal.h"

namespace mullion {

/// Collects proof of play on a timetable, and writes each week's or month's report.
class PlayRounds : public QObject
{
    Q_OBJECT

public:
    PlayRounds(const ServiceContext &context, Journal &journal);
    ~PlayRounds() override;

    /// The first whole period that has ended and is later than `done`. With a null one, the newest. Else open.
    static PlayPeriod periodDue(ReportSetup::Period period, QDate done, QDate today);
    /// How long the logs can be left, going by how they have filled in `elapsed`: until the first is half overwritten.
    static std::optional<std::chrono::seconds> safePause(const PlayLogResults &results, std::chrono::seconds elapsed);

private:
    void tick();
    /// Gives the archive, or nothing.
    static Task<QString> collect(QPointer<PlayRounds> self, JobPtr job);
    static Task<> work(QPointer<PlayRounds> self, JobPtr job, PlayPeriod period);
    void concludeCollecting(const PlayLogResults &results, const QDateTime &started);
    QDateTime timeMark(const QString &name) const;

    const ServiceContext &m_context;
    Journal &m_journal;
    JobPtr m_job;
    QDateTime m_reportNotBefore;
    QTimer m_timer;
};

} // namespace mullion
