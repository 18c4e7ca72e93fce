#pragma once

#include "ui/editors/editor.h"
#include "ui/workspace/displayruns.h"
#include "ui/workspace/sitepass.h"

#include <QScrollArea>
#include <QTimer>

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
    /// Advanced controls stand under headings, and only those in view are read.
    enum class Tier { Usual, Advanced };

    ControlPanel(Workspace &workspace, QList<ControlGroup> groups, Tier tier = Tier::Usual, QWidget *parent = nullptr);

    /// Whether the selected displays share any control of these groups.
    bool hasControls() const;
    /// Leaves the rows whose name, help or heading holds every word.
    void setFilter(const QString &words);

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    struct Row
    {
        Control control;
        Editor *editor = nullptr;
        StatusLabel *status = nullptr;
        TextLabel *message = nullptr;
        std::optional<ControlView> shown;
        TextLabel *label = nullptr;
        Digest<ControlView> digest = {};
    };

    QList<Control> controlsFor(const Displays &displays) const;
    void rebuild();
    void addDivider(QGridLayout *grid, ControlGroup group);
    void applyFilter();
    void watchRows();
    void addRow(QGridLayout *grid, const Control &control);
    void refresh();
    /// For a huge selection it does a few rows at a time, and none in a turn that has other work.
    void showRows(bool ownTurn);
    void request(const Control &control, const QString &typed);
    /// Whatever came of a change, the editor goes back to showing what is known.
    void showAgain(const QString &controlId);
    void showMenu(const Control &control, Editor *editor, const QPoint &position);

    Workspace &m_workspace;
    QList<ControlGroup> m_groups;
    Tier m_tier;
    QStringList m_filter;
    QMap<ControlGroup, QWidget *> m_headings;
    TextLabel *m_noMatch = nullptr;
    /// Waits for scrolling or typing to rest.
    QTimer m_watchTimer;
    Displays m_displays;
    /// What the form was built for. Another selection of the same models reuses it.
    std::pair<QSet<const Model *>, bool> m_shape;
    QList<Row> m_rows;
    /// Where a refresh that ran out of time goes on.
    qsizetype m_nextRow = 0;
    /// A control, and which display kept its last move short.
    std::pair<QString, QString> m_limit;
    SitePass m_refresh{m_workspace, [this] { refresh(); }};
    SitePass m_watch{m_workspace, [this] { watchRows(); }};
};

} // namespace mullion
