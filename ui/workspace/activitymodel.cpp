#include "ui/workspace/activitymodel.h"

#include "core/base/text.h"

#include <QApplication>

namespace mullion {
namespace {

Tone toneOfJob(const Job &job)
{
    if (!job.isFinished())
        return Tone::Busy;
    if (job.hasFailed())
        return Tone::Bad;
    const auto unconfirmed = [](const JobResult &result) { return result.outcome.status == Status::Unconfirmed; };
    if (std::any_of(job.results().begin(), job.results().end(), unconfirmed))
        return Tone::Warning;
    return job.isCancelled() ? Tone::Dim : Tone::Good;
}

QString textOfJob(const Job &job)
{
    if (!job.isFinished())
        return job.progressText();
    const QList<JobResult> results = job.resultsByDisplay();
    if (results.size() == 1 && results.first().outcome.failed() && job.error().isEmpty())
        return results.first().display->name() + ": " + results.first().outcome.message;
    return job.summary();
}

} // namespace

QString describeResult(const JobResult &result)
{
    const Outcome &outcome = result.outcome;
    if (!outcome.message.isEmpty())
        return outcome.message;
    const Control *control = result.display->model().control(outcome.control);
    if (!control || !outcome.value)
        return labelOf(outcome.status);
    const QString setting = (control->label + ' ' + control->describe(*outcome.value)).trimmed();
    return ActivityModel::tr("%1: %2").arg(setting, labelOf(outcome.status));
}

ActivityModel::ActivityModel(QObject *parent)
    : QAbstractItemModel(parent)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &ActivityModel::refresh);
}

void ActivityModel::addJob(const JobPtr &job, std::function<void(const Displays &)> retry, const QString &series)
{
    if (!series.isEmpty() && !m_entries.empty() && m_entries.front()->series == series)
        remove(0);
    connect(job.get(), &Job::finished, this, [this] { m_timer.start(0); });
    add({QDateTime::currentDateTime(),
         job->title(),
         job,
         std::move(retry),
         series,
         Tone::Busy,
         job->progressText(),
         {}});
    if (!m_timer.isActive())
        m_timer.start(250);
}

void ActivityModel::addNotice(Tone tone, const QString &title, const QString &text)
{
    add({QDateTime::currentDateTime(), title, nullptr, {}, {}, tone, text, {}});
}

void ActivityModel::add(Entry entry)
{
    beginInsertRows({}, 0, 0);
    m_entries.push_front(std::make_unique<Entry>(std::move(entry)));
    endInsertRows();
    // Running work stays, so that it can still be cancelled.
    for (int row = int(m_entries.size()) - 1; row > 0 && m_entries.size() > maxEntries; --row) {
        if (!m_entries[row]->job || m_entries[row]->job->isFinished())
            remove(row);
    }
}

void ActivityModel::remove(int row)
{
    beginRemoveRows({}, row, row);
    const std::unique_ptr<Entry> keptUntilViewsKnow = std::move(m_entries[row]);
    m_entries.erase(m_entries.begin() + row);
    endRemoveRows();
}

void ActivityModel::clear()
{
    for (const JobPtr &job : runningJobs())
        job->cancel();
    beginResetModel();
    m_entries.clear();
    endResetModel();
}

void ActivityModel::refresh()
{
    for (int row = 0; row < int(m_entries.size()); ++row) {
        Entry &held = *m_entries[row];
        if (!held.job || held.tone != Tone::Busy)
            continue;
        held.tone = toneOfJob(*held.job);
        held.text = textOfJob(*held.job);
        const QModelIndex top = index(row, 0);
        const QList<JobResult> rows = held.job->resultsByDisplay();
        const int known = int(held.rows.size());
        // A view spends time on every row that is said to have changed. A row is replaced only by a worse outcome.
        const bool anyWorse = !std::equal(held.rows.cbegin(), held.rows.cend(), rows.cbegin(),
                                          [](auto &a, auto &b) { return a.outcome.status == b.outcome.status; });
        if (rows.size() > known)
            beginInsertRows(top, known, int(rows.size()) - 1);
        held.rows = rows;
        if (rows.size() > known)
            endInsertRows();
        if (anyWorse)
            emit dataChanged(index(0, 0, top), index(known - 1, ResultColumn, top));
        emit dataChanged(top, index(row, ResultColumn));
        if (held.tone == Tone::Busy)
            m_timer.start(250);
    }
}

const ActivityModel::Entry *ActivityModel::entry(const QModelIndex &index) const
{
    if (!index.isValid())
        return nullptr;
    return index.internalPointer() ? static_cast<const Entry *>(index.internalPointer()) : m_entries[index.row()].get();
}

QList<JobPtr> ActivityModel::runningJobs() const
{
    QList<JobPtr> jobs;
    for (const auto &held : m_entries) {
        if (held->job && !held->job->isFinished())
            jobs << held->job;
    }
    return jobs;
}

QModelIndex ActivityModel::index(int row, int column, const QModelIndex &parent) const
{
    return hasIndex(row, column, parent) ? createIndex(row, column, entry(parent)) : QModelIndex();
}

QModelIndex ActivityModel::parent(const QModelIndex &child) const
{
    for (int row = 0; child.internalPointer() && row < int(m_entries.size()); ++row) {
        if (m_entries[row].get() == child.internalPointer())
            return createIndex(row, 0);
    }
    return {};
}

int ActivityModel::rowCount(const QModelIndex &parent) const
{
    if (!parent.isValid())
        return int(m_entries.size());
    return parent.internalPointer() || parent.column() > 0 ? 0 : int(entry(parent)->rows.size());
}

QVariant ActivityModel::data(const QModelIndex &index, int role) const
{
    const Entry *held = entry(index);
    if (!held)
        return {};
    const JobResult *result = index.internalPointer() ? &held->rows[index.row()] : nullptr;
    const Badge badge = result ? badgeOf(result->outcome.status) : badgeOf(held->tone);
    if (role == Qt::DecorationRole && index.column() == What)
        return badge.icon();
    if (role == Qt::ForegroundRole && index.column() == Time)
        return colourOf(Tone::Dim, QApplication::palette());
    if (role == Qt::ForegroundRole && index.column() == ResultColumn && badge.tone == Tone::Bad)
        return colourOf(badge.tone, QApplication::palette());
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
        return {};

    QString text;
    if (index.column() == What)
        text = result ? result->display->name() : held->title;
    else if (index.column() == ResultColumn)
        text = result ? describeResult(*result) : held->text;
    else if (!result)
        text = held->time.toString("HH:mm:ss");
    return role == Qt::ToolTipRole ? plainToolTip(text) : printable(text.replace('\n', ' '));
}

} // namespace mullion
