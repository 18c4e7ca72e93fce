#include "core/site/servicesetup.h"

#include "core/base/text.h"

#include <QRegularExpression>
#include <QUrl>

namespace mullion {
namespace {

/// It has a 29 February.
const QString holidayYear = QStringLiteral("2000-");

bool isMailAddress(const QString &text)
{
    static const QRegularExpression form(R"(\A[A-Za-z0-9.!#$%&'*+/=?^_`{|}~-]{1,64}@[A-Za-z0-9.-]{1,190}\z)");
    return form.match(text).hasMatch();
}

} // namespace

Result<Holiday> Holiday::parse(const QString &typed)
{
    const QStringList ends = QString(typed).remove(' ').split("..");
    Holiday holiday;
    holiday.yearly = ends.first().size() == 5;
    const QString year = holiday.yearly ? holidayYear : QString();
    holiday.first = QDate::fromString(year + ends.first(), "yyyy-MM-dd");
    holiday.last = QDate::fromString(year + ends.last(), "yyyy-MM-dd");
    if (ends.size() > 2 || holiday.first.isNull() || holiday.last.isNull()) {
        return Error{tr("\"%1\" is not a holiday. Write 2026-04-03, or 12-25 for every year, or 12-24..01-02.")
                         .arg(printable(typed.left(80)))};
    }
    if (!holiday.yearly && holiday.last < holiday.first)
        return Error{tr("The holiday %1 ends before it begins.").arg(holiday.spell())};
    return holiday;
}

QString Holiday::spell() const
{
    const QString form = yearly ? "MM-dd" : "yyyy-MM-dd";
    return first.toString(form) + (last == first ? QString() : ".." + last.toString(form));
}

bool Holiday::covers(QDate date) const
{
    if (yearly)
        date = QDate(first.year(), date.month(), date.day());
    return first <= last ? first <= date && date <= last : first <= date || date <= last;
}

Result<Server> Server::parse(Kind kind, const QString &typed, QString *password)
{
    static const std::array<QStringList, 3> schemes{{{"http", "https"}, {"smtp", "smtps"}, {"mqtt", "mqtts"}}};
    const std::array names{tr("The webhook"), tr("The mail server"), tr("The broker")};
    const QStringList &known = schemes.at(size_t(kind));
    const QString &name = names.at(size_t(kind));
    if (typed.trimmed().isEmpty())
        return Server();
    // What was typed is not repeated, as it may hold a password.
    const QUrl url(typed.trimmed(), QUrl::StrictMode);
    if (!url.isValid() || !known.contains(url.scheme()) || url.host().isEmpty() || url.port() == 0
        || (kind != Kind::Webhook && (url.path().size() > 1 || url.hasQuery())))
        return Error{tr("%1 needs an address such as %2://HOST or %3://HOST:PORT.").arg(name, known[1], known[0])};
    if (!url.password().isEmpty() && !password)
        return Error{tr("%1's address holds a password. Take it out: a site file keeps none.").arg(name)};
    if (password)
        *password = url.password();
    return Server{url.adjusted(QUrl::RemoveUserInfo | QUrl::RemoveFragment).toString(QUrl::FullyEncoded),
                  url.userName()};
}

QString Server::describe() const
{
    return QUrl(url).adjusted(QUrl::RemoveUserInfo).authority();
}

QString Server::account() const
{
    return QUrl(url).scheme() + "://" + user + '@' + describe();
}

QStringList ServiceSetup::problems() const
{
    QStringList found;
    for (const SiteTimer &timer : timers) {
        if (!timer.at.time.isValid() || timer.at.date.isValid() == (timer.at.days != 0))
            found << tr("The timer %1 needs a time, and either weekdays or a date.").arg(timer.name);
    }
    if (std::ranges::any_of(holidays, [](const Holiday &holiday) { return holiday.first.isNull(); }))
        found << tr("A holiday has a date that does not exist, or ends before it begins.");
    for (const auto &[kind, server] : {std::pair(Server::Kind::Webhook, &webhook), std::pair(Server::Kind::Mail, &mail),
                                       std::pair(Server::Kind::Broker, &broker)}) {
        if (const Result<Server> parsed = Server::parse(kind, server->url); !parsed)
            found << parsed.message();
    }
    if (mail.isSet() && (mailFrom.isEmpty() || mailTo.isEmpty()))
        found << tr("Mail needs a sender and at least one recipient.");
    for (const QString &address : mailTo + (mailFrom.isEmpty() ? QStringList() : QStringList(mailFrom))) {
        if (!isMailAddress(address))
            found << tr("\"%1\" is not a mail address such as av@example.org.").arg(printable(address.left(80)));
    }
    if (report.period != ReportSetup::Period::None && report.mail && !mail.isSet())
        found << tr("A report can be mailed only once a mail server is set.");
    return found;
}

} // namespace mullion
