#include "ui/wall/wallpage.h"

#include "core/base/text.h"
#include "ui/discovery/findpage.h"
#include "ui/wall/handoverstep.h"
#include "ui/wall/layoutstep.h"
#include "ui/wall/matchstep.h"
#include "ui/wall/protectstep.h"
#include "ui/wall/tilestep.h"
#include "ui/widgets/jobprogress.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/displaylook.h"
#include "ui/workspace/paintlater.h"

#include <QComboBox>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedWidget>
#include <QStyle>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

namespace mullion {
namespace {

QStringList wallStepNames()
{
    return {WallPage::tr("Find"),  WallPage::tr("Lay out"), WallPage::tr("Tile"),
            WallPage::tr("Match"), WallPage::tr("Protect"), WallPage::tr("Hand over")};
}

bool isOutOfReach(const DisplayPtr &display)
{
    return display->reachability() != Reachability::Online && display->reachability() != Reachability::Mute;
}

Displays switchedOff(Displays displays)
{
    displays.removeIf([](const DisplayPtr &display) {
        return display->power().isEmpty() || display->isOn() || display->isChangingPower();
    });
    return displays;
}

} // namespace

WallPage::WallPage(Workspace &workspace, QWidget *parent)
    : QWidget(parent)
    , m_session(workspace)
{
    setObjectName("wallPage");
}

WallPage::~WallPage()
{
    // The steps use the session to their end, and children are otherwise deleted after members.
    m_session.disconnect();
    if (m_views)
        m_views->disconnect(this);
    delete m_work;
}

void WallPage::build()
{
    buildCanvas();
    m_views = new QTabWidget;
    m_views->setAccessibleName(tr("Views of the wall"));
    m_views->setDocumentMode(true);
    m_views->setTabBarAutoHide(true);
    m_views->setTabPosition(QTabWidget::South);
    m_views->addTab(m_canvas, tr("Diagram"));
    m_side = new QScrollArea;
    m_side->setWidgetResizable(true);
    m_side->setFrameShape(QFrame::NoFrame);
    m_side->setFocusPolicy(Qt::NoFocus);
    m_side->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    m_work = new QWidget;
    auto *halves = new QHBoxLayout(m_work);
    halves->setContentsMargins(0, 0, 0, 0);
    halves->addWidget(m_views, 1);
    halves->addWidget(m_side);
    m_noWall = buildNoWall();
    m_body = new QStackedWidget;
    m_body->addWidget(m_noWall);
    m_body->addWidget(m_work);

    m_off = new MessageBar;
    m_off->setObjectName("wallOff");
    connect(m_off->addButton(tr("Switch on")), &QPushButton::clicked, this, [this] {
        m_session.workspace().set(switchedOff(m_session.wall().displays()), controls::power, controls::on);
    });
    m_progress = new JobProgress;
    m_message = new MessageBar;
    m_message->setObjectName("wallMessage");
    m_why = m_message->addButton(tr("Why?"));
    m_retry = m_message->addButton(tr("Retry those"));
    m_putBack = m_message->addButton(tr("Put back"));
    m_putBack->setToolTip(tr("Gives the displays the values that they had before this."));
    // Always as high as one line, so that the tiles do not move under the pointer when a result comes.
    m_foot = new QWidget;
    auto *foot = new QHBoxLayout(m_foot);
    foot->setContentsMargins(0, 0, 0, 0);
    foot->addWidget(m_progress);
    foot->addWidget(m_message);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 6, 6, 4);
    layout->setSpacing(4);
    layout->addLayout(buildHeader());
    layout->addWidget(m_off);
    layout->addWidget(m_body, 1);
    layout->addWidget(m_foot);

    connect(m_views, &QTabWidget::currentChanged, this, &WallPage::refresh);
    connect(&m_session, &WallSession::changed, this, &WallPage::refresh);
    connect(&m_session, &WallSession::said, this, &WallPage::say);
    connect(&m_session, &WallSession::wallReplaced, this, [this] { say(Tone::Plain, {}); });
    connect(&m_session, &WallSession::started, this, [this](const JobPtr &job) {
        say(Tone::Plain, {});
        m_progress->setJob(job);
    });
    connect(m_progress, &JobProgress::finished, this, &WallPage::report);
    connect(m_retry, &QPushButton::clicked, &m_session, &WallSession::retry);
    connect(m_putBack, &QPushButton::clicked, &m_session, &WallSession::putBack);
    connect(m_why, &QPushButton::clicked, this, [this] {
        if (const DisplayPtr display = m_session.failed().value(0))
            emit m_session.workspace().whyRequested(display);
    });
}

