#pragma once

#include "core/health/history.h"

#include <QTimer>

namespace mullion {

/// Follows a site's history, whichever program writes it, while some page shows it.
class HistoryReader : public QObject
{
    Q_OBJECT

public:
    HistoryReader();

    /// Empty for none.
    void setPath(const QString &path);
    const QString &path() const { return m_path; }
    void setShown(const QObject *page, bool shown);

    const HistoryView &view() const { return m_view; }
    /// Why it cannot be read.
    const QString &problem() const { return m_problem; }

signals:
    void changed();

private:
    void look();

    QString m_path;
    QDateTime m_stamp;
    HistoryView m_view;
    QString m_problem;
    QSet<const QObject *> m_pages;
    bool m_reading = false;
    QTimer m_timer;
};

} // namespace mullion
