#include "ui/service/sitespage.h"

#include "core/base/text.h"
#include "ui/health/healthalert.h"
#include "ui/service/serverfields.h"
#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"
#include "ui/workspace/keychain.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSettings>
#include <QSplitter>

namespace mullion {
namespace {

enum class RemoteColumn { Name, Power, Input, Condition };

/// As long as a projector may take to cool and warm up.
constexpr std::chrono::minutes remoteCommandPatience{3};

MqttClient::Setup storedBroker()
{
    const QSettings settings;
    return {{settings.value("sites/broker").toString(), settings.value("sites/user").toString()},
            settings.value("sites/certificates").toString()};
}

} // namespace

void installSites(MainWindow &window)
{
    window.addSitelessPage(new SitesPage, SitesPage::tr("Sites"));
}

SitesPage::SitesPage()
    : m_status(new StatusLabel)
    , m_allowed(new StatusLabel)
    , m_siteTable(new CellTable(tr("Sites"), {{tr("Site"), 22}, {tr("Condition")}},
                                [this](int row, int column) { return siteCell(row, column); }))
    , m_displayTable(new CellTable(tr("Displays of the site"),
                                   {{tr("Display"), 20}, {tr("Power"), 14}, {tr("Input"), 16}, {tr("Condition")}},
                                   [this](int row, int column) { return displayCell(row, column); }))
    , m_on(new QPushButton(icon("on"), QString()))
    , m_off(new QPushButton(icon("off"), QString()))
    , m_input(new QPushButton)
    , m_outcome(new MessageBar)
{
    setObjectName("sites");
    m_status->setObjectName("brokerStatus");
    m_siteTable->setObjectName("remoteSites");
    m_displayTable->setObjectName("remoteDisplays");
    m_outcome->setObjectName("remoteOutcome");
    m_displayTable->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_input->setMenu(new QMenu(this));
    auto *choose = new QPushButton(tr("Broker…"));

    auto *top = new QHBoxLayout;
    top->addWidget(m_status, 1);
    top->addWidget(choose);
    auto *buttons = new QHBoxLayout;
    buttons->addWidget(m_allowed, 1);
    for (QPushButton *button : {m_on, m_off, m_input})
        buttons->addWidget(button);
    auto *right = new QWidget;
    auto *column = new QVBoxLayout(right);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(m_displayTable, 1);
    column->addWidget(m_outcome);
    column->addLayout(buttons);
    auto *split = new QSplitter;
    split->setObjectName("sitesSplit");
    split->setChildrenCollapsible(false);
    split->addWidget(m_siteTable);
    split->addWidget(right);
    split->setSizes({420, 660});
    auto *layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(split, 1);

    m_patience.setSingleShot(true);
    connect(&m_patience, &QTimer::timeout, this, &SitesPage::showProgress);
    connect(choose, &QPushButton::clicked, this, &SitesPage::chooseBroker);
    connect(m_displayTable, &CellTable::rowsPicked, this, &SitesPage::refreshButtons);
    connect(m_siteTable, &CellTable::rowsPicked, this, [this] {
        m_shown = m_sites.value(m_siteTable->selectedRows().value(0, -1), m_shown);
        m_displayTable->clearSelection();
        m_outcome->clear();
        refresh();
    });
    connect(m_on, &QPushButton::clicked, this, [this] { send(controls::power, controls::on, tr("Power On")); });
    connect(m_off, &QPushButton::clicked, this, [this] {
        const auto go = [this, site = m_shown] {
            if (site == m_shown)
                send(controls::power, controls::off, tr("Power Off"));
        };
        if (targets().size() == 1)
            go();
        else
            confirm(this, tr("Switch off %1 displays at %2?").arg(targets().size()).arg(shownSite().name), {},
                    tr("Switch off"), go);
    });
}

void SitesPage::showEvent(QShowEvent *)
{
    if (!m_desk)
        watch(storedBroker());
    refresh();
}

void SitesPage::watch(const MqttClient::Setup &setup)
{
    m_siteTable->setRowCount(0);
    m_displayTable->setRowCount(0);
    m_sites.clear();
    m_keys.clear();
    m_problem.clear();
    m_broker = setup.broker.describe();
    m_desk = setup.broker.isSet() ? std::make_unique<Desk>(setup, keychainPasswords()) : nullptr;
    if (m_desk) {
        connect(m_desk.get(), &Desk::changed, this, &SitesPage::refresh);
        connect(m_desk.get(), &Desk::answered, this, &SitesPage::takeAnswer);
        connect(m_desk.get(), &Desk::failed, this, [this](const QString &cause) {
            m_problem = cause;
            if (!m_command.awaited.isEmpty()) {
                m_command.failure = cause;
                m_patience.start(0);
            }
        });
    }
    refresh();
}

void SitesPage::chooseBroker()
{
    auto *dialog = new QDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Broker to watch"));
    auto *form = new QFormLayout(dialog);
    const MqttClient::Setup stored = storedBroker();
    const auto *fields = new ServerFields(form, Server::Kind::Broker, stored.broker);
    const QLineEdit *certificates = addCertificateRow(form, stored.certificates);
    auto *message = new MessageBar;
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(message);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this, dialog, fields, certificates, message] {
        const Result<Server> broker = fields->server();
        message->setMessage(Tone::Bad, broker.message());
        if (!broker)
            return;
        whenDone(fields->keep(), this,
                 [this](const Result<> &kept) { m_outcome->setMessage(Tone::Warning, kept.message()); });
        QSettings settings;
        settings.setValue("sites/broker", broker->url);
        settings.setValue("sites/user", broker->user);
        settings.setValue("sites/certificates", certificates->text().trimmed());
        watch({*broker, certificates->text().trimmed()});
        dialog->accept();
    });
    dialog->resize(32 * fontMetrics().height(), 0);
    dialog->open();
}

