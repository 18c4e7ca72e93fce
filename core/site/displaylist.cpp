#include "core/site/displaylist.h"

#include "core/base/csvreader.h"
#include "core/base/csvwriter.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/protocol/registry.h"

#include <QDir>
#include <QRegularExpression>

namespace mullion {
namespace {

QString quotedCell(const QString &cell)
{
    return '"' + printable(cell.left(80)) + '"';
}

class ListRowReader
{
public:
    ListRowReader(const Catalog &catalog, QMap<ListColumn, qsizetype> columns, qsizetype width)
        : m_catalog(catalog)
        , m_columns(std::move(columns))
        , m_width(width)
    {
    }

    ListedDisplay read(const CsvRow &row)
    {
        m_cells = row.cells;
        m_display = {};
        m_display.row = row.number;
        if (m_cells.size() > m_width)
            complain(DisplayList::tr("It has more cells than the header. Put text with a separator in it in quotes."));
        // What a spreadsheet leaves of a formula that failed, or that it never worked out.
        static const QRegularExpression failure(R"(^#(N/A|[A-Z/0 ]+[!?])$)");
        for (const qsizetype column : std::as_const(m_columns)) {
            if (m_cells.value(column).contains(failure))
                complain(DisplayList::tr("A cell holds %1 in place of a value.").arg(quotedCell(m_cells[column])));
        }
        m_display.name = checkedName(cell(ListColumn::Name));
        readModel();
        readLink();
        readGroups();
        readPlace();
        if (m_display.model) {
            const ProtocolTraits &traits = findProtocol(m_display.model->protocol)->traits();
            const QString typed = cell(ListColumn::Id);
            if (traits.maxId == 0 && !typed.isEmpty())
                complain(DisplayList::tr("%1 has no IDs. Leave the cell empty.").arg(traits.name));
            const int id = traits.maxId == 0 ? 0 : number(typed, DisplayList::tr("The ID"), traits.minId, traits.maxId);
            m_display.address =
                id > 0 || (traits.minId == 0 && !typed.isEmpty()) ? Address::unit(id) : traits.defaultAddress;
            complain(m_display.endpoint.completed(*m_display.model).message());
        }
        return m_display;
    }

private:
    QString cell(ListColumn column) const
    {
        return m_cells.value(m_columns.value(column, -1)).simplified().normalized(QString::NormalizationForm_C);
    }

    void complain(const QString &problem)
    {
        if (m_display.problem.isEmpty())
            m_display.problem = problem;
    }

    /// 0 for an empty cell.
    int number(const QString &text, const QString &what, int lowest, int highest)
    {
        const int value = wholeNumberIn(text).value_or(0);
        if (value >= lowest && value <= highest)
            return value;
        if (!text.isEmpty()) {
            complain(DisplayList::tr("%1 must be a whole number from %2 to %3, not %4.")
                         .arg(what, QString::number(lowest), QString::number(highest), quotedCell(text)));
        }
        return 0;
    }

    QString checkedName(const QString &name)
    {
        if (name.size() > Site::maxNameLength)
            complain(DisplayList::tr("%1 is longer than %2 characters.")
                         .arg(quotedCell(name), QString::number(Site::maxNameLength)));
        return name;
    }

    void readModel()
    {
        const QString typed = cell(ListColumn::Model);
        if (typed.isEmpty())
            return complain(DisplayList::tr("It has no model."));
        // Looking for near names is slow, and a file with this many different ones is not a list of models.
        if (!m_models.contains(typed) && m_unknownModels > 100)
            return complain(DisplayList::tr("The model %1 was not looked up: too many rows above have unknown ones.")
                                .arg(quotedCell(typed)));
        if (!m_models.contains(typed) && !*m_models.insert(typed, m_catalog.find(typed)))
            ++m_unknownModels;
        const Result<ModelPtr> &model = m_models[typed];
        complain(model.message());
        m_display.model = model ? *model : nullptr;
    }

    void readLink()
    {
        const QString host = cell(ListColumn::Host);
        const QString port = cell(ListColumn::Port);
        Endpoint &endpoint = m_display.endpoint;
        if (!host.isEmpty()) {
            const Result<Endpoint> parsed = Endpoint::parseHost(host);
            complain(parsed.message());
            endpoint = parsed ? *parsed : Endpoint();
            endpoint.host = endpoint.host.toLower();
            const int tcpPort = number(port, DisplayList::tr("Beside a host, the port"), 1, 65535);
            if (tcpPort != 0 && endpoint.tcpPort != 0 && tcpPort != endpoint.tcpPort)
                complain(DisplayList::tr("The host and the port column give different TCP ports."));
            endpoint.tcpPort = std::max(endpoint.tcpPort, quint16(tcpPort));
        } else if (port.isEmpty() || wholeNumberIn(port) || port.size() > 1000) {
            complain(DisplayList::tr("It needs a host, or a serial port such as COM3 or /dev/ttyUSB0."));
        } else {
            endpoint = Endpoint::serial(port);
        }
        endpoint.baud = number(cell(ListColumn::Baud), DisplayList::tr("The baud rate"), 50, 4'000'000);
    }

