#include "core/site/servicejson.h"

#include <QJsonArray>

namespace mullion {
namespace {

const QStringList timerDayNames{"mon", "tue", "wed", "thu", "fri", "sat", "sun"};

/// The fields in which `object` differs from `usual`.
QJsonObject unusualFields(QJsonObject object, const QJsonObject &usual)
{
    for (auto field = usual.begin(); field != usual.end(); ++field) {
        if (object.value(field.key()) == field.value())
            object.remove(field.key());
    }
    return object;
}

QJsonObject timerFields(const SiteTimer &timer)
{
    QJsonArray days;
    for (int day = 0; day < timerDayNames.size(); ++day) {
        if ((timer.at.days >> day & 1) != 0)
            days << timerDayNames[day];
    }
    return {{"key", timer.key},
            {"name", timer.name},
            {"days", days},
            {"date", timer.at.date.toString(Qt::ISODate)},
            {"time", timer.at.time.toString("HH:mm")},
            {"preset", timer.preset},
            {"holidays", onHolidaysNames.at(int(timer.holidays))},
            {"catchUpMinutes", int(timer.catchUp.count())},
            {"enabled", timer.enabled},
            {"since", timer.since.toUTC().toString(Qt::ISODate)}};
}

SiteTimer timerFromJson(const QJsonValue &json)
{
    SiteTimer timer;
    timer.key = json[u"key"].toString();
    timer.name = json[u"name"].toString();
    for (const QString &day : json[u"days"].toVariant().toStringList())
        timer.at.days |= 1 << timerDayNames.indexOf(day);
    timer.at.date = QDate::fromString(json[u"date"].toString(), Qt::ISODate);
    // A date that does not exist must not pass for none.
    if (timer.at.date.isValid() || json[u"date"].isUndefined())
        timer.at.time = QTime::fromString(json[u"time"].toString(), "HH:mm");
    timer.preset = json[u"preset"].toString();
    timer.holidays = OnHolidays(onHolidaysNames.indexOf(json[u"holidays"].toString(onHolidaysNames.first())));
    timer.catchUp = std::chrono::minutes(json[u"catchUpMinutes"].toInt(int(timer.catchUp.count())));
    timer.enabled = json[u"enabled"].toBool(true);
    timer.since = QDateTime::fromString(json[u"since"].toString(), Qt::ISODate);
    return timer;
}

QJsonObject serviceFields(const ServiceSetup &setup)
{
    QJsonArray timers;
    for (const SiteTimer &timer : setup.timers)
        timers << unusualFields(timerFields(timer), timerFields({}));
    QJsonArray holidays;
    for (const Holiday &holiday : setup.holidays)
        holidays << holiday.spell();
    return {{"timers", timers},
            {"holidays", holidays},
            {"checkEverySeconds", int(setup.checkEvery.count())},
            {"collectEverySeconds", setup.collectEvery ? int(setup.collectEvery->count()) : -1},
            {"keepDays", setup.keepDays},
            {"report", reportPeriodNames.at(int(setup.report.period))},
            {"reportAsWorkbook", setup.report.workbook},
            {"reportFolder", setup.report.folder},
            {"reportByMail", setup.report.mail},
            {"webhook", setup.webhook.url},
            {"webhookUser", setup.webhook.user},
            {"mail", setup.mail.url},
            {"mailUser", setup.mail.user},
            {"mailFrom", setup.mailFrom},
            {"mailTo", QJsonArray::fromStringList(setup.mailTo)},
            {"mqtt", setup.broker.url},
            {"mqttUser", setup.broker.user},
            {"mqttControl", setup.brokerControls},
            {"homeAssistant", setup.homeAssistant},
            {"certificates", setup.certificates}};
}

} // namespace

QJsonObject serviceToJson(const ServiceSetup &setup)
{
    return unusualFields(serviceFields(setup), serviceFields({}));
}

ServiceSetup serviceFromJson(const QJsonObject &object)
{
    const auto server = [&object](Server::Kind kind, const QString &field) {
        // One that cannot be read stays as it is, for problems() to name.
        const Result<Server> parsed = Server::parse(kind, object[field].toString());
        Server found = parsed ? *parsed : Server{object[field].toString()};
        found.user = object[field + "User"].toString(found.user);
        return found;
    };
    ServiceSetup setup;
    for (const auto &timer : object[u"timers"].toArray())
        setup.timers << timerFromJson(timer);
    for (const auto &text : object[u"holidays"].toArray()) {
        const Result<Holiday> holiday = Holiday::parse(text.toString());
        setup.holidays << (holiday ? *holiday : Holiday());
    }
    setup.checkEvery = std::chrono::seconds(object[u"checkEverySeconds"].toInt());
    if (object.contains(u"collectEverySeconds"))
        setup.collectEvery = std::chrono::seconds(object[u"collectEverySeconds"].toInt());
    setup.keepDays = object[u"keepDays"].toInt(setup.keepDays);
    setup.report = {ReportSetup::Period(reportPeriodNames.indexOf(object[u"report"].toString("none"))),
                    object[u"reportAsWorkbook"].toBool(), object[u"reportFolder"].toString(),
                    object[u"reportByMail"].toBool()};
    setup.webhook = server(Server::Kind::Webhook, "webhook");
    setup.mail = server(Server::Kind::Mail, "mail");
    setup.mailFrom = object[u"mailFrom"].toString();
    setup.mailTo = object[u"mailTo"].toVariant().toStringList();
    setup.broker = server(Server::Kind::Broker, "mqtt");
    setup.brokerControls = object[u"mqttControl"].toBool();
    setup.homeAssistant = object[u"homeAssistant"].toBool(true);
    setup.certificates = object[u"certificates"].toString();
    return setup;
}

} // namespace mullion
