// The part of Workspace that opens and saves, beside other programs that write the same file.

#include "core/base/background.h"
#include "core/demo/demosite.h"
#include "core/site/sitefile.h"
#include "core/site/sitemerge.h"
#include "ui/workspace/workspace.h"

#include <QFileInfo>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace mullion {
namespace {

/// What a large site's JSON took on a worker thread would otherwise stay there, of no use to the window.
/// The window cannot allocate meanwhile, so this is only for when a site is opened.
void giveBackMemory()
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

Result<Site> loadLeanly(const QString &path, const Catalog &catalog)
{
    const auto afterwards = qScopeGuard(giveBackMemory);
    return SiteFile::load(path, catalog);
}

struct SavedSite
{
    Result<> result;
    bool clashed = false;
    /// As the file now has it.
    Site site = {};
    QDateTime fileTime = {};
};

/// With a `base`, what others have saved since is kept.
SavedSite saveBesideOthers(const Site &mine, const std::optional<Site> &base, const QString &path,
                           const Catalog &catalog)
{
    SavedSite saved{{}, false, mine};
    if (!base || !QFileInfo::exists(path)) {
        saved.result = SiteFile::save(mine, path);
    } else if (const Result<bool> alone = SiteFile::saveOver(*base, mine, path); !alone) {
        saved.result = alone.error();
    } else if (!*alone) {
        // A file that cannot be read may be half-way through somebody's edit.
        saved.clashed = true;
        saved.result = SiteFile::change(path, catalog, [&](Site &theirs) -> Result<> {
            const Result<Site> merged = mergeSites(*base, mine, theirs, catalog);
            if (!merged)
                return merged.error();
            saved.clashed = false;
            saved.site = theirs = *merged;
            return Done{};
        });
    }
    saved.fileTime = QFileInfo(path).lastModified();
    return saved;
}

/// Times of snapshots are stored to the second, so a site differs from its own file until it has been through one.
Site asStored(Site site)
{
    const auto round = [](QDateTime &time) { time = QDateTime::fromSecsSinceEpoch(time.toSecsSinceEpoch(), Qt::UTC); };
    for (Snapshot &snapshot : site.snapshots)
        round(snapshot.taken);
    for (Wall &wall : site.walls) {
        if (wall.calibration)
            round(wall.calibration->taken);
    }
    return site;
}

} // namespace

QString Workspace::title() const
{
    if (!m_site.name.isEmpty())
        return m_site.name;
    return m_path.isEmpty() ? tr("New site") : QFileInfo(m_path).completeBaseName();
}

bool Workspace::isChangedOnDisk() const
{
    const QFileInfo file(m_path);
    return !m_path.isEmpty() && file.exists() && file.lastModified() != m_fileTime;
}

void Workspace::newSite()
{
    replace({}, {}, nullptr);
}

Result<> Workspace::openDemo()
{
    const auto demo = DemoSite::start(m_catalog);
    if (!demo)
        return demo.error();
    replace((*demo)->site(), {}, *demo);
    return Done{};
}

Task<Result<>> Workspace::open(QString path)
{
    const QPointer<Workspace> self(this);
    const Result<Site> site = co_await inBackground(loadLeanly, path, m_catalog);
    if (!site)
        co_return site.error();
    if (self)
        replace(*site, QFileInfo(path).absoluteFilePath(), nullptr);
    co_return Done{};
}

void Workspace::recover(const Site &site, const QString &path, const QDateTime &fileTime)
{
    replace(site, path, nullptr);
    m_fileTime = fileTime;
    m_base.reset();
    m_undo.resetClean();
}

Task<Result<Done, Workspace::SaveError>> Workspace::save(QString path, Others others)
{
    const QPointer<Workspace> self(this);
    const int generation = m_generation;
    while (self && m_fileBusy)
        co_await sleepFor(Millis(10));
    if (!self || generation != m_generation)
        co_return SaveError{tr("The site was closed before it could be saved.")};
    const bool shared = others == Others::Keep && QFileInfo(path).absoluteFilePath() == m_path;
    if (shared && !m_base && isChangedOnDisk())
        co_return SaveError{tr("It was changed after the recovered copy was made."), true};
    m_learnedUnsaved = m_fleet.recordInto(m_site) || m_learnedUnsaved;
    const Site mine = m_site;
    const std::optional<Site> base = shared ? m_base : std::nullopt;
    const Site stored = asStored(mine);
    m_fileBusy = true;
    const SavedSite saved = co_await inBackground(saveBesideOthers, stored, base, path, m_catalog);
    if (self)
        m_fileBusy = false;
    if (!saved.result)
        co_return SaveError{saved.result.message(), saved.clashed};
    if (!self || generation != m_generation)
        co_return Done{};

    const bool editedSince = m_site != mine;
    m_path = QFileInfo(path).absoluteFilePath();
    m_base = stored;
    m_learnedUnsaved = m_recordUnsaved = false;
    if (saved.site == stored)
        m_fileTime = saved.fileTime;
    else if (!editedSince)
        takeFromFile(saved.site, saved.site, saved.fileTime);
    if (editedSince)
        m_undo.resetClean();
    else
        m_undo.setClean();
    emit fileStateChanged();
    co_return Done{};
}

void Workspace::takeFromFile(const Site &site, const Site &file, const QDateTime &fileTime)
{
    m_base = file;
    m_fileTime = fileTime;
    m_recordUnsaved = false;
    // Its steps would undo the other program's changes too.
    m_undo.clear();
    apply(site);
}

Task<Result<>> Workspace::reload(Mine mine)
{
    const QPointer<Workspace> self(this);
    const int generation = m_generation;
    const QDateTime fileTime = QFileInfo(m_path).lastModified();
    const Result<Site> theirs = co_await inBackground(&SiteFile::load, m_path, m_catalog);
    if (!theirs)
        co_return theirs.error();
    if (!self || generation != m_generation)
        co_return Done{};
    const bool keeps = mine == Mine::Keep && isModified();
    if (keeps && !m_base)
        co_return Error{tr("It was changed after the recovered copy was made.")};
    const Result<Site> merged = keeps ? mergeSites(*m_base, asStored(m_site), *theirs, m_catalog) : theirs;
    if (!merged)
        co_return merged.error();
    takeFromFile(*merged, *theirs, fileTime);
    if (keeps)
        m_undo.resetClean();
    co_return Done{};
}

void Workspace::learn(const std::function<void(Site &)> &change)
{
    amend(change);
    m_learnedUnsaved = true;
    saveLearned();
}

Task<> Workspace::saveLearned()
{
    const QString path = m_path;
    m_learnedUnsaved = m_fleet.recordInto(m_site) || m_learnedUnsaved;
    if (!m_learnedUnsaved || path.isEmpty() || isModified() || isChangedOnDisk() || !QFileInfo(path).isWritable())
        co_return;
    // It can all be learned again, so a failure is not worth a word.
    [[maybe_unused]] const auto result = co_await save(path);
}

} // namespace mullion
