#include "ui/diagnosis/trafficmodel.h"

#include "core/base/text.h"
#include "ui/widgets/theme.h"

#include <QFontDatabase>
#include <QGuiApplication>

namespace mullion {

TrafficModel::TrafficModel(const TrafficLog &log, QObject *parent)
    : QAbstractTableModel(parent)
    , m_log(log)
{
}

void TrafficModel::reload(const QString &filter)
{
    beginResetModel();
    m_filter = filter.trimmed();
    m_entries.clear();
    m_seen = 0;
    endResetModel();
    catchUp();
}

void TrafficModel::catchUp()
{
    QList<TrafficEntry> fresh = m_log.since(std::exchange(m_seen, m_log.count()));
    fresh.removeIf([this](const TrafficEntry &entry) { return !entry.contains(m_filter); });
    if (fresh.isEmpty())
        return;
    if (const qsizetype excess = m_entries.size() + fresh.size() - TrafficLog::capacity; excess > 0) {
        beginRemoveRows({}, 0, int(excess) - 1);
        m_entries.remove(0, excess);
        endRemoveRows();
    }
    beginInsertRows({}, int(m_entries.size()), int(m_entries.size() + fresh.size()) - 1);
    m_entries += fresh;
    endInsertRows();
}

int TrafficModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_entries.size());
}

int TrafficModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant TrafficModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const TrafficEntry &entry = m_entries.at(index.row());
    if (role == Qt::ForegroundRole && entry.kind > Traffic::Answer)
        return colourOf(Tone::Warning, QGuiApplication::palette());
    if (role == Qt::FontRole && index.column() == Bytes) {
        QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
        fixed.setPointSizeF(QGuiApplication::font().pointSizeF());
        return fixed;
    }
    if (role == Qt::ToolTipRole)
        return plainToolTip(entry.meaning() + '\n' + hexText(entry.bytes));
    if (role != Qt::DisplayRole)
        return {};
    switch (index.column()) {
    case Time:
        return QDateTime::fromMSecsSinceEpoch(entry.msecsSinceEpoch).toString("HH:mm:ss.zzz");
    case Where:
        return printable(entry.endpoint.describe());
    case Kind:
        return (entry.kind == Traffic::Sent ? "→ " : "← ") + entry.kindText();
    case Meaning:
        return entry.meaning();
    default:
        return hexText(entry.bytes);
    }
}

QVariant TrafficModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Time"), tr("Link"), tr("Kind"), tr("Meaning"), tr("Bytes")}.value(section);
}

} // namespace mullion
