#pragma once

#include "core/device/display.h"
#include "core/proofofplay/summary.h"
#include "core/site/site.h"

namespace mullion {

/// How an archive knows where a display was read.
QString placeOf(const Display &display);

/// The part of an archive to show or export. A plain value, for any thread.
struct PlaySelection
{
    PlayPeriod period;
    /// Only panels that were last read from the displays given to name().
    bool onlyNamed = false;
    /// If not empty, only panels with one of these names or serial numbers.
    QStringList wanted;
    Catalog catalog;
    /// If not empty, the id of the one input whose time counts as picture.
    QString input;

    /// A display that was given to name().
    struct Member
    {
        QString key;
        QString name;
        QString serial;
        QString place;
        /// With the site's names for its inputs.
        ModelPtr model;
        QString wall = {};
        QStringList groups = {};
    };

    /// Gives these displays' panels the names that the displays have now.
    void name(const Displays &displays);
    /// The same, with their walls and groups.
    void name(const Displays &displays, const Site &site);
    /// In the order of their names.
    QList<PlayPanel> panels(PlayArchive &archive) const;
    /// Null for a panel whose display is not among them.
    const Member *memberOf(const PlayPanel &panel) const;
    RecordText textFor(const PlayPanel &panel) const;

    /// Those that keep a log of which the archive has nothing, as panels with no records.
    QList<PlayPanel> uncollected(PlayArchive &archive) const;
    /// Every input of these displays, and of the archive's, once each by id.
    QList<Choice> inputs(PlayArchive *archive = nullptr) const;

    /// "Only Laptop (HDMI 1) counts as picture.", or nothing.
    QString describeLimit(PlayArchive &archive) const;
    /// "Not covered, as they keep no log: Projector.", or nothing.
    QString describeWithoutLog() const { return describeWithoutLog({}); }
    /// Without those that the service has observed.
    QString describeWithoutLog(const std::vector<PlaySummary> &summaries) const;

    /// Spans are needed only for drawing, and take far more memory than totals.
    enum class Spans { Keep, Drop };
    /// One for each panel and for each uncollected display, in the order of their names. Where the period is open,
    /// a display of which nothing is known gets the days of the others. It sets the progress's total.
    std::vector<PlaySummary> summaries(PlayArchive &archive, ArchiveProgress &progress,
                                       Spans spans = Spans::Keep) const;

private:
    bool isWanted(const QString &name, const QString &serial) const;

    QList<Member> m_members;
    /// Into m_members.
    QHash<QString, qsizetype> m_byKey;
    QHash<QString, qsizetype> m_byPlace;
};

} // namespace mullion
