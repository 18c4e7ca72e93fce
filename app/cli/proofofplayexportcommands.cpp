#include "app/cli/output.h"
#include "app/cli/sitearchive.h"
#include "core/proofofplay/csvexport.h"
#include "core/reports/playreport.h"
#include "core/site/fleet.h"
#include "core/site/sitefile.h"

#include <QFileInfo>
#include <QJsonArray>

namespace mullion::cli {
namespace {

struct PlayExportRequest
{
    QString archive;
    QString output;
    ReportHeading heading;
    PlaySelection selection;
};

/// The site's displays, or those of the walls and groups that are named.
Result<> chooseScope(const Invocation &invocation, const Site &site, PlaySelection &selection)
{
    QStringList keys;
    for (const QString &name : invocation.parser.values("wall")) {
        const Wall *wall = byName(site.walls, name);
        if (!wall)
            return Error{Text::tr("The site has no wall \"%1\".").arg(name)};
        keys += wall->tiles;
    }
    for (const QString &name : invocation.parser.values("group")) {
        if (site.members(name).isEmpty())
            return Error{Text::tr("The site has no group \"%1\".").arg(name)};
        keys += site.members(name);
    }
    keys.removeDuplicates();
    Fleet fleet;
    fleet.follow(site, invocation.catalog);
    selection.onlyNamed = invocation.has("wall") || invocation.has("group");
    selection.name(selection.onlyNamed ? fleet.displays(keys) : fleet.displays(), site);
    return Done{};
}

Result<PlayExportRequest> parsePlayExport(const Invocation &invocation)
{
    PlayExportRequest request;
    request.archive = invocation.value("archive");
    request.output = invocation.value("output");
    request.selection.catalog = invocation.catalog;
    request.selection.wanted = invocation.parser.values("display");
    PlayPeriod &period = request.selection.period;
    for (const auto &[option, date] : {std::pair("from", &period.from), std::pair("to", &period.to)}) {
        const QString typed = invocation.value(option);
        *date = QDate::fromString(typed, "yyyy-MM-dd");
        if (invocation.has(option) && date->isNull())
            return Error{Text::tr("--%1 takes a date such as 2026-03-01, not \"%2\".").arg(option, typed)};
    }
    if (period.to.isValid() && period.from > period.to)
        return Error{Text::tr("--from is later than --to.")};
    if (request.output.isEmpty())
        return Error{Text::tr("Give --output FILE.")};

    if (const QString sitePath = invocation.value("site"); !sitePath.isEmpty()) {
        const Result<Site> site = SiteFile::load(sitePath, invocation.catalog);
        if (!site)
            return site.error();
        if (QFileInfo(request.output) == QFileInfo(sitePath))
            return Error{Text::tr("The output would replace the site. Choose another file.")};
        if (const Result<> chosen = chooseScope(invocation, *site, request.selection); !chosen)
            return chosen.error();
        request.heading.site = site->titleAt(sitePath);
        const Result<QString> archive = request.archive.isEmpty() ? archiveOfSite(*site, sitePath) : request.archive;
        if (!archive)
            return archive.error();
        request.archive = *archive;
    } else if (invocation.has("wall") || invocation.has("group")) {
        return Error{Text::tr("--wall and --group need --site.")};
    }
    request.heading.client = invocation.value("client");
    request.heading.campaign = invocation.value("campaign");
    if (request.archive.isEmpty())
        return Error{Text::tr("Give --archive FILE or --site SITE.")};
    return request;
}

/// Takes an input's id, its label or the site's name for it, or else a code as the records spell it.
Result<QString> typedInput(const QString &typed, const QList<Choice> &inputs)
{
    QStringList ids;
    for (const Choice &choice : inputs) {
        if (QStringList{choice.id, choice.label, choice.socket}.contains(typed, Qt::CaseInsensitive)
            && !typed.isEmpty())
            return choice.id;
        ids << choice.id;
    }
    if (const int code = typed.startsWith(u"0x", Qt::CaseInsensitive) ? typed.toInt(nullptr, 16) : 0; code > 0) {
        const auto listed = std::ranges::find_if(inputs, [code](const Choice &c) { return c.reports.contains(code); });
        return listed == inputs.end() ? QString::asprintf("0x%02X", code) : listed->id;
    }
    return Error{Text::tr("These displays have no input \"%1\". They have: %2.").arg(typed, ids.join(", "))};
}

/// Settles what only the archive can. A name or an input that matches nothing would give a file that looks complete.
/// Gives the displays that were never collected.
Result<QStringList> checkAgainstArchive(const Invocation &invocation, PlayExportRequest &request)
{
    PlayArchive archive(request.archive, PlayArchive::Open::Existing);
    PlaySelection one = request.selection;
    for (const QString &name : std::as_const(request.selection.wanted)) {
        one.wanted = QStringList(name);
        if (one.panels(archive).isEmpty() && one.uncollected(archive).isEmpty() && archive.state())
            return Error{Text::tr("The archive has no display with the name or serial number \"%1\".").arg(name)};
    }
    const Result<QString> input = invocation.has("input")
        ? typedInput(invocation.value("input").trimmed(), request.selection.inputs(&archive))
        : QString();
    QStringList uncollected;
    for (const PlayPanel &panel : request.selection.uncollected(archive))
        uncollected << panel.latest.name;
    if (const Result<> state = archive.state(); !state || !input)
        return state ? input.error() : state.error();
    request.selection.input = *input;
    return uncollected;
}

Result<ArchiveExport> chosenExport(const Invocation &invocation, PlayExportRequest request, bool report)
{
    if (isWorkbookName(request.output))
        return playWorkbook(request.selection, request.heading, !report && !invocation.has("summary"));
    if (report) {
        request.heading.logo = invocation.value("logo");
        return playReportPdf(request.selection, request.heading);
    }
    const QString typed = invocation.value("separator").toLower();
    const bool semicolon = typed == u"semicolon" || typed == u";";
    if (!semicolon && typed != u"comma" && typed != u",")
        return Error{Text::tr("--separator is comma or semicolon, not \"%1\".").arg(typed)};
    if (invocation.has("input") && !invocation.has("summary"))
        return Error{Text::tr("--input limits totals, so give --summary with it, or a name that ends in .xlsx.")};
    return (invocation.has("summary") ? playSummaryCsv : playRecordsCsv)(request.selection, semicolon ? ';' : ',');
}

Task<int> writePlayFile(Invocation *invocation, bool report)
{
    Result<PlayExportRequest> request = parsePlayExport(*invocation);
    if (!request)
        co_return refuse(request.message());
    const Result<QStringList> uncollected = checkAgainstArchive(*invocation, *request);
    const Result<ArchiveExport> work = chosenExport(*invocation, *request, report);
    if (!uncollected || !work)
        co_return refuse(work ? uncollected.message() : work.message());

    const auto job = std::make_shared<Job>();
    const ProgressLine progress(job);
    const Result<qint64> rows = co_await exportFromArchive(job, request->archive, request->output, *work);
    if (!rows)
        co_return refuse(rows.message());
    for (const QString &name : *uncollected)
        printError(Text::tr("Warning: %1 has never been collected, so all of its time is unknown.").arg(name));
    if (invocation->json())
        printJson({{"output", request->output},
                   {"rows", *rows},
                   {"never_collected", QJsonArray::fromStringList(*uncollected)}});
    else
        printText(Text::tr("Wrote %1. Rows: %2.").arg(request->output, QString::number(*rows)));
    co_return Success;
}

QList<QCommandLineOption> playExportOptions()
{
    return {{"archive", Text::tr("The archive of records."), "FILE"},
            {"site", Text::tr("A site file, for its archive and its displays' names."), "SITE"},
            {"output", Text::tr("The file to write."), "FILE"},
            {"from", Text::tr("The first day, such as 2026-03-01, by the display's calendar."), "DATE"},
            {"to", Text::tr("The last day."), "DATE"},
            {"display", Text::tr("Only this display, by name or serial number."), "NAME"},
            {"wall", Text::tr("Only this wall of the site."), "NAME"},
            {"group", Text::tr("Only this group of the site."), "NAME"},
            {"input", Text::tr("In totals, count only this input as picture, such as hdmi1."), "INPUT"},
            {"client", Text::tr("For the heading of a PDF or a workbook."), "NAME"},
            {"campaign", Text::tr("Likewise."), "NAME"}};
}

const Registration playExportCommand([] {
    const QCommandLineOption summary("summary", Text::tr("A row for each display and day, in place of the records."));
    const QCommandLineOption separator("separator", Text::tr("comma or semicolon."), "NAME", "comma");
    return Command{"proof-of-play export",
                   "--archive FILE --output FILE.csv|FILE.xlsx [--summary] [--input INPUT] [--from DATE] [--to DATE]",
                   Text::tr("Write collected records or daily totals as CSV, or both as a workbook."),
                   playExportOptions() << summary << separator,
                   false,
                   [](Invocation *invocation) { return writePlayFile(invocation, false); }};
});

const Registration playReportCommand([] {
    return Command{
        "proof-of-play report",
        "--archive FILE --output FILE.pdf [--from DATE] [--to DATE]",
        Text::tr("Write a PDF with totals and a timeline of each display."),
        playExportOptions() << QCommandLineOption("logo", Text::tr("A PNG or JPEG for the first page."), "FILE"),
        false,
        [](Invocation *invocation) { return writePlayFile(invocation, true); },
        true};
});

} // namespace
} // namespace mullion::cli
