#pragma once

#include "core/diagnosis/trafficlog.h"
#include "ui/workspace/sitepass.h"

#include <QWidget>

class QCheckBox;
class QLineEdit;
class QTableView;

namespace mullion {

class TrafficModel;
class Workspace;

/// The Traffic tab. It records from the start, so that a failure can be looked into afterwards.
class TrafficView : public QWidget
{
    Q_OBJECT

public:
    /// `sendFrame` is the command behind its Send button.
    TrafficView(Workspace &workspace, QAction *sendFrame);

signals:
    void failed(const QString &message);

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    void noteModels();
    void build();
    void makeRoom();
    void follow();
    void reload();
    void copySelection() const;
    void save(const QString &path);

    Workspace &m_workspace;
    QAction *m_sendFrame;
    TrafficLog m_log;
    QHash<const Link *, ModelPtr> m_linkModels;
    TrafficModel *m_model = nullptr;
    QTableView *m_view = nullptr;
    QLineEdit *m_filter = nullptr;
    QCheckBox *m_pause = nullptr;
    QTimer m_timer;
    SitePass m_noteModels{m_workspace, [this] { noteModels(); }};
};

} // namespace mullion
