#pragma once

#include "core/health/healthmonitor.h"
#include "ui/widgets/labels.h"

namespace mullion {

class Workspace;

Tone toneOf(HealthLevel level);
Badge healthBadge(HealthLevel level);

/// One strip for all that has gone wrong since it was last dismissed. What recovers leaves it.
class HealthAlert : public MessageBar
{
    Q_OBJECT

public:
    HealthAlert(Workspace &workspace, const HealthMonitor &monitor);

    /// The operator view has no way to the page.
    void setOffersPage(bool offers);

signals:
    void pageRequested();

private:
    void take(const QList<HealthEvent> &events);
    void refresh();

    Workspace &m_workspace;
    const HealthMonitor &m_monitor;
    /// By display key and code.
    QHash<std::pair<QString, QString>, HealthEvent> m_open;
    /// The key of the display that it names.
    QString m_shownKey;
    QPushButton *m_restore;
    QPushButton *m_show;
};

} // namespace mullion
