#include "ui/editors/rangeeditor.h"

#include "core/base/text.h"
#include "ui/editors/wheelguard.h"
#include "ui/widgets/theme.h"

#include <QHBoxLayout>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>
#include <QToolButton>

namespace mullion {

/// Can stand empty: a number that no display has reported is not shown.
class ValueSpinBox : public QSpinBox
{
public:
    void present(std::optional<int> number, const QString &placeholder)
    {
        const QSignalBlocker blocker(this);
        m_blank = !number;
        lineEdit()->setPlaceholderText(placeholder);
        setSuffix(m_blank ? QString() : m_unit);
        setValue(number.value_or(value()));
    }
    void setUnit(const QString &unit) { m_unit = unit.isEmpty() ? unit : ' ' + unit; }
    bool isBeingTyped() const { return hasFocus() && lineEdit()->isModified(); }
    /// True once for text that the user typed.
    bool takeTyped()
    {
        m_blank = m_blank && !m_typed;
        return std::exchange(m_typed, false);
    }
    void watchTyping()
    {
        connect(lineEdit(), &QLineEdit::textEdited, this, [this] { m_typed = hasAcceptableInput(); });
    }

    void stepBy(int steps) override
    {
        if (!m_blank)
            QSpinBox::stepBy(steps);
    }

protected:
    QString textFromValue(int number) const override
    {
        return m_blank && !m_typed ? QString() : QString::number(number);
    }

private:
    QString m_unit;
    bool m_blank = true;
    bool m_typed = false;
};

RangeEditor::RangeEditor(const Control &control)
    : m_slider(new QSlider(Qt::Horizontal))
    , m_spin(new ValueSpinBox)
    , m_reset(new QToolButton)
    , m_step(control.step * control.scale)
{
    m_slider->setAccessibleName(control.label);
    m_slider->setMinimumWidth(60);
    m_spin->setAccessibleName(control.label);
    m_spin->setUnit(printable(control.unit));
    m_spin->setSingleStep(m_step);
    m_spin->setKeyboardTracking(false);
    m_spin->setAlignment(Qt::AlignRight);
    m_spin->setFixedWidth(fontMetrics().horizontalAdvance(control.scale > 1 ? "10000 K" : "mixed") + 28);
    m_spin->watchTyping();
    m_reset->setIcon(icon("reset"));
    m_reset->setAutoRaise(true);
    m_reset->setAccessibleName(tr("Reset %1").arg(control.label));
    QSizePolicy policy = m_reset->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    m_reset->setSizePolicy(policy);
    ignoreWheelWithoutFocus(m_slider);
    ignoreWheelWithoutFocus(m_spin);

    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(4);
    layout->addWidget(m_slider, 1);
    layout->addWidget(m_spin, 0, Qt::AlignLeft);
    layout->addWidget(m_reset);
    // Passing through the values on the way would do harm to something like an ID.
    m_slider->setVisible(control.caution.isEmpty());

    connect(m_slider, &QSlider::valueChanged, this,
            [this](int steps) { commit(m_view.range.minimum + steps * m_step); });
    connect(m_slider, &QSlider::sliderReleased, this, [this] { present(ControlView(m_view)); });
    connect(m_spin, &QSpinBox::valueChanged, this, [this](int shown) {
        m_spin->takeTyped();
        commit(shown);
    });
    // Typing the number that an empty box happens to hold changes nothing in it, but is still a wish.
    connect(m_spin, &QSpinBox::editingFinished, this, [this] {
        if (m_spin->takeTyped())
            commit(m_spin->value());
    });
    connect(m_reset, &QToolButton::clicked, this, [this] { commit(*m_view.range.defaultValue); });
}

void RangeEditor::commit(int shown)
{
    const int onStep = shown - (shown - m_view.range.minimum) % m_step;
    m_view.wanted = QString::number(onStep);
    m_spin->present(onStep, {});
    emit edited(QString::number(onStep));
}

void RangeEditor::present(const ControlView &view)
{
    m_view = view;
    const Range &range = view.range;
    m_reset->setVisible(range.defaultValue.has_value());
    m_reset->setToolTip(tr("Reset to %1").arg(range.defaultValue.value_or(0)));
    if (m_slider->isSliderDown() || m_spin->isBeingTyped())
        return;

    std::optional<int> shown;
    if (!view.wanted.isEmpty())
        shown = view.wanted.toInt();
    else if (view.reported.size() == 1)
        shown = view.reported.first().toInt();
    const int position = shown.value_or(view.isMixed() ? view.reported.first().toInt() : range.minimum);

    const QSignalBlocker sliderBlocker(m_slider);
    const QSignalBlocker spinBlocker(m_spin);
    m_slider->setRange(0, (range.maximum - range.minimum) / m_step);
    m_slider->setPageStep(std::max(1, m_slider->maximum() / 10));
    m_slider->setValue((position - range.minimum) / m_step);
    // A report outside the range is still shown as it came.
    m_spin->setRange(std::min(range.minimum, position), std::max(range.maximum, position));
    m_spin->present(shown, view.isMixed() ? tr("mixed") : QStringLiteral("–"));
}

QString RangeEditor::current() const
{
    return QString::number(m_spin->value());
}

} // namespace mullion
