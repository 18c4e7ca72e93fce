#include "core/service/server.h"

#include "core/base/background.h"
#include "core/site/sitefile.h"

namespace mullion {

SiteServer::SiteServer(ServiceContext context, std::function<void(ServiceSetup &)> overrides, const Pacing &pacing)
    : m_catalog(context.catalog)
    , m_path(context.sitePath)
    , m_overrides(std::move(overrides))
{
    // Each open socket costs memory, which a small computer lacks more than it does a second.
    SocketBudget &budget = SocketBudget::instance();
    budget.setCapacity(std::min(budget.capacity(), std::max(400, int(context.site.links.size()) / 5)));
    m_fleet.setPacing(pacing);
    connect(&m_fleet, &Fleet::displayChanged, this, [this](const Display *display) { m_changed << display->key(); });
    context.site = adopt(context.site);
    context.title = m_title;
    context.fleet = &m_fleet;
    context.poller = &m_poller;
    context.monitor = &m_monitor;
    context.tied = [this](const ArchiveTie &tie) { changeFile([tie](Site &site) { site.archive = tie; }); };
    m_monitor.setPace(HealthMonitor::Pace::Background);
    m_service.emplace(context, DutyLock::Role::Server);
    connect(&m_timer, &QTimer::timeout, this, &SiteServer::lookAtFile);
    connect(&m_timer, &QTimer::timeout, this, &SiteServer::keepLearned);
    m_timer.start(context.scaled(Millis(1000)));
}

Site SiteServer::adopt(Site site)
{
    m_overrides(site.service);
    site.service.collectEvery = site.service.collectEvery.value_or(usualCollectEvery);
    m_title = site.titleAt(m_path);
    SocketBudget::instance().fitIdleTo(site.links.size(), 0);
    for (const SiteDisplay &display : std::as_const(site.displays)) {
        if (!display.learned.isEmpty())
            m_learned.insert(display.key, display.learned);
    }
    m_fleet.follow(site, m_catalog);
    m_poller.setDisplays(m_fleet.displays());
    m_monitor.setDisplays(m_fleet.displays());
    return site;
}

// Polled, as editors replace files in ways that a watcher loses, and shares tell nobody.
void SiteServer::lookAtFile()
{
    const QFileInfo file(m_path);
    const std::pair stamp(file.fileTime(QFile::FileMetadataChangeTime), file.size());
    if (m_loading)
        return;
    const bool isFirstLook = m_stamp == decltype(m_stamp)();
    if (std::exchange(m_stamp, stamp) == stamp) {
        // Only now, as a file that was half written will have changed again.
        m_service->setProblem("site-broken", m_problem);
        return;
    }
    m_loading = true;
    whenDone(inBackground(&SiteFile::load, m_path, m_catalog), this, [this, isFirstLook](const Result<Site> &site) {
        m_loading = false;
        m_problem = site ? QString() : tr("%1 The service goes on with the site as it was.").arg(site.message());
        if (!site)
            return;
        const Site adopted = adopt(*site);
        m_service->follow(adopted, m_title);
        if (!isFirstLook)
            emit reloaded();
    });
}

// A display that is asleep at the next start cannot tell its hardware address.
void SiteServer::keepLearned()
{
    QHash<QString, QMap<QString, QString>> news;
    for (const DisplayPtr &display : m_fleet.displays(std::exchange(m_changed, {}).values())) {
        if (const auto &learned = display->peer().learned;
            learned.contains(hardwareAddressOption) && learned != m_learned.value(display->key()))
            news.insert(display->key(), learned);
    }
    if (news.isEmpty())
        return;
    m_learned.insert(news);
    changeFile([news](Site &site) {
        for (SiteDisplay &display : site.displays)
            display.learned = news.value(display.key, display.learned);
    });
}

void SiteServer::changeFile(const std::function<void(Site &)> &change)
{
    // It can be found out again, so a site that cannot be written is no fault.
    inBackground([path = m_path, catalog = m_catalog, change] {
        return SiteFile::change(path, catalog, [&change](Site &site) {
            change(site);
            return Result<>();
        });
    });
}

} // namespace mullion