void WallPage::buildCanvas()
{
    m_canvas = new WallCanvas(m_session.workspace(), WallCanvas::Scope::OneWall);
    m_canvas->setObjectName("wallCanvas");
    m_canvas->setContextMenuPolicy(Qt::CustomContextMenu);
    const auto showWall = [this] { m_canvas->showWall(m_session.wall().wall.key); };
    connect(&m_session, &WallSession::wallReplaced, m_canvas, showWall);
    showWall();
    connect(m_canvas, &WallCanvas::activated, this, &WallPage::controlsRequested);
    connect(m_canvas, &QWidget::customContextMenuRequested, this, &WallPage::showTileMenu);
    connect(m_canvas, &WallCanvas::swapRequested, this, [this](int from, int to) {
        m_session.editWall(tr("Swap displays"), [&](Wall &wall) { wall.tiles.swapItemsAt(from, to); });
    });
    connect(m_canvas, &WallCanvas::displayDropped, this, [this](int place, const QString &key) {
        m_session.editWall(tr("Place display"), [&](Wall &wall) { placeInWall(wall, place, key); });
    });
}

QLayout *WallPage::buildHeader()
{
    m_steps = new QTabBar;
    m_steps->setObjectName("wallSteps");
    m_steps->setAccessibleName(tr("Steps"));
    m_steps->setDrawBase(false);
    m_steps->setUsesScrollButtons(false);
    m_steps->setElideMode(Qt::ElideRight);
    for (const QString &name : wallStepNames())
        m_steps->addTab(tr("&%1  %2").arg(m_steps->count() + 1).arg(name));
    m_steps->setCurrentIndex(m_session.wall().displays().isEmpty() ? Find : LayOut);
    connect(m_steps, &QTabBar::currentChanged, this, &WallPage::enterStep);

    m_walls = new QComboBox;
    m_walls->setObjectName("wallChoice");
    m_walls->setAccessibleName(tr("Wall"));
    m_walls->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_walls->setMinimumContentsLength(14);
    m_walls->setMinimumWidth(6 * fontMetrics().height());
    connect(m_walls, &QComboBox::activated, this, [this] {
        if (const QString key = m_walls->currentData().toString(); !key.isEmpty()) {
            m_session.chooseWall(key);
            return;
        }
        m_session.addWall();
        showStep(unplacedDisplays(m_session.workspace().site()).isEmpty() ? Find : LayOut);
    });
    m_next = new QPushButton;
    connect(m_next, &QPushButton::clicked, this, &WallPage::goOn);

    auto *header = new QHBoxLayout;
    header->addWidget(m_steps);
    header->addStretch(1);
    header->addWidget(m_walls);
    header->addWidget(m_next);
    return header;
}

QWidget *WallPage::buildNoWall()
{
    auto *add = new QPushButton(icon("add"), tr("New wall"));
    connect(add, &QPushButton::clicked, this, [this] {
        m_session.addWall();
        showStep(LayOut);
    });
    auto *empty = new QWidget;
    auto *layout = new QVBoxLayout(empty);
    layout->addStretch(1);
    layout->addWidget(
        new TextLabel(tr("The site has no wall yet. You can lay one out before any display is connected.")), 0,
        Qt::AlignHCenter);
    layout->addWidget(add, 0, Qt::AlignHCenter);
    layout->addStretch(1);
    return empty;
}

WallStep *WallPage::createStep(Step step)
{
    switch (step) {
    case LayOut:
        return new LayoutStep(m_session, *m_canvas);
    case Tile:
        return new TileStep(m_session, *m_canvas);
    case Match:
        return new MatchStep(m_session, *m_canvas);
    case Protect:
        return new ProtectStep(m_session, *m_canvas);
    default:
        return new HandoverStep(m_session, *m_canvas);
    }
}

