#include "ui/window/mainwindow.h"

#include "core/base/text.h"
#include "ui/canvas/wallcanvas.h"
#include "ui/panels/inspector.h"
#include "ui/widgets/focuskeeper.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/taborder.h"
#include "ui/window/activityview.h"
#include "ui/window/sitetree.h"
#include "ui/window/welcomepage.h"

#include <QCloseEvent>
#include <QDir>
#include <QMenuBar>
#include <QPushButton>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabWidget>
#include <QToolBar>
#include <QTreeView>
#include <QVBoxLayout>

namespace mullion {
namespace {

/// When the window grows, the part numbered `growing` takes the room.
QSplitter *splitter(const char *name, Qt::Orientation orientation, const QList<QWidget *> &parts, int growing,
                    const QList<int> &sizes)
{
    auto *result = new QSplitter(orientation);
    result->setObjectName(name);
    result->setChildrenCollapsible(false);
    for (QWidget *part : parts)
        result->addWidget(part);
    result->setStretchFactor(growing, 1);
    result->setSizes(sizes);
    return result;
}

} // namespace

MainWindow::MainWindow(Workspace &workspace, const std::function<void(MainWindow &)> &install)
    : m_workspace(workspace)
    , m_files(workspace, this)
    , m_demoBar(new MessageBar)
    , m_errorBar(new MessageBar)
    , m_stack(new QStackedWidget)
    , m_welcome(new WelcomePage)
    , m_tree(new SiteTree(workspace))
    , m_canvas(new WallCanvas(workspace, WallCanvas::Scope::Site))
    , m_pages(new QTabWidget)
    , m_bottom(new QTabWidget)
    , m_toolBar(addToolBar(tr("Toolbar")))
{
    setWindowIcon(applicationIcon());
    setContextMenuPolicy(Qt::NoContextMenu);
    new FocusKeeper(this);
    orderTabsInDialogs(this);
    buildBody();
    buildMenus();
    install(*this);
    restoreLayout();

    connect(&workspace, &Workspace::fileStateChanged, this, &MainWindow::refreshChrome);
    connect(&workspace, &Workspace::selectionChanged, this, &MainWindow::refreshCommands);
    connect(&workspace, &Workspace::siteReplaced, m_errorBar, &MessageBar::clear);
    // Queued, as the page is chosen afterwards. Behind the operator view the canvas must not get the keys.
    const auto focusCanvas = [this] {
        if (m_canvas->isVisible())
            m_canvas->setFocus();
    };
    connect(&workspace, &Workspace::siteReplaced, this, focusCanvas, Qt::QueuedConnection);
    connect(m_pages, &QTabWidget::currentChanged, this, &MainWindow::refreshChrome);
    connect(&m_files, &SiteFiles::failed, this, &MainWindow::showError);
    refreshChrome();

    QStringList faults;
    for (const ModelFault &fault : workspace.catalog().faults().mid(0, 4))
        faults << fault.toString();
    if (!faults.isEmpty())
        showError(tr("Some model files were left out.") + '\n' + faults.join('\n'));
}

MainWindow::~MainWindow()
{
    m_workspace.disconnect(this);
    m_pages->disconnect(this);
}

void MainWindow::buildBody()
{
    auto *control = splitter("controlSplit", Qt::Horizontal, {m_canvas, new Inspector(m_workspace)}, 0, {620, 480});
    m_canvas->setObjectName("siteCanvas");
    m_pages->setObjectName("pages");
    m_pages->setAccessibleName(tr("Pages"));
    m_pages->setDocumentMode(true);
    m_pages->setTabBarAutoHide(true);
    m_pages->addTab(control, tr("Control"));
    m_bottom->setObjectName("bottomTabs");
    m_bottom->setAccessibleName(tr("Logs"));
    m_bottom->setDocumentMode(true);
    m_bottom->addTab(new ActivityView(m_workspace), tr("Activity"));
    // Whatever a page has to say, the window must not outgrow a small screen.
    const int line = fontMetrics().height();
    m_pages->setMinimumSize(44 * line, 12 * line);
    m_bottom->setMinimumSize(20 * line, 4 * line);
    const bool cramped = screen()->availableSize().width() < 1100;
    auto *upper = splitter("treeSplit", Qt::Horizontal, {m_tree, m_pages}, 1, {cramped ? 180 : 256, 1100});
    m_body = splitter("bodySplit", Qt::Vertical, {upper, m_bottom}, 0, {520, cramped ? 4 * line : 110});
    m_stack->addWidget(m_welcome);
    m_stack->addWidget(m_body);

    m_demoBar->setObjectName("demoBar");
    m_errorBar->setObjectName("errorBar");
    connect(m_errorBar->addButton(tr("Dismiss")), &QPushButton::clicked, m_errorBar, &MessageBar::clear);
    auto *central = new QWidget;
    auto *layout = new QVBoxLayout(central);
    layout->setContentsMargins(2, 2, 2, 0);
    layout->setSpacing(3);
    layout->addWidget(m_demoBar);
    layout->addWidget(m_errorBar);
    layout->addWidget(m_files.changeBar());
    layout->addWidget(m_stack, 1);
    setCentralWidget(central);

    for (QWidget *view : std::initializer_list<QWidget *>{m_tree->view(), m_canvas}) {
        view->setContextMenuPolicy(Qt::CustomContextMenu);
        connect(view, &QWidget::customContextMenuRequested, this,
                [this, view](const QPoint &at) { showContextMenu(view, at); });
    }
    const auto editDisplay = [this] { findChild<QAction *>("editDisplay")->trigger(); };
    connect(m_canvas, &WallCanvas::activated, this, editDisplay);
    connect(m_tree->view(), &QTreeView::doubleClicked, this, editDisplay);
}

void MainWindow::addPlace(QWidget *host, Place place)
{
    auto *end = new QAction(host);
    end->setVisible(false);
    host->addAction(end);
    m_places.insert(place, {host, end});
}

void MainWindow::buildMenus()
{
    buildFileMenu(menuBar()->addMenu(tr("&File")));

    QMenu *edit = menuBar()->addMenu(tr("&Edit"));
    QAction *undo = m_workspace.undoStack().createUndoAction(this, tr("&Undo"));
    QAction *redo = m_workspace.undoStack().createRedoAction(this, tr("&Redo"));
    undo->setShortcuts(QKeySequence::Undo);
    redo->setShortcuts(QKeySequence::Redo);
    edit->addActions({undo, redo});
    edit->addSeparator();
    edit->addAction(tr("Select &all displays"), QKeySequence::SelectAll, this, [this] {
        QStringList keys;
        for (const SiteDisplay &display : m_workspace.site().displays)
            keys << display.key;
        m_workspace.select(keys);
    });
    edit->addAction(tr("&Filter"), QKeySequence::Find, m_tree, &SiteTree::focusFilter);

    QMenu *site = menuBar()->addMenu(tr("&Site"));
    addPlace(site, Place::SiteMenu);
    site->addSeparator();
    addPlace(site, Place::SiteTools);
    addPlace(menuBar()->addMenu(tr("&Display")), Place::DisplayMenu);
    addPlace(menuBar()->addMenu(tr("&Wall")), Place::WallMenu);
    QMenu *view = menuBar()->addMenu(tr("&View"));
    addPlace(view, Place::ViewMenu);
    addCommand("showControl", tr("Control"), {}, {Place::ViewMenu}, [this] {
        m_pages->setCurrentIndex(0);
    })->setShortcut(Qt::CTRL | Qt::Key_1);
    addPlace(menuBar()->addMenu(tr("&Help")), Place::HelpMenu);

    m_toolBar->setMovable(false);
    m_toolBar->setIconSize({18, 18});
    m_toolBar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addPlace(m_toolBar, Place::SetupBar);
    m_toolBar->addSeparator();
    addPlace(m_toolBar, Place::ControlBar);
    auto *spring = new QWidget;
    spring->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    m_toolBar->addWidget(spring);
    addPlace(m_toolBar, Place::EndBar);
}

void MainWindow::buildFileMenu(QMenu *menu)
{
    const auto add = [&](const char *name, const QString &text, const QString &iconName, const QKeySequence &keys,
                         const std::function<void()> &triggered, std::function<bool()> enabled = {}) {
        QAction *action = addCommand(name, text, iconName, {}, triggered, std::move(enabled));
        action->setShortcut(keys);
        menu->addAction(action);
    };
    // The demo's links lead to sockets that end with it.
    const auto savable = [this] { return !m_workspace.demo(); };
    add("newSite", tr("&New site"), {}, QKeySequence::New, [this] { m_files.newSite(); });
    add("openSite", tr("&Open site…"), "open", QKeySequence::Open, [this] { m_files.browse(); });
    QMenu *recent = menu->addMenu(tr("Open &recent"));
    add("openDemo", tr("Open the &demo"), "play", {}, [this] { m_files.openDemo(); });
    menu->addSeparator();
    add(
        "save", tr("&Save"), "save", QKeySequence::Save, [this] { m_files.save(); }, savable);
    add(
        "saveAs", tr("Save &as…"), {}, Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { m_files.saveAs(); }, savable);
    menu->addSeparator();
    addPlace(menu, Place::FileExchange);
    menu->addSeparator();
    add("quit", tr("&Quit"), {}, Qt::CTRL | Qt::Key_Q, [this] { close(); });

    const auto listRecent = [this, recent] {
        const QStringList paths = SiteFiles::recent();
        recent->clear();
        recent->setEnabled(!paths.isEmpty());
        for (const QString &path : paths)
            recent->addAction(withoutMnemonic(QDir::toNativeSeparators(path)), this,
                              [this, path] { m_files.open(path); });
        m_welcome->setRecent(paths);
    };
    connect(&m_files, &SiteFiles::recentChanged, this, listRecent);
    connect(m_welcome, &WelcomePage::recentChosen, &m_files, &SiteFiles::open);
    listRecent();
}

QAction *MainWindow::addCommand(const QString &name, const QString &text, const QString &iconName,
                                const QList<Place> &places, const std::function<void()> &triggered,
                                std::function<bool()> enabled)
{
    auto *action = new QAction(iconName.isEmpty() ? QIcon() : icon(iconName), text, this);
    action->setObjectName(name);
    if (triggered)
        connect(action, &QAction::triggered, this, triggered);
    for (const Place place : places) {
        const auto [host, end] = m_places.value(place);
        host->insertAction(end, action);
    }
    if (enabled)
        m_conditions.append({action, std::move(enabled)});
    return action;
}

void MainWindow::addSeparator(Place place)
{
    addCommand({}, {}, {}, {place}, {})->setSeparator(true);
}

void MainWindow::addPage(QWidget *page, const QString &title)
{
    const int index = m_pages->addTab(page, title);
    addCommand("show-" + page->objectName(), title, {}, {Place::ViewMenu}, [this, page] {
        showPage(page);
    })->setShortcut(Qt::CTRL | Qt::Key(Qt::Key_1 + index));
}

void MainWindow::addSitelessPage(QWidget *page, const QString &title)
{
    m_sitelessPages << page;
    addPage(page, title);
}

void MainWindow::showPage(QWidget *page)
{
    m_pages->setCurrentWidget(page);
}

void MainWindow::addBottomTab(QWidget *tab, const QString &title)
{
    m_bottom->addTab(tab, title);
}

void MainWindow::addBanner(QWidget *banner)
{
    centralWidget()->layout()->addWidget(banner);
}

void MainWindow::addNotice(QWidget *notice)
{
    static_cast<QVBoxLayout *>(centralWidget()->layout())->insertWidget(0, notice);
}

void MainWindow::showAlone(QWidget *view)
{
    m_alone = view;
    if (view && m_stack->indexOf(view) < 0)
        m_stack->addWidget(view);
    menuBar()->setVisible(!view);
    menuBar()->setEnabled(!view);
    m_toolBar->setVisible(!view);
    refreshChrome();
    emit aloneChanged(view != nullptr);
}

void MainWindow::showError(const QString &message)
{
    m_errorBar->setMessage(Tone::Bad, message);
}

void MainWindow::showContextMenu(QWidget *over, const QPoint &position)
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const bool wholeWall = m_workspace.currentWall() && m_workspace.selection().size() != 1;
    for (const Place place : {Place::WallMenu, Place::DisplayMenu, Place::SiteMenu}) {
        if ((place == Place::WallMenu && !wholeWall) || (place == Place::SiteMenu && !menu->isEmpty()))
            continue;
        for (QAction *action : m_places.value(place).first->actions()) {
            if (action->isEnabled() && !action->isSeparator())
                menu->addAction(action);
        }
        if (!menu->isEmpty())
            menu->addSeparator();
    }
    menu->popup(over->mapToGlobal(position));
}