    void readGroups()
    {
        static const QRegularExpression separator(R"((?<!\\);)");
        const QStringList parts = cell(ListColumn::Group).split(separator);
        if (parts.size() > 100)
            return complain(DisplayList::tr("A display can be in at most 100 groups."));
        for (const QString &part : parts) {
            const QString group = checkedName(part.trimmed().replace("\\;", ";"));
            if (!group.isEmpty() && !m_display.groups.contains(group, Qt::CaseInsensitive))
                m_display.groups << group;
        }
    }

    void readPlace()
    {
        m_display.wall = checkedName(cell(ListColumn::Wall));
        // The window letters a wall's rows.
        QString row = cell(ListColumn::Row);
        if (const int letter = row.size() == 1 ? row.toUpper().at(0).unicode() - 'A' : -1; letter >= 0 && letter < 26)
            row = QString::number(letter + 1);
        m_display.wallRow = number(row, DisplayList::tr("The row"), 1, Wall::maxSide);
        m_display.wallColumn = number(cell(ListColumn::Column), DisplayList::tr("The column"), 1, Wall::maxSide);
        const int given = int(!m_display.wall.isEmpty()) + int(m_display.wallRow > 0) + int(m_display.wallColumn > 0);
        if (given % 3 != 0)
            complain(DisplayList::tr("A place in a wall needs all of wall, row and column."));
    }

