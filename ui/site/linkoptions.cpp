#include "ui/site/linkoptions.h"

#include "core/protocol/registry.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace mullion {
namespace {

/// Its lowest value stands for the model's own.
QSpinBox *millisecondBox(int lowest)
{
    auto *box = new QSpinBox;
    box->setRange(lowest - 1, 60'000);
    box->setSingleStep(50);
    box->setSuffix(LinkOptions::tr(" ms"));
    box->setValue(box->minimum());
    return box;
}

std::optional<Millis> overrideIn(const QSpinBox *box)
{
    return box->value() == box->minimum() ? std::nullopt : std::optional(Millis(box->value()));
}

} // namespace

LinkOptions::LinkOptions(QWidget *parent)
    : QWidget(parent)
    , m_form(new QFormLayout(this))
    , m_baud(new QComboBox)
    , m_mode(new QComboBox)
    , m_gap(millisecondBox(0))
    , m_timeout(millisecondBox(10))
    , m_cautious(new QCheckBox(tr("Cautious: one display's pause holds up the whole chain")))
    , m_complete(new QCheckBox(tr("Every display on this link is listed, so it may be broadcast to")))
{
    m_baud->setObjectName("baud");
    m_form->setContentsMargins(0, 0, 0, 0);
    m_form->addRow(tr("Baud rate"), m_baud);
    m_mode->setObjectName("serverMode");
    m_mode->addItems({tr("Find out on connecting"), tr("Raw TCP"), tr("Telnet, leaving the server's baud rate alone"),
                      tr("Telnet with RFC 2217, setting the baud rate")});
    m_form->addRow(tr("Serial server's mode"), m_mode);
    m_form->addRow(tr("Gap between commands"), m_gap);
    m_form->addRow(tr("Wait for an answer"), m_timeout);
    m_form->addRow(m_cautious);
    m_form->addRow(m_complete);
    for (const QComboBox *box : {m_baud, m_mode})
        connect(box, &QComboBox::activated, this, &LinkOptions::edited);
    for (const QSpinBox *box : {m_gap, m_timeout})
        connect(box, &QSpinBox::editingFinished, this, &LinkOptions::edited);
    for (const QCheckBox *box : {m_cautious, m_complete})
        connect(box, &QCheckBox::clicked, this, &LinkOptions::edited);
}

void LinkOptions::setModel(const ModelPtr &model)
{
    const int chosen = baud();
    m_baud->clear();
    m_baud->addItem(tr("The model's (%1)").arg(model->baud), 0);
    QList<int> rates = model->bauds + QList<int>{4800, 9600, 19200, 38400, 57600, 115200};
    std::sort(rates.begin(), rates.end());
    rates.erase(std::unique(rates.begin(), rates.end()), rates.end());
    for (const int rate : std::as_const(rates))
        m_baud->addItem(QString::number(rate), rate);
    setBaud(chosen);
    m_gap->setSpecialValueText(tr("The model's (%1 ms)").arg(model->gap.count()));
    m_timeout->setSpecialValueText(tr("The model's (%1 ms)").arg(model->replyTimeout.count()));

    if (std::exchange(m_protocol, model->protocol) == model->protocol)
        return;
    for (QComboBox *box : std::exchange(m_options, {}))
        m_form->removeRow(box);
    const ProtocolTraits &traits = findProtocol(model->protocol)->traits();
    m_complete->setEnabled(traits.broadcasts);
    if (m_hardwareAddress)
        m_form->removeRow(std::exchange(m_hardwareAddress, nullptr));
    if (traits.wakesOnLan) {
        m_hardwareAddress = new QLineEdit;
        m_hardwareAddress->setObjectName("hardwareAddress");
        m_hardwareAddress->setPlaceholderText(tr("For Wake-on-LAN. Learned while it is on"));
        m_form->insertRow(1, tr("Hardware address"), m_hardwareAddress);
    }
    for (const ProtocolOption &option : traits.options) {
        auto *box = new QComboBox;
        box->setObjectName(option.id);
        box->addItem(option.assumed ? tr("As usual: %1").arg(option.alternatives.first().label)
                                    : tr("Find out by asking"),
                     QString());
        for (const auto &alternative : option.alternatives)
            box->addItem(alternative.label, alternative.id);
        m_form->insertRow(1, option.label, box);
        m_options.insert(option.id, box);
    }
}

void LinkOptions::setSerial(bool serial)
{
    m_form->setRowVisible(m_mode, !serial);
}

int LinkOptions::baud() const
{
    return m_baud->currentData().toInt();
}

void LinkOptions::setBaud(int baud)
{
    if (m_baud->findData(baud) < 0)
        m_baud->addItem(QString::number(baud), baud);
    m_baud->setCurrentIndex(m_baud->findData(baud));
}

void LinkOptions::load(const SiteLink &link)
{
    setBaud(link.endpoint.baud);
    m_mode->setCurrentIndex(int(link.endpoint.mode));
    m_gap->setValue(link.gap ? int(link.gap->count()) : m_gap->minimum());
    m_timeout->setValue(link.timeout ? int(link.timeout->count()) : m_timeout->minimum());
    m_cautious->setChecked(link.cautious);
    m_complete->setChecked(link.complete);
}

void LinkOptions::store(SiteLink &link) const
{
    link.endpoint.baud = baud();
    link.endpoint.mode = link.endpoint.isSerial() ? ServerMode::Automatic : ServerMode(m_mode->currentIndex());
    link.gap = overrideIn(m_gap);
    link.timeout = overrideIn(m_timeout);
    link.cautious = m_cautious->isChecked();
    link.complete = m_complete->isChecked();
}

void LinkOptions::setProtocolOptions(const QMap<QString, QString> &chosen, const QMap<QString, QString> &learned)
{
    if (m_hardwareAddress) {
        m_hardwareAddress->setText(chosen.value(hardwareAddressOption));
        if (learned.contains(hardwareAddressOption))
            m_hardwareAddress->setPlaceholderText(tr("Learned: %1").arg(learned[hardwareAddressOption]));
    }
    for (auto option = m_options.cbegin(); option != m_options.cend(); ++option) {
        QComboBox *box = option.value();
        box->setCurrentIndex(std::max(0, box->findData(chosen.value(option.key()))));
        if (const int found = box->findData(learned.value(option.key())); found > 0)
            box->setItemText(0, tr("Found by asking: %1").arg(box->itemText(found)));
    }
}

QMap<QString, QString> LinkOptions::protocolOptions() const
{
    QMap<QString, QString> chosen;
    if (m_hardwareAddress && !m_hardwareAddress->text().trimmed().isEmpty())
        chosen.insert(hardwareAddressOption, m_hardwareAddress->text());
    for (auto option = m_options.cbegin(); option != m_options.cend(); ++option) {
        if (option.value()->currentIndex() > 0)
            chosen.insert(option.key(), option.value()->currentData().toString());
    }
    return chosen;
}

} // namespace mullion
