#pragma once

#include "core/health/history.h"
#include "core/service/context.h"

namespace mullion {

/// The service's memory: its events, open faults, marks and undelivered alerts. What is done in one turn of the event
/// loop is stored together or not at all. While the disk is full it is held here, and alerts go out all the same.
class Journal : public QObject
{
    Q_OBJECT

public:
    Journal(const ServiceContext &context, const HistoryState &state);
    ~Journal() override;

    /// Records that `fault` has begun, unless it is open already. Returns whether it has.
    bool begin(SiteEvent fault);
    /// Nothing happens if no such fault is open. `remark` is added to its text.
    void end(const QString &displayKey, const QString &task, const QString &code, const QString &remark = {});
    /// begin() with a problem, and end() without: for a warning about one of the service's own tasks.
    void setProblem(const QString &task, const QString &code, const QString &problem);
    void note(SiteEvent event);
    /// Also mails the file.
    void note(SiteEvent event, const QString &attachment);
    /// By display key, and the site's own under an empty one.
    const QHash<QString, QList<SiteEvent>> &faults() const { return m_faults; }

    QString mark(const QString &name) const { return m_marks.value(name); }
    void setMark(const QString &name, const QString &value);

    /// Oldest first. An alert joins once storing it has been tried, so that it keeps its id through a kill.
    const QList<Delivery> &waiting(AlertChannel channel) const { return m_outbox.at(size_t(channel)); }
    /// The first `count` that were waiting.
    void markDelivered(AlertChannel channel, qsizetype count);

    bool isStoring() const { return m_storing || (m_timer.isActive() && !m_failing); }

signals:
    void recorded(const mullion::SiteEvent &event);
    void stored();

private:
    SiteEvent record(SiteEvent event, SiteEvent::Kind kind);
    void storeSoon();
    void store();
    void beat();

    const ServiceContext &m_context;
    QString m_path;
    QHash<QString, QList<SiteEvent>> m_faults;
    QMap<QString, QString> m_marks;
    std::array<QList<Delivery>, 2> m_outbox;
    /// What could not be stored, and what has not been tried.
    HistoryChange m_held;
    HistoryChange m_fresh;
    bool m_storing = false;
    bool m_dirty = false;
    bool m_failing = false;
    bool m_newDisplays = true;
    QDateTime m_watchedFrom;
    QDateTime m_watchedTo;
    QDateTime m_prunedAt;
    QTimer m_timer;
    QTimer m_pulse;
};

} // namespace mullion
