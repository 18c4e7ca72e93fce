#include "core/proofofplay/archive.h"

#include "core/proofofplay/observed.h"
#include "core/proofofplay/zonename.h"
#include "core/protocol/registry.h"

#include <QDir>
#include <QFileInfo>
#include <QSqlError>
#include <QSqlQuery>
#include <QTemporaryDir>
#include <QTimeZone>

// The file is touched only through SQLite: on POSIX, closing any other handle to it would drop this process's locks.

namespace mullion {
namespace {

/// "MPOP"
constexpr qint64 archiveApplicationId = 0x4D504F50;

enum SqliteCode { Busy = 5, ReadOnly = 8, InputOutput = 10, Full = 13, CannotOpen = 14, NotADatabase = 26 };

QStringList archiveSchema()
{
    QStringList statements{
        "CREATE TABLE panels (id INTEGER PRIMARY KEY, serial TEXT NOT NULL)",
        // NOLINTNEXTLINE(bugprone-suspicious-missing-comma)
        "CREATE TABLE collections (id INTEGER PRIMARY KEY, panel INTEGER NOT NULL REFERENCES panels,"
        " place TEXT NOT NULL, display_key TEXT NOT NULL, name TEXT NOT NULL, model TEXT NOT NULL,"
        " protocol TEXT NOT NULL, dialect TEXT NOT NULL, tells_off INTEGER NOT NULL, collected INTEGER NOT NULL,"
        " zone TEXT NOT NULL, utc_offset INTEGER NOT NULL, clock INTEGER, clock_error INTEGER)",
        "CREATE TABLE records (panel INTEGER NOT NULL REFERENCES panels, position INTEGER NOT NULL,"
        " collection INTEGER NOT NULL REFERENCES collections, number INTEGER NOT NULL, time INTEGER,"
        " raw BLOB NOT NULL, PRIMARY KEY (panel, position)) WITHOUT ROWID",
        "CREATE TABLE marks (id INTEGER PRIMARY KEY, panel INTEGER NOT NULL REFERENCES panels,"
        " position INTEGER NOT NULL, collection INTEGER NOT NULL REFERENCES collections, kind INTEGER NOT NULL)",
        "CREATE INDEX panels_by_serial ON panels (serial)", "CREATE INDEX collections_by_panel ON collections (panel)",
        "CREATE INDEX collections_by_place ON collections (place)",
        "CREATE INDEX marks_by_panel ON marks (panel, kind)",
        QString("PRAGMA application_id = %1").arg(archiveApplicationId),
        QString("PRAGMA user_version = %1").arg(PlayArchive::formatVersion)};
    for (const char *table : {"panels", "collections", "records", "marks"}) {
        for (const char *change : {"update", "delete"}) {
            statements << QString("CREATE TRIGGER %1_no_%2 BEFORE %2 ON %1"
                                  " BEGIN SELECT RAISE(ABORT, 'the archive is append-only'); END")
                              .arg(table, change);
        }
    }
    return statements;
}

QVariant orSqlNull(const std::optional<qint64> &value)
{
    return value ? QVariant(*value) : QVariant();
}

} // namespace

const PlayLogFeature *playDecoder(const QString &protocol)
{
    if (protocol == observedProtocol)
        return observedLog();
    const Protocol *found = findProtocol(protocol);
    return found ? static_cast<const PlayLogFeature *>(found->feature(FeatureKind::PlayLog)) : nullptr;
}

PlayCollection PlayCollection::now(const Model &model, const QString &name, const QString &serial)
{
    const QDateTime local = QDateTime::currentDateTime();
    PlayCollection collection;
    collection.serial = serial;
    collection.name = name;
    collection.model = model.id;
    collection.protocol = model.protocol;
    collection.collected = local.toSecsSinceEpoch();
    collection.zone = ianaZoneName(QString::fromUtf8(QTimeZone::systemTimeZoneId()));
    collection.utcOffset = local.offsetFromUtc();
    return collection;
}

QString PlayArchive::besideSite(const QString &sitePath)
{
    const QFileInfo site(sitePath);
    return site.dir().filePath(site.completeBaseName() + ".proof-of-play.sqlite");
}

PlayArchive::PlayArchive(const QString &path, Open how)
    : m_path(QFileInfo(path).absoluteFilePath())
{
    static std::atomic<quint64> connections = 0;
    const QFileInfo file(m_path);
    if (!file.exists() && how == Open::Existing)
        fail(tr("There is no such file."));
    else if (file.exists() && !file.isFile())
        fail(tr("It is a folder or a device, not a file."));
    else if (!file.dir().exists())
        fail(tr("Its folder does not exist."));
    if (m_error)
        return;

    m_connection = QString("mullion-archive-%1").arg(++connections);
    QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", m_connection);
    database.setDatabaseName(m_path);
    database.setConnectOptions("QSQLITE_BUSY_TIMEOUT=30000");
    if (!database.isValid())
        fail(tr("Qt's SQLite driver is not installed."));
    else if (!database.open())
        fail(tr("It cannot be opened. Check that you may write to it and to its folder."));
    recognise(how);
}

PlayArchive::~PlayArchive()
{
    if (!m_connection.isEmpty())
        QSqlDatabase::removeDatabase(m_connection);
}

void PlayArchive::recognise(Open how)
{
    // The first read also undoes a write that a killed program left unfinished.
    if (number("PRAGMA application_id") == 0 && QFileInfo(m_path).size() == 0) {
        m_blank = how == Open::Existing;
        if (m_blank)
            return;
        transaction([this] {
            if (number("PRAGMA application_id") == 0) {
                for (const QString &statement : archiveSchema())
                    run(statement);
            }
        });
    }
    if (number("PRAGMA application_id") != archiveApplicationId)
        fail(tr("It is not a Mullion proof-of-play archive. It was left as it is."));
    const qint64 version = number("PRAGMA user_version");
    if (version > formatVersion) {
        fail(tr("A newer Mullion wrote it, in format %1; this one reads up to format %2. It was left as it is.")
                 .arg(version)
                 .arg(formatVersion));
    } else if (version < 1) {
        failAsDamaged(tr("it has no format version"));
    }
    // A log may be erased on the strength of a commit, so that must survive a power cut.
    run("PRAGMA synchronous = EXTRA");
}

void PlayArchive::check()
{
    QSqlQuery query = run("PRAGMA quick_check(1)");
    if (next(query) && query.value(0).toString() != u"ok")
        failAsDamaged(query.value(0).toString().section('\n', -1));
    query.finish();
    run("SELECT 1 FROM panels, collections, records, marks LIMIT 0");
}

void PlayArchive::copyTo(const QString &path)
{
    if (m_error || m_blank || QFileInfo::exists(path))
        return;
    const QTemporaryDir folder(path + ".XXXXXX");
    if (folder.isValid())
        run("VACUUM INTO ?", {folder.filePath("copy")});
    if (!folder.isValid() || !QFile::rename(folder.filePath("copy"), path))
        fail(tr("It cannot be copied to %1.").arg(QDir::toNativeSeparators(path)));
}

QString PlayArchive::identity()
{
    if (number("SELECT count(*) FROM sqlite_master WHERE name = 'identities'") == 0)
        return {};
    QSqlQuery query = run("SELECT identity FROM identities ORDER BY id DESC LIMIT 1");
    return next(query) ? query.value(0).toString() : QString();
}

void PlayArchive::setIdentity(const QString &identity)
{
    transaction([&] {
        run("CREATE TABLE IF NOT EXISTS identities (id INTEGER PRIMARY KEY, identity TEXT NOT NULL)");
        run("INSERT INTO identities VALUES (NULL, ?)", {identity});
    });
}

PlayCollection PlayArchive::begin(PlayCollection collection)
{
    transaction([&] {
        for (const PlayPanel &panel :
             collection.panel == 0 ? panelsWithSerial(collection.serial) : QList<PlayPanel>()) {
            const QString &key = panel.latest.key;
            if (panel.latest.place == collection.place
                && (key == collection.key || key.isEmpty() || collection.key.isEmpty()))
                collection.panel = panel.id();
        }
        if (collection.panel == 0)
            collection.panel =
                run("INSERT INTO panels VALUES (NULL, ?)", {collection.serial}).lastInsertId().toLongLong();
        const PlayCollection &c = collection;
        collection.id = run("INSERT INTO collections VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                            {c.panel, c.place, c.key, c.name, c.model, c.protocol, c.dialect, c.tellsOff, c.collected,
                             c.zone, c.utcOffset, orSqlNull(c.clock), orSqlNull(c.clockError)})
                            .lastInsertId()
                            .toLongLong();
    });
    return collection;
}

