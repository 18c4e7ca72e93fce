#include "ui/site/sitecommands.h"

#include "core/jobs/settings.h"
#include "ui/site/displaydialog.h"
#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"
#include "ui/window/welcomepage.h"

namespace mullion {
namespace {

struct SiteText
{
    Q_DECLARE_TR_FUNCTIONS(SiteCommands)
};

void removeSelected(MainWindow &window)
{
    Workspace &workspace = window.workspace();
    const QStringList keys = workspace.selection();
    confirm(&window, SiteText::tr("Remove %1 from the site?").arg(nameList(workspace.selectedDisplays())),
            SiteText::tr("Nothing changes on the displays themselves, and Undo brings them back."),
            SiteText::tr("Remove"), [&window, keys] {
                const auto remove = [&keys](Site &site) { site.removeDisplays(keys); };
                window.showError(window.workspace().edit(SiteText::tr("Remove displays"), remove).message());
            });
}

Task<> readAgain(JobPtr job, Displays displays)
{
    // The poller then reads whichever of these are on screen.
    for (const DisplayPtr &display : std::as_const(displays)) {
        for (const Control &control : display->model().controls) {
            if (control.id != controls::power)
                display->markStale(control.id);
        }
    }
    return readSettings(std::move(job), displays, {controls::power});
}

} // namespace

void installSiteCommands(MainWindow &window)
{
    using Place = MainWindow::Place;
    Workspace &workspace = window.workspace();
    const auto anySelected = [&workspace] { return !workspace.selection().isEmpty(); };
    const auto anyDisplays = [&workspace] { return !workspace.site().displays.isEmpty(); };

    QAction *add =
        window.addCommand("addDisplays", SiteText::tr("&Add displays…"), "add", {Place::SiteMenu, Place::SetupBar},
                          [&window] { (new DisplayDialog(window.workspace(), {}, &window))->open(); });
    add->setShortcut(Qt::CTRL | Qt::Key_D);
    window.welcomePage().addOffer(add, SiteText::tr("Add displays"),
                                  SiteText::tr("Give a serial port or a network address, and test the connection."));

    window
        .addCommand(
            "editDisplay", SiteText::tr("&Edit display…"), "edit", {Place::DisplayMenu},
            [&window] {
                (new DisplayDialog(window.workspace(), window.workspace().selection().first(), &window))->open();
            },
            [&workspace] { return workspace.selection().size() == 1; })
        ->setShortcut(Qt::Key_F2);
    window
        .addCommand(
            "removeDisplays", SiteText::tr("&Remove displays…"), "remove", {Place::DisplayMenu},
            [&window] { removeSelected(window); }, anySelected)
        ->setShortcut(QKeySequence::Delete);
    const auto refresh = [&workspace] {
        const Displays displays = workspace.selectedDisplays();
        workspace.run(SiteText::tr("%1: Read again").arg(workspace.describe(displays)), displays, readAgain,
                      Priority::Click);
    };
    window.addCommand("refresh", SiteText::tr("Read &again"), "refresh", {Place::DisplayMenu}, refresh, anySelected)
        ->setShortcut(Qt::Key_F5);

    const auto switchAll = [&workspace](const QString &state) {
        workspace.set(workspace.fleet().displays(), controls::power, state);
    };
    window.addCommand(
        "allOn", SiteText::tr("All o&n"), "power", {Place::SiteTools, Place::ControlBar},
        [switchAll] { switchAll(controls::on); }, anyDisplays);
    const auto allOff = [&window, switchAll] {
        confirm(&window, SiteText::tr("Switch off every display of the site?"),
                nameList(window.workspace().fleet().displays(), 9), SiteText::tr("Switch off"),
                [switchAll] { switchAll(controls::off); });
    };
    window.addCommand("allOff", SiteText::tr("All o&ff"), "moon", {Place::SiteTools, Place::ControlBar}, allOff,
                      anyDisplays);
}

} // namespace mullion
