#include "ui/window/helpcommands.h"

#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"
#include "ui/window/welcomepage.h"

#include <QDesktopServices>
#include <QDir>
#include <QMessageBox>
#include <QUrl>

namespace mullion {
namespace {

struct HelpText
{
    Q_DECLARE_TR_FUNCTIONS(Help)
};

void showAbout(MainWindow &window)
{
    QMessageBox *box =
        openQuestion(&window, "Mullion " + QCoreApplication::applicationVersion(),
                     HelpText::tr("A console for commercial displays and projectors, built with Qt %1.\n\n"
                                  "It was written from the makers' documents and checked against a "
                                  "simulator, not on real displays. Controls whose codes are inferred "
                                  "are marked \"unverified\".")
                         .arg(qVersion()));
    box->setIconPixmap(applicationIcon().pixmap({64, 64}, window.devicePixelRatio()));
    box->addButton(QMessageBox::Close);
}

} // namespace

void installHelpCommands(MainWindow &window)
{
    using Place = MainWindow::Place;
    window.addCommand("modelFolder", HelpText::tr("Open my &model folder"), {}, {Place::HelpMenu}, [&window] {
        const QString folder = Catalog::userFolder();
        if (!QDir().mkpath(folder) || !QDesktopServices::openUrl(QUrl::fromLocalFile(folder)))
            window.showError(HelpText::tr("Cannot show the folder. Your own model files go in %1.").arg(folder));
    });
    window.addCommand("about", HelpText::tr("&About Mullion"), {}, {Place::HelpMenu}, [&window] { showAbout(window); });

    WelcomePage &welcome = window.welcomePage();
    welcome.addOffer(window.findChild<QAction *>("openSite"), HelpText::tr("Open a site"),
                     HelpText::tr("Carry on with displays, walls and presets that were saved before."));
    welcome.addOffer(window.findChild<QAction *>("openDemo"), HelpText::tr("Try the demo"),
                     HelpText::tr("Two video walls and two rooms of mixed makes, all simulated."));
}

} // namespace mullion
