#include "ui/panels/inspector.h"

#include "core/base/text.h"
#include "ui/panels/advancedpanel.h"
#include "ui/panels/controlpanel.h"
#include "ui/panels/remotepanel.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/displaylook.h"
#include "ui/workspace/workspace.h"

#include <QPushButton>
#include <QTabWidget>
#include <QVBoxLayout>

namespace mullion {
namespace {

Displays troubledAmong(Displays displays)
{
    displays.removeIf([](const DisplayPtr &display) {
        return display->reachability() == Reachability::Online || display->reachability() == Reachability::Unknown;
    });
    return displays;
}

QString selectionDetail(const Displays &displays, bool oneModel, const Tally &tally)
{
    if (displays.isEmpty())
        return Inspector::tr("Click a display or a wall to control it. Hold Ctrl to add more.");
    const Display &first = *displays.first();
    if (displays.size() > 1) {
        const QString models =
            oneModel ? first.model().name : Inspector::tr("Several models: only what they share is shown");
        return models + " · " + tally.text();
    }
    QStringList identity;
    if (!first.identity().serial.isEmpty())
        identity << Inspector::tr("Serial number %1").arg(first.identity().serial);
    if (!first.identity().firmware.isEmpty())
        identity << Inspector::tr("Firmware %1").arg(first.identity().firmware);
    return (printable(DisplayLook::whereabouts(first)) + '\n' + printable(identity.join(" · "))).trimmed();
}

} // namespace

Inspector::Summary Inspector::Summary::of(const Displays &displays)
{
    const Model *first = displays.isEmpty() ? nullptr : &displays.first()->model();
    const auto sameModel = [first](const DisplayPtr &display) { return display->model().id == first->id; };
    return {Tally::of(displays), std::all_of(displays.begin(), displays.end(), sameModel) ? first : nullptr,
            troubledAmong(displays)};
}

Inspector::Summary &Inspector::Summary::operator+=(const Summary &other)
{
    tally += other.tally;
    if (!model || !other.model || model->id != other.model->id)
        model = nullptr;
    troubled += other.troubled;
    return *this;
}

Inspector::Inspector(Workspace &workspace, QWidget *parent)
    : QWidget(parent)
    , m_workspace(workspace)
    , m_title(TextLabel::heading({}, 1.3))
    , m_detail(TextLabel::note({}))
    , m_problem(new MessageBar)
    , m_why(m_problem->addButton(tr("Why?")))
    , m_tabs(new QTabWidget)
    , m_remote(new RemotePanel(workspace))
    , m_advanced(new AdvancedPanel(workspace))
{
    m_title->setOneLine();
    m_detail->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_problem->setObjectName("problem");
    m_tabs->setObjectName("panels");
    m_tabs->setAccessibleName(tr("Controls"));
    const QList<std::pair<QString, QList<ControlGroup>>> tabs{
        {tr("Control"), {ControlGroup::Power, ControlGroup::Input, ControlGroup::Sound}},
        {labelOf(ControlGroup::Picture), {ControlGroup::Picture}},
        {labelOf(ControlGroup::Colour), {ControlGroup::Colour}},
        {labelOf(ControlGroup::Wall), {ControlGroup::Wall}},
        {labelOf(ControlGroup::Setup), {ControlGroup::Setup}}};
    for (const auto &[title, groups] : tabs) {
        m_panels << new ControlPanel(workspace, groups);
        m_tabs->addTab(m_panels.last(), title);
    }
    m_tabs->addTab(m_remote, tr("Remote"));
    m_tabs->addTab(m_advanced, tr("Advanced"));
    // Someone who comes by keyboard keeps the arrows for the tabs.
    connect(m_tabs, &QTabWidget::tabBarClicked, this, [this](int index) {
        if (m_tabs->widget(index) == m_remote)
            QTimer::singleShot(0, m_remote, qOverload<>(&QWidget::setFocus));
    });

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 8, 6, 4);
    layout->setSpacing(4);
    layout->addWidget(m_title);
    // Room for a serial number that comes later, so that no button moves under the pointer.
    m_detail->setMinimumHeight(2 * fontMetrics().lineSpacing());
    m_detail->setAlignment(Qt::AlignTop);
    layout->addWidget(m_detail);
    layout->addWidget(m_problem);
    layout->addSpacing(2);
    layout->addWidget(m_tabs, 1);
    layout->addStretch();
    setMinimumWidth(fontMetrics().averageCharWidth() * 62);

    connect(&workspace, &Workspace::selectionChanged, &m_showTabs, &SitePass::ask);
    for (const auto signal : {&Workspace::selectionChanged, &Workspace::siteChanged, &Workspace::liveStateChanged})
        connect(&workspace, signal, &m_refresh, &SitePass::ask);
    connect(m_why, &QPushButton::clicked, this, [this] {
        if (const DisplayPtr display = troubledAmong(m_workspace.selectedDisplays()).value(0))
            emit m_workspace.whyRequested(display);
    });
    showTabs();
    refresh();
}

void Inspector::showTabs()
{
    const bool any = !m_workspace.selection().isEmpty();
    m_tabs->setVisible(any);
    for (int i = 0; any && i < m_panels.size(); ++i)
        m_tabs->setTabVisible(i, m_panels[i]->hasControls());
    if (any) {
        m_tabs->setTabVisible(m_tabs->indexOf(m_remote), m_remote->hasKeys());
        m_tabs->setTabVisible(m_tabs->indexOf(m_advanced), m_advanced->hasControls());
    }
}

void Inspector::refresh()
{
    const Displays displays = m_workspace.selectedDisplays();
    m_title->setText(displays.isEmpty() ? tr("Nothing selected") : printable(m_workspace.describeSelection()));
    if (!m_digest.catchUp(m_workspace.selectedRuns(), Summary::of, m_refresh.slice())) {
        m_refresh.ask();
        return;
    }
    const Summary summary = m_digest.of(m_workspace.selectedRuns(), Summary::of);
    m_detail->setText(selectionDetail(displays, summary.model != nullptr, summary.tally));

    const Displays &troubled = summary.troubled;
    if (troubled.isEmpty()) {
        m_problem->clear();
        return;
    }
    const Display &first = *troubled.first();
    const QString who = displays.size() > 1 ? nameList(troubled, 2) : DisplayLook::of(first).text();
    const bool saysItself = displays.size() == 1 && first.problem().startsWith(who);
    m_problem->setMessage(first.reachability() == Reachability::Unreachable ? Tone::Bad : Tone::Warning,
                          saysItself ? first.problem() : tr("%1: %2").arg(who, first.problem()));
}

} // namespace mullion
