#pragma once

#include "core/link/serialports.h"

#include <QWidget>

class QComboBox;
class QLineEdit;
class QRadioButton;
class QStackedWidget;

namespace mullion {

/// Chooses a serial port from the system's list or by its path, or a host.
class LinkPicker : public QWidget
{
    Q_OBJECT

public:
    explicit LinkPicker(QWidget *parent = nullptr);

    /// Without a baud rate.
    Result<Endpoint> endpoint() const;
    void setEndpoint(const Endpoint &endpoint);
    bool isSerial() const;
    /// As typed, for a caller that takes more than one host.
    QString hostText() const;
    void setHostHint(const QString &hint);

signals:
    void changed();

private:
    void listPorts();
    void showPorts(const QList<SerialPortEntry> &ports);
    QString device() const;

    QRadioButton *m_serial;
    QRadioButton *m_network;
    QStackedWidget *m_stack;
    QComboBox *m_port;
    QLineEdit *m_host;
    QList<SerialPortEntry> m_ports;
    Endpoint m_given;
};

} // namespace mullion
