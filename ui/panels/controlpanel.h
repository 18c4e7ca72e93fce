#pragma once

#include "ui/editors/editor.h"

#include <QScrollArea>

class QGridLayout;

namespace mullion {

class StatusLabel;
class TextLabel;
class Workspace;

/// A form for some groups of controls of the selected displays, generated from their models.
class ControlPanel : public QScrollArea
{
    Q_OBJECT

public:
    ControlPanel(Workspace &workspace, QList<ControlGroup> groups, QWidget *parent = nullptr);

    /// Whether the selected displays share any control of these groups.
    bool hasControls() const;

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    struct Row
    {
        Control control;
        Editor *editor = nullptr;
        StatusLabel *status = nullptr;
        TextLabel *message = nullptr;
        std::optional<ControlView> shown;
    };

    void rebuild();
    void addRow(QGridLayout *grid, const Control &control);
    void refresh();
    void request(const Control &control, const QString &typed);
    void showMenu(const Control &control, Editor *editor, const QPoint &position);

    Workspace &m_workspace;
    QList<ControlGroup> m_groups;
    Displays m_displays;
    /// What the form was built for. Another selection of the same models reuses it.
    std::pair<QSet<const Model *>, bool> m_shape;
    QList<Row> m_rows;
};

} // namespace mullion
