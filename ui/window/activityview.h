#pragma once

#include "core/device/display.h"
#include "ui/widgets/placeholder.h"

#include <QTreeView>

class QPushButton;

namespace mullion {

class Workspace;

/// The activity list, with buttons for the chosen entry or else the newest.
class ActivityView : public QWidget
{
    Q_OBJECT

public:
    explicit ActivityView(Workspace &workspace, QWidget *parent = nullptr);

private:
    QModelIndex chosen() const;
    Displays failed() const;
    void refresh();

    Workspace &m_workspace;
    WithPlaceholder<QTreeView> *m_view;
    QPushButton *m_retry;
    QPushButton *m_why;
    QPushButton *m_cancel;
};

} // namespace mullion
