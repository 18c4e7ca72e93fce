#include "ui/wall/wallcommands.h"

#include "ui/wall/matchstep.h"
#include "ui/wall/tilestep.h"
#include "ui/wall/wallpage.h"
#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"
#include "ui/window/welcomepage.h"

namespace mullion {
namespace {

void removeWall(WallPage *page)
{
    WallSession &session = page->session();
    const Wall wall = session.wall().wall;
    confirm(page->window(), WallPage::tr("Remove %1?").arg(wall.name),
            WallPage::tr("Its displays stay in the site, and nothing changes on them."), WallPage::tr("Remove"),
            [&session, key = wall.key] {
                session.editSite(WallPage::tr("Remove wall"),
                                 [&](Site &site) { site.walls.removeIf([&](const Wall &w) { return w.key == key; }); });
            });
}

} // namespace

void installWallCommands(MainWindow &window)
{
    using Place = MainWindow::Place;
    Workspace &workspace = window.workspace();
    auto *page = new WallPage(workspace);
    window.addPage(page, WallPage::tr("Video wall"));
    QObject::connect(page, &WallPage::controlsRequested, window.findChild<QAction *>("showControl"), &QAction::trigger);

    const auto open = [&window, page](WallPage::Step step) {
        WallStep *panel = page->showStep(step);
        window.showPage(page);
        return panel;
    };
    const auto setUp = [&workspace, page, open] {
        const bool anyDisplays = !workspace.site().displays.isEmpty();
        if (!page->session().hasWall())
            page->session().addWall();
        open(anyDisplays ? WallPage::LayOut : WallPage::Find);
    };
    QAction *guide = window.addCommand("setUpWall", WallPage::tr("Set up a &wall"), "wall",
                                       {Place::WallMenu, Place::SetupBar}, setUp);
    window.welcomePage().addOffer(guide, WallPage::tr("Set up a video wall"),
                                  WallPage::tr("Find the panels, lay them out, tile and match them, and hand over."));
    window.addCommand("newWall", WallPage::tr("&New wall"), "add", {Place::WallMenu}, [&workspace, page, open] {
        // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): the new wall takes the selection over
        const QStringList selection = workspace.selection();
        page->session().addWall();
        if (selection.size() > 1)
            page->session().adopt(selection);
        open(WallPage::LayOut);
    });

    const auto add = [&](const char *name, const QString &text, const std::function<void()> &triggered) {
        window.addCommand(name, text, {}, {Place::WallMenu}, triggered,
                          [&workspace] { return !workspace.site().walls.isEmpty(); });
    };
    const auto tiling = [page, open](void (TileStep::*action)()) {
        auto *step = static_cast<TileStep *>(open(WallPage::Tile));
        if (!page->session().isBusy())
            (step->*action)();
    };
    window.addSeparator(Place::WallMenu);
    add("layOutWall", WallPage::tr("&Lay out"), [open] { open(WallPage::LayOut); });
    add("tileWall", WallPage::tr("&Tile the wall"), [tiling] { tiling(&TileStep::tile); });
    add("separateWall", WallPage::tr("&Separate pictures"), [tiling] { tiling(&TileStep::separate); });
    add("matchWall", WallPage::tr("&Match"), [open] { open(WallPage::Match); });
    add("showPatterns", WallPage::tr("&Full-screen patterns"),
        [open] { static_cast<MatchStep *>(open(WallPage::Match))->showPatterns(); });
    add("protectWall", WallPage::tr("Snapshots and &protection"), [open] { open(WallPage::Protect); });
    add("handOverWall", WallPage::tr("&Handover sheet"), [open] { open(WallPage::HandOver); });
    window.addSeparator(Place::WallMenu);
    add("removeWall", WallPage::tr("&Remove wall…"), [page] { removeWall(page); });
}

} // namespace mullion
