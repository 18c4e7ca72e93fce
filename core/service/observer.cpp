#include "core/service/observer.h"

#include "core/base/background.h"
#include "core/proofofplay/archivetie.h"
#include "core/proofofplay/archivework.h"
#include "core/proofofplay/selection.h"

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr std::chrono::seconds observationStorePause = 15min;
/// After a longer pause the computer has slept.
constexpr qint64 longestLookPause = 180;

} // namespace

struct Observer::Diary
{
    PlayCollection heading;
    Observation last;
    QList<PlayRecord> unstored;
};

struct Observer::Shelf
{
    struct Place
    {
        PlayCollection collection;
        qint64 position = 0;
    };
    /// By display key. One is dropped when its records could not be stored, so that the next begin after a gap.
    QHash<QString, Place> places;

    void add(PlayArchive &archive, const Diary &diary)
    {
        const PlayCollection &heading = diary.heading;
        Place place = places.take(heading.key);
        const bool continues = place.collection.id != 0;
        const PlayCollection &old = place.collection;
        if (!continues || heading.collected - old.collected >= 3600 || heading.utcOffset != old.utcOffset) {
            PlayCollection fresh = heading;
            if (const auto last = archive.lastCollectionOf(heading.key);
                last && last->protocol == observedProtocol && last->model == heading.model)
                fresh.panel = last->panel;
            place.collection = archive.begin(fresh);
            const PlayTail tail = archive.tail(place.collection.panel);
            place.position = tail.position;
            if (!continues && !tail.records.isEmpty()
                && observedLog()->decode(tail.records.last().raw).showing != Showing::Unknown)
                archive.mark(place.collection, PlayMark::Gap);
        }
        QList<PlayRecord> records = diary.unstored;
        const qint64 after = place.position;
        for (PlayRecord &record : records)
            record.number = int(++place.position);
        if (archive.append(place.collection, after, records))
            places.insert(heading.key, place);
    }

    Result<ArchiveTie> store(const Site &site, const QString &sitePath, const QList<Diary> &diaries)
    {
        const ArchiveSearch search = findArchive(site, sitePath);
        Result<> state = search.outcome == ArchiveSearch::Outcome::Found ? Result<>() : Error{search.problem()};
        if (state) {
            PlayArchive archive(search.path, PlayArchive::Open::OrCreate);
            for (const Diary &diary : diaries)
                add(archive, diary);
            state = archive.state();
        }
        if (state)
            return tieArchive(sitePath, search.path);
        places.clear();
        return state.error();
    }
};

Observer::Observer(const ServiceContext &context, Journal &journal)
    : m_context(context)
    , m_journal(journal)
    , m_shelf(std::make_shared<Shelf>())
    , m_storedAt(context.now())
{
    connect(&m_timer, &QTimer::timeout, this, &Observer::look);
    m_timer.start(context.scaled(1s));
}

Observer::~Observer()
{
    const QDateTime now = m_context.now();
    for (auto &[key, diary] : m_diaries) {
        if (diary.last != Observation())
            note(diary, {}, m_lookedAt.secsTo(now) > longestLookPause ? m_lookedAt : now);
    }
    store();
}

void Observer::note(Diary &diary, const Observation &seen, const QDateTime &time) const
{
    const QDateTime local = time.toTimeZone(m_context.timeZone());
    const WallTime stamp = wallTime(local.date(), local.time());
    diary.last = seen;
    diary.unstored.append({0, seen.encode(stamp)});
    diary.heading.collected = time.toSecsSinceEpoch();
    diary.heading.utcOffset = local.offsetFromUtc();
    diary.heading.clock = stamp;
    diary.heading.clockError = 0;
}

void Observer::look()
{
    const std::chrono::seconds every = m_context.setup().collectEvery.value_or(0s);
    if (every == 0s && m_diaries.empty())
        return;
    const QDateTime now = m_context.now();
    const QDateTime before = std::exchange(m_lookedAt, now);
    const bool slept = before.isValid() && std::abs(before.secsTo(now)) > longestLookPause;
    for (auto &[key, diary] : m_diaries) {
        if (diary.last != Observation() && (slept || every == 0s || !m_context.fleet->display(key)))
            note(diary, {}, before);
    }
    const bool stores =
        std::abs(m_storedAt.secsTo(now)) >= (every == 0s ? 0s : std::min(every, observationStorePause)).count();
    for (const DisplayPtr &display : every == 0s || slept ? Displays() : m_context.fleet->displays()) {
        if (display->model().features.contains(FeatureKind::PlayLog))
            continue;
        const Observation seen = Observation::of(*display, m_context.monitor->report(*display));
        Diary &diary = m_diaries[display->key()];
        if (seen == diary.last && (!stores || seen == Observation()))
            continue;
        diary.heading = PlayCollection::now(display->model(), display->name(), display->listedSerial());
        diary.heading.key = display->key();
        diary.heading.place = placeOf(*display);
        diary.heading.protocol = diary.heading.dialect = observedProtocol;
        diary.heading.tellsOff = true;
        if (m_context.zone.isValid())
            diary.heading.zone = QString::fromLatin1(m_context.zone.id());
        note(diary, seen, now);
    }
    if (stores) {
        m_storedAt = now;
        store();
    }
}

void Observer::store()
{
    QList<Diary> diaries;
    for (auto &[key, diary] : m_diaries) {
        if (!diary.unstored.isEmpty())
            diaries.append({diary.heading, diary.last, std::exchange(diary.unstored, {})});
    }
    std::erase_if(m_diaries, [](const auto &entry) { return entry.second.last == Observation(); });
    if (diaries.isEmpty())
        return;
    const auto work = [shelf = m_shelf, site = m_context.site, path = m_context.sitePath, diaries] {
        return shelf->store(site, path, diaries);
    };
    whenDone(inPool(archivePool(ArchiveLane::Short), work), this, [this](const Result<ArchiveTie> &tie) {
        m_journal.setProblem("observe", "collect-failed", tie.message());
        if (tie && *tie != m_context.site.archive)
            m_context.tied(*tie);
    });
}

} // namespace mullion
