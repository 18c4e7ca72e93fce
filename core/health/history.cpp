#include "core/health/history.h"

#include "core/base/background.h"
#include "core/base/sqlthreads.h"

#include <QDir>
#include <QSqlError>
#include <QSqlQuery>

namespace mullion::history {
namespace {

/// "MEVT"
constexpr qint64 historyApplicationId = 0x4D455654;
const QString eventColumns = "id, time, kind, severity, display_key, display, task, code, text";

/// One transaction on the file. After an error it does nothing more, and commits nothing.
class HistoryFile
{
    Q_DECLARE_TR_FUNCTIONS(History)

public:
    enum class Use { Read, Write };

    HistoryFile(const QString &path, Use use)
        : m_path(path)
    {
        QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", connection);
        database.setDatabaseName(path);
        database.setConnectOptions("QSQLITE_BUSY_TIMEOUT=5000");
        if (!database.open())
            m_error = database.lastError().databaseText() + database.lastError().driverText();
        run(use == Use::Write ? "BEGIN IMMEDIATE" : "BEGIN");
        const qint64 kind = number("PRAGMA application_id");
        m_empty = kind == 0 && number("SELECT count(*) FROM sqlite_master") == 0;
        if (m_error.isEmpty() && !m_empty && kind != historyApplicationId)
            m_error = tr("it is not a history of Mullion's");
        else if (number("PRAGMA user_version") > formatVersion)
            m_error = tr("a newer Mullion made it. Update this one");
        else if (m_empty && use == Use::Write)
            create();
    }

    ~HistoryFile()
    {
        m_queries.clear();
        QSqlDatabase::removeDatabase(connection);
    }
    Q_DISABLE_COPY_MOVE(HistoryFile)

    bool isEmpty() const { return m_empty; }

    /// Its rows last until the same statement is run again.
    QSqlQuery &run(const QString &sql, const QVariantList &values = {})
    {
        const auto [entry, isNew] = m_queries.try_emplace(sql, QSqlDatabase::database(connection, false));
        QSqlQuery &query = entry->second;
        query.finish();
        query.setForwardOnly(true);
        if (!m_error.isEmpty())
            return query;
        const bool prepared = !isNew || query.prepare(sql);
        for (int i = 0; i < values.size(); ++i)
            query.bindValue(i, values[i]);
        if (!prepared || !query.exec())
            m_error = query.lastError().databaseText();
        return query;
    }

    void each(const QString &sql, const QVariantList &values, const std::function<void(const QSqlQuery &)> &take)
    {
        QSqlQuery &query = run(sql, values);
        while (query.isActive() && query.next())
            take(query);
        if (m_error.isEmpty() && query.lastError().isValid())
            m_error = query.lastError().databaseText();
    }

    qint64 number(const QString &sql)
    {
        qint64 found = 0;
        each(sql, {}, [&found](const QSqlQuery &row) { found = row.value(0).toLongLong(); });
        return found;
    }

    template <typename T>
    Result<T> commit(T value)
    {
        run("COMMIT");
        if (m_error.isEmpty())
            return value;
        return Error{tr("Cannot use the history %1: %2.").arg(QDir::toNativeSeparators(m_path), m_error)};
    }

private:
    static constexpr const char *connection = "history";

    void create()
    {
        // Times are in milliseconds for events, and in seconds elsewhere. `ended` is set on a fault's beginning.
        run("CREATE TABLE events (number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, time INTEGER NOT NULL,"
            " kind INTEGER NOT NULL, severity INTEGER NOT NULL, display_key TEXT, display TEXT, task TEXT,"
            " code TEXT, text TEXT, ended INTEGER)");
        run("CREATE INDEX faults ON events (display_key, code) WHERE kind = 0 AND ended IS NULL");
        run("CREATE TABLE outbox (channel INTEGER, event TEXT, attachment TEXT, PRIMARY KEY (event, channel))");
        run("CREATE TABLE marks (name TEXT PRIMARY KEY, value TEXT)");
        run("CREATE TABLE watches (start INTEGER PRIMARY KEY, finish INTEGER NOT NULL)");
        run("CREATE TABLE displays (key TEXT PRIMARY KEY, since INTEGER NOT NULL)");
        run(QString("PRAGMA application_id = %1").arg(historyApplicationId));
        run(QString("PRAGMA user_version = %1").arg(formatVersion));
    }

