#include "ui/service/servicedialog.h"

#include "core/service/alerts.h"
#include "ui/service/serverfields.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTabWidget>

using namespace std::chrono_literals;

namespace mullion {

ServiceDialog::ServiceDialog(Workspace &workspace, Part part, QWidget *parent)
    : QDialog(parent)
    , m_workspace(workspace)
    , m_tabs(new QTabWidget)
    , m_message(new MessageBar)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Set up the service"));
    const ServiceSetup &setup = workspace.site().service;
    buildAlerts(setup);
    buildProofOfPlay(setup);
    buildBroker(setup);
    buildHealth(setup);
    m_tabs->setCurrentIndex(int(part));
    m_message->setObjectName("serviceMessage");

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto *layout = new QFormLayout(this);
    layout->addRow(m_tabs);
    m_certificates = addCertificateRow(layout, setup.certificates);
    layout->addRow(m_message);
    layout->addRow(buttons);
    resize(fontMetrics().height() * QSize(38, 28));
    connect(m_tabs, &QTabWidget::currentChanged, m_message, &MessageBar::clear);
    connect(buttons, &QDialogButtonBox::accepted, this, &ServiceDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QString ServiceDialog::describePeriod(std::chrono::seconds period)
{
    if (period == 1h)
        return tr("every hour");
    if (period % 1h == 0s)
        return tr("every %1 hours").arg(period / 1h);
    return period % 1min == 0s ? tr("every %1 min").arg(period / 1min) : tr("every %1 s").arg(period.count());
}

QFormLayout *ServiceDialog::addTab(const QString &title, const QString &note)
{
    auto *tab = new QWidget;
    m_tabs->addTab(tab, title);
    auto *form = new QFormLayout(tab);
    form->addRow(TextLabel::note(note));
    return form;
}

void ServiceDialog::addTestButton(QFormLayout *form, const QString &text, const std::function<void()> &test)
{
    auto *button = new QPushButton(text);
    button->setAutoDefault(false);
    button->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    connect(button, &QPushButton::clicked, this, test);
    form->addRow(QString(), button);
}

void ServiceDialog::buildAlerts(const ServiceSetup &setup)
{
    QFormLayout *form = addTab(tr("Webhook"), tr("Each fault is posted as JSON when it begins and when it ends."));
    m_webhook = new ServerFields(form, Server::Kind::Webhook, setup.webhook);
    addTestButton(form, tr("Send a test"), [this] { testAlert(AlertChannel::Webhook); });

    form = addTab(tr("Mail"),
                  tr("Faults that come close together share a mail. A login is sent only over TLS: use "
                     "smtps:// for port 465, and smtp:// for 587 and 25."));
    m_mail = new ServerFields(form, Server::Kind::Mail, setup.mail);
    m_from = new QLineEdit(setup.mailFrom);
    m_from->setObjectName("mailFrom");
    m_to = new QLineEdit(setup.mailTo.join(", "));
    m_to->setObjectName("mailTo");
    m_to->setPlaceholderText(tr("One address, or several with commas between"));
    form->addRow(tr("&From"), m_from);
    form->addRow(tr("&To"), m_to);
    addTestButton(form, tr("Send a test"), [this] { testAlert(AlertChannel::Mail); });
}

void ServiceDialog::buildProofOfPlay(const ServiceSetup &setup)
{
    QFormLayout *form = addTab(tr("Proof of play"),
                               tr("Logs that fill quickly are collected sooner. A report is written "
                                  "once its week or month is over, and the first at once."));
    m_collect = new QComboBox;
    m_collect->setObjectName("collectEvery");
    m_collect->addItem(tr("Only while mullionctl serve runs, every 6 hours"), -1);
    m_collect->addItem(tr("Never"), 0);
    for (const std::chrono::seconds period :
         std::initializer_list<std::chrono::seconds>{1h, 6h, 24h, setup.collectEvery.value_or(0s)}) {
        if (QString words = describePeriod(period); m_collect->findData(int(period.count())) < 0)
            m_collect->addItem(words.replace(0, 1, words.at(0).toUpper()), int(period.count()));
    }
    m_collect->setCurrentIndex(m_collect->findData(setup.collectEvery ? int(setup.collectEvery->count()) : -1));
    m_report = new QComboBox;
    m_report->setObjectName("reportPeriod");
    m_report->addItems({tr("None"), tr("Last week's, on Monday"), tr("Last month's, on the 1st")});
    m_report->setCurrentIndex(int(setup.report.period));
    m_format = new QComboBox;
    m_format->addItems({tr("PDF"), tr("Excel workbook")});
    m_format->setCurrentIndex(setup.report.workbook ? 1 : 0);
    m_folder = new QLineEdit(setup.report.folder);
    m_folder->setMaxLength(1000);
    m_folder->setPlaceholderText(tr("Beside the site"));
    m_mailReport = new QCheckBox(tr("&Mail it too"));
    m_mailReport->setChecked(setup.report.mail);
    form->addRow(tr("&Collect"), m_collect);
    form->addRow(tr("&Report"), m_report);
    form->addRow(tr("&As"), m_format);
    form->addRow(tr("In the &folder"), m_folder);
    form->addRow(QString(), m_mailReport);
    const auto enable = [this] {
        for (QWidget *field : QWidgetList{m_format, m_folder, m_mailReport})
            field->setEnabled(m_report->currentIndex() > 0);
    };
    connect(m_report, &QComboBox::currentIndexChanged, this, enable);
    enable();
}

void ServiceDialog::buildBroker(const ServiceSetup &setup)
{
    QFormLayout *form = addTab(tr("Broker"),
                               tr("An MQTT broker lets the Sites page of any Mullion, Home Assistant and "
                                  "scripts watch this site."));
    m_broker = new ServerFields(form, Server::Kind::Broker, setup.broker);
    m_control = new QCheckBox(tr("Take &commands from whoever the broker allows"));
    m_control->setChecked(setup.brokerControls);
    m_homeAssistant = new QCheckBox(tr("Announce the displays to &Home Assistant"));
    m_homeAssistant->setChecked(setup.homeAssistant);
    form->addRow(QString(), m_control);
    form->addRow(QString(), m_homeAssistant);
    addTestButton(form, tr("Test the connection"), [this] { testBroker(); });
}

void ServiceDialog::buildHealth(const ServiceSetup &setup)
{
    QFormLayout *form = addTab(tr("Health"), tr("Events are kept in a file beside the site."));
    m_check = new QSpinBox;
    m_check->setRange(0, int(ServiceSetup::longestPeriod.count()));
    m_check->setSingleStep(30);
    m_check->setSuffix(tr(" s"));
    m_check->setSpecialValueText(tr("As the site's size suits"));
    m_check->setValue(int(setup.checkEvery.count()));
    m_keep = new QSpinBox;
    m_keep->setRange(1, ServiceSetup::mostKeepDays);
    m_keep->setSuffix(tr(" days"));
    m_keep->setValue(setup.keepDays);
    form->addRow(tr("&Check each display every"), m_check);
    form->addRow(tr("&Keep events for"), m_keep);
}

Result<ServiceSetup> ServiceDialog::draft() const
{
    ServiceSetup setup = m_workspace.site().service;
    for (const auto &[fields, server] :
         {std::pair(m_webhook, &setup.webhook), std::pair(m_mail, &setup.mail), std::pair(m_broker, &setup.broker)}) {
        const Result<Server> typed = fields->server();
        if (!typed)
            return typed.error();
        *server = *typed;
    }
    setup.mailFrom = m_from->text().trimmed();
    setup.mailTo = m_to->text().split(QRegularExpression("[,; ]+"), Qt::SkipEmptyParts);
    setup.certificates = m_certificates->text().trimmed();
    const int collect = m_collect->currentData().toInt();
    setup.collectEvery = collect < 0 ? std::nullopt : std::optional(std::chrono::seconds(collect));
    setup.report = {ReportSetup::Period(m_report->currentIndex()), m_format->currentIndex() == 1,
                    m_folder->text().trimmed(), m_mailReport->isChecked()};
    setup.brokerControls = m_control->isChecked();
    setup.homeAssistant = m_homeAssistant->isChecked();
    setup.checkEvery = std::chrono::seconds(m_check->value());
    setup.keepDays = m_keep->value();
    const QStringList problems = setup.problems();
    return problems.isEmpty() ? Result<ServiceSetup>(setup) : Error{problems.first()};
}

void ServiceDialog::testAlert(AlertChannel channel)
{
    const Result<ServiceSetup> setup = draft();
    const ServerFields *fields = channel == AlertChannel::Mail ? m_mail : m_webhook;
    if (!setup || !fields->server()->isSet()) {
        m_message->setMessage(Tone::Bad, setup ? tr("Give the address first.") : setup.message());
        return;
    }
    m_message->setMessage(Tone::Busy, tr("Sending…"));
    m_test = std::make_unique<QObject>();
    const PostOffice office{*setup, besideSite(m_workspace.path(), setup->certificates), fields->passwords()};
    whenDone(Alerts::sendTest(office, channel, m_workspace.title()), m_test.get(), [this](const Posted &posted) {
        m_message->setMessage(posted ? Tone::Good : Tone::Bad,
                              posted ? tr("The server has taken the test.") : posted.message());
    });
}

void ServiceDialog::testBroker()
{
    const Result<Server> broker = m_broker->server();
    if (!broker || !broker->isSet()) {
        m_message->setMessage(Tone::Bad, broker ? tr("Give the address first.") : broker.message());
        return;
    }
    m_message->setMessage(Tone::Busy, tr("Connecting…"));
    auto *client = new MqttClient({*broker, besideSite(m_workspace.path(), m_certificates->text().trimmed())},
                                  m_broker->passwords());
    m_test.reset(client);
    const auto conclude = [this](Tone tone, const QString &text) {
        m_message->setMessage(tone, text);
        m_test.release()->deleteLater();
    };
    connect(client, &MqttClient::connected, this,
            [conclude] { conclude(Tone::Good, tr("The broker has let Mullion in.")); });
    connect(client, &MqttClient::lost, this, [conclude](const QString &cause) { conclude(Tone::Bad, cause); });
}

void ServiceDialog::accept()
{
    const Result<ServiceSetup> setup = draft();
    m_message->setMessage(Tone::Bad, setup.message());
    if (!setup)
        return;
    for (const ServerFields *fields : {m_webhook, m_mail, m_broker}) {
        whenDone(fields->keep(), &m_workspace, [&workspace = m_workspace](const Result<> &kept) {
            if (!kept)
                workspace.notify(Tone::Warning, tr("Password not kept"), kept.message());
        });
    }
    const Result<> edited = m_workspace.edit(windowTitle(), [&setup](Site &site) { site.service = *setup; });
    m_message->setMessage(Tone::Bad, edited.message());
    if (edited)
        QDialog::accept();
}

} // namespace mullion