bool PlayArchive::append(const PlayCollection &collection, qint64 after, const QList<PlayRecord> &records)
{
    const PlayLogFeature *decoder = playDecoder(collection.protocol);
    bool follows = false;
    transaction([&] {
        follows = lastPosition(collection.panel) == after;
        if (!follows || m_error)
            return;
        QSqlQuery insert(QSqlDatabase::database(m_connection, false));
        insert.prepare("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?)");
        insert.bindValue(0, collection.panel);
        insert.bindValue(2, collection.id);
        for (const PlayRecord &record : records) {
            insert.bindValue(1, ++after);
            insert.bindValue(3, record.number);
            insert.bindValue(4, orSqlNull(decoder ? decoder->decode(record.raw).time : std::nullopt));
            insert.bindValue(5, record.raw);
            if (!insert.exec())
                return fail(insert);
        }
    });
    return follows && !m_error;
}

void PlayArchive::mark(const PlayCollection &collection, PlayMark kind, std::optional<qint64> after)
{
    transaction([&] {
        run("INSERT INTO marks VALUES (NULL, ?, ?, ?, ?)",
            {collection.panel, after.value_or(lastPosition(collection.panel)), collection.id, int(kind)});
    });
}

QSqlQuery PlayArchive::run(const QString &sql, const QVariantList &values)
{
    QSqlQuery query(QSqlDatabase::database(m_connection, false));
    if (m_error || m_blank)
        return query;
    query.setForwardOnly(true);
    if (!query.prepare(sql)) {
        fail(query);
        return query;
    }
    // Qt would store a string that was never set as NULL.
    for (const QVariant &value : values)
        query.addBindValue(value.typeId() == QMetaType::QString && value.toString().isEmpty() ? QString("") : value);
    if (!query.exec())
        fail(query);
    return query;
}

