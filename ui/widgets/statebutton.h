#pragma once

#include <QPushButton>

namespace mullion {

/// A button for one choice. A click only asks: it is filled once the display reports that choice.
class StateButton : public QPushButton
{
    Q_OBJECT

public:
    enum class Mark {
        None,
        Held, ///< reported
        Partly, ///< reported by some displays, or some time ago
        Wanted, ///< asked for, and not confirmed
    };

    explicit StateButton(const QString &label, QWidget *parent = nullptr);

    Mark mark() const { return m_mark; }
    void setMark(Mark mark);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void nextCheckState() override {}
    void paintEvent(QPaintEvent *event) override;

private:
    Mark m_mark = Mark::None;
};

} // namespace mullion
