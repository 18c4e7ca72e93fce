#pragma once

#include "core/site/fleet.h"
#include "ui/workspace/sitesections.h"

#include <QVarLengthArray>

namespace mullion {

/// How many of some displays are on, and how many should answer and do not.
struct Tally
{
    Q_DECLARE_TR_FUNCTIONS(DisplayLook)

public:
    int count = 0;
    int on = 0;
    int troubled = 0;

    static Tally of(const Display &display);
    static Tally of(const Displays &displays);
    Tally &operator+=(const Tally &other);
    Tally operator-() const { return {-count, -on, -troubled}; }
    /// "8 of 9 on, 1 not answering", or its first half.
    QString text(bool brief = false) const;
};

/// A tally for each section of a site, corrected display by display.
class SectionTallies
{
public:
    /// Counts only what differs from the last time.
    void assign(const QList<SiteSection> &sections, const Fleet &fleet);
    void follow(const Display &display);
    Tally of(const SiteSection &section) const { return m_tallies.value(section.number); }

private:
    struct Member
    {
        Tally counted;
        QVarLengthArray<int, 2> sections;
    };

    void join(const QString &key, int section, const Fleet &fleet);
    void leave(const QString &key, int section);

    QList<Tally> m_tallies;
    /// By display key.
    QHash<QString, Member> m_members;
    // As they were at the last assign().
    QList<SiteSection> m_sections;
    Displays m_displays;
};

} // namespace mullion
