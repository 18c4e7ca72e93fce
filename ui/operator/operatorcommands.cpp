#include "ui/operator/operatorcommands.h"

#include "ui/groups/groupsdialog.h"
#include "ui/operator/operatorview.h"
#include "ui/presets/presetmenu.h"
#include "ui/window/mainwindow.h"

#include <QToolButton>

namespace mullion {

void installOperatorView(MainWindow &window)
{
    using Place = MainWindow::Place;
    Workspace &workspace = window.workspace();
    const auto anyDisplays = [&workspace] { return !workspace.site().displays.isEmpty(); };

    window.addCommand(
        "editGroups", OperatorView::tr("&Groups…"), "group", {Place::SiteMenu},
        [&window] { (new GroupsDialog(window.workspace(), {}, &window))->open(); }, anyDisplays);
    window
        .addCommand(
            "groupSelection", OperatorView::tr("Make a &group…"), "group", {Place::DisplayMenu},
            [&window] { (new GroupsDialog(window.workspace(), window.workspace().selection(), &window))->open(); },
            [&workspace] { return !workspace.selection().isEmpty(); })
        ->setShortcut(Qt::CTRL | Qt::Key_G);

    auto *view = new OperatorView(workspace, &window);
    view->hide();
    auto *menu = new PresetMenu(workspace, &window);
    QObject::connect(menu, &PresetMenu::chosen, view, &OperatorView::runPreset);
    QAction *presets = window.addCommand("presets", OperatorView::tr("&Presets"), "preset",
                                         {Place::SiteTools, Place::ControlBar}, {}, anyDisplays);
    presets->setMenu(menu);
    for (QObject *holder : presets->associatedObjects()) {
        if (auto *button = qobject_cast<QToolButton *>(holder))
            button->setPopupMode(QToolButton::InstantPopup);
    }

    const auto enter = [&window, view] { window.showAlone(view); };
    window.addCommand("operatorView", OperatorView::tr("&Operator view"), "operator", {Place::ViewMenu, Place::EndBar},
                      enter, anyDisplays);
    QObject::connect(&window, &MainWindow::operatorViewRequested, view, enter);
    QObject::connect(view, &OperatorView::leaveRequested, &window, [&window] { window.showAlone(nullptr); });
}

} // namespace mullion
