#include "app/cli/serviceoptions.h"

#include "core/service/passwords.h"

#include <QFileInfo>

namespace mullion::cli {

QList<QCommandLineOption> serviceOptions()
{
    return {
        siteOption(),
        {"check-every", Text::tr("How often each display's health is read. 0: as the site's size suits."), "SECONDS"},
        {"collect-every", Text::tr("How often proof of play is collected. 0: never."), "SECONDS"},
        {"keep-days", Text::tr("How long events are kept."), "DAYS"},
        {"report", Text::tr("A proof-of-play report: none, weekly or monthly."), "PERIOD"},
        {"report-format", Text::tr("pdf or xlsx."), "FORMAT"},
        {"report-folder", Text::tr("Where reports go, from the site's folder."), "FOLDER"},
        {"report-mail", Text::tr("Mail each report too.")},
        {"no-report-mail", Text::tr("Do not.")},
        {"webhook", Text::tr("Where alerts are posted. Empty: nowhere."), "URL"},
        {"webhook-user", Text::tr("Its password is read from MULLION_WEBHOOK_PASSWORD."), "NAME"},
        {"mail", Text::tr("The mail server, as smtp://HOST[:PORT] or smtps://HOST[:PORT]."), "URL"},
        {"mail-user", Text::tr("Its password is read from MULLION_MAIL_PASSWORD."), "NAME"},
        {"mail-from", Text::tr("The sender."), "ADDRESS"},
        {"mail-to", Text::tr("The recipients, with commas between."), "ADDRESSES"},
        {"mqtt", Text::tr("The broker, as mqtt://HOST[:PORT] or mqtts://HOST[:PORT]."), "URL"},
        {"mqtt-user", Text::tr("Its password is read from MULLION_MQTT_PASSWORD."), "NAME"},
        {"mqtt-control", Text::tr("Take commands from the broker.")},
        {"no-mqtt-control", Text::tr("Do not.")},
        {"home-assistant", Text::tr("Announce the displays to Home Assistant, as is usual.")},
        {"no-home-assistant", Text::tr("Do not.")},
        {"certificates", Text::tr("A PEM file of the authorities to trust, in place of the system's."), "FILE"}};
}

Result<Server> serverOption(const Invocation &invocation, const QString &name, Server::Kind kind, Passwords passwords,
                            Server server)
{
    if (invocation.has(name)) {
        QString password;
        const Result<Server> typed =
            Server::parse(kind, invocation.value(name), passwords == Passwords::Take ? &password : nullptr);
        if (!typed)
            return typed;
        server = *typed;
        if (const QByteArray variable = passwordVariable(kind).toLatin1();
            !password.isEmpty() && qEnvironmentVariable(variable) != password)
            qputenv(variable, password.toLocal8Bit());
    }
    if (invocation.has(name + "-user"))
        server.user = invocation.value(name + "-user");
    return server;
}

Result<> applyServiceOptions(const Invocation &invocation, ServiceSetup &setup, Passwords passwords)
{
    const auto check = numberOption(invocation, "check-every", 0, int(ServiceSetup::longestPeriod.count()));
    const auto collect = numberOption(invocation, "collect-every", 0, int(ServiceSetup::longestPeriod.count()));
    const auto keep = numberOption(invocation, "keep-days", 1, ServiceSetup::mostKeepDays);
    const auto period = choiceOption(invocation, "report", reportPeriodNames);
    const auto format = choiceOption(invocation, "report-format", {"pdf", "xlsx"});
    const auto webhook = serverOption(invocation, "webhook", Server::Kind::Webhook, passwords, setup.webhook);
    const auto mail = serverOption(invocation, "mail", Server::Kind::Mail, passwords, setup.mail);
    const auto broker = serverOption(invocation, "mqtt", Server::Kind::Broker, passwords, setup.broker);
    for (const QString &problem : {check.message(), collect.message(), keep.message(), period.message(),
                                   format.message(), webhook.message(), mail.message(), broker.message()}) {
        if (!problem.isEmpty())
            return Error{problem};
    }
    const auto text = [&invocation](const char *name, const QString &stored) {
        return invocation.has(name) ? invocation.value(name).trimmed() : stored;
    };
    const auto flag = [&invocation](const QString &name, bool stored) {
        return (stored || invocation.has(name)) && !invocation.has("no-" + name);
    };
    setup.checkEvery = std::chrono::seconds(check->value_or(int(setup.checkEvery.count())));
    if (*collect)
        setup.collectEvery = std::chrono::seconds(**collect);
    setup.keepDays = keep->value_or(setup.keepDays);
    setup.report = {ReportSetup::Period(period->value_or(int(setup.report.period))),
                    format->value_or(int(setup.report.workbook)) == 1, text("report-folder", setup.report.folder),
                    flag("report-mail", setup.report.mail)};
    setup.webhook = *webhook;
    setup.mail = *mail;
    setup.mailFrom = text("mail-from", setup.mailFrom);
    setup.mailTo = text("mail-to", setup.mailTo.join(',')).remove(' ').split(',', Qt::SkipEmptyParts);
    setup.broker = *broker;
    setup.brokerControls = flag("mqtt-control", setup.brokerControls);
    setup.homeAssistant = flag("home-assistant", setup.homeAssistant);
    if (invocation.has("certificates")) {
        const QString typed = invocation.value("certificates");
        setup.certificates = typed.isEmpty() ? typed : QFileInfo(typed).absoluteFilePath();
    }
    if (invocation.has("mqtt-control") && !setup.broker.isSet())
        return Error{Text::tr("--mqtt-control needs a broker. Give --mqtt URL.")};
    const QStringList problems = setup.problems();
    return problems.isEmpty() ? Result<>() : Error{problems.first()};
}

} // namespace mullion::cli
