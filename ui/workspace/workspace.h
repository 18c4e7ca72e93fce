#pragma once

#include "core/device/poller.h"
#include "core/presets/pressqueue.h"
#include "core/site/fleet.h"
#include "ui/workspace/activitymodel.h"
#include "ui/workspace/displayruns.h"
#include "ui/workspace/sitepass.h"
#include "ui/workspace/sitting.h"
#include "ui/workspace/tally.h"

#include <QSet>
#include <QUndoStack>

namespace mullion {

class DemoSite;

/// The open site with its live displays, the selection and the activity: what all parts of the window share.
class Workspace : public QObject
{
    Q_OBJECT

public:
    /// The work of a job, for all of its displays or, on a retry, for those that failed.
    using Work = std::function<Task<>(JobPtr, Displays)>;

    /// Above this many displays, work that follows the pointer, the replies or an edit is gathered up.
    static constexpr qsizetype manyDisplays = 200;
    static constexpr Millis sliderRest{250};

    explicit Workspace(Catalog catalog, Pacing pacing = {}, QObject *parent = nullptr);
    ~Workspace() override;

    const Catalog &catalog() const { return m_catalog; }
    const Site &site() const { return m_site; }
    /// sectionsOf() the site.
    const QList<SiteSection> &sections() const { return m_sections; }
    Tally tally(const SiteSection &section) const { return m_tallies.of(section); }
    Fleet &fleet() { return m_fleet; }
    const Fleet &fleet() const { return m_fleet; }
    Poller &poller() { return m_poller; }
    QUndoStack &undoStack() { return m_undo; }
    ActivityModel &activity() { return m_activity; }
    Sitting &sitting() { return m_sitting; }

    /// Empty for a site that has never been saved.
    const QString &path() const { return m_path; }
    QString title() const;
    bool isModified() const { return (!m_undo.isClean() || m_recordUnsaved) && !m_demo; }
    /// True if another program has written the file since it was read or saved here.
    bool isChangedOnDisk() const;
    const QDateTime &fileTime() const { return m_fileTime; }
    /// Null unless the demo is open.
    DemoSite *demo() const { return m_demo.get(); }

    /// Each of these drops the site that is open, and cancels its work. On an error it stays as it was.
    void newSite();
    Result<> openDemo();
    Task<Result<>> open(QString path);
    /// Opens what was left unsaved of the site at `path`, whose file was then as old as `fileTime`.
    void recover(const Site &site, const QString &path, const QDateTime &fileTime);

    struct SaveError
    {
        QString message;
        /// With another program's change to the file.
        bool clash = false;
    };
    /// What becomes of changes that other programs have saved meanwhile, and of unsaved ones here.
    enum class Others { Keep, Replace };
    enum class Mine { Keep, Drop };
    Task<Result<Done, SaveError>> save(QString path, Others others = Others::Keep);
    /// Takes in the file as it is now. Displays that it has not changed go on with their work.
    Task<Result<>> reload(Mine mine);
    bool isSaving() const { return m_fileBusy; }
    /// Keeps serial numbers and the like in a site file that has no other changes, without asking.
    Task<> saveLearned();

    /// How the user changes the site. It can be undone, and is refused if it would leave the site with problems.
    Result<> edit(const QString &description, const std::function<void(Site &)> &change);
    /// For what has happened to displays, such as an automatic snapshot: no Undo takes it out of the site again.
    /// It must leave links, displays and layouts as they are.
    void record(const std::function<void(Site &)> &change);

    /// The same for what the user need not be asked to save.
    void learn(const std::function<void(Site &)> &change);

    /// Display keys.
    const QStringList &selection() const { return m_selection; }
    Displays selectedDisplays() const { return m_selected.displays(); }
    /// The same, for whatever sums them up at each liveStateChanged(); see Digest.
    const DisplayRuns &selectedRuns() const { return m_selected; }
    bool isSelected(const Display &display) const { return m_selected.contains(&display); }
    /// The wall that was picked, or else the one that holds all of the selection. Null if there is none.
    const Wall *currentWall() const;
    /// "Lobby wall", "Lobby A1" or "3 displays".
    QString describe(const Displays &displays) const;
    /// The same for the selection, worked out once.
    QString describeSelection() const;
    void select(const QStringList &keys);
    void selectWall(const QString &key);