void MainWindow::refreshChrome()
{
    const Site &site = m_workspace.site();
    setWindowTitle(printable(m_workspace.title()).replace("[*]", "[*][*]") + "[*] – Mullion");
    setWindowModified(m_workspace.isModified());
    m_demoBar->setMessage(Tone::Plain,
                          m_workspace.demo()
                              ? tr("This is a demo. Its displays are simulated on this computer, and nothing is saved.")
                              : QString());
    const bool empty =
        site.displays.isEmpty() && site.walls.isEmpty() && !m_sitelessPages.contains(m_pages->currentWidget());
    m_tree->setVisible(!site.displays.isEmpty() || !site.walls.isEmpty());
    m_stack->setCurrentWidget(m_alone ? m_alone.data() : (empty ? static_cast<QWidget *>(m_welcome) : m_body));
    refreshCommands();
}

void MainWindow::refreshCommands()
{
    for (const auto &[action, enabled] : std::as_const(m_conditions))
        action->setEnabled(enabled());
}

void MainWindow::restoreLayout()
{
    const QSettings settings;
    if (!restoreGeometry(settings.value("layout/window").toByteArray()))
        resize(QSize(1366, 768).boundedTo(screen()->availableSize() - QSize(4, 32)));
    // Full screen belongs to the operator view.
    setWindowState(windowState() & ~Qt::WindowFullScreen);
    for (QSplitter *part : findChildren<QSplitter *>()) {
        if (!part->objectName().isEmpty())
            part->restoreState(settings.value("layout/" + part->objectName()).toByteArray());
    }
}

void MainWindow::saveLayout()
{
    QSettings settings;
    settings.setValue("layout/window", saveGeometry());
    for (const QSplitter *part : findChildren<QSplitter *>()) {
        // One that was never shown has no sizes worth keeping.
        if (!part->objectName().isEmpty() && part->testAttribute(Qt::WA_Resized) && !part->sizes().contains(0))
            settings.setValue("layout/" + part->objectName(), part->saveState());
    }
}

bool MainWindow::focusNextPrevChild(bool next)
{
    // Panels come and go with the selection.
    orderTabsByLayout(this);
    return QMainWindow::focusNextPrevChild(next);
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    if (std::exchange(m_mayClose, false)) {
        saveLayout();
        m_files.rememberLastSite();
        emit closed();
        return;
    }
    event->ignore();
    m_files.leave([this] {
        m_mayClose = true;
        QTimer::singleShot(0, this, &QWidget::close);
    });
}

} // namespace mullion
