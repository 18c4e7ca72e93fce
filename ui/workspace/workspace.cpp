#include "ui/workspace/workspace.h"

#include "core/demo/demosite.h"
#include "core/jobs/settings.h"
#include "core/link/socketbudget.h"

#include <QFileInfo>

namespace mullion {

class SiteEdit : public QUndoCommand
{
public:
    SiteEdit(Workspace &workspace, const QString &description, Site after)
        : QUndoCommand(description)
        , m_workspace(workspace)
        , m_before(workspace.site())
        , m_after(std::move(after))
    {
    }

    void undo() override { m_workspace.apply(m_before); }
    void redo() override { m_workspace.apply(m_after); }
    void amend(const std::function<void(Site &)> &change) const
    {
        change(m_before);
        change(m_after);
    }

private:
    Workspace &m_workspace;
    // The stack gives its commands out as const.
    mutable Site m_before;
    mutable Site m_after;
};

namespace {

/// The window's thread cannot keep more busy, and each costs memory and slows every turn of the event loop.
constexpr int mostWindowSockets = 1000;
/// For what is being clicked.
constexpr int spareWindowSockets = 8;

Task<> runToFinish(JobPtr job, Displays displays, Workspace::Work work)
{
    co_await work(job, displays);
    job->finish();
}

Task<> applyOnceAtRest(JobPtr job, Displays displays, QString control, QString typed)
{
    const Call call = job->call();
    co_await sleepFor(Workspace::sliderRest, call.cancel);
    if (!job->isCancelled())
        co_await applyToAll(job, displays, control, typed);
}

} // namespace

Workspace::Workspace(Catalog catalog, Pacing pacing, QObject *parent)
    : QObject(parent)
    , m_catalog(std::move(catalog))
    , m_pacing(pacing)
{
    SocketBudget &budget = SocketBudget::instance();
    budget.setCapacity(std::min(budget.capacity(), mostWindowSockets));
    m_fleet.setPacing(pacing);
    m_undo.setUndoLimit(200);
    connect(&m_undo, &QUndoStack::cleanChanged, this, &Workspace::fileStateChanged);
    connect(&m_fleet, &Fleet::rebuilt, &m_followInPoller, &SitePass::ask);

    // Or the first edit would have to take in what thousands of displays have said.
    connect(this, &Workspace::liveStateChanged, this, [this] {
        if (isLarge())
            m_recordLive.ask();
    });

    m_liveTimer.setSingleShot(true);
    connect(&m_liveTimer, &QTimer::timeout, this, &Workspace::tellLiveState);
    connect(&m_fleet, &Fleet::displayChanged, this, [this](const Display *display) {
        m_selected.touch(display);
        m_tallies.follow(*display);
        m_untold << display->key();
        if (m_unrecorded)
            m_unrecorded->insert(display);
        if (!m_liveTimer.isActive())
            m_liveTimer.start(isLarge() ? 200 : 30);
    });

    // A switch that fails takes hundreds of links with it, and should still be one message.
    m_linkTimer.setSingleShot(true);
    m_linkTimer.setInterval(200);
    connect(&m_linkTimer, &QTimer::timeout, this, &Workspace::reportLinks);
    const auto note = [this](QStringList &list, const QString &text) {
        list << text;
        if (!m_linkTimer.isActive())
            m_linkTimer.start();
    };
    connect(&m_fleet, &Fleet::linkLost, this,
            [this, note](Link *, const LinkFault &fault) { note(m_lostLinks, fault.message); });
    connect(&m_fleet, &Fleet::linkRestored, this,
            [this, note](Link *link) { note(m_restoredLinks, link->settings().endpoint.describe()); });
}

Workspace::~Workspace()
{
    m_undo.disconnect(this);
    m_fleet.disconnect(this);
    for (const JobPtr &job : m_activity.runningJobs())
        job->cancel();
}

void Workspace::recount()
{
    m_tallies.assign(m_sections, m_fleet);
    m_liveTimer.start(0);
}

void Workspace::tellLiveState()
{
    m_told = std::exchange(m_untold, {});
    emit liveStateChanged();
    m_told.clear();
}

void Workspace::recordLive()
{
    const bool changed =
        isLarge() && m_unrecorded ? m_fleet.recordInto(m_site, *m_unrecorded) : m_fleet.recordInto(m_site);
    m_learnedUnsaved = m_learnedUnsaved || changed;
    m_unrecorded.emplace();
}

void Workspace::reportLinks()
{
    const QStringList lost = std::exchange(m_lostLinks, {});
    const QStringList restored = std::exchange(m_restoredLinks, {});
    if (!lost.isEmpty())
        notify(Tone::Bad, lost.size() > 1 ? tr("%1 links are down").arg(lost.size()) : tr("Link down"),
               lost.mid(0, 5).join('\n'));
    if (!restored.isEmpty()) {
        notify(Tone::Good, restored.size() > 1 ? tr("%1 links are back").arg(restored.size()) : tr("Link back"),
               restored.mid(0, 20).join(", "));
    }
}

void Workspace::replace(const Site &site, const QString &path, std::shared_ptr<DemoSite> demo)
{
    ++m_generation;
    m_sitting.end();
    m_recordUnsaved = false;
    m_activity.clear();
    m_lostLinks.clear();
    m_restoredLinks.clear();
    m_site = {};
    followSite();
    holdSelection({});
    m_undo.clear();
    m_pickedWall.clear();

    m_demo = std::move(demo);
    m_fleet.setPacing(m_demo ? DemoSite::pacing() : m_pacing);
    m_path = path;
    m_fileTime = QFileInfo(path).lastModified();
    m_learnedUnsaved = false;
    m_site = site;
    m_base = site;
    followSite();
    emit sectionsChanged();
    emit siteReplaced();
    emit siteChanged();
    emit fileStateChanged();

    if (!site.walls.isEmpty())
        selectWall(site.walls.first().key);
    else if (!site.displays.isEmpty())
        select({site.displays.first().key});
    else
        emit selectionChanged();
}

Result<> Workspace::edit(const QString &description, const std::function<void(Site &)> &change)
{
    recordLive();
    Site after = m_site;
    change(after);
    if (after == m_site)
        return Done{};
    if (const QStringList problems = after.problemsSince(m_site, m_catalog); !problems.isEmpty())
        return Error{problems.mid(0, 5).join('\n')};
    m_undo.push(new SiteEdit(*this, description, std::move(after)));
    return Done{};
}

void Workspace::amend(const std::function<void(Site &)> &change)
{
    change(m_site);
    for (int i = 0; i < m_undo.count(); ++i) {
        if (const auto *step = dynamic_cast<const SiteEdit *>(m_undo.command(i)))
            step->amend(change);
    }
}

void Workspace::record(const std::function<void(Site &)> &change)
{
    amend(change);
    m_recordUnsaved = true;
    emit siteChanged();
    emit fileStateChanged();
}

bool Workspace::followSite()
{
    const Displays before = m_fleet.displays();
    m_fleet.follow(m_site, m_catalog);
    m_unrecorded.reset();
    SocketBudget::instance().fitIdleTo(m_site.links.size(), spareWindowSockets);
    const QList<SiteSection> sections = sectionsOf(m_site);
    const bool regrouped = sections != m_sections;
    if (regrouped)
        m_sections = sections;
    if (regrouped || m_fleet.displays() != before)
        m_recount.ask();
    return regrouped;
}

void Workspace::apply(const Site &site)
{
    m_site = site;
    const Displays before = m_fleet.displays();
    const bool regrouped = followSite();
    const Wall *wall = byKey(std::as_const(m_site.walls), m_pickedWall);
    m_selectionName.clear();
    const bool reselected = wall ? holdSelection(m_fleet.displays(wall->tiles))
                                 : m_fleet.displays() != before && holdSelection(successorsOf(m_selected.displays()));
    if (!wall)
        m_pickedWall.clear();
    if (regrouped)
        emit sectionsChanged();
    emit siteChanged();
    emit fileStateChanged();
    if (isLarge())
        m_recordLive.ask();
    if (reselected)
        m_tellSelection.ask();
}

const Wall *Workspace::currentWall() const
{
    if (const Wall *picked = byKey(m_site.walls, m_pickedWall))
        return picked;
    const Wall *wall = m_site.wallOf(m_selection.value(0));
    const auto inWall = [wall](const QString &key) { return wall->tiles.contains(key); };
    return wall && std::all_of(m_selection.begin(), m_selection.end(), inWall) ? wall : nullptr;
}

QString Workspace::describe(const Displays &displays) const
{
    if (displays.size() == 1)
        return displays.first()->name();
    const auto isExactly = [&](QStringList keys) {
        keys.removeAll(QString());
        const auto listed = [&](const DisplayPtr &display) { return keys.contains(display->key()); };
        return keys.size() == displays.size() && std::all_of(displays.begin(), displays.end(), listed);
    };
    if (!displays.isEmpty() && displays.size() <= 1000) {
        if (const Wall *wall = m_site.wallOf(displays.first()->key()); wall && isExactly(wall->tiles))
            return wall->name;
        if (const SiteDisplay *first = byKey(m_site.displays, displays.first()->key())) {
            for (const QString &group : first->groups) {
                if (isExactly(m_site.members(group)))
                    return group;
            }
        }
    }
    return tr("%1 displays").arg(displays.size());
}

QString Workspace::describeSelection() const
{
    if (m_selectionName.isEmpty())
        m_selectionName = describe(m_selected.displays());
    return m_selectionName;
}

void Workspace::select(const QStringList &keys)
{
    setSelection(keys, {});
}

void Workspace::selectWall(const QString &key)
{
    if (const Wall *wall = byKey(std::as_const(m_site.walls), key))
        setSelection(wall->tiles, key);
}

Displays Workspace::successorsOf(Displays displays) const
{
    for (DisplayPtr &display : displays) {
        if (display->isRetired())
            display = m_fleet.display(display->key());
    }
    displays.removeAll(nullptr);
    return displays;
}

bool Workspace::holdSelection(const Displays &wanted)
{
    const Displays before = m_selected.displays();
    m_selectionName.clear();
    if (wanted == before)
        return false;
    m_selected.assign(wanted);
    m_selection.clear();
    m_selection.reserve(wanted.size());
    for (const DisplayPtr &display : m_selected.displays())
        m_selection << display->key();
    return m_selected.displays() != before;
}

void Workspace::setSelection(const QStringList &keys, const QString &wall)
{
    const bool otherWall = wall != m_pickedWall;
    m_pickedWall = wall;
    if (holdSelection(m_fleet.displays(keys)) || otherWall)
        emit selectionChanged();
}

JobPtr Workspace::run(const QString &title, const Displays &displays, const Work &work, Priority priority,
                      const QString &series)
{
    const auto job = std::make_shared<Job>(title, priority);
    const auto retry = [this, title, work, priority](const Displays &failed) {
        // By key, as a display that was mended since is another object.
        QStringList keys;
        for (const DisplayPtr &display : failed)
            keys << display->key();
        run(title, m_fleet.displays(keys), work, priority);
    };
    m_activity.addJob(job, displays.isEmpty() ? std::function<void(const Displays &)>() : retry, series);
    runToFinish(job, displays, work);
    return job;
}

JobPtr Workspace::press(const QString &title, const QString &what, const Displays &displays, const Work &work,
                        const QString &series, const std::function<void(Job &)> &conclude)
{
    emit pressed(displays);
    const Work queued = [this, what, work, series, conclude](const JobPtr &job, Displays targets) {
        return whenDone(m_presses->run(job, what, std::move(targets), work, series), job.get(), [job, conclude] {
            if (conclude && !job->isCancelled())
                conclude(*job);
        });
    };
    return run(tr("%1: %2").arg(title, what), displays, queued, Priority::Click, series);
}

JobPtr Workspace::set(const Displays &displays, const QString &control, const QString &typed)
{
    QString what = control;
    QString series;
    for (const DisplayPtr &display : displays) {
        if (const Control *known = display->model().control(control)) {
            const Result<Value> value = known->parse(typed, display->range(*known));
            what = (known->label + ' ' + (value ? known->describe(*value) : typed)).trimmed();
            if (known->kind == ControlKind::Range)
                series = control + '/' + describe(displays) + '/' + display->key();
            break;
        }
    }
    // Thousands of displays cannot follow each step of a slider, so they get where it comes to rest.
    const JobPtr before = !series.isEmpty() && m_lastStep.first == series ? m_lastStep.second.lock() : nullptr;
    const bool dragged = before && !before->isFinished() && displays.size() > manyDisplays;
    if (dragged)
        before->cancel();
    const Work work = [control, typed, dragged](JobPtr job, Displays targets) {
        return (dragged ? applyOnceAtRest : applyToAll)(std::move(job), std::move(targets), control, typed);
    };
    JobPtr job = run(tr("%1: %2").arg(describe(displays), what), displays, work, Priority::Click, series);
    m_lastStep = {series, job};
    return job;
}

} // namespace mullion
