#pragma once

#include "core/workbooks/playworkbook.h"
#include "ui/proofofplay/loggingtab.h"
#include "ui/proofofplay/sitearchive.h"
#include "ui/workspace/sitepass.h"

class QPushButton;

namespace mullion {

class JobProgress;
class MainWindow;
class MessageBar;
class PlayBrowser;
class PlayFilter;

void installProofOfPlay(MainWindow &window);

/// Collects, shows and exports the logs of the selected displays. It is built when it is first shown.
class PlayPage : public QWidget
{
    Q_OBJECT

public:
    enum class Export { Records, DailyTotals, Report, Workbook };

    explicit PlayPage(Workspace &workspace);
    ~PlayPage() override;

    /// Asks whom it is for, and goes on to exportAs().
    void exportSummary();
    /// Asks for a file, collects what is new, and writes it.
    void exportAs(Export kind);

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    using LogWork = std::function<Task<PlayLogResults>(JobPtr, Displays)>;

    void build();
    void catchUp();
    QMenu *buildExportMenu();
    void buildArchiveBar();
    ArchiveExport exportWork(Export kind, const QString &output) const;
    static Task<PlayLogResults> onceSettled(QPointer<PlayPage> self, JobPtr job, Displays displays, LogWork work);
    void reloadSoon();
    void reload();
    void readStates(const Displays &displays);
    void refreshState();

    CollectOptions options();
    void run(const QString &title, const Displays &displays, const LogWork &work);
    void follow(const JobPtr &job);
    void take(const PlayLogResults &results);
    void showOutcome(const JobPtr &job);
    void tell(Tone tone, const QString &text);
    void act(LoggingTab::Action action, const Displays &displays);

    Workspace &m_workspace;
    SiteArchive m_archive;
    QTimer m_reload;
    /// Reads the logs' states while the page is on show.
    JobPtr m_glance;
    QList<JobPtr> m_jobs;
    /// The file that the latest job wrote, if any.
    QString m_exported;
    /// As last typed.
    ReportHeading m_heading;

    PlayFilter *m_filter = nullptr;
    QPushButton *m_collect = nullptr;
    QPushButton *m_summary = nullptr;
    QPushButton *m_export = nullptr;
    QPushButton *m_more = nullptr;
    QPushButton *m_open = nullptr;
    QAction *m_semicolons = nullptr;
    QAction *m_collectFirst = nullptr;
    JobProgress *m_progress = nullptr;
    MessageBar *m_outcome = nullptr;
    MessageBar *m_warning = nullptr;
    MessageBar *m_archiveBar = nullptr;
    QPushButton *m_adopt = nullptr;
    PlayBrowser *m_browser = nullptr;
    LoggingTab *m_logging = nullptr;
    /// The page was opened, and not just uncovered.
    bool m_opened = false;
    SitePass m_onShown{m_workspace, [this] { catchUp(); }};
    bool m_archiveExists = false;
};

} // namespace mullion
