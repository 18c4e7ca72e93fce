#pragma once

#include "core/health/history.h"
#include "core/service/context.h"
#include "core/service/dutylock.h"

namespace mullion {

/// A site's unattended work: its history, timers, collections, alerts and broker. It is done while this program has
/// the duty; see DutyLock.
class Service : public QObject
{
    Q_OBJECT

public:
    using Duty = DutyLock::Standing::Duty;

    Service(ServiceContext context, DutyLock::Role role);
    ~Service() override;

    /// After the fleet has followed it.
    void follow(const Site &site, const QString &title);
    /// Lets a delivery or a timer's run end, if that is soon, and stores everything. For good.
    Task<> stop();

    const DutyLock::Standing &standing() const { return m_standing; }
    QString historyPath() const { return history::besideSite(m_context.sitePath); }
    /// For a fault of the program around it. An empty problem ends it.
    void setProblem(const QString &code, const QString &problem);

signals:
    void standingChanged();
    void recorded(const mullion::SiteEvent &event);

private:
    struct Work;

    void contend();
    void takeUp();
    static Task<> layDown(QPointer<Service> self);
    void stand(const DutyLock::Standing &standing);

    ServiceContext m_context;
    DutyLock::Role m_role;
    /// Used only on the history's thread, so that it is let go after all has been stored.
    std::shared_ptr<DutyLock> m_lock;
    DutyLock::Standing m_standing;
    std::unique_ptr<Work> m_work;
    bool m_stopped = false;
    QTimer m_timer;
};

} // namespace mullion