RemoteSite SitesPage::shownSite() const
{
    return m_desk ? m_desk->sites().value(m_shown) : RemoteSite();
}

CellTable::Cell SitesPage::siteCell(int row, int column) const
{
    const RemoteSite site = m_desk->sites().value(m_sites.value(row));
    if (column == 0)
        return {site.name};
    const QString counts = describeHealthCounts(site.counts());
    if (!m_desk->isConnected())
        return {tr("Old: %1").arg(counts), {"unknown", Tone::Dim}, row};
    if (!site.online)
        return {tr("Offline. Old: %1").arg(counts), {"unplugged", Tone::Bad}, row};
    return {counts, healthBadge(site.health()), row};
}

CellTable::Cell SitesPage::displayCell(int row, int column) const
{
    const RemoteSite site = shownSite();
    const RemoteDisplay display = site.displays.value(m_keys.value(row));
    CellTable::Cell cell;
    switch (RemoteColumn(column)) {
    case RemoteColumn::Name:
        return {display.name, {}, {}, display.name + '\n' + display.model};
    case RemoteColumn::Power:
        cell.text = display.power.left(1).toUpper() + display.power.mid(1);
        break;
    case RemoteColumn::Input:
        cell.text = display.inputLabel();
        break;
    case RemoteColumn::Condition:
        cell = {display.message, healthBadge(display.health), -double(display.health)};
    }
    if (isLive(site) || cell.text.isEmpty())
        return cell;
    return {tr("%1 (old)").arg(cell.text),
            {{}, Tone::Dim},
            cell.rank,
            tr("As published on %1.").arg(display.changed.toLocalTime().toString("yyyy-MM-dd HH:mm"))};
}

QStringList SitesPage::targets() const
{
    QStringList keys;
    for (const int row : m_displayTable->selectedRows())
        keys << m_keys.value(row);
    return keys.isEmpty() ? m_keys : keys;
}

