#include "app/console/features.h"
#include "app/console/windowless.h"
#include "core/base/interrupt.h"
#include "core/base/program.h"
#include "core/protocol/registry.h"
#include "ui/widgets/theme.h"
#include "ui/window/mainwindow.h"
#include "ui/window/recovery.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QFileInfo>
#include <QFileOpenEvent>
#include <QMessageBox>
#include <QStandardPaths>
#include <QTimer>

using namespace mullion;

namespace {

bool hasScreen()
{
#if defined(Q_OS_WIN) || defined(Q_OS_MACOS)
    return true;
#else
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")
        || !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#endif
}

/// Windows' own style never goes dark, and its pale selection hides the white icons of a selected row.
void settleStyle()
{
#ifdef Q_OS_WIN
    QApplication::setStyle("Fusion");
    // The selection is the target of every button, so it must not fade when one of them has the focus.
    QPalette steady;
    for (const QPalette::ColorRole role : {QPalette::Highlight, QPalette::HighlightedText})
        steady.setColor(role, QApplication::palette().color(QPalette::Active, role));
    QApplication::setPalette(steady);
#endif
}

/// Gives the exit code.
int refuseToStart(const QString &cause)
{
#ifdef Q_OS_WIN
    // There is no console to print on.
    QMessageBox box(QMessageBox::Critical, "Mullion", cause);
    box.setTextFormat(Qt::PlainText);
    box.exec();
#else
    std::fprintf(stderr, "mullion: %s\n", qPrintable(cause));
#endif
    return 2;
}

int serve(const QString &sitePath)
{
    catchInterrupts(std::chrono::seconds(30));
    Result<> served = Done{};
    QTimer::singleShot(0, qApp, [&] {
        whenDone(serveWithoutWindow(sitePath), qApp, [&served](const Result<> &result) {
            served = result;
            QCoreApplication::exit(0);
        });
    });
    const int code = QApplication::exec();
    if (served)
        return code;
    return refuseToStart(QApplication::translate("main", "Timers and alerts do not run. %1").arg(served.message()));
}

/// macOS hands over a site that was double-clicked as an event, not as an argument.
class SiteOpener : public QObject
{
public:
    explicit SiteOpener(SiteFiles &files)
        : m_files(files)
    {
#ifdef Q_OS_MACOS
        QCoreApplication::instance()->installEventFilter(this);
#endif
    }

    bool eventFilter(QObject *, QEvent *event) override
    {
        if (event->type() == QEvent::FileOpen)
            m_files.open(static_cast<QFileOpenEvent *>(event)->file());
        return event->type() == QEvent::FileOpen;
    }

private:
    SiteFiles &m_files;
};

/// Work may have something to put back, such as a screen that it blanked or a lens that it set moving.
Task<> leaveAfterCleaningUp(QWidget *window, Workspace *workspace)
{
    window->hide();
    for (const JobPtr &job : workspace->activity().runningJobs())
        job->cancel();
    co_await sleepFor(Millis(300));
    while (!workspace->activity().runningJobs().isEmpty())
        co_await sleepFor(Millis(20));
    QCoreApplication::exit(1);
}

int runProgram(int argc, char **argv)
{
    // Qt aborts without a screen, and --help needs none.
    const bool screen = hasScreen();
    if (!screen)
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setDesktopFileName("org.mullion.Mullion");
    QApplication::setOrganizationName("mullion");
    QApplication::setApplicationName("mullion");
    QApplication::setApplicationVersion(MULLION_VERSION);

    QCommandLineParser parser;
    parser.setApplicationDescription(QApplication::translate("main", "Controls commercial displays and projectors."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOption({"demo", QApplication::translate("main", "Open a site of simulated displays.")});
    parser.addOption({"operator", QApplication::translate("main", "Start in the operator view.")});
    parser.addOption({"full-screen", QApplication::translate("main", "The same, filling the screen.")});
    parser.addOption(
        {"serve", QApplication::translate("main", "Run a site's timers and alerts, with no window."), "SITE"});
    parser.addPositionalArgument("SITE", QApplication::translate("main", "A site file to open."), "[SITE]");
    if (!parser.parse(QApplication::arguments())
        || parser.positionalArguments().size() > (parser.isSet("demo") || parser.isSet("serve") ? 0 : 1)) {
        return refuseToStart(parser.errorText().isEmpty() ? QApplication::translate("main", "Give one site, or --demo.")
                                                          : parser.errorText());
    }
    parser.process(application);
    if (parser.isSet("serve"))
        return serve(parser.value("serve"));
    if (!screen)
        return refuseToStart(QApplication::translate("main", "There is no screen. mullionctl works without one."));

    settleStyle();
    mendPlaceholderColour();
    Workspace workspace(loadCatalog());
    MainWindow window(workspace, installFeatures);
    Recovery recovery(window, QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/unsaved");
    SiteOpener opener(window.files());
    if (parser.isSet("demo"))
        window.files().openDemo();
    else if (!parser.positionalArguments().isEmpty())
        window.files().open(parser.positionalArguments().first());
    else if (QFileInfo::exists(SiteFiles::lastSite()))
        window.files().open(SiteFiles::lastSite());
    if (parser.isSet("operator") || parser.isSet("full-screen"))
        emit window.operatorViewRequested();
    if (parser.isSet("full-screen"))
        window.setWindowState(Qt::WindowFullScreen);
    window.show();
    catchInterrupts(std::chrono::seconds(60));
    QObject::connect(interruption().notifier(), &CancelSignal::cancelled, &window,
                     [&] { leaveAfterCleaningUp(&window, &workspace); });
    return QApplication::exec();
}

} // namespace

int main(int argc, char **argv)
{
    return runAsMain(runProgram, argc, argv);
}
