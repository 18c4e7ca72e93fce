#pragma once

#include "core/health/history.h"
#include "core/service/mqtt/client.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;
class QSpinBox;
class QTabWidget;

namespace mullion {

class MessageBar;
class ServerFields;
class Workspace;

/// All of the service's settings but its timers.
class ServiceDialog : public QDialog
{
    Q_OBJECT

public:
    enum class Part { Webhook, Mail, ProofOfPlay, Broker, Health };

    ServiceDialog(Workspace &workspace, Part part, QWidget *parent);

    void accept() override;

    /// "every 6 hours"
    static QString describePeriod(std::chrono::seconds period);

private:
    QFormLayout *addTab(const QString &title, const QString &note);
    void addTestButton(QFormLayout *form, const QString &text, const std::function<void()> &test);
    void buildAlerts(const ServiceSetup &setup);
    void buildProofOfPlay(const ServiceSetup &setup);
    void buildBroker(const ServiceSetup &setup);
    void buildHealth(const ServiceSetup &setup);
    Result<ServiceSetup> draft() const;
    void testAlert(AlertChannel channel);
    void testBroker();

    Workspace &m_workspace;
    QTabWidget *m_tabs;
    MessageBar *m_message;
    ServerFields *m_webhook = nullptr;
    ServerFields *m_mail = nullptr;
    ServerFields *m_broker = nullptr;
    QLineEdit *m_from = nullptr;
    QLineEdit *m_to = nullptr;
    QLineEdit *m_certificates = nullptr;
    QComboBox *m_collect = nullptr;
    QComboBox *m_report = nullptr;
    QComboBox *m_format = nullptr;
    QLineEdit *m_folder = nullptr;
    QCheckBox *m_mailReport = nullptr;
    QCheckBox *m_control = nullptr;
    QCheckBox *m_homeAssistant = nullptr;
    QSpinBox *m_check = nullptr;
    QSpinBox *m_keep = nullptr;
    /// Stands for the test that is under way, so that an older one's answer is not shown.
    std::unique_ptr<QObject> m_test;
};

} // namespace mullion
