#include "ui/proofofplay/sitearchive.h"

#include "core/demo/demohistory.h"
#include "core/proofofplay/archivework.h"

#include <QFileInfo>

namespace mullion {

SiteArchive::SiteArchive(Workspace &workspace, QObject *parent)
    : QObject(parent)
    , m_workspace(workspace)
{
    connect(&workspace, &Workspace::siteReplaced, this, [this] {
        m_path = m_workspace.path().isEmpty() ? QString() : PlayArchive::besideSite(m_workspace.path());
        m_scratch.reset();
        emit changed();
    });
    connect(&workspace, &Workspace::fileStateChanged, this, &SiteArchive::followSave);
}

QString SiteArchive::path()
{
    if (!m_path.isEmpty())
        return m_path;
    if (const DemoSite *demo = m_workspace.demo()) {
        m_path = demo->folder() + "/demo.sqlite";
        announce(archiveDemoHistory(demo, m_workspace.fleet().displays(), m_path));
    } else {
        m_path = m_scratch.emplace().filePath("unsaved.sqlite");
    }
    return m_path;
}

void SiteArchive::followSave()
{
    if (m_workspace.demo() || m_workspace.path().isEmpty())
        return;
    const QString path = PlayArchive::besideSite(m_workspace.path());
    const QString before = std::exchange(m_path, path);
    if (before == path)
        return;
    const ArchiveWork<Done> copy = [path](PlayArchive &archive) {
        archive.copyTo(path);
        return Done{};
    };
    if (QFileInfo::exists(before))
        announce(inArchive(before, copy));
    else
        emit changed();
}

void SiteArchive::announce(Task<Result<>> work)
{
    whenDone(std::move(work), this, [this, path = m_path](const Result<> &result) {
        if (path != m_path)
            return;
        if (!result)
            m_workspace.notify(Tone::Bad, tr("Proof of play"), result.message());
        emit changed();
    });
}

} // namespace mullion
