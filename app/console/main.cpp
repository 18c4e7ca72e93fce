#include "core/protocol/registry.h"
#include "ui/window/mainwindow.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>

using namespace mullion;

int main(int argc, char **argv)
{
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("mullion");
    QApplication::setApplicationName("mullion");
    QApplication::setApplicationVersion(MULLION_VERSION);

    QCommandLineParser parser;
    parser.setApplicationDescription(QApplication::translate("main", "Controls commercial displays and projectors."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOption({"demo", QApplication::translate("main", "Open a site of simulated displays.")});
    parser.addOption({"operator", QApplication::translate("main", "Start in the operator view.")});
    parser.addPositionalArgument("SITE", QApplication::translate("main", "A site file to open."), "[SITE]");
    if (!parser.parse(QApplication::arguments())
        || parser.positionalArguments().size() > (parser.isSet("demo") ? 0 : 1)) {
        const QString cause = parser.errorText().isEmpty()
            ? QApplication::translate("main", "Give one site, or --demo.")
            : parser.errorText();
        std::fprintf(stderr, "mullion: %s\n", qPrintable(cause));
        return 2;
    }
    parser.process(application);

    Workspace workspace(loadCatalog());
    MainWindow window(workspace);
    if (parser.isSet("demo"))
        window.files().openDemo();
    else if (!parser.positionalArguments().isEmpty())
        window.files().open(parser.positionalArguments().first());
    else if (QFileInfo::exists(SiteFiles::lastSite()))
        window.files().open(SiteFiles::lastSite());
    if (parser.isSet("operator"))
        emit window.operatorViewRequested();
    window.show();
    return QApplication::exec();
}
