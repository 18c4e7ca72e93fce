#pragma once

#include "core/jobs/job.h"
#include "ui/widgets/theme.h"

#include <QAbstractItemModel>

#include <deque>

namespace mullion {

/// What was done and what happened, newest first. Under each job stands a row for each of its displays.
class ActivityModel : public QAbstractItemModel
{
    Q_OBJECT

public:
    enum Column { What, Time, ResultColumn, ColumnCount };
    static constexpr size_t maxEntries = 300;

    struct Entry
    {
        QDateTime time;
        QString title;
        /// Null for a notice.
        JobPtr job;
        /// Does the work again for some of its displays.
        std::function<void(const Displays &)> retry;
        /// A new entry takes the place of the newest if they share this, as the steps of a slider do.
        QString series;
        Tone tone = Tone::Plain;
        QString text;
        QList<JobResult> rows;
    };

    explicit ActivityModel(QObject *parent = nullptr);

    void addJob(const JobPtr &job, std::function<void(const Displays &)> retry, const QString &series);
    void addNotice(Tone tone, const QString &title, const QString &text);
    /// Cancels what is still running.
    void clear();

    /// The entry of that row, or of its parent.
    const Entry *entry(const QModelIndex &index) const;
    QList<JobPtr> runningJobs() const;

    QModelIndex index(int row, int column, const QModelIndex &parent = {}) const override;
    QModelIndex parent(const QModelIndex &child) const override;
    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex & = {}) const override { return ColumnCount; }
    QVariant data(const QModelIndex &index, int role) const override;

private:
    void add(Entry entry);
    void remove(int row);
    void refresh();

    std::deque<std::unique_ptr<Entry>> m_entries;
    QTimer m_timer;
};

/// "Contrast 60: confirmed", or the cause of a failure.
QString describeResult(const JobResult &result);

} // namespace mullion