bool PlayArchive::next(QSqlQuery &query)
{
    if (m_error || m_blank)
        return false;
    if (query.next())
        return true;
    if (query.lastError().isValid())
        fail(query);
    return false;
}

qint64 PlayArchive::number(const QString &sql, const QVariantList &values)
{
    QSqlQuery query = run(sql, values);
    return next(query) ? query.value(0).toLongLong() : 0;
}

void PlayArchive::transaction(const std::function<void()> &work)
{
    if (m_blank)
        fail(tr("It has been emptied."));
    run("BEGIN IMMEDIATE");
    if (m_error)
        return;
    work();
    run("COMMIT");
    if (m_error)
        QSqlQuery(QSqlDatabase::database(m_connection, false)).exec("ROLLBACK");
}

void PlayArchive::fail(const QString &cause)
{
    if (!m_error)
        m_error = Error{tr("Cannot use the archive %1: %2").arg(QDir::toNativeSeparators(m_path), cause)};
}

void PlayArchive::failAsDamaged(const QString &detail)
{
    fail(tr("It is damaged (%1), and was left as it is. Restore a backup, or move it aside to start a new one.")
             .arg(detail));
}

void PlayArchive::fail(const QSqlQuery &query)
{
    switch (query.lastError().nativeErrorCode().toInt() & 0xFF) {
    case Busy:
        return fail(tr("Another program has kept it locked for 30 seconds."));
    case ReadOnly:
    case CannotOpen:
        return fail(tr("It cannot be written. Check that you may write to it and to its folder."));
    case Full:
        return fail(tr("The disk is full. What was stored before is safe."));
    case InputOutput:
        return fail(tr("The disk is full or failing. What was stored before is safe."));
    case NotADatabase:
        return fail(tr("It is not a Mullion proof-of-play archive, or its start is damaged. It was left as it is."));
    default:
        return failAsDamaged(query.lastError().databaseText());
    }
}

} // namespace mullion
