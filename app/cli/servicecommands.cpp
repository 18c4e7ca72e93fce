#include "app/cli/output.h"
#include "app/cli/serviceoptions.h"
#include "core/base/interrupt.h"
#include "core/service/alerts.h"
#include "core/service/mqtt/desk.h"
#include "core/site/servicejson.h"

#include <QJsonArray>

using namespace std::chrono_literals;

namespace mullion::cli {
namespace {

Task<int> setService(Invocation *invocation)
{
    const Result<> changed = changeNamedSite(*invocation, [invocation](Site &site) {
        return applyServiceOptions(*invocation, site.service, Passwords::Refuse);
    });
    co_return changed ? Success : refuse(changed.message());
}

Task<int> showService(Invocation *invocation)
{
    const Result<Site> site = loadNamedSite(*invocation);
    if (!site)
        co_return refuse(site.message());
    QJsonObject settings = serviceToJson(site->service);
    settings.remove("timers");
    QList<QStringList> rows;
    for (auto field = settings.constBegin(); field != settings.constEnd(); ++field)
        rows.append({field.key(),
                     field->isArray() ? field->toVariant().toStringList().join(", ") : field->toVariant().toString()});
    if (invocation->json())
        printJson(settings);
    else if (rows.isEmpty())
        printText(Text::tr("Nothing is set."));
    else
        printTable({Text::tr("SETTING"), Text::tr("VALUE")}, rows);
    co_return Success;
}

Task<int> testAlerts(Invocation *invocation)
{
    Result<Site> site = loadNamedSite(*invocation);
    const Result<> usable = site ? applyServiceOptions(*invocation, site->service, Passwords::Take) : site.error();
    if (!usable)
        co_return refuse(usable.message());
    const ServiceSetup setup = site->service;
    if (!setup.webhook.isSet() && !setup.mail.isSet())
        co_return refuse(
            Text::tr("The site has no webhook and no mail server. See \"mullionctl service set --help\"."));
    const QString path = invocation->value("site");
    const PostOffice office{setup, besideSite(path, setup.certificates), givenPasswords()};
    int code = Success;
    for (int number = 0; number < 2; ++number) {
        const auto channel = AlertChannel(number);
        const QString name = channel == AlertChannel::Mail ? "mail" : "webhook";
        if (!(channel == AlertChannel::Mail ? setup.mail : setup.webhook).isSet())
            continue;
        const Posted posted = co_await Alerts::sendTest(office, channel, site->titleAt(path));
        code = posted ? code : Failed;
        if (invocation->json())
            printJson({{"channel", name}, {"status", posted ? "accepted" : "refused"}, {"message", posted.message()}});
        else
            printText(name + ": " + (posted ? Text::tr("The server has taken the test.") : posted.message()));
    }
    co_return code;
}

void printRemoteSites(const Invocation &invocation, const Desk &desk)
{
    QList<QStringList> rows;
    for (const QString &id : desk.worstFirst()) {
        const RemoteSite site = desk.sites().value(id);
        const QString status = site.online ? "online" : "offline";
        const QString counts = describeHealthCounts(site.counts());
        rows.append({site.name, status, nameOf(site.health()), site.online ? counts : Text::tr("old: %1").arg(counts)});
        QJsonArray displays;
        for (auto display = site.displays.begin(); display != site.displays.end(); ++display) {
            displays << QJsonObject{{"key", display.key()},
                                    {"display", display->name},
                                    {"model", display->model},
                                    {"power", display->power.isEmpty() ? QJsonValue() : display->power},
                                    {"input", display->input.isEmpty() ? QJsonValue() : display->input},
                                    {"health", nameOf(display->health)},
                                    {"message", display->message},
                                    {"utc_time", display->changed.toString(Qt::ISODate)}};
            if (invocation.has("displays")) {
                rows.append({"  " + display->name,
                             site.online ? display->power : Text::tr("old: %1").arg(display->power),
                             nameOf(display->health), display->message, display->inputLabel()});
            }
        }
        if (invocation.json()) {
            printJson({{"site", site.name},
                       {"topic", id},
                       {"status", status},
                       {"old", !site.online},
                       {"health", nameOf(site.health())},
                       {"control", site.takesCommands},
                       {"displays", displays}});
        }
    }
    if (!invocation.json() && rows.isEmpty())
        printText(Text::tr("The broker has no site that this user may see."));
    else if (!invocation.json())
        printTable({Text::tr("SITE"), Text::tr("STATUS"), Text::tr("HEALTH"), Text::tr("FINDINGS"), Text::tr("INPUT")},
                   rows);
}

Task<int> listRemoteSites(Invocation *invocation)
{
    const Result<Server> broker = serverOption(*invocation, "mqtt", Server::Kind::Broker, Passwords::Take);
    if (!broker || !broker->isSet())
        co_return refuse(broker ? Text::tr("Give --mqtt URL.") : broker.message());
    const MqttClient::Setup setup{*broker, invocation->value("certificates")};
    Desk desk(setup, givenPasswords());
    const CancelToken over = interruption().child();
    QString problem = Text::tr("The broker %1 does not answer.").arg(broker->describe());
    const auto conclude = [&](const QString &cause) {
        if (!over.isCancelled())
            problem = cause;
        over.cancel();
    };
    QObject::connect(&desk, &Desk::settled, &desk, [&conclude] { conclude({}); });
    QObject::connect(&desk, &Desk::failed, &desk, conclude);
    co_await sleepFor(20s, over);
    if (!problem.isEmpty()) {
        printError(problem);
        co_return Failed;
    }
    printRemoteSites(*invocation, desk);
    co_return Success;
}

const Registration serviceSetCommand([] {
    return Command{"service set",
                   "--site SITE [OPTION...]",
                   Text::tr("Store how a site runs unattended."),
                   serviceOptions(),
                   false,
                   setService};
});

const Registration serviceShowCommand([] {
    return Command{"service show", "--site SITE", Text::tr("Show what is stored of that."),
                   {siteOption()}, false,         showService};
});

const Registration serviceTestCommand([] {
    return Command{"service test",   "--site SITE", Text::tr("Send a test by webhook and by mail."),
                   serviceOptions(), false,         testAlerts};
});

const Registration sitesCommand([] {
    QList<QCommandLineOption> options = serviceOptions();
    options.removeIf([](const QCommandLineOption &option) {
        return !QStringList{"mqtt", "mqtt-user", "certificates"}.contains(option.names().first());
    });
    options.append({"displays", Text::tr("List each site's displays too.")});
    return Command{"sites", "--mqtt URL", Text::tr("List the sites on a broker, worst first."),
                   options, false,        listRemoteSites};
});

} // namespace
} // namespace mullion::cli
