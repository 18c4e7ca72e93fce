#include "ui/health/historyreader.h"

#include "core/health/healthmonitor.h"

#include <QFileInfo>

namespace mullion {

HistoryReader::HistoryReader()
{
    m_timer.setInterval(300);
    connect(&m_timer, &QTimer::timeout, this, &HistoryReader::look);
}

void HistoryReader::setPath(const QString &path)
{
    if (std::exchange(m_path, path) == path)
        return;
    m_stamp = {};
    m_view = {};
    m_problem.clear();
    emit changed();
}

void HistoryReader::setShown(const QObject *page, bool shown)
{
    if (shown)
        m_pages << page;
    else
        m_pages.remove(page);
    m_pages.isEmpty() ? m_timer.stop() : m_timer.start();
    if (shown)
        look();
}

void HistoryReader::look()
{
    const QDateTime stamp = QFileInfo(m_path).lastModified();
    if (m_reading || std::exchange(m_stamp, stamp) == stamp)
        return;
    m_reading = true;
    const HistoryQuery query{
        {}, int(HealthMonitor::maxEvents), QDateTime::currentDateTimeUtc().addDays(-history::availabilityDays)};
    whenDone(history::read(m_path, query), this, [this, path = m_path](const Result<HistoryView> &view) {
        m_reading = false;
        if (path != m_path)
            return;
        m_problem = view.message();
        if (view)
            m_view = *view;
        emit changed();
    });
}

} // namespace mullion
