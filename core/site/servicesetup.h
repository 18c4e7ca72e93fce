#pragma once

#include "core/base/result.h"

#include <QCoreApplication>
#include <QDateTime>

#include <chrono>
#include <optional>

// What a site does when nobody is there, as its file stores it.

namespace mullion {

/// A time of day, by the computer's clock, on some weekdays or on one date.
struct TimerRule
{
    /// Bit 0 is Monday. 0 with a date.
    int days = 0;
    QDate date;
    QTime time;

    bool operator==(const TimerRule &) const = default;
};

enum class OnHolidays { Skip, Run, Only };
/// As site files and the command line spell OnHolidays.
inline const QStringList onHolidaysNames{"skip", "run", "only"};

struct SiteTimer
{
    static constexpr std::chrono::minutes usualCatchUp{15};
    static constexpr std::chrono::minutes longestCatchUp{24 * 60};

    QString key;
    QString name;
    TimerRule at;
    /// Its key.
    QString preset;
    OnHolidays holidays = OnHolidays::Skip;
    /// A run that was missed is still made until it is this late.
    std::chrono::minutes catchUp = usualCatchUp;
    bool enabled = true;
    /// When it was made or changed. No run is owed from before.
    QDateTime since = {};

    bool operator==(const SiteTimer &) const = default;
};

/// One day or a run of days.
struct Holiday
{
    Q_DECLARE_TR_FUNCTIONS(Holiday)

public:
    QDate first;
    QDate last;
    /// The years of the two dates then mean nothing.
    bool yearly = false;

    /// Reads "2026-04-03", "12-25" for every year, or two of either with ".." between.
    static Result<Holiday> parse(const QString &typed);
    QString spell() const;
    bool covers(QDate date) const;

    bool operator==(const Holiday &) const = default;
};

/// A webhook, a mail server or a broker. Its password is kept elsewhere.
struct Server
{
    Q_DECLARE_TR_FUNCTIONS(Server)

public:
    enum class Kind { Webhook, Mail, Broker };

    QString url;
    QString user = {};

    /// Takes a user out of the URL. A password in it goes to `password`, and is refused if that is null.
    static Result<Server> parse(Kind kind, const QString &typed, QString *password = nullptr);
    bool isSet() const { return !url.isEmpty(); }
    /// Without the path, which can be a secret.
    QString describe() const;
    /// The name under which its password is kept: "smtp://alice@mail.example.org:587".
    QString account() const;

    bool operator==(const Server &) const = default;
};

struct ReportSetup
{
    enum class Period { None, Week, Month };
    Period period = Period::None;
    /// In place of a PDF.
    bool workbook = false;
    /// From the site's folder.
    QString folder;
    bool mail = false;

    bool operator==(const ReportSetup &) const = default;
};
/// As site files and the command line spell ReportSetup::Period.
inline const QStringList reportPeriodNames{"none", "weekly", "monthly"};

struct ServiceSetup
{
    Q_DECLARE_TR_FUNCTIONS(ServiceSetup)

public:
    static constexpr int usualKeepDays = 400;
    static constexpr int mostKeepDays = 3660;
    static constexpr std::chrono::seconds longestPeriod{31 * 24 * 3600};

    QList<SiteTimer> timers;
    QList<Holiday> holidays;
    /// Zero leaves it to the size of the site.
    std::chrono::seconds checkEvery{0};
    /// Zero for never. Left out, only `mullionctl serve` collects.
    std::optional<std::chrono::seconds> collectEvery;
    int keepDays = usualKeepDays;
    ReportSetup report;

    Server webhook;
    Server mail;
    QString mailFrom;
    QStringList mailTo;
    Server broker;
    bool brokerControls = false;
    bool homeAssistant = true;
    /// A PEM file of the authorities to trust in place of the system's, from the site's folder.
    QString certificates;

    /// One sentence each.
    QStringList problems() const;

    bool operator==(const ServiceSetup &) const = default;
};

} // namespace mullion
