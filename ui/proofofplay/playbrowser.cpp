#include "ui/proofofplay/playbrowser.h"

#include "ui/proofofplay/playtable.h"
#include "ui/proofofplay/recordmodel.h"
#include "ui/proofofplay/totalstable.h"

#include <QVBoxLayout>

namespace mullion {

PlayBrowser::PlayBrowser()
    : m_timeline(new PlayTimeline)
    , m_totals(new PlayTotalsTable)
    , m_model(new PlayRecordModel(this))
    , m_records(new PlayTable(tr("Records")))
{
    setAccessibleName(tr("Views of the logs"));
    setDocumentMode(true);
    m_records->setObjectName("playRecords");
    m_records->setModel(m_model);
    m_records->fitColumns({QString(13, 'n'),
                           "65535",
                           "2026-00-00 00:00:00",
                           tr("documented"),
                           "DisplayPort 1",
                           "1920 × 1080",
                           {},
                           "DisplayPort 1",
                           tr("Not applicable"),
                           {},
                           tr("Last known to be on"),
                           QString(40, '0')});
    auto *records = new QWidget;
    auto *layout = new QVBoxLayout(records);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->addWidget(m_records);
    addTab(m_timeline, tr("Timeline"));
    addTab(m_totals, tr("Totals"));
    addTab(records, tr("Records"));
    connect(m_model, &PlayRecordModel::failed, this, &PlayBrowser::failed);
}

PlayBrowser::~PlayBrowser()
{
    stop();
}

void PlayBrowser::stop()
{
    m_loading->cancelled = true;
}

void PlayBrowser::clear(const QString &words)
{
    stop();
    m_model->setIndex({});
    m_timeline->setRows(nullptr);
    m_totals->setRows(nullptr);
    m_totals->setPlaceholder(words);
    setTabText(2, tr("Records"));
    for (PlayTable *table : {m_records, m_timeline->table()})
        table->setPlaceholder(words);
}

void PlayBrowser::load(const QString &archive, Task<PlaySelection> selection, const QString &whenEmpty)
{
    clear(tr("Reading the archive…"));
    m_totals->setPlaceholder(whenEmpty);
    m_loading = std::make_shared<ArchiveProgress>();
    whenDone(std::move(selection), this, [this, loading = m_loading, archive, whenEmpty](const PlaySelection &made) {
        if (!loading->cancelled)
            read(archive, made, whenEmpty);
    });
}

void PlayBrowser::read(const QString &archive, const PlaySelection &selection, const QString &whenEmpty)
{
    const auto loading = m_loading;
    const auto accept = [this, loading, whenEmpty](PlayTable *table, const QString &error) {
        if (loading->cancelled)
            return false;
        table->setPlaceholder(error.isEmpty() ? whenEmpty : tr("The archive cannot be read."));
        if (!error.isEmpty())
            emit failed(error);
        return error.isEmpty();
    };
    const ArchiveWork<RecordIndex> index = [=](PlayArchive &opened) {
        RecordIndex built = loading->shouldStop() ? RecordIndex() : RecordIndex::build(opened, selection);
        built.archive = archive;
        return built;
    };
    whenDone(inArchive(archive, index, ArchiveLane::Long), this, [this, accept](const Result<RecordIndex> &built) {
        if (!accept(m_records, built.message()))
            return;
        m_model->setIndex(*built);
        setTabText(2, tr("Records (%L1)").arg(built->rows));
    });

    using Rows = std::shared_ptr<const TimelineRows>;
    const ArchiveWork<Rows> days = [=](PlayArchive &opened) {
        return TimelineRows::build(opened, selection, *loading);
    };
    whenDone(inArchive(archive, days, ArchiveLane::Long), this, [this, accept](const Result<Rows> &rows) {
        if (!accept(m_timeline->table(), rows.message()))
            return;
        m_timeline->setRows(*rows);
        m_totals->setRows(*rows);
    });
}

} // namespace mullion
