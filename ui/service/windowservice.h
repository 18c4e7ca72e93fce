#pragma once

#include "core/service/service.h"

#include <QTemporaryDir>

namespace mullion {

class HistoryReader;
class Workspace;

/// Does the open site's unattended work, whenever no other program does.
class WindowService : public QObject
{
    Q_OBJECT

public:
    WindowService(Workspace &workspace, HealthMonitor &monitor, HistoryReader &history);

    DutyLock::Standing standing() const;

signals:
    void changed();

private:
    void follow();
    void start();
    /// With only what can be done where the service keeps its files.
    Site servedSite() const;

    Workspace &m_workspace;
    HealthMonitor &m_monitor;
    HistoryReader &m_history;
    QString m_path;
    /// Why nothing can be kept beside the site.
    QString m_obstacle;
    std::shared_ptr<QTemporaryDir> m_scratch;
    std::unique_ptr<Service> m_service;
};

} // namespace mullion