void SitesPage::refresh()
{
    if (!isVisible())
        return;
    const QStringList sites = m_desk ? m_desk->worstFirst() : QStringList();
    if (std::exchange(m_sites, sites).size() != sites.size())
        m_siteTable->setRowCount(int(sites.size()));
    if (!sites.contains(m_shown))
        m_shown.clear();
    m_siteTable->refresh();
    m_siteTable->selectRows([this](int row) { return m_sites.at(row) == m_shown; });

    const RemoteSite site = shownSite();
    QStringList keys = site.displays.keys();
    std::ranges::stable_sort(keys, {}, [&site](const QString &key) {
        const RemoteDisplay &display = *site.displays.constFind(key);
        return std::pair(display.health >= HealthLevel::Warning ? -int(display.health) : 0, display.name);
    });
    if (keys != m_keys) {
        const QStringList selected = m_displayTable->selectedRows().isEmpty() ? QStringList() : targets();
        const QSet<QString> kept(selected.begin(), selected.end());
        if (std::exchange(m_keys, keys).size() != keys.size())
            m_displayTable->setRowCount(int(keys.size()));
        m_displayTable->selectRows([&](int row) { return kept.contains(m_keys.at(row)); });
    }
    m_displayTable->refresh();

    const bool connected = m_desk && m_desk->isConnected();
    if (!m_desk)
        m_status->setStatus({"info", Tone::Dim}, tr("No broker is chosen"));
    else if (connected)
        m_status->setStatus(badgeOf(Tone::Good), tr("Connected to %1").arg(m_broker));
    else if (m_problem.isEmpty())
        m_status->setStatus({"pending", Tone::Busy}, tr("Connecting to %1…").arg(m_broker));
    else
        m_status->setStatus(badgeOf(Tone::Bad), m_problem);
    m_siteTable->setPlaceholder(
        connected ? tr("No site is on this broker yet. Give each site the broker on its Service page.")
                  : tr("Sites that publish on an MQTT broker are listed here, worst first. Choose it with Broker."));
    m_displayTable->setPlaceholder(sites.isEmpty() ? QString() : tr("Select a site to see its displays."));
    refreshButtons();
}

void SitesPage::refreshButtons()
{
    const RemoteSite site = shownSite();
    const QStringList keys = targets();
    const bool allowed = !keys.isEmpty() && isLive(site) && site.takesCommands;
    QString obstacle;
    if (!allowed && !keys.isEmpty())
        obstacle = isLive(site) ? tr("This site takes no commands") : tr("Out of reach: values are old");
    m_allowed->setStatus({{}, Tone::Dim}, obstacle);
    const QString count = keys.size() > 1 ? tr(" (%1)").arg(keys.size()) : QString();
    m_on->setText(tr("On") + count);
    m_off->setText(tr("Off") + count);
    m_input->setText(tr("Input") + count);

    QList<RemoteDisplay::Input> shared = site.displays.value(keys.value(0)).inputs;
    for (const QString &key : keys)
        shared.removeIf([own = site.displays.value(key).inputs](const auto &input) { return !own.contains(input); });
    m_on->setEnabled(allowed);
    m_off->setEnabled(allowed);
    m_input->setEnabled(allowed && !shared.isEmpty());
    if (m_input->menu()->isVisible())
        return;
    m_input->menu()->clear();
    for (const RemoteDisplay::Input &input : std::as_const(shared))
        m_input->menu()->addAction(withoutMnemonic(input.label), this,
                                   [this, input] { send(controls::input, input.id, input.label); });
}

void SitesPage::send(const QString &control, const QString &value, const QString &words)
{
    const QStringList keys = targets();
    m_command = {m_shown, tr("%1, %2").arg(shownSite().name, words), {keys.begin(), keys.end()}};
    for (const QString &key : keys)
        m_desk->set(m_shown, key, control, value);
    m_patience.start(remoteCommandPatience);
    showProgress();
}

void SitesPage::takeAnswer(const QString &site, const QString &key, Status status, const QString &message)
{
    if (site != m_command.site || !m_command.awaited.remove(key))
        return;
    ++m_command.outcomes[status];
    if (isFailure(status) && m_command.failure.isEmpty())
        m_command.failure = tr("%1: %2").arg(m_desk->sites().value(site).displays.value(key).name, message);
    showProgress();
}

void SitesPage::showProgress()
{
    QStringList parts;
    for (auto outcome = m_command.outcomes.cbegin(); outcome != m_command.outcomes.cend(); ++outcome)
        parts << tr("%1 %2").arg(outcome.value()).arg(labelOf(outcome.key()));
    Tone tone = m_command.failure.isEmpty() ? Tone::Good : Tone::Bad;
    if (!m_command.awaited.isEmpty()) {
        parts << (m_patience.isActive() ? tr("%1 pending") : tr("no word of %1")).arg(m_command.awaited.size());
        tone = m_patience.isActive() ? Tone::Busy : Tone::Warning;
    }
    m_outcome->setMessage(tone, tr("%1: %2. %3").arg(m_command.words, parts.join(", "), m_command.failure).trimmed());
}

} // namespace mullion
