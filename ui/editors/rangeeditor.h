#pragma once

#include "ui/editors/editor.h"

class QSlider;
class QToolButton;

namespace mullion {

class ValueSpinBox;

/// A slider with a spin box, and a reset button where the default is known.
class RangeEditor : public Editor
{
    Q_OBJECT

public:
    explicit RangeEditor(const Control &control);

    void present(const ControlView &view) override;
    QString current() const override;

private:
    void commit(int shown);

    QSlider *m_slider;
    ValueSpinBox *m_spin;
    QToolButton *m_reset;
    int m_step;
    ControlView m_view;
};

} // namespace mullion
