#pragma once

#include <QPointer>
#include <QWidget>

namespace mullion {

/// A button that is disabled while its work runs loses the focus. This gives it back, unless the user has moved on.
class FocusKeeper : public QObject
{
public:
    explicit FocusKeeper(QWidget *window);

    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    QPointer<QWidget> m_owed;
};

} // namespace mullion
