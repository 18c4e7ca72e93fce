#pragma once

#include "core/device/display.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLineEdit;
class QPlainTextEdit;

namespace mullion {

class MessageBar;
class TextLabel;

/// Sends typed bytes on one display's link, and shows what comes back.
class RawFrameDialog : public QDialog
{
    Q_OBJECT

public:
    RawFrameDialog(DisplayPtr display, QWidget *parent);

private:
    Result<QByteArray> frame() const;
    QString explain(const QByteArray &bytes, Direction direction) const;
    void refresh();
    void send();

    DisplayPtr m_display;
    QLineEdit *m_bytes;
    QCheckBox *m_complete;
    TextLabel *m_preview;
    MessageBar *m_reply;
    QPushButton *m_send;
    bool m_sending = false;
};

/// Shows the frame for any value of any control, ready to copy into a room controller's program.
class CommandBytesDialog : public QDialog
{
    Q_OBJECT

public:
    CommandBytesDialog(Displays displays, QWidget *parent);

private:
    void listValues();
    void refresh();

    Displays m_displays;
    QComboBox *m_control;
    QComboBox *m_value;
    QPlainTextEdit *m_bytes;
    MessageBar *m_message;
    QPushButton *m_copy;
    /// Counts the questions asked, so that a slow answer to an old one is dropped.
    int m_question = 0;
};

} // namespace mullion
