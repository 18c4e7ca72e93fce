#include "app/cli/output.h"
#include "core/base/codepage.h"
#include "core/site/listimport.h"
#include "core/site/sitefile.h"
#include "core/workbooks/listfile.h"

#include <QDir>
#include <QJsonArray>

namespace mullion::cli {
namespace {

QCommandLineOption listedSiteOption()
{
    return {"site", Text::tr("The site file."), "SITE"};
}

Result<Site> loadListedSite(const Invocation &invocation, bool mayBeAbsent = false)
{
    const QString path = invocation.value("site");
    if (path.isEmpty())
        return Error{Text::tr("Give --site.")};
    return mayBeAbsent && !QFileInfo::exists(path) ? Site() : SiteFile::load(path, invocation.catalog);
}

Result<QList<ListColumn>> typedColumns(const Invocation &invocation, const CsvTable &table)
{
    QList<ListColumn> meanings = guessListColumns(table);
    const QStringList &headings = table.header.cells;
    for (const QString &typed : invocation.parser.values("column")) {
        const QString heading = typed.section('=', 0, -2).trimmed();
        const qsizetype meaning = listColumnNames().indexOf(typed.section('=', -1).trimmed().toLower());
        const auto found = std::ranges::find_if(
            headings, [&](const QString &h) { return h.compare(heading, Qt::CaseInsensitive) == 0; });
        if (meaning < 0 || found == headings.end()) {
            return Error{Text::tr("--column takes HEADING=MEANING. The headings are: %1. The meanings are: %2.")
                             .arg(headings.join(", "), listColumnNames().join(", "))};
        }
        std::ranges::replace(meanings, ListColumn(meaning), ListColumn::Ignored);
        meanings[found - headings.begin()] = ListColumn(meaning);
    }
    return meanings;
}

Task<int> importDisplayList(Invocation *invocation)
{
    if (invocation->arguments.size() != 1)
        co_return refuse(Text::tr("Name one CSV or .xlsx file to import."));
    const QString path = invocation->arguments.first();
    const QByteArray encoding = invocation->value("encoding").toLatin1();
    if (!encoding.isEmpty() && !isKnownCodePage(encoding))
        co_return refuse(Text::tr("--encoding takes a name such as windows-1250, not \"%1\".").arg(encoding));
    const Result<Site> site = loadListedSite(*invocation, true);
    if (!site)
        co_return refuse(site.message());
    const Result<ListFile> file = ListFile::load(path, encoding, invocation->value("sheet"));
    const Result<QList<ListColumn>> meanings = file ? typedColumns(*invocation, file->table) : file.error();
    if (!meanings)
        co_return refuse(meanings.message());
    const Result<DisplayList> list = file->list(*meanings, invocation->catalog);
    if (!list) {
        const QString hint = meanings->contains(ListColumn::Unknown)
            ? '\n' + Text::tr("--column says what a column is, as in --column \"Unit=id\" or --column \"Unit=ignore\".")
            : QString();
        co_return refuse(DisplayList::tr("Cannot import %1. %2").arg(QDir::toNativeSeparators(path), list.message())
                         + hint);
    }

    for (const QString &note : list->notes)
        printError(note);
    if (!list->guessedEncoding.isEmpty())
        printError(Text::tr("If it is not, import again with --encoding, as in --encoding windows-1250."));
    ListImport plan = ListImport::plan(*list, *site, invocation->catalog);
    if (!plan.problems.isEmpty()) {
        QStringList lines = plan.problems.mid(0, 50);
        if (plan.problems.size() > lines.size())
            lines << Text::tr("%1 more rows have problems.").arg(plan.problems.size() - lines.size());
        co_return refuse(Text::tr("Nothing was imported from %1.").arg(path) + '\n' + lines.join('\n'));
    }
    const bool dryRun = invocation->has("dry-run");
    if (!dryRun && plan.site != *site) {
        const auto apply = [&](Site &present) -> Result<> {
            if (present != *site)
                plan = ListImport::plan(*list, present, invocation->catalog);
            present = plan.site;
            return plan.problems.isEmpty() ? Result<>() : Error{plan.problems.first()};
        };
        const QString sitePath = invocation->value("site");
        if (const Result<> saved = SiteFile::change(sitePath, invocation->catalog, apply, SiteFile::IfAbsent::Create);
            !saved)
            co_return refuse(saved.message());
    }
    if (invocation->json()) {
        printJson({{"added", plan.effects.count(ListImport::Effect::Add)},
                   {"changed", plan.effects.count(ListImport::Effect::Change)},
                   {"unchanged", plan.effects.count(ListImport::Effect::Keep)}});
    } else {
        printText((dryRun ? Text::tr("Would be: %1") : Text::tr("Displays: %1")).arg(plan.summary()));
    }
    co_return Success;
}

/// What --port or --host takes to reach it.
QString listedLink(const ListedDisplay &display)
{
    const Endpoint &endpoint = display.endpoint;
    return !endpoint.isSerial() && endpoint.tcpPort == display.model->tcpPort ? endpoint.host : endpoint.describe();
}

QJsonObject listedJson(const ListedDisplay &display)
{
    const Endpoint &endpoint = display.endpoint;
    QJsonObject object{{"name", display.name},
                       {"model", display.model->id},
                       {endpoint.isSerial() ? "port" : "host", listedLink(display)},
                       {"id", display.address.isUnit() ? QJsonValue(display.address.id) : QJsonValue()},
                       {"groups", QJsonArray::fromStringList(display.groups)}};
    if (endpoint.baud != 0)
        object["baud"] = endpoint.baud;
    if (!display.wall.isEmpty()) {
        object["wall"] = display.wall;
        object["row"] = display.wallRow;
        object["column"] = display.wallColumn;
    }
    return object;
}

Task<int> printDisplayList(Invocation *invocation)
{
    const Result<Site> site = loadListedSite(*invocation);
    if (!site)
        co_return refuse(site.message());
    QList<QStringList> rows;
    const DisplayList list = DisplayList::of(*site, invocation->catalog);
    for (const ListedDisplay &display : list.rows) {
        if (invocation->json()) {
            printJson(listedJson(display));
            continue;
        }
        const bool serial = display.endpoint.isSerial();
        rows.append({display.name, display.model->id, serial ? QString() : listedLink(display),
                     serial ? listedLink(display) : QString(),
                     display.address.isUnit() ? QString::number(display.address.id) : QString(),
                     display.groups.join("; "), display.wall});
    }
    printTable({Text::tr("NAME"), Text::tr("MODEL"), Text::tr("HOST"), Text::tr("PORT"), Text::tr("ID"),
                Text::tr("GROUPS"), Text::tr("WALL")},
               rows);
    co_return Success;
}

Task<int> exportDisplayList(Invocation *invocation)
{
    const QStringList paths = invocation->arguments + invocation->parser.values("output");
    if (paths.size() != 1)
        co_return refuse(Text::tr("Name one CSV file to write."));
    const Result<Site> site = loadListedSite(*invocation);
    if (!site)
        co_return refuse(site.message());
    if (QFileInfo(paths.first()) == QFileInfo(invocation->value("site")))
        co_return refuse(Text::tr("%1 is the site itself. Name another file.").arg(paths.first()));
    if (const Result<> saved = DisplayList::of(*site, invocation->catalog).save(paths.first()); !saved)
        co_return refuse(saved.message());
    if (invocation->json())
        printJson({{"exported", site->displays.size()}});
    else
        printText(Text::tr("Displays exported: %1").arg(site->displays.size()));
    co_return Success;
}

const Registration siteImportCommand([] {
    return Command{"site import",
                   "FILE.csv|FILE.xlsx --site SITE",
                   Text::tr("Add or update displays from a list. Creates the site if it is absent."),
                   {listedSiteOption(),
                    {"encoding", Text::tr("The code page of a file that is not Unicode."), "NAME"},
                    {"sheet", Text::tr("Of a workbook, if not the first that lists displays."), "NAME"},
                    {"column", Text::tr("What a column is, such as \"Unit=id\". May be repeated."), "HEADING=MEANING"},
                    {"dry-run", Text::tr("Check the list, and change nothing.")}},
                   true,
                   importDisplayList};
});

const Registration siteListCommand([] {
    return Command{"site list",          "--site SITE", Text::tr("List a site's displays."),
                   {listedSiteOption()}, false,         printDisplayList};
});

const Registration siteExportCommand([] {
    return Command{"site export",
                   "FILE.csv --site SITE",
                   Text::tr("Write a site's displays as a CSV list."),
                   {listedSiteOption(), {"output", Text::tr("Another way to name the CSV file."), "FILE.csv"}},
                   true,
                   exportDisplayList};
});

} // namespace
} // namespace mullion::cli
