#include "core/proofofplay/selection.h"

#include <QRegularExpression>
#include <QSet>

namespace mullion {
namespace {

/// Puts "Screen 2" before "Screen 10", the same in every locale.
QString panelSortKey(const QString &name)
{
    static const QRegularExpression pieces("([0-9]+)|[^0-9]+");
    QString key;
    for (const QRegularExpressionMatch &piece : pieces.globalMatch(name))
        key += piece.hasCaptured(1) ? piece.captured().rightJustified(12, '0') : piece.captured().toCaseFolded();
    return key;
}

bool keepsLog(const PlaySelection::Member &member)
{
    return member.model->features.contains(FeatureKind::PlayLog);
}

} // namespace

QString placeOf(const Display &display)
{
    const Endpoint &endpoint = display.link()->settings().endpoint;
    return endpoint.describe().append(u'#').append(QString::number(display.address().id));
}

void PlaySelection::name(const Displays &displays)
{
    m_members.reserve(displays.size());
    m_byKey.reserve(displays.size());
    m_byPlace.reserve(displays.size());
    for (const DisplayPtr &display : displays) {
        const QString place = placeOf(*display);
        m_byKey.insert(display->key(), m_members.size());
        m_byPlace.insert(place, m_members.size());
        m_members.append({display->key(), display->name(), display->listedSerial(), place, display->modelPtr()});
    }
}

void PlaySelection::name(const Displays &displays, const Site &site)
{
    name(displays);
    qsizetype at = -1;
    for (const SiteDisplay &display : site.displays) {
        // They mostly come in the site's order.
        const bool follows = at + 1 < m_members.size() && m_members.at(at + 1).key == display.key;
        if (const qsizetype found = follows ? at + 1 : m_byKey.value(display.key, -1); found >= 0) {
            at = found;
            m_members[at].groups = display.groups;
        }
    }
    for (const Wall &wall : site.walls) {
        for (const QString &key : wall.tiles) {
            if (m_byKey.contains(key))
                m_members[m_byKey[key]].wall = wall.name;
        }
    }
}

const PlaySelection::Member *PlaySelection::memberOf(const PlayPanel &panel) const
{
    // A display that was read by its link, not through a site, has no key. A site that was made again has new ones.
    const PlayCollection &latest = panel.latest;
    qsizetype index = latest.key.isEmpty() ? -1 : m_byKey.value(latest.key, -1);
    if (const qsizetype there = m_byPlace.value(latest.place, -1);
        index < 0 && there >= 0 && (latest.key.isEmpty() || m_members[there].name == latest.name))
        index = there;
    return index < 0 ? nullptr : &m_members[index];
}

RecordText PlaySelection::textFor(const PlayPanel &panel) const
{
    const Member *member = memberOf(panel);
    return member && member->model->id == panel.latest.model ? RecordText(panel.latest.protocol, member->model)
                                                             : RecordText(panel.latest, catalog);
}

bool PlaySelection::isWanted(const QString &name, const QString &serial) const
{
    return wanted.isEmpty() || wanted.contains(name, Qt::CaseInsensitive)
        || wanted.contains(serial, Qt::CaseInsensitive);
}

QList<PlayPanel> PlaySelection::panels(PlayArchive &archive) const
{
    std::multimap<std::pair<QString, qint64>, PlayPanel> sorted;
    for (PlayPanel &panel : archive.stints()) {
        const Member *member = memberOf(panel);
        if (member)
            panel.latest.name = member->name;
        if (isWanted(panel.latest.name, panel.latest.serial) && (member || !onlyNamed))
            sorted.emplace(std::pair(panelSortKey(panel.latest.name), panel.id()), panel);
    }
    QList<PlayPanel> panels;
    for (const auto &entry : sorted)
        panels << entry.second;
    return panels;
}

QList<PlayPanel> PlaySelection::uncollected(PlayArchive &archive) const
{
    QSet<const Member *> collected;
    for (const PlayPanel &panel : archive.stints())
        collected << memberOf(panel);
    QList<PlayPanel> panels;
    for (const Member &member : m_members) {
        if (collected.contains(&member) || !keepsLog(member) || !isWanted(member.name, member.serial))
            continue;
        PlayCollection &none = panels.emplace_back().latest;
        none.key = member.key;
        none.name = member.name;
        none.serial = member.serial;
        none.place = member.place;
        none.model = member.model->id;
        none.protocol = member.model->protocol;
    }
    return panels;
}

QString PlaySelection::describeWithoutLog(const std::vector<PlaySummary> &summaries) const
{
    QSet<const Member *> covered;
    for (const PlaySummary &summary : summaries)
        covered << memberOf(summary.panel);
    QStringList names;
    for (const Member &member : m_members) {
        if (!keepsLog(member) && !covered.contains(&member) && isWanted(member.name, member.serial))
            names << member.name;
    }
    const QString more = names.size() > 40 ? PlaySummary::tr(" and %1 more").arg(names.size() - 40) : QString();
    return names.isEmpty()
        ? QString()
        : PlaySummary::tr("Not covered, as they keep no log: %1.").arg(names.mid(0, 40).join(", ") + more);
}

QString PlaySelection::describeLimit(PlayArchive &archive) const
{
    const QList<Choice> all = input.isEmpty() ? QList<Choice>() : inputs(&archive);
    const auto chosen = std::ranges::find(all, input, &Choice::id);
    return input.isEmpty()
        ? QString()
        : PlaySummary::tr("Only %1 counts as picture.").arg(chosen == all.end() ? input : chosen->fullLabel());
}

QList<Choice> PlaySelection::inputs(PlayArchive *archive) const
{
    QList<const Model *> models;
    for (const Member &member : m_members) {
        if (keepsLog(member) && !models.contains(member.model.get()))
            models << member.model.get();
    }
    const qsizetype named = models.size();
    for (const PlayPanel &panel : archive ? panels(*archive) : QList<PlayPanel>()) {
        if (const Result<ModelPtr> model = catalog.find(panel.latest.model); model && !models.contains(model->get()))
            models << model->get();
    }
    QList<Choice> choices;
    for (qsizetype i = 0; i < models.size(); ++i) {
        const Control *control = models[i]->control(controls::input);
        for (const Choice &choice : control ? control->choices : QList<Choice>()) {
            const auto known = std::ranges::find(choices, choice.id, &Choice::id);
            if (known == choices.end())
                choices << choice;
            else if (i < named && known->label != choice.label && !known->socket.isEmpty())
                known->label = std::exchange(known->socket, {});
        }
    }
    return choices;
}

std::vector<PlaySummary> PlaySelection::summaries(PlayArchive &archive, ArchiveProgress &progress, Spans spans) const
{
    const QList<PlayPanel> all = panels(archive) + uncollected(archive);
    for (const PlayPanel &panel : all)
        progress.total += panel.records - panel.afterPosition;
    std::vector<PlaySummary> found;
    // With each day's length, which summer time changes.
    QMap<QDate, qint64> days;
    for (const PlayPanel &panel : all) {
        if (progress.shouldStop())
            break;
        PlaySummary &summary = found.emplace_back(PlaySummary::of(archive, panel, period, progress));
        summary.neverCollected = panel.id() == 0;
        summary.sortByInput(textFor(panel), input);
        if (spans == Spans::Drop)
            summary.history.spans = std::vector<PlaySpan>();
        for (const PlayDay &day : summary.neverCollected ? QList<PlayDay>() : summary.days)
            days.insert(day.date, day.totals.sum());
    }
    for (PlaySummary &summary : found) {
        if (!summary.neverCollected && !(summary.days.isEmpty() && memberOf(summary.panel)))
            continue;
        QMap<QDate, qint64> own;
        for (const PlayDay &day : std::exchange(summary.days, {}))
            own.insert(day.date, day.totals.sum());
        own.insert(days);
        for (auto day = own.cbegin(); day != own.cend(); ++day)
            summary.days.emplace_back(PlayDay{day.key()}).totals[Showing::Unknown] = *day;
    }
    std::ranges::stable_sort(found, {},
                             [](const PlaySummary &summary) { return panelSortKey(summary.panel.latest.name); });
    return found;
}

} // namespace mullion
