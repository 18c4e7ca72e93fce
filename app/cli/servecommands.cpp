#include "app/cli/output.h"
#include "app/cli/serviceoptions.h"
#include "core/base/interrupt.h"
#include "core/base/text.h"
#include "core/service/server.h"

using namespace std::chrono_literals;

namespace mullion::cli {
namespace {

Task<int> serveSite(Invocation *invocation)
{
    const Result<Site> site = loadNamedSite(*invocation);
    if (!site)
        co_return refuse(site.message());
    ServiceContext context;
    context.catalog = invocation->catalog;
    context.site = *site;
    context.sitePath = QFileInfo(invocation->value("site")).absoluteFilePath();
    if (const Result<> usable = applyServiceOptions(*invocation, context.site.service, Passwords::Take); !usable)
        co_return refuse(usable.message());
    const auto overrides = [invocation](ServiceSetup &setup) {
        [[maybe_unused]] const Result<> checkedAbove = applyServiceOptions(*invocation, setup, Passwords::Take);
    };
    invocation->expectsInterrupt = true;
    SiteServer server(context, overrides);
    Service &service = server.service();
    QObject::connect(&service, &Service::recorded, &server, [&server, invocation](const SiteEvent &event) {
        if (invocation->json())
            printJson(event.toJson(server.title()));
        else
            printText(event.time.toString("yyyy-MM-dd HH:mm:ss ") + nameOf(event.severity) + ' ' + event.describe());
        if (event.task == u"program" && event.kind == SiteEvent::Kind::Began)
            printError(event.text);
    });
    QObject::connect(&server, &SiteServer::reloaded, &server, [] { printError(Text::tr("Reloaded the site.")); });
    QObject::connect(&service, &Service::standingChanged, &server, [&service, &server] {
        if (service.standing().duty == Service::Duty::Ours)
            printText("serving " + printable(server.title()));
        else if (service.standing().duty == Service::Duty::Window)
            printError(Text::tr("Waiting for a window to hand over (%1).").arg(service.standing().detail));
    });

    const CancelToken stop = interruption();
    while (service.standing().duty != Service::Duty::Ours && !stop.isCancelled()) {
        const DutyLock::Standing &standing = service.standing();
        if (standing.duty == Service::Duty::Server)
            co_return refuse(Text::tr("This site is served already, by %1.").arg(standing.detail));
        if (standing.duty == Service::Duty::Impossible)
            co_return refuse(standing.detail);
        co_await sleepFor(20ms, stop);
    }
    while (!stop.isCancelled())
        co_await sleepFor(1h, stop);
    co_await service.stop();
    co_return Success;
}

const Registration serveCommand([] {
    return Command{"serve",
                   "--site SITE [--check-every SECONDS] [--collect-every SECONDS] [--webhook URL] [--mqtt URL]",
                   Text::tr("Run a site's timers, checks, collections and alerts until stopped."),
                   serviceOptions(),
                   false,
                   serveSite,
                   true};
});

} // namespace
} // namespace mullion::cli
