#pragma once

#include "core/jobs/job.h"
#include "core/site/site.h"

#include <QMenu>

namespace mullion {

class Workspace;

/// Runs a preset on some displays as a job of the workspace.
JobPtr startPreset(Workspace &workspace, const Preset &preset, const Displays &displays);

/// The names of the walls that have all their displays among these.
QStringList wholeWallsAmong(const Site &site, const QSet<QString> &displayKeys);

/// Calls back at once, unless the preset would switch off a whole wall among these displays: then it asks first.
void askBeforePreset(QWidget *parent, const Workspace &workspace, const Preset &preset, const Displays &displays,
                     const std::function<void()> &then);

/// The site's presets, with the commands to make and edit them. Their shortcuts work throughout `window`.
class PresetMenu : public QMenu
{
    Q_OBJECT

public:
    PresetMenu(Workspace &workspace, QWidget *window);

signals:
    /// From the menu or by a shortcut.
    void chosen(const QString &presetKey);

private:
    void rebuild();

    Workspace &m_workspace;
    QMenu *m_edit;
    QAction *m_new;
};

} // namespace mullion