WallStep *WallPage::showStep(Step step)
{
    if (!m_steps)
        build();
    const QSignalBlocker quiet(m_steps);
    m_steps->setCurrentIndex(step);
    enterStep();
    return m_panel;
}

void WallPage::enterStep()
{
    const auto step = Step(m_steps->currentIndex());
    if (step == Find && !m_find) {
        auto *find = new FindPage(m_session.workspace());
        connect(find, &FindPage::added, this, [this](const QStringList &keys) {
            m_session.adopt(keys);
            if (std::exchange(m_goingOn, false) || (m_session.hasWall() && !m_session.wall().places.contains(nullptr)))
                showStep(LayOut);
            else
                say(Tone::Plain,
                    tr("The wall still has empty places. Find more displays, or go on and change its size."));
        });
        m_find = find;
        m_body->addWidget(find);
    } else if (step != Find && !m_panels.contains(step)) {
        m_panels.insert(step, createStep(step));
        connect(m_panels[step], &WallStep::viewWanted, this, [this, step](QWidget *view) {
            if (m_panel == m_panels[step])
                m_views->setCurrentWidget(view ? view : m_canvas);
        });
    }

    if (WallStep *panel = m_panels.value(step); panel != m_panel) {
        m_panel = nullptr;
        // Taken out, a panel would have no owner.
        if (QWidget *old = m_side->takeWidget())
            old->setParent(m_work);
        while (m_views->count() > 1)
            m_views->removeTab(m_views->count() - 1);
        if (panel)
            m_side->setWidget(panel);
        for (QWidget *view : panel ? panel->views() : QWidgetList())
            m_views->addTab(view, view->windowTitle());
        m_panel = panel;
        if (m_session.failed().isEmpty())
            m_message->clear();
    }
    if (step != Find && m_find && m_find->hasTicked() && m_session.wall().places.contains(nullptr))
        say(Tone::Warning, tr("Displays were found but not added. Add them under Find."));
    m_goingOn = false;
    m_next->setVisible(step != HandOver);
    refresh();
    fitToWidth();
    if (step == Find)
        m_find->setFocus();
}

void WallPage::goOn()
{
    if (m_steps->currentIndex() == Find && m_find->hasTicked()) {
        m_goingOn = true;
        m_find->addTicked();
    } else {
        m_steps->setCurrentIndex(m_steps->currentIndex() + 1);
    }
}

bool WallPage::isNarrow() const
{
    return width() < 115 * fontMetrics().horizontalAdvance('0');
}

void WallPage::fitToWidth()
{
    const int digit = fontMetrics().horizontalAdvance('0');
    const bool narrow = isNarrow();
    // The steps have first claim on the row, as the tree chooses a wall too.
    m_walls->setVisible(m_session.hasWall() && !narrow);
    m_next->setText(narrow ? tr("&Next") : tr("&Next: %1").arg(wallStepNames().value(m_steps->currentIndex() + 1)));
    m_foot->setMinimumHeight(m_panel && !narrow ? m_retry->sizeHint().height() + 12 : 0);
    if (m_panel) {
        const int least = m_panel->minimumSizeHint().width() + style()->pixelMetric(QStyle::PM_ScrollBarExtent);
        m_side->setFixedWidth(std::max(narrow ? 0 : 52 * digit, least));
    }
}

void WallPage::resizeEvent(QResizeEvent *)
{
    if (m_steps)
        fitToWidth();
}

void WallPage::refresh()
{
    if (!isVisible())
        return;
    const bool finding = m_steps->currentIndex() == Find;
    const bool working = !finding && m_session.hasWall() && m_panel;
    m_body->setCurrentWidget(finding && m_find ? static_cast<QWidget *>(m_find)
                                               : (m_session.hasWall() ? m_work : m_noWall));

    const QList<Wall> &walls = m_session.workspace().site().walls;
    bool same = m_walls->count() == walls.size() + 1;
    for (int i = 0; same && i < walls.size(); ++i)
        same = m_walls->itemData(i) == walls[i].key && m_walls->itemText(i) == printable(walls[i].name);
    if (!same) {
        m_walls->clear();
        for (const Wall &wall : walls)
            m_walls->addItem(printable(wall.name), wall.key);
        m_walls->addItem(icon("add"), tr("New wall"), QString());
    }
    m_walls->setCurrentIndex(m_walls->findData(m_session.wall().wall.key));
    m_walls->setVisible(!walls.isEmpty() && !isNarrow());

    const Displays off = working ? switchedOff(m_session.wall().displays()) : Displays();
    m_off->setMessage(
        Tone::Warning,
        off.isEmpty() ? QString()
                      : printable(tr("A display takes settings only while it is on. Not on: %1.").arg(nameList(off))));
    if (!m_lost.isEmpty() && std::ranges::none_of(m_lost, isOutOfReach)) {
        say(Tone::Warning, tr("Answering again: %1. The last change did not reach them.").arg(nameList(m_lost)));
        m_retry->setVisible(m_session.canRetry());
    }
    if (working)
        m_panel->refresh();
    watch(working ? m_session.wall().displays() : Displays(), working ? m_panel->watched() : QStringList());
}

