#pragma once

#include "core/proofofplay/archivework.h"
#include "core/proofofplay/selection.h"

#include <QTabWidget>

namespace mullion {

class PlayRecordModel;
class PlayTable;
class PlayTimeline;
class PlayTotalsTable;

/// The timeline and the table of an archive, read on workers.
class PlayBrowser : public QTabWidget
{
    Q_OBJECT

public:
    PlayBrowser();
    ~PlayBrowser() override;

    /// Shows nothing but these words.
    void clear(const QString &words);
    /// `whenEmpty` is shown if there is nothing to show.
    void load(const QString &archive, Task<PlaySelection> selection, const QString &whenEmpty);
    /// Gives up what is being read.
    void stop();

signals:
    void failed(const QString &message);

private:
    void read(const QString &archive, const PlaySelection &selection, const QString &whenEmpty);

    PlayTimeline *m_timeline;
    PlayTotalsTable *m_totals;
    PlayRecordModel *m_model;
    PlayTable *m_records;
    std::shared_ptr<ArchiveProgress> m_loading = std::make_shared<ArchiveProgress>();
};

} // namespace mullion
