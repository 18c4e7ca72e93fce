#include "ui/proofofplay/sitearchive.h"

#include "core/base/background.h"
#include "core/demo/demohistory.h"
#include "core/proofofplay/archivework.h"

#include <QDir>

namespace mullion {

SiteArchive::SiteArchive(Workspace &workspace, QObject *parent)
    : QObject(parent)
    , m_workspace(workspace)
{
    connect(&workspace, &Workspace::siteReplaced, this, [this] {
        m_scratch.reset();
        find();
    });
    connect(&workspace, &Workspace::fileStateChanged, this, &SiteArchive::followSave);
}

void SiteArchive::find()
{
    m_sitePath = m_workspace.path();
    m_tie = m_workspace.site().archive;
    m_search = {};
    const int round = ++m_round;
    if (!m_sitePath.isEmpty()) {
        ++m_settling;
        const auto look = [site = m_workspace.site(), path = m_sitePath] { return findArchive(site, path); };
        whenDone(inPool(archivePool(ArchiveLane::Short), look), this, [this, round](const ArchiveSearch &search) {
            --m_settling;
            if (round == m_round)
                m_search = search;
            if (round == m_round && !search.problem().isEmpty())
                m_workspace.notify(Tone::Warning, tr("Proof of play"), search.problem());
            emit changed();
        });
    }
    emit changed();
}

QString SiteArchive::path()
{
    if (isSettling() || m_search.outcome != ArchiveSearch::Outcome::Found)
        return {};
    if (!m_search.path.isEmpty())
        return m_search.path;
    if (const DemoSite *demo = m_workspace.demo()) {
        m_search.path = demo->folder() + "/demo.sqlite";
        announce(archiveDemoHistory(demo, m_workspace.fleet().displays(), m_search.path));
    } else {
        m_search.path = m_scratch.emplace().filePath("unsaved.sqlite");
    }
    return m_search.path;
}

void SiteArchive::followSave()
{
    if (m_workspace.demo() || m_workspace.path().isEmpty())
        return;
    const bool renamed = m_workspace.path() != m_sitePath;
    if (renamed && m_search.outcome == ArchiveSearch::Outcome::Found && QFileInfo::exists(m_search.path)) {
        m_sitePath = m_workspace.path();
        if (const QString taken = PlayArchive::besideSite(m_sitePath); QFileInfo::exists(taken)) {
            m_workspace.notify(
                Tone::Warning, tr("Proof of play"),
                tr("%1 was there already, and is left as it is. This site's records are in %2.")
                    .arg(QFileInfo(taken).fileName(), QFileInfo(freeArchivePath(m_sitePath)).fileName()));
        }
        tieWith([site = m_sitePath, from = m_search.path] { return copyArchiveFor(site, from); });
    } else if (renamed || m_workspace.site().archive != m_tie) {
        find();
    }
}

void SiteArchive::use(const QString &path)
{
    tieWith([site = m_sitePath, path] { return tieArchive(site, path); });
}

void SiteArchive::remember()
{
    const bool known = !m_tie.id.isEmpty() && QFileInfo(m_sitePath).dir().relativeFilePath(m_search.path) == m_tie.file;
    if (!m_sitePath.isEmpty() && !known && QFileInfo::exists(path()))
        use(path());
}

void SiteArchive::tieWith(const std::function<Result<ArchiveTie>()> &work)
{
    ++m_settling;
    whenDone(inPool(archivePool(ArchiveLane::Short), work), this,
             [this, round = ++m_round](const Result<ArchiveTie> &tie) {
                 --m_settling;
                 if (round == m_round && tie) {
                     m_tie = *tie;
                     m_search = {ArchiveSearch::Outcome::Found,
                                 QDir::cleanPath(QFileInfo(m_sitePath).dir().filePath(tie->file))};
                     m_workspace.learn([this](Site &site) { site.archive = m_tie; });
                 } else if (round == m_round) {
                     m_workspace.notify(Tone::Bad, tr("Proof of play"), tie.message());
                 }
                 emit changed();
             });
}

void SiteArchive::announce(Task<Result<>> work)
{
    whenDone(std::move(work), this, [this, path = m_search.path](const Result<> &result) {
        if (path != m_search.path)
            return;
        if (!result)
            m_workspace.notify(Tone::Bad, tr("Proof of play"), result.message());
        emit changed();
    });
}

} // namespace mullion
