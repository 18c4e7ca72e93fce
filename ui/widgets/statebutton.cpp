#include "ui/widgets/statebutton.h"

#include "ui/widgets/labels.h"

#include <QPainter>

namespace mullion {

StateButton::StateButton(const QString &label, QWidget *parent)
    : QPushButton(withoutMnemonic(label), parent)
{
    // Checkable, so that a screen reader can say which choice is held.
    setCheckable(true);
    setAutoDefault(false);
    setAttribute(Qt::WA_Hover);
    setFocusPolicy(Qt::TabFocus);
}

void StateButton::setMark(Mark mark)
{
    if (std::exchange(m_mark, mark) == mark)
        return;
    setChecked(mark == Mark::Held);
    update();
}

QSize StateButton::sizeHint() const
{
    const QSize words = QFontMetrics(scaledFont(font(), 1, true)).size(Qt::TextShowMnemonic, text());
    const int line = fontMetrics().height();
    return {std::max(words.width() + line + 2, 3 * line + 4), words.height() + line * 3 / 4};
}

void StateButton::paintEvent(QPaintEvent *)
{
    const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
    const QColor ink = palette().color(QPalette::Active, QPalette::ButtonText);
    QColor fill = isDark(palette()) ? palette().color(QPalette::Button).lighter(115) : palette().color(QPalette::Base);
    QPen border(blend(fill, ink, 0.3), 1);
    QColor words = ink;
    if (m_mark == Mark::Held) {
        fill = accent;
        border.setColor(accent.darker(120));
        words = palette().color(QPalette::Active, QPalette::HighlightedText);
    } else if (m_mark == Mark::Partly) {
        fill = blend(fill, accent, 0.25);
        border.setColor(accent);
    } else if (m_mark == Mark::Wanted) {
        border = QPen(accent, 2, Qt::DotLine);
    }
    if (isDown() || (underMouse() && isEnabled()))
        fill = blend(fill, ink, isDown() ? 0.18 : 0.07);

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setOpacity(isEnabled() ? 1 : 0.45);
    painter.setPen(border);
    painter.setBrush(fill);
    const double inset = border.widthF() / 2;
    painter.drawRoundedRect(QRectF(rect()).adjusted(inset, inset, -inset, -inset), 4, 4);
    if (hasFocus()) {
        painter.setPen(QPen(words, 1, Qt::DashLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawRoundedRect(QRectF(rect()).adjusted(3.5, 3.5, -3.5, -3.5), 2, 2);
    }
    painter.setPen(words);
    painter.setFont(scaledFont(font(), 1, m_mark == Mark::Held));
    painter.drawText(rect(), Qt::AlignCenter | Qt::TextShowMnemonic, text());
}

} // namespace mullion