    QString m_path;
    QString m_error;
    bool m_empty = false;
    std::map<QString, QSqlQuery> m_queries;
};

/// A null string would be stored as NULL, which equals nothing.
QString sqlText(const QString &text)
{
    return text.isNull() ? QString("") : text;
}

SiteEvent eventOf(const QSqlQuery &row)
{
    return {row.value(0).toString(),
            QDateTime::fromMSecsSinceEpoch(row.value(1).toLongLong()),
            SiteEvent::Kind(std::clamp(row.value(2).toInt(), 0, int(SiteEvent::Kind::Happened))),
            SiteEvent::Severity(std::clamp(row.value(3).toInt(), 0, int(SiteEvent::Severity::Critical))),
            row.value(4).toString(),
            row.value(5).toString(),
            row.value(6).toString(),
            row.value(7).toString(),
            row.value(8).toString()};
}

QMap<QString, QString> marksOf(HistoryFile &file)
{
    QMap<QString, QString> marks;
    file.each("SELECT name, value FROM marks", {},
              [&marks](const QSqlQuery &row) { marks.insert(row.value(0).toString(), row.value(1).toString()); });
    return marks;
}

Result<HistoryState> resumeNow(const QString &path, const QString &like)
{
    const bool isNew = !QFileInfo::exists(path);
    HistoryFile file(path, HistoryFile::Use::Write);
    if (isNew && QFileInfo::exists(like))
        QFile::setPermissions(path, QFile::permissions(like) | QFile::ReadOwner | QFile::WriteOwner);
    HistoryState state;
    file.each("SELECT " + eventColumns + " FROM events WHERE kind = 0 AND ended IS NULL", {},
              [&state](const QSqlQuery &row) { state.faults << eventOf(row); });
    file.each("SELECT " + eventColumns + ", channel, attachment FROM outbox JOIN events ON id = event ORDER BY number",
              {}, [&state](const QSqlQuery &row) {
                  const auto channel = row.value(9).toInt() == 0 ? AlertChannel::Webhook : AlertChannel::Mail;
                  state.outbox.append({channel, eventOf(row), row.value(10).toString()});
              });
    state.marks = marksOf(file);
    return file.commit(state);
}

void forget(HistoryFile &file, const QDateTime &before)
{
    const qint64 time = before.toMSecsSinceEpoch();
    file.run("DELETE FROM events WHERE time < ? AND (kind != 0 OR ended < ?) AND id NOT IN (SELECT event FROM outbox)",
             {time, time});
    file.run("DELETE FROM watches WHERE finish < ?", {time / 1000});
    file.run("UPDATE OR REPLACE watches SET start = ? WHERE start < ?", {time / 1000, time / 1000});
}

Result<> storeNow(const QString &path, const HistoryChange &change)
{
    HistoryFile file(path, HistoryFile::Use::Write);
    for (const SiteEvent &event : change.events) {
        const qint64 time = event.time.toMSecsSinceEpoch();
        file.run("INSERT OR IGNORE INTO events (" + eventColumns + ") VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                 {event.id, time, int(event.kind), int(event.severity), sqlText(event.displayKey), event.display,
                  sqlText(event.task), event.code, event.text});
        if (event.kind == SiteEvent::Kind::Ended) {
            file.run("UPDATE events SET ended = ? WHERE kind = 0 AND ended IS NULL AND display_key = ? AND code = ?"
                     " AND task = ?",
                     {time, sqlText(event.displayKey), event.code, sqlText(event.task)});
        }
    }
    for (const Delivery &delivery : change.queued) {
        file.run("INSERT OR IGNORE INTO outbox VALUES (?, ?, ?)",
                 {int(delivery.channel), delivery.event.id, delivery.attachment});
    }
    for (const auto &[channel, id] : change.delivered)
        file.run("DELETE FROM outbox WHERE channel = ? AND event = ?", {int(channel), id});
    for (auto mark = change.marks.begin(); mark != change.marks.end(); ++mark)
        file.run("INSERT OR REPLACE INTO marks VALUES (?, ?)", {mark.key(), mark.value()});
    for (auto span = change.watched.begin(); span != change.watched.end(); ++span)
        file.run("INSERT OR REPLACE INTO watches VALUES (?, ?)", {span.key(), span.value()});
    for (auto first = change.firstWatched.begin(); first != change.firstWatched.end(); ++first)
        file.run("INSERT OR IGNORE INTO displays VALUES (?, ?)", {first.key(), first.value()});
    if (change.keepFrom.isValid())
        forget(file, change.keepFrom);
    return file.commit(Done{});
}

QHash<QString, Availability> availabilityOf(HistoryFile &file, qint64 from)
{
    std::vector<std::pair<qint64, qint64>> watches;
    file.each("SELECT start, finish FROM watches WHERE finish > ? ORDER BY start", {from}, [&](const QSqlQuery &row) {
        // A clock that was set back makes spans overlap.
        const qint64 start = std::max(row.value(0).toLongLong(), watches.empty() ? from : watches.back().second);
        watches.emplace_back(start, std::max(start, row.value(1).toLongLong()));
    });
    const auto watchedWithin = [&watches](qint64 begin, qint64 end) {
        qint64 seconds = 0;
        for (const auto &[start, finish] : watches)
            seconds += std::max<qint64>(std::min(finish, end) - std::max(start, begin), 0);
        return seconds;
    };
    constexpr qint64 never = std::numeric_limits<qint64>::max();
    QHash<QString, Availability> found;
    file.each("SELECT key, since FROM displays", {}, [&](const QSqlQuery &row) {
        found[row.value(0).toString()].watchedSeconds = watchedWithin(row.value(1).toLongLong(), never);
    });
    file.each(
        "SELECT display_key, time, ended FROM events WHERE kind = 0 AND code = ? AND (ended IS NULL OR ended > ?)",
        {faults::noAnswer, from * 1000}, [&](const QSqlQuery &row) {
            Availability &own = found[row.value(0).toString()];
            const qint64 end = row.isNull(2) ? never : (row.value(2).toLongLong() + 999) / 1000;
            own.silentSeconds =
                std::min(own.silentSeconds + watchedWithin(row.value(1).toLongLong() / 1000, end), own.watchedSeconds);
        });
    return found;
}

Result<HistoryView> readNow(const QString &path, const HistoryQuery &query)
{
    HistoryView view;
    if (!QFileInfo::exists(path))
        return view;
    HistoryFile file(path, HistoryFile::Use::Read);
    if (file.isEmpty())
        return file.commit(view);
    file.each("SELECT " + eventColumns + " FROM events WHERE time >= ? ORDER BY number DESC LIMIT ?",
              {query.eventsFrom.isValid() ? query.eventsFrom.toMSecsSinceEpoch() : 0, query.mostEvents},
              [&view](const QSqlQuery &row) { view.events.prepend(eventOf(row)); });
    if (query.availabilityFrom.isValid())
        view.availability = availabilityOf(file, query.availabilityFrom.toSecsSinceEpoch());
    view.alertsWaiting = int(file.number("SELECT count(*) FROM outbox"));
    view.marks = marksOf(file);
    return file.commit(view);
}

} // namespace

QThreadPool *thread()
{
    static QThreadPool pool;
    [[maybe_unused]] static const bool prepared = [] {
        pool.setMaxThreadCount(1);
        finishBeforeSqlEnds(&pool);
        return true;
    }();
    return &pool;
}

QString besideSite(const QString &sitePath)
{
    const QFileInfo given(sitePath);
    const QFileInfo site(given.exists() ? given.canonicalFilePath() : given.absoluteFilePath());
    return site.dir().filePath(site.completeBaseName() + ".events.sqlite");
}

Task<Result<HistoryState>> resume(QString path, QString like)
{
    return inPool(thread(), resumeNow, path, like);
}

Task<Result<>> store(QString path, HistoryChange change)
{
    return inPool(thread(), storeNow, path, change);
}

Task<Result<HistoryView>> read(QString path, HistoryQuery query)
{
    return inPool(thread(), readNow, path, query);
}

} // namespace mullion::history
