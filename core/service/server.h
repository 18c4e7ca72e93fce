#pragma once

#include "core/service/service.h"

#include <QSet>

namespace mullion {

/// A site that runs without a window, and follows its file.
class SiteServer : public QObject
{
    Q_OBJECT

public:
    static constexpr std::chrono::hours usualCollectEvery{6};

    /// `context` needs the catalog, the site and its path. `overrides` is applied to each version of the site.
    SiteServer(ServiceContext context, std::function<void(ServiceSetup &)> overrides, const Pacing &pacing = {});

    Service &service() { return *m_service; }
    const HealthMonitor &monitor() const { return m_monitor; }
    const Fleet &fleet() const { return m_fleet; }
    const QString &title() const { return m_title; }

signals:
    void reloaded();

private:
    Site adopt(Site site);
    void lookAtFile();
    void keepLearned();
    void changeFile(const std::function<void(Site &)> &change);

    Catalog m_catalog;
    QString m_path;
    QString m_title;
    std::function<void(ServiceSetup &)> m_overrides;
    /// The file's time and size when it was last read.
    std::pair<QDateTime, qint64> m_stamp;
    QString m_problem;
    /// By display key: what was last written, or read.
    QHash<QString, QMap<QString, QString>> m_learned;
    /// Keys of the displays that may have learned something since.
    QSet<QString> m_changed;
    bool m_loading = false;
    Fleet m_fleet;
    Poller m_poller;
    HealthMonitor m_monitor;
    std::optional<Service> m_service;
    QTimer m_timer;
};

} // namespace mullion
