#pragma once

#include "ui/editors/editor.h"
#include "ui/widgets/statebutton.h"

class QComboBox;

namespace mullion {

class TextLabel;

/// How a button for `choice` should look.
StateButton::Mark markOf(const ControlView &view, const Control &control, const QString &choice);

/// One button for each choice, for what is used often.
class ButtonsEditor : public Editor
{
    Q_OBJECT

public:
    explicit ButtonsEditor(const Control &control);

    void present(const ControlView &view) override;
    QString current() const override { return m_current; }

private:
    Control m_control;
    QMap<QString, StateButton *> m_buttons;
    /// For a state that no button stands for: "Cooling", "Code 0x8A".
    TextLabel *m_other;
    QString m_current;
};

class ListEditor : public Editor
{
    Q_OBJECT

public:
    explicit ListEditor(const Control &control);

    void present(const ControlView &view) override;
    QString current() const override;

private:
    QComboBox *m_list;
};

} // namespace mullion
