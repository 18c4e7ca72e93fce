#pragma once

#include "core/site/fleet.h"
#include "ui/widgets/celltable.h"

#include <QDialog>

class QCheckBox;
class QKeySequenceEdit;
class QLineEdit;

namespace mullion {

class JobProgress;
class MessageBar;
class PresetForm;
class TextLabel;
class Workspace;

/// Makes or edits one preset, by hand or from what the displays report.
class PresetDialog : public QDialog
{
    Q_OBJECT

public:
    /// An empty key starts a new preset. `window` holds the commands whose shortcuts are taken.
    PresetDialog(Workspace &workspace, const QString &key, QWidget *window);
    ~PresetDialog() override;

    void accept() override;

private:
    QLayout *buildTop();
    QLayout *buildSide();
    QWidget *buildButtons();
    CellTable::Cell cell(int row, int column) const;
    Displays picked() const;
    void showPicked();
    void setValue(const QString &control, const QString &value);
    void capture();
    QString shortcutProblem(const QKeySequence &keys) const;

    Workspace &m_workspace;
    Preset m_preset;
    Displays m_displays;
    QLineEdit *m_name;
    QKeySequenceEdit *m_shortcut;
    CellTable *m_table;
    TextLabel *m_heading;
    QPushButton *m_capture;
    QCheckBox *m_withPicture;
    QPushButton *m_leaveOut;
    PresetForm *m_form;
    JobProgress *m_progress;
    MessageBar *m_message;
};

} // namespace mullion
