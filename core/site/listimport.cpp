#include "core/site/listimport.h"

#include <QSet>

namespace mullion {
namespace {

/// Works on hashes throughout: Site's own helpers search, which is too slow for thousands of rows.
class ListMerger
{
public:
    ListMerger(DisplayList &list, const Site &site, const Catalog &catalog)
        : m_list(list)
        , m_site(site)
        , m_catalog(catalog)
    {
        QHash<QString, qsizetype> linkByKey;
        for (qsizetype i = 0; i < site.links.size(); ++i)
            linkByKey.insert(site.links[i].key, i);
        for (qsizetype i = 0; i < site.displays.size(); ++i) {
            const SiteDisplay &display = site.displays[i];
            const qsizetype link = linkByKey.value(display.link);
            m_displayByName.insert(display.name.toCaseFolded(), i);
            m_nameAt.insert({link, display.address}, display.name);
            m_linkOf << link;
            if (const Result<ModelPtr> model = catalog.find(display.model)) {
                const Result<Endpoint> endpoint = site.links[link].endpoint.completed(**model);
                m_linkByIdentity.insert(endpoint ? endpoint->identity() : QString(), link);
            }
        }
        for (const QString &group : site.groups())
            m_groupSpellings.insert(group.toCaseFolded(), group);
    }

    Site merge()
    {
        for (const ListedDisplay &row : std::as_const(m_list.rows))
            m_namesGiven << row.name.toCaseFolded();
        for (ListedDisplay &row : m_list.rows)
            m_keys << (row.problem.isEmpty() ? take(row) : QString());
        checkChains();
        if (m_list.hasWalls)
            placeInWalls();
        m_site.removeUnusedLinks();
        return m_site;
    }

    /// The key of each row's display.
    const QStringList &keys() const { return m_keys; }

private:
    qsizetype linkFor(ListedDisplay &row)
    {
        const Endpoint complete = *row.endpoint.completed(*row.model);
        const QString identity = complete.identity();
        if (!m_linkByIdentity.contains(identity)) {
            m_linkByIdentity.insert(identity, m_site.links.size());
            SiteLink &link = m_site.links.emplace_back();
            link.key = Site::newKey();
            link.endpoint = row.endpoint;
            link.endpoint.tcpPort = complete.tcpPort;
        }
        const qsizetype index = m_linkByIdentity[identity];
        if (row.endpoint.baud == 0)
            return index;
        if (const ListedDisplay *other = m_baudRows.value(index); other && other->endpoint.baud != row.endpoint.baud) {
            row.problem =
                ListImport::tr("Row %1 gives another baud rate for %2.").arg(other->row).arg(complete.describe());
        } else {
            m_baudRows.insert(index, &row);
            m_site.links[index].endpoint.baud = row.endpoint.baud;
        }
        return index;
    }

    QString nameFor(const ListedDisplay &row, qsizetype link)
    {
        if (const QString known = m_nameAt.value({link, row.address}); !known.isEmpty())
            return known;
        int &number = m_lastNumbers[row.model->name];
        for (;;) {
            const QString name = row.model->name + ' ' + QString::number(++number);
            if (!m_namesGiven.contains(name.toCaseFolded()) && !m_displayByName.contains(name.toCaseFolded()))
                return name;
        }
    }