void WallPage::watch(const Displays &displays, const QStringList &controlIds)
{
    if (const std::pair wanted(displays, controlIds); std::exchange(m_watched, wanted) != wanted)
        m_session.workspace().poller().watch(this, displays, controlIds);
}

void WallPage::say(Tone tone, const QString &text)
{
    m_lost.clear();
    m_putBack->hide();
    m_why->hide();
    m_retry->hide();
    m_message->setMessage(tone, printableLines(text));
}

void WallPage::report(const JobPtr &job)
{
    const QList<JobResult> results = job->resultsByDisplay();
    const auto doubt = std::find_if(results.begin(), results.end(), [&](const JobResult &result) {
        return job->hasFailed() ? result.outcome.failed() : result.outcome.status == Status::Unconfirmed;
    });
    QString text = tr("%1: %2").arg(job->title(), job->summary());
    // A display that is out of reach says so on its tile.
    if (doubt != results.end() && job->error().isEmpty() && !isOutOfReach(doubt->display)) {
        const Control *control = doubt->display->model().control(doubt->outcome.control);
        const bool named = control && !doubt->outcome.failed();
        const QString who = doubt->display->name() + (named ? ", " + control->label : QString());
        text += '\n' + tr("%1: %2").arg(who, doubt->outcome.message);
    }
    const bool unsure = doubt != results.end() || job->isCancelled() || m_session.needsAttention();
    say(job->hasFailed() ? Tone::Bad : (unsure ? Tone::Warning : Tone::Good), text);
    m_why->setVisible(doubt != results.end() && doubt->outcome.endsWork());
    m_retry->setVisible(m_session.canRetry());
    m_putBack->setVisible(m_session.canPutBack());
    if (const Displays failed = job->failedDisplays();
        job->error().isEmpty() && std::ranges::all_of(failed, isOutOfReach))
        m_lost = failed;
}

void WallPage::showTileMenu(const QPoint &position)
{
    const Displays displays = m_session.selected();
    if (displays.isEmpty())
        return;
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("Identify"), this, [this] { identifySelected(m_session); })->setEnabled(!m_session.isBusy());
    for (const QString &id : {controls::power, controls::input}) {
        const Control *control = displays.first()->model().control(id);
        if (!control)
            continue;
        QMenu *choices = menu->addMenu(withoutMnemonic(control->label));
        for (const Choice &choice : control->choices) {
            if (choice.code) {
                choices->addAction(withoutMnemonic(choice.label), this, [this, displays, id, value = choice.id] {
                    m_session.workspace().set(displays, id, value);
                });
            }
        }
    }
    if (displays.size() == 1 && DisplayLook::of(*displays.first()).troubled)
        menu->addAction(tr("Why?"), this,
                        [this, displays] { emit m_session.workspace().whyRequested(displays.first()); });
    menu->addAction(tr("All controls"), this, &WallPage::controlsRequested);
    menu->popup(m_canvas->mapToGlobal(position));
}

void WallPage::showEvent(QShowEvent *)
{
    if (!m_steps) {
        build();
        // Children that are made while their parent is being shown stay hidden otherwise.
        for (QWidget *child : std::initializer_list<QWidget *>{m_steps, m_body, m_foot})
            child->show();
        paintLater(m_session.workspace(), m_body);
    }
    enterStep();
}

void WallPage::hideEvent(QHideEvent *)
{
    watch({}, {});
}

} // namespace mullion