    const Catalog &m_catalog;
    QMap<ListColumn, qsizetype> m_columns;
    qsizetype m_width;
    QHash<QString, Result<ModelPtr>> m_models;
    int m_unknownModels = 0;
    QStringList m_cells;
    ListedDisplay m_display;
};

QString codePageNote(const CsvTable &table)
{
    const QString note = DisplayList::tr("The file is not Unicode, so it was read as %1.")
                             .arg(QString::fromLatin1(table.guessedEncoding));
    for (const CsvRow &row : table.rows) {
        for (const QString &cell : row.cells) {
            if (std::any_of(cell.begin(), cell.end(), [](QChar c) { return c.unicode() > 0xA0; }))
                return note + ' ' + DisplayList::tr("Check that %1 is spelled right.").arg(quotedCell(cell));
        }
    }
    return note;
}

/// A chain whose IDs went unread would all get ID 1, and its commands would reach the wrong display.
Result<> noteUnusedColumns(DisplayList &list, const CsvTable &table, const QList<ListColumn> &columns)
{
    QStringList unknown;
    QStringList numbered;
    for (qsizetype i = 0; i < columns.size(); ++i) {
        const QString heading = quotedCell(table.header.cells[i]);
        const IdLikeness likeness = columns[i] != ListColumn::Unknown || columns.contains(ListColumn::Id)
            ? IdLikeness::None
            : likenessToIds(table, i);
        if (likeness == IdLikeness::ByValuesAndHeading)
            return Error{
                DisplayList::tr(
                    "The column %1 looks like the displays' IDs. Say whether it is: without it, each gets ID 1.")
                    .arg(heading)};
        if (likeness == IdLikeness::ByValues)
            numbered << heading;
        if (columns[i] == ListColumn::Unknown && !table.header.cells[i].isEmpty())
            unknown << heading;
    }
    if (!unknown.isEmpty())
        list.notes << DisplayList::tr("These columns are not used: %1.").arg(unknown.join(", "));
    if (!numbered.isEmpty())
        list.notes << DisplayList::tr(
                          "There is no ID column, so each display gets ID 1. Check that %1 does not hold their IDs.")
                          .arg(numbered.join(", "));
    return Done{};
}

} // namespace

Result<CsvTable> DisplayList::tableIn(const QByteArray &bytes, const QByteArray &encoding)
{
    // The likeliest header first, so that a title with a known word in it is not taken for one.
    for (int least = 3;; --least) {
        bool found = false;
        const auto isHeader = [&](const QStringList &cells) {
            const bool is = cells.size() > 1 && likenessToListHeader(cells) >= least;
            found = found || is;
            return is;
        };
        Result<CsvTable> table = CsvReader::parse(
            bytes,
            {encoding, isHeader, tr("A display list has the columns name, model, host, port, id and group."),
             Site::tr("A site can hold at most %1 displays.").arg(Site::maxDisplays)});
        if (found || least == 0)
            return table;
    }
}

Result<DisplayList> DisplayList::parse(const QByteArray &bytes, const Catalog &catalog, const QByteArray &encoding)
{
    const Result<CsvTable> table = tableIn(bytes, encoding);
    return table ? read(*table, guessListColumns(*table), catalog) : table.error();
}

Result<DisplayList> DisplayList::read(const CsvTable &table, const QList<ListColumn> &meanings, const Catalog &catalog)
{
    QMap<ListColumn, qsizetype> columns;
    const QStringList &headings = table.header.cells;
    const QString header = tr("Row %1: %2").arg(table.header.number);
    for (qsizetype i = 0; i < headings.size(); ++i) {
        if (columns.contains(meanings[i])) {
            return Error{header.arg(tr("The columns %1 and %2 mean the same. Remove one.")
                                        .arg(quotedCell(headings[columns[meanings[i]]]), quotedCell(headings[i])))};
        }
        if (meanings[i] < ListColumn::Ignored)
            columns.insert(meanings[i], i);
    }
    const QString usual = ' ' + tr("A display list has the columns name, model, host, port, id and group.");
    if (columns.isEmpty())
        return Error{tr("It has no header row.") + usual};
    if (!columns.contains(ListColumn::Model))
        return Error{header.arg(tr("It has no Model column.")) + usual};
    if (!columns.contains(ListColumn::Host) && !columns.contains(ListColumn::Port))
        return Error{header.arg(tr("It has no Host or Port column.")) + usual};

    DisplayList list;
    list.hasGroups = columns.contains(ListColumn::Group);
    list.hasWalls = columns.contains(ListColumn::Wall);
    list.guessedEncoding = table.guessedEncoding;
    if (!list.guessedEncoding.isEmpty())
        list.notes << codePageNote(table);
    if (const Result<> noted = noteUnusedColumns(list, table, meanings); !noted)
        return noted.error();
    ListRowReader reader(catalog, columns, headings.size());
    for (const CsvRow &row : table.rows) {
        const bool isRemark = row.cells.size() == 1 && row.cells.first().startsWith('#');
        if (!isRemark && row.cells != headings)
            list.rows << reader.read(row);
    }
    if (list.rows.isEmpty())
        return Error{tr("It lists no displays below its header.")};
    if (list.rows.size() > Site::maxDisplays)
        return Error{Site::tr("A site can hold at most %1 displays.").arg(Site::maxDisplays)};
    return list;
}

Result<DisplayList> DisplayList::load(const QString &path, const Catalog &catalog, const QByteArray &encoding)
{
    const auto bytes = readFile(path, CsvReader::maxBytes);
    Result<DisplayList> list = bytes ? parse(*bytes, catalog, encoding) : bytes.error();
    if (!list)
        return Error{tr("Cannot import %1. %2").arg(QDir::toNativeSeparators(path), list.message())};
    return list;
}

DisplayList DisplayList::of(const Site &site, const Catalog &catalog)
{
    QHash<QString, Endpoint> endpoints;
    for (const SiteLink &link : site.links)
        endpoints.insert(link.key, link.endpoint);
    QHash<QString, std::pair<const Wall *, int>> places;
    for (const Wall &wall : site.walls) {
        for (int i = 0; i < wall.tiles.size(); ++i)
            places.insert(wall.tiles[i], {&wall, i});
    }

    DisplayList list;
    list.hasGroups = true;
    list.hasWalls = true;
    for (const SiteDisplay &display : site.displays) {
        ListedDisplay &listed = list.rows.emplace_back();
        const Result<ModelPtr> model = catalog.find(display.model);
        listed.row = int(list.rows.size()) + 1;
        listed.name = display.name;
        listed.model = model ? *model : nullptr;
        listed.problem = model.message();
        listed.endpoint = endpoints.value(display.link);
        listed.address = display.address;
        listed.groups = display.groups;
        if (const auto [wall, index] = places.value(display.key); wall) {
            listed.wall = wall->name;
            listed.wallRow = index / wall->columns + 1;
            listed.wallColumn = index % wall->columns + 1;
        }
    }
    return list;
}

Result<> DisplayList::save(const QString &path) const
{
    const auto numberCell = [](int value) { return value > 0 ? QString::number(value) : QString(); };
    CsvWriter writer(path);
    writer.row(listColumnNames().first(int(ListColumn::Ignored)));
    for (const ListedDisplay &display : rows) {
        const Endpoint &endpoint = display.endpoint;
        writer.row({display.name, display.model ? display.model->id : QString(), endpoint.host,
                    endpoint.isSerial() ? endpoint.device : numberCell(endpoint.tcpPort),
                    display.address.isUnit() ? QString::number(display.address.id) : QString(),
                    QStringList(display.groups).replaceInStrings(";", "\\;").join("; "), numberCell(endpoint.baud),
                    display.wall, numberCell(display.wallRow), numberCell(display.wallColumn)});
    }
    return writer.commit();
}

} // namespace mullion
