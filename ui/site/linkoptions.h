#pragma once

#include "core/site/site.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;

namespace mullion {

/// The settings of a link and its protocol that most people can leave alone.
class LinkOptions : public QWidget
{
    Q_OBJECT

public:
    explicit LinkOptions(QWidget *parent = nullptr);

    /// Offers the model's baud rates and its protocol's options.
    void setModel(const ModelPtr &model);
    /// A serial port has no server, and so no server mode.
    void setSerial(bool serial);
    void load(const SiteLink &link);
    void store(SiteLink &link) const;

    void setProtocolOptions(const QMap<QString, QString> &chosen, const QMap<QString, QString> &learned);
    QMap<QString, QString> protocolOptions() const;

signals:
    /// By the user.
    void edited();

private:
    int baud() const;
    void setBaud(int baud);

    QFormLayout *m_form;
    QComboBox *m_baud;
    QComboBox *m_mode;
    QSpinBox *m_gap;
    QSpinBox *m_timeout;
    QCheckBox *m_cautious;
    QCheckBox *m_complete;
    QLineEdit *m_hardwareAddress = nullptr;
    QString m_protocol;
    QMap<QString, QComboBox *> m_options;
};

} // namespace mullion
