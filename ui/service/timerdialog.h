#pragma once

#include "core/site/servicesetup.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QDateEdit;
class QLineEdit;
class QSpinBox;
class QTimeEdit;

namespace mullion {

class MessageBar;
class RowsLayout;
class TextLabel;
class Workspace;

class TimerDialog : public QDialog
{
    Q_OBJECT

public:
    /// A timer without a key is a new one.
    TimerDialog(Workspace &workspace, const SiteTimer &timer, QWidget *parent);

    void accept() override;

private:
    SiteTimer draft() const;
    void refresh();

    Workspace &m_workspace;
    SiteTimer m_timer;
    RowsLayout *m_rows;
    QLineEdit *m_name;
    QComboBox *m_preset;
    QComboBox *m_repeat;
    QWidget *m_week;
    QList<QCheckBox *> m_days;
    QDateEdit *m_date;
    QTimeEdit *m_time;
    QComboBox *m_holidays;
    QSpinBox *m_catchUp;
    QCheckBox *m_enabled;
    TextLabel *m_next;
    MessageBar *m_message;
};

/// Asks for the site's holidays, one on a line.
void editHolidays(Workspace &workspace, QWidget *parent);

} // namespace mullion