    QString take(ListedDisplay &row)
    {
        const qsizetype link = linkFor(row);
        if (row.name.isEmpty())
            row.name = nameFor(row, link);
        const qsizetype index = m_displayByName.value(row.name.toCaseFolded(), m_site.displays.size());
        if (const ListedDisplay *other = m_rowOf.value(index)) {
            row.problem = ListImport::tr("Row %1 has the name %2 too.").arg(other->row).arg(row.name);
            return {};
        }
        if (index == m_site.displays.size()) {
            m_displayByName.insert(row.name.toCaseFolded(), index);
            m_site.displays.emplace_back().key = Site::newKey();
            m_linkOf << link;
        }
        m_rowOf.insert(index, &row);

        SiteDisplay &display = m_site.displays[index];
        const qsizetype oldLink = std::exchange(m_linkOf[index], link);
        // The display may still hang on the old cable, where a broadcast would reach it.
        if (oldLink != link)
            m_site.links[oldLink].complete = false;
        const Result<ModelPtr> oldModel = display.model.isEmpty() ? row.model : m_catalog.find(display.model);
        const bool sameModel = oldModel && *oldModel == row.model;
        if (oldLink != link || display.address != row.address || !sameModel) {
            display.identity = {};
            display.learned = {};
        }
        if (!sameModel)
            display.options = {};
        if (!sameModel || display.model.isEmpty())
            display.model = row.model->id;
        display.name = row.name;
        display.link = m_site.links[link].key;
        display.address = row.address;
        if (m_list.hasGroups) {
            display.groups = row.groups;
            for (QString &group : display.groups) {
                group = m_groupSpellings.value(group.toCaseFolded(), group);
                m_groupSpellings.insert(group.toCaseFolded(), group);
            }
        }
        return display.key;
    }

    QString mention(qsizetype display) const
    {
        const QString &name = m_site.displays[display].name;
        const ListedDisplay *row = m_rowOf.value(display);
        return row ? ListImport::tr("%1 (row %2)").arg(name, QString::number(row->row))
                   : ListImport::tr("%1 (already in the site)").arg(name);
    }

    void checkChains()
    {
        // Displays that the list leaves alone come first, so that a clash is always laid at a row's door.
        QList<qsizetype> order;
        for (qsizetype i = 0; i < m_site.displays.size(); ++i)
            order << i;
        const auto rowNumber = [this](qsizetype i) { return m_rowOf.contains(i) ? m_rowOf[i]->row : 0; };
        std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rowNumber(a) < rowNumber(b); });

        QHash<qsizetype, qsizetype> firstOnLink;
        QMap<std::pair<qsizetype, Address>, qsizetype> taken;
        for (const qsizetype index : std::as_const(order)) {
            const qsizetype link = m_linkOf[index];
            const Address address = m_site.displays[index].address;
            const qsizetype first = firstOnLink.value(link, index);
            const qsizetype holder = taken.value({link, address}, index);
            firstOnLink.insert(link, first);
            taken.insert({link, address}, holder);
            ListedDisplay *row = m_rowOf.value(index);
            if (!row || first == index || !row->problem.isEmpty())
                continue;
            const QString where = m_site.links[link].endpoint.describe();
            const Result<ModelPtr> firstModel = m_catalog.find(m_site.displays[first].model);
            if (firstModel && (*firstModel)->protocol != row->model->protocol) {
                row->problem = ListImport::tr("It cannot share %1 with %2, which speaks another protocol.")
                                   .arg(where, mention(first));
            } else if (!address.isUnit() || !m_site.displays[first].address.isUnit()) {
                row->problem = ListImport::tr("It shares %1 with %2, so both need an ID.").arg(where, mention(first));
            } else if (holder != index) {
                row->problem =
                    ListImport::tr("%1 on %2 is already used by %3.").arg(address.describe(), where, mention(holder));
            }
        }
    }

    static void growWall(Wall &wall, int columns, int rows)
    {
        QStringList tiles(columns * rows);
        for (int i = 0; i < wall.tiles.size(); ++i)
            tiles[i / wall.columns * columns + i % wall.columns] = wall.tiles[i];
        wall.columns = columns;
        wall.rows = rows;
        wall.tiles = tiles;
    }

