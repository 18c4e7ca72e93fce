#pragma once

#include "core/proofofplay/recordtext.h"
#include "core/proofofplay/selection.h"

#include <QAbstractTableModel>
#include <QCache>

namespace mullion {

/// Which record stands in which row: display by display, each one's newest first.
struct RecordIndex
{
    struct Part
    {
        qint64 firstRow = 0;
        qsizetype panel = 0;
        PlayRun run;
    };
    QString archive;
    QList<PlayPanel> panels;
    QList<RecordText> texts;
    QList<Part> parts;
    qint64 rows = 0;

    static RecordIndex build(PlayArchive &archive, const PlaySelection &selection);
    const Part &partAt(qint64 row) const;
};

/// The records of an archive. Only the pages that are looked at are read, on a worker.
class PlayRecordModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    explicit PlayRecordModel(QObject *parent);

    void setIndex(const RecordIndex &index);

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

signals:
    void failed(const QString &message);

private:
    static constexpr int pageSize = 256;

    void fetch();

    RecordIndex m_index;
    QStringList m_titles = QStringList(tr("Display")) + RecordText::titles();
    int m_generation = 0;
    QCache<int, QList<PlayRecord>> m_pages{64};
    /// Only the latest wish counts, so that dragging the scroll bar leaves no backlog.
    mutable std::optional<int> m_wanted;
    /// Calls fetch() for data(), which is const.
    mutable QTimer m_starter;
};

} // namespace mullion
