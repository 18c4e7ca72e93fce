#pragma once

#include "ui/wall/wallstep.h"

class QCheckBox;

namespace mullion {

class MessageBar;
class SettingsTable;
class StatusLabel;

/// Keeps a wall as it was set up: snapshots, clocks, locks and standby settings.
class ProtectStep : public WallStep
{
    Q_OBJECT

public:
    ProtectStep(WallSession &session, WallCanvas &canvas);
    void refresh() override;
    QStringList watched() const override;
    QWidget *table() const override;

private:
    void buildSnapshots();
    void buildSafeguards();
    void refreshSnapshots();
    void refreshSafeguards();
    const Snapshot *chosen() const;
    void take();
    void showDrift();
    void restore(const Displays &displays, const QString &from);
    void remove();
    void lock(bool locked);

    SettingsTable *m_table;
    QComboBox *m_snapshot;
    QComboBox *m_from;
    QCheckBox *m_withTrim;
    MessageBar *m_standby;
    StatusLabel *m_locks;
    QPushButton *m_take = nullptr;
    QPushButton *m_remove = nullptr;
    QPushButton *m_drift = nullptr;
    QPushButton *m_restoreAll = nullptr;
    QPushButton *m_restoreSelected = nullptr;
    QPushButton *m_fix = nullptr;
    QPushButton *m_clock = nullptr;
    QPushButton *m_lock = nullptr;
    QPushButton *m_unlock = nullptr;
};

} // namespace mullion
