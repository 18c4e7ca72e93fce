#include "ui/widgets/focuskeeper.h"

#include <QApplication>
#include <QEvent>

namespace mullion {

FocusKeeper::FocusKeeper(QWidget *window)
    : QObject(window)
{
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget *before, QWidget *) {
        if (!before || before->isEnabled()) {
            m_owed = nullptr;
        } else if (!m_owed) {
            // Its neighbours are often disabled next, and pass the focus on in turn.
            m_owed = before;
            before->installEventFilter(this);
        }
    });
}

bool FocusKeeper::eventFilter(QObject *watched, QEvent *event)
{
    if (event->type() == QEvent::EnabledChange && watched == m_owed && m_owed->isEnabled()) {
        if (QWidget *owed = std::exchange(m_owed, nullptr); owed->isVisible())
            owed->setFocus();
    }
    return false;
}

} // namespace mullion
