#include "app/console/features.h"

#include "ui/diagnosis/diagnosiscommands.h"
#include "ui/discovery/findcommands.h"
#include "ui/displaylists/displaylistcommands.h"
#include "ui/health/healthpage.h"
#include "ui/lens/lenscommands.h"
#include "ui/operator/operatorcommands.h"
#include "ui/proofofplay/playpage.h"
#include "ui/schedules/schedulepage.h"
#include "ui/service/servicepage.h"
#include "ui/service/sitespage.h"
#include "ui/site/loginprompt.h"
#include "ui/site/sitecommands.h"
#include "ui/wall/wallcommands.h"
#include "ui/window/helpcommands.h"

namespace mullion {

// The order here is the order of commands, pages and offers in the window.
void installFeatures(MainWindow &window)
{
    installSiteCommands(window);
    installLogins(window);
    installFind(window);
    installLens(window);
    installWallCommands(window);
    installDiagnosis(window);
    installDisplayLists(window);
    installOperatorView(window);
    installHealth(window);
    installSchedules(window);
    installProofOfPlay(window);

    installService(window);
    installSites(window);
    installHelpCommands(window);
}

} // namespace mullion
