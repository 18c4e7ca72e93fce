#pragma once

#include "ui/window/sitefiles.h"
#include "ui/workspace/workspace.h"

#include <QMainWindow>

class QSplitter;
class QStackedWidget;
class QTabWidget;

namespace mullion {

class MessageBar;
class SiteTree;
class WallCanvas;
class WelcomePage;

/// The frame around everything. Features add their actions and pages to it; see app/console/features.cpp.
class MainWindow : public QMainWindow
{
    Q_OBJECT

public:
    /// Where an action can go. In each place actions stand in the order in which they were added.
    enum class Place {
        FileExchange, ///< import and export, in the File menu
        SiteMenu, ///< adding to the site
        SiteTools, ///< further down the same menu: work on the whole site
        DisplayMenu, ///< about the selection; also in its context menu
        WallMenu,
        ViewMenu,
        HelpMenu,
        SetupBar, ///< the toolbar, from left to right
        ControlBar,
        EndBar,
    };

    /// `install` adds the features, before the window takes its saved layout.
    MainWindow(Workspace &workspace, const std::function<void(MainWindow &)> &install);
    ~MainWindow() override;

    Workspace &workspace() const { return m_workspace; }
    SiteFiles &files() { return m_files; }

    /// `name` is the action's object name. It is enabled while `enabled` holds, which is asked again whenever the
    /// site or the selection changes.
    QAction *addCommand(const QString &name, const QString &text, const QString &iconName, const QList<Place> &places,
                        const std::function<void()> &triggered, std::function<bool()> enabled = {});
    void addSeparator(Place place);
    /// A tab beside "Control", as wide as the window allows.
    void addPage(QWidget *page, const QString &title);
    /// One that needs no site, and so can take the start page's place.
    void addSitelessPage(QWidget *page, const QString &title);
    void showPage(QWidget *page);
    /// A tab beside "Activity".
    void addBottomTab(QWidget *tab, const QString &title);
    /// Across the foot of the window, where its coming and going moves no button from under a finger.
    void addBanner(QWidget *banner);
    /// Across the top, above the start page too.
    void addNotice(QWidget *notice);
    /// Covers the site, the toolbar and the menus with one widget, whose shortcuts alone then work. Null undoes it.
    void showAlone(QWidget *view);
    WelcomePage &welcomePage() const { return *m_welcome; }
    /// Across the top of the window, until it is dismissed.
    void showError(const QString &message);

signals:
    /// For the program's --operator option.
    void operatorViewRequested();
    void aloneChanged(bool alone);
    /// The site has been saved, or let go.
    void closed();

protected:
    bool focusNextPrevChild(bool next) override;
    void closeEvent(QCloseEvent *event) override;

private:
    void buildBody();
    void buildMenus();
    void buildFileMenu(QMenu *menu);
    void addPlace(QWidget *host, Place place);
    void showContextMenu(QWidget *over, const QPoint &position);
    void refreshChrome();
    void refreshCommands();
    void restoreLayout();
    void saveLayout();

    Workspace &m_workspace;
    SiteFiles m_files;
    MessageBar *m_demoBar;
    MessageBar *m_errorBar;
    QStackedWidget *m_stack;
    WelcomePage *m_welcome;
    QSplitter *m_body;
    SiteTree *m_tree;
    WallCanvas *m_canvas;
    QTabWidget *m_pages;
    QTabWidget *m_bottom;
    QToolBar *m_toolBar;
    QPointer<QWidget> m_alone;
    QWidgetList m_sitelessPages;

    /// Each place is the run of actions before an invisible one in a menu or the toolbar.
    QMap<Place, std::pair<QWidget *, QAction *>> m_places;
    QList<std::pair<QAction *, std::function<bool()>>> m_conditions;
    bool m_mayClose = false;
};

} // namespace mullion