    void placeInWalls()
    {
        const QSet<QString> listed(m_keys.cbegin(), m_keys.cend());
        QHash<QString, qsizetype> displayByKey;
        for (qsizetype i = 0; i < m_site.displays.size(); ++i)
            displayByKey.insert(m_site.displays[i].key, i);
        QHash<QString, qsizetype> wallByName;
        for (qsizetype i = 0; i < m_site.walls.size(); ++i) {
            wallByName.insert(m_site.walls[i].name.toCaseFolded(), i);
            for (QString &key : m_site.walls[i].tiles)
                key = listed.contains(key) ? QString() : key;
        }

        for (qsizetype i = 0; i < m_list.rows.size(); ++i) {
            ListedDisplay &row = m_list.rows[i];
            if (row.wall.isEmpty() || !row.problem.isEmpty())
                continue;
            if (!wallByName.contains(row.wall.toCaseFolded())) {
                wallByName.insert(row.wall.toCaseFolded(), m_site.walls.size());
                Wall &added = m_site.walls.emplace_back();
                added.key = Site::newKey();
                added.name = row.wall;
                added.columns = added.rows = 1;
            }
            Wall &wall = m_site.walls[wallByName[row.wall.toCaseFolded()]];
            growWall(wall, std::max(wall.columns, row.wallColumn), std::max(wall.rows, row.wallRow));
            const int place = (row.wallRow - 1) * wall.columns + row.wallColumn - 1;
            if (wall.tiles[place].isEmpty()) {
                wall.tiles[place] = m_keys[i];
            } else {
                row.problem = ListImport::tr("Place %1 of %2 is taken by %3.")
                                  .arg(wall.placeName(place), wall.name, mention(displayByKey[wall.tiles[place]]));
            }
        }
    }

    DisplayList &m_list;
    Site m_site;
    const Catalog &m_catalog;
    QStringList m_keys;
    // Displays and links go by their place in the site.
    QHash<QString, qsizetype> m_displayByName;
    QHash<QString, qsizetype> m_linkByIdentity;
    QList<qsizetype> m_linkOf;
    QHash<qsizetype, ListedDisplay *> m_rowOf;
    QHash<qsizetype, const ListedDisplay *> m_baudRows;
    QMap<std::pair<qsizetype, Address>, QString> m_nameAt;
    QSet<QString> m_namesGiven;
    QHash<QString, int> m_lastNumbers;
    QHash<QString, QString> m_groupSpellings;
};

bool isListedAlike(const ListedDisplay &a, const ListedDisplay &b)
{
    const auto fields = [](const ListedDisplay &d) {
        return std::tie(d.name, d.model, d.endpoint, d.address, d.groups, d.wall, d.wallRow, d.wallColumn);
    };
    return fields(a) == fields(b);
}

} // namespace

ListImport ListImport::plan(const DisplayList &list, const Site &site, const Catalog &catalog)
{
    ListImport result;
    result.list = list;
    result.list.rows.detach();
    result.site = site;
    ListMerger merger(result.list, site, catalog);
    const Site merged = merger.merge();
    for (const ListedDisplay &row : std::as_const(result.list.rows)) {
        if (!row.problem.isEmpty())
            result.problems << tr("Row %1: %2").arg(row.row).arg(row.problem);
    }
    if (result.problems.isEmpty())
        result.problems = merged.problems(catalog);
    if (!result.problems.isEmpty())
        return result;

    result.site = merged;
    const DisplayList before = DisplayList::of(site, catalog);
    const DisplayList after = DisplayList::of(merged, catalog);
    QHash<QString, qsizetype> known;
    for (qsizetype i = 0; i < site.displays.size(); ++i)
        known.insert(site.displays[i].key, i);
    for (const QString &key : merger.keys()) {
        if (const qsizetype index = known.value(key, -1); index < 0)
            result.effects << Effect::Add;
        else
            result.effects << (isListedAlike(before.rows[index], after.rows[index]) ? Effect::Keep : Effect::Change);
    }
    return result;
}

QString ListImport::summary() const
{
    return tr("%1 added, %2 changed, %3 unchanged")
        .arg(effects.count(Effect::Add))
        .arg(effects.count(Effect::Change))
        .arg(effects.count(Effect::Keep));
}

} // namespace mullion
