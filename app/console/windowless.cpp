#include "app/console/windowless.h"

#include "core/base/interrupt.h"
#include "core/link/logins.h"
#include "core/protocol/registry.h"
#include "core/service/autostart.h"
#include "core/service/server.h"
#include "core/site/sitefile.h"
#include "ui/workspace/keychain.h"

#include <QDeadlineTimer>

using namespace std::chrono_literals;

namespace mullion {

Task<Result<>> serveWithoutWindow(QString sitePath)
{
    ServiceContext context;
    context.catalog = loadCatalog();
    const Result<Site> site = SiteFile::load(sitePath, context.catalog);
    if (!site)
        co_return site.error();
    context.site = *site;
    context.sitePath = QFileInfo(sitePath).absoluteFilePath();
    context.passwords = uncachedKeychainPasswords();
    Logins::instance().passwords = std::bind_front(context.passwords, Logins::variable);
    SiteServer server(context, [](ServiceSetup &) {});

    const std::optional<Autostart> autostart = Autostart::ofSystem();
    const bool wasOn = autostart && autostart->isOn(sitePath);
    const CancelToken stop = interruption();
    // The one before us may still be storing its last events.
    const QDeadlineTimer patience(30s);
    Result<> result = Done{};
    while (result && !stop.isCancelled() && !Autostart::isInstallerWaiting() && (!wasOn || autostart->isOn(sitePath))) {
        co_await sleepFor(1s, stop);
        const DutyLock::Standing &standing = server.service().standing();
        if (standing.duty == Service::Duty::Impossible)
            result = Error{standing.detail};
        else if (standing.duty == Service::Duty::Server && patience.hasExpired())
            result = Error{SiteServer::tr("%1 is served already, by %2.").arg(server.title(), standing.detail)};
    }
    co_await server.service().stop();
    co_return result;
}

} // namespace mullion
