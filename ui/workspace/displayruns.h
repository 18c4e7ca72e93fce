#pragma once

#include "core/device/display.h"

#include <QDeadlineTimer>

namespace mullion {

/// Displays in short runs, each stamped when one of its own changes, so that a Digest can pass over the rest.
class DisplayRuns
{
public:
    struct Run
    {
        Displays displays;
        /// Never 0, and never given twice.
        quint64 stamp = 0;
    };

    /// Takes each display once.
    void assign(const Displays &displays);
    void touch(const Display *display);

    const Displays &displays() const { return m_displays; }
    bool contains(const Display *display) const { return m_runOf.contains(display); }
    const QList<Run> &runs() const { return m_runs; }

private:
    Displays m_displays;
    QList<Run> m_runs;
    QHash<const Display *, qsizetype> m_runOf;
    quint64 m_lastStamp = 0;
};

/// A summary of many displays that looks again only at the runs which have changed. Summary has a `+=`.
template <typename Summary>
class Digest
{
public:
    /// `summarise` makes a Summary of some Displays. It and `displays` must be the same at every call.
    template <typename Summarise>
    Summary of(const DisplayRuns &displays, const Summarise &summarise)
    {
        if (displays.runs().isEmpty())
            return summarise(Displays());
        catchUp(displays, summarise, QDeadlineTimer::Forever);
        Summary whole = m_parts.front().second;
        for (size_t i = 1; i < m_parts.size(); ++i)
            whole += m_parts[i].second;
        return whole;
    }

    /// Does the work of of() ahead, for one run at least. False if some is left at the deadline.
    template <typename Summarise>
    bool catchUp(const DisplayRuns &displays, const Summarise &summarise, QDeadlineTimer deadline)
    {
        m_parts.resize(size_t(displays.runs().size()));
        bool late = false;
        auto part = m_parts.begin();
        for (const DisplayRuns::Run &run : displays.runs()) {
            if (part->first != run.stamp) {
                if (late)
                    return false;
                *part = {run.stamp, summarise(run.displays)};
                late = deadline.hasExpired();
            }
            ++part;
        }
        return true;
    }

private:
    std::vector<std::pair<quint64, Summary>> m_parts;
};

} // namespace mullion
