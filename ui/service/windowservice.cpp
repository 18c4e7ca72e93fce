#include "ui/service/windowservice.h"

#include "ui/health/historyreader.h"
#include "ui/workspace/keychain.h"
#include "ui/workspace/workspace.h"

#include <QTemporaryDir>
#include <QThreadPool>

namespace mullion {

WindowService::WindowService(Workspace &workspace, HealthMonitor &monitor, HistoryReader &history)
    : m_workspace(workspace)
    , m_monitor(monitor)
    , m_history(history)
{
    connect(&workspace, &Workspace::siteReplaced, this, [this] {
        m_service.reset();
        m_obstacle.clear();
        m_history.setPath({});
    });
    connect(&workspace, &Workspace::fileStateChanged, this, &WindowService::follow);
}

DutyLock::Standing WindowService::standing() const
{
    if (!m_obstacle.isEmpty())
        return {Service::Duty::Impossible, m_obstacle};
    return m_service ? m_service->standing() : DutyLock::Standing();
}

Site WindowService::servedSite() const
{
    Site site = m_workspace.site();
    if (!m_obstacle.isEmpty()) {
        site.service = {};
    } else if (m_path.isEmpty()) {
        site.service.collectEvery.reset();
        site.service.report = {};
    }
    return site;
}

void WindowService::follow()
{
    if (std::exchange(m_path, m_workspace.path()) != m_workspace.path()) {
        m_service.reset();
        m_obstacle.clear();
    }
    if (m_service)
        m_service->follow(servedSite(), m_workspace.title());
    else if (!m_workspace.site().displays.isEmpty())
        start();
    emit changed();
}

void WindowService::start()
{
    m_service.reset();
    ServiceContext context{&m_workspace.fleet(),  &m_workspace.poller(), &m_monitor,
                           m_workspace.catalog(), servedSite(),          m_path,
                           m_workspace.title(),   keychainPasswords()};
    if (m_path.isEmpty() || !m_obstacle.isEmpty()) {
        // It goes on the history's thread, once that has done with it.
        m_scratch = std::shared_ptr<QTemporaryDir>(
            new QTemporaryDir, [](QTemporaryDir *folder) { history::thread()->start([folder] { delete folder; }); });
        context.sitePath = m_scratch->filePath("unsaved.mullion");
    }
    context.started = [this](const JobPtr &job) { m_workspace.activity().addJob(job, {}, {}); };
    context.tied = [this](const ArchiveTie &tie) { m_workspace.learn([&tie](Site &site) { site.archive = tie; }); };
    m_service = std::make_unique<Service>(context, DutyLock::Role::Window);
    m_history.setPath(m_service->historyPath());
    const auto onStanding = [this] {
        if (m_service && m_service->standing().duty == Service::Duty::Impossible && m_obstacle.isEmpty()) {
            m_obstacle = m_service->standing().detail;
            if (m_workspace.site().service != ServiceSetup())
                m_workspace.notify(Tone::Bad, tr("Timers and alerts do not run"), m_obstacle);
            start();
        }
        emit changed();
    };
    connect(m_service.get(), &Service::standingChanged, this, onStanding, Qt::QueuedConnection);
}

} // namespace mullion
