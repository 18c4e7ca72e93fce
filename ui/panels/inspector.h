#pragma once

#include "ui/workspace/displayruns.h"
#include "ui/workspace/sitepass.h"
#include "ui/workspace/tally.h"

#include <QWidget>

class QTabWidget;
class QPushButton;

namespace mullion {

class AdvancedPanel;
class ControlPanel;
class MessageBar;
class RemotePanel;
class TextLabel;
class Workspace;

/// Says what is selected and how it is, above a tab of controls for each purpose.
class Inspector : public QWidget
{
    Q_OBJECT

public:
    explicit Inspector(Workspace &workspace, QWidget *parent = nullptr);

private:
    struct Summary
    {
        Tally tally;
        /// Null for several.
        const Model *model = nullptr;
        Displays troubled;

        static Summary of(const Displays &displays);
        Summary &operator+=(const Summary &other);
    };

    void showTabs();
    void refresh();

    Workspace &m_workspace;
    TextLabel *m_title;
    TextLabel *m_detail;
    MessageBar *m_problem;
    QPushButton *m_why;
    QTabWidget *m_tabs;
    QList<ControlPanel *> m_panels;
    RemotePanel *m_remote;
    AdvancedPanel *m_advanced;
    Digest<Summary> m_digest;
    SitePass m_showTabs{m_workspace, [this] { showTabs(); }};
    SitePass m_refresh{m_workspace, [this] { refresh(); }};
};

} // namespace mullion
