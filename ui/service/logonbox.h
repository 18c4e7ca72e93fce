#pragma once

#include "core/service/autostart.h"

#include <QCheckBox>

namespace mullion {

class Workspace;

/// Has the open site served in the background, from now and from each log-on.
class LogOnBox : public QCheckBox
{
    Q_OBJECT

public:
    LogOnBox(Workspace &workspace, Autostart autostart);

private:
    void refresh();
    void change(bool on);

    Workspace &m_workspace;
    Autostart m_autostart;
};

} // namespace mullion