    /// Starts a job and lists it in the activity, where it can be cancelled and retried.
    JobPtr run(const QString &title, const Displays &displays, const Work &work, Priority priority = Priority::Job,
               const QString &series = {});
    /// The same for an operator's button, which waits for earlier presses on its displays. `what` names the button.
    JobPtr press(const QString &title, const QString &what, const Displays &displays, const Work &work,
                 const QString &series = {}, const std::function<void(Job &)> &conclude = {});
    const PressQueue &presses() const { return *m_presses; }
    /// A click on a control. `typed` is what Control::parse() reads.
    JobPtr set(const Displays &displays, const QString &control, const QString &typed);
    void notify(Tone tone, const QString &title, const QString &text) { m_activity.addNotice(tone, title, text); }

    bool isLarge() const { return m_fleet.displays().size() > manyDisplays; }
    /// During liveStateChanged(): false for a display of a large site that it is not about.
    bool mayHaveChanged(const QString &displayKey) const { return !isLarge() || m_told.contains(displayKey); }

signals:
    /// Another site is open. siteChanged() follows.
    void siteReplaced();
    void siteChanged();
    /// Comes before siteChanged(), and only if sections() differs.
    void sectionsChanged();
    /// The path, the title or isModified().
    void fileStateChanged();
    void selectionChanged();
    /// Before its work starts.
    void pressed(const mullion::Displays &displays);
    /// The state of some display. Changes that come close together are told as one.
    void liveStateChanged();
    /// Emitted by whatever offers "Why?" beside a display.
    void whyRequested(const mullion::DisplayPtr &display);
    /// The same for "Restore its settings", beside a panel that has replaced another.
    void restoreRequested(const mullion::DisplayPtr &display);

private:
    friend class SiteEdit;
    void replace(const Site &site, const QString &path, std::shared_ptr<DemoSite> demo);
    void apply(const Site &site);
    /// Changes the site as it is, and as every step of Undo has it.
    void amend(const std::function<void(Site &)> &change);
    void takeFromFile(const Site &site, const Site &file, const QDateTime &fileTime);
    /// Returns whether sections() differs.
    bool followSite();
    /// Passes over repeats. Returns whether other displays are selected than before.
    bool holdSelection(const Displays &wanted);
    /// Those that an edit has left, or put in their places.
    Displays successorsOf(Displays displays) const;
    void setSelection(const QStringList &keys, const QString &wall);
    void reportLinks();
    void recount();
    void tellLiveState();
    /// Takes what the displays have told of themselves into the site.
    void recordLive();

    Catalog m_catalog;
    Pacing m_pacing;
    /// Before the fleet, so that it outlives the links to it.
    std::shared_ptr<DemoSite> m_demo;
    Site m_site;
    QString m_path;
    QDateTime m_fileTime;
    /// As the file had it then. Not known for a recovered site.
    std::optional<Site> m_base;
    bool m_fileBusy = false;
    /// Counts the sites that have been open, so that a save which ends late is not credited to another.
    int m_generation = 0;
    bool m_learnedUnsaved = false;
    bool m_recordUnsaved = false;
    Fleet m_fleet;
    Poller m_poller;
    std::shared_ptr<PressQueue> m_presses = std::make_shared<PressQueue>();
    Sitting m_sitting{*this};
    QUndoStack m_undo;
    ActivityModel m_activity;
    QList<SiteSection> m_sections;
    SectionTallies m_tallies;
    QStringList m_selection;
    DisplayRuns m_selected;
    mutable QString m_selectionName;
    QString m_pickedWall;
    QTimer m_liveTimer;
    /// Keys of the displays that the next liveStateChanged() is about, and the present one.
    QSet<QString> m_untold;
    QSet<QString> m_told;
    SitePass m_followInPoller{*this, [this] { m_poller.setDisplays(m_fleet.displays()); }};
    SitePass m_recount{*this, [this] { recount(); }};
    SitePass m_tellSelection{*this, [this] { emit selectionChanged(); }};
    /// Those that have changed since recordLive(). Nothing if all may differ from the site.
    std::optional<QSet<const Display *>> m_unrecorded;
    SitePass m_recordLive{*this, [this] {
                              if (!m_fileBusy)
                                  recordLive();
                          }};
    /// The newest step of a slider.
    std::pair<QString, std::weak_ptr<Job>> m_lastStep;

    QTimer m_linkTimer;
    QStringList m_lostLinks;
    QStringList m_restoredLinks;
};

} // namespace mullion
