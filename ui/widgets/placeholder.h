#pragma once

#include "ui/widgets/theme.h"

#include <QAbstractItemView>
#include <QPainter>

namespace mullion {

/// An item view that says why it is empty.
template <typename View>
class WithPlaceholder : public View
{
public:
    using View::View;

    /// Shown while there are no rows.
    void setPlaceholder(const QString &text)
    {
        m_placeholder = text;
        this->setAccessibleDescription(text);
        this->viewport()->update();
    }
    const QString &placeholder() const { return m_placeholder; }

protected:
    void paintEvent(QPaintEvent *event) override
    {
        View::paintEvent(event);
        if (this->model()->rowCount() > 0)
            return;
        QPainter painter(this->viewport());
        painter.setPen(colourOf(Tone::Dim, this->palette()));
        painter.drawText(this->viewport()->rect().adjusted(30, 0, -30, 0), Qt::AlignCenter | Qt::TextWordWrap,
                         m_placeholder);
    }

private:
    QString m_placeholder;
};

} // namespace mullion
