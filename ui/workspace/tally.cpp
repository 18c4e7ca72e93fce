#include "ui/workspace/tally.h"

#include "core/site/changedspan.h"

namespace mullion {

Tally Tally::of(const Display &display)
{
    const Reachability reachability = display.reachability();
    const bool troubled = reachability == Reachability::Silent || reachability == Reachability::Unreachable;
    return {1, display.isOn() ? 1 : 0, troubled ? 1 : 0};
}

Tally Tally::of(const Displays &displays)
{
    Tally tally;
    for (const DisplayPtr &display : displays)
        tally += of(*display);
    return tally;
}

Tally &Tally::operator+=(const Tally &other)
{
    count += other.count;
    on += other.on;
    troubled += other.troubled;
    return *this;
}

QString Tally::text(bool brief) const
{
    if (count == 0)
        return tr("empty");
    const QString lit = tr("%1 of %2 on").arg(on).arg(count);
    return troubled == 0 || brief ? lit : tr("%1, %2 not answering").arg(lit).arg(troubled);
}

void SectionTallies::assign(const QList<SiteSection> &sections, const Fleet &fleet)
{
    const QList<SiteSection> oldSections = std::exchange(m_sections, sections);
    const Displays oldDisplays = std::exchange(m_displays, fleet.displays());
    m_members.reserve(m_displays.size());
    m_tallies.resize(std::max(oldSections.size(), sections.size()));
    for (int section = 0; section < m_tallies.size(); ++section) {
        const QStringList before = oldSections.value(section).tiles;
        const QStringList after = sections.value(section).tiles;
        const ChangedSpan keys(before, after);
        for (const QString &key : keys.before)
            leave(key, section);
        for (const QString &key : keys.after)
            join(key, section, fleet);
    }
    m_tallies.resize(sections.size());
    // A display that was rewired is a new one under the old key.
    const ChangedSpan displays(oldDisplays, m_displays);
    for (const DisplayPtr &display : displays.after)
        follow(*display);
}

void SectionTallies::join(const QString &key, int section, const Fleet &fleet)
{
    const DisplayPtr display = fleet.display(key);
    if (!display)
        return;
    Member &member = m_members[key];
    if (member.sections.isEmpty())
        member.counted = Tally::of(*display);
    member.sections << section;
    m_tallies[section] += member.counted;
}

void SectionTallies::leave(const QString &key, int section)
{
    const auto member = m_members.find(key);
    if (member == m_members.end() || !member->sections.removeOne(section))
        return;
    m_tallies[section] += -member->counted;
    if (member->sections.isEmpty())
        m_members.erase(member);
}

void SectionTallies::follow(const Display &display)
{
    const auto member = m_members.find(display.key());
    if (member == m_members.end())
        return;
    Tally change = -member->counted;
    member->counted = Tally::of(display);
    change += member->counted;
    for (const int section : std::as_const(member->sections))
        m_tallies[section] += change;
}

} // namespace mullion
