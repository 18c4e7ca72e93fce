#include "ui/site/linkpicker.h"

#include "ui/widgets/theme.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QRadioButton>
#include <QStackedWidget>
#include <QTimer>
#include <QToolButton>

namespace mullion {

LinkPicker::LinkPicker(QWidget *parent)
    : QWidget(parent)
    , m_serial(new QRadioButton(tr("Serial port")))
    , m_network(new QRadioButton(tr("Network")))
    , m_stack(new QStackedWidget)
    , m_port(new QComboBox)
    , m_host(new QLineEdit)
{
    m_serial->setObjectName("serial");
    m_network->setObjectName("network");
    m_port->setObjectName("port");
    m_port->setAccessibleName(tr("Serial port"));
    m_port->setEditable(true);
    m_port->setInsertPolicy(QComboBox::NoInsert);
    m_port->setCompleter(nullptr);
    m_port->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_port->lineEdit()->setPlaceholderText(tr("Plug in an adapter, or type the port's name"));
    m_host->setObjectName("host");
    m_host->setAccessibleName(tr("Host"));
    setHostHint(tr("192.168.0.10, or host:port for a serial server"));
    auto *refresh = new QToolButton;
    refresh->setIcon(icon("refresh"));
    refresh->setToolTip(tr("Look for serial ports again"));
    refresh->setAccessibleName(refresh->toolTip());

    auto *serialRow = new QWidget;
    auto *serialLayout = new QHBoxLayout(serialRow);
    serialLayout->setContentsMargins(0, 0, 0, 0);
    serialLayout->addWidget(m_port, 1);
    serialLayout->addWidget(refresh);
    m_stack->addWidget(serialRow);
    m_stack->addWidget(m_host);
    m_stack->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);

    auto *layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_serial, 0, 0);
    layout->addWidget(m_network, 0, 1);
    layout->setColumnStretch(1, 1);
    layout->addWidget(m_stack, 1, 0, 1, 2);
    m_serial->setChecked(true);
    setFocusProxy(m_port);

    connect(m_serial, &QRadioButton::toggled, this, [this](bool serial) {
        m_stack->setCurrentIndex(serial ? 0 : 1);
        setFocusProxy(serial ? static_cast<QWidget *>(m_port) : m_host);
        emit changed();
    });
    connect(m_port, &QComboBox::editTextChanged, this, &LinkPicker::changed);
    connect(m_host, &QLineEdit::textChanged, this, &LinkPicker::changed);
    connect(refresh, &QToolButton::clicked, this, &LinkPicker::listPorts);
    // Not at once: the search keeps a core busy, often the one that is still building the page.
    QTimer::singleShot(100, this, &LinkPicker::listPorts);
}

void LinkPicker::listPorts()
{
    whenDone(listSerialPorts(), this, [this](const QList<SerialPortEntry> &ports) { showPorts(ports); });
}

void LinkPicker::showPorts(const QList<SerialPortEntry> &ports)
{
    const QString chosen = device();
    {
        const QSignalBlocker blocker(m_port);
        m_ports = ports;
        m_port->clear();
        for (const SerialPortEntry &port : ports)
            m_port->addItem(port.description.isEmpty() ? port.device : port.device + " – " + port.description,
                            port.device);
        // Only an adapter is chosen for the user: a built-in port is seldom the one.
        const bool adapterFirst = !ports.isEmpty() && !ports.first().adapter.isEmpty();
        m_port->setCurrentIndex(chosen.isEmpty() && adapterFirst ? 0 : m_port->findData(chosen));
        if (m_port->currentIndex() < 0)
            m_port->setEditText(chosen);
    }
    if (device() != chosen)
        emit changed();
}

QString LinkPicker::device() const
{
    const int listed = m_port->findText(m_port->currentText());
    return listed >= 0 ? m_port->itemData(listed).toString() : m_port->currentText().trimmed();
}

bool LinkPicker::isSerial() const
{
    return m_serial->isChecked();
}

QString LinkPicker::hostText() const
{
    return m_host->text().trimmed();
}

void LinkPicker::setHostHint(const QString &hint)
{
    m_host->setPlaceholderText(hint);
}

Result<Endpoint> LinkPicker::endpoint() const
{
    if (!isSerial())
        return hostText().isEmpty() ? Error{tr("Type the display's address.")} : Endpoint::parseHost(hostText());
    if (device().isEmpty())
        return Error{tr("Choose a serial port, or type its name.")};
    Endpoint result = Endpoint::serial(device());
    for (const SerialPortEntry &port : m_ports) {
        if (port.device == result.device)
            result.adapter = port.adapter;
    }
    // An adapter that is unplugged, or under another name for now, is still the one that was meant.
    if (result.device == m_given.device && !m_given.adapter.isEmpty() && result.adapter.isEmpty())
        result.adapter = m_given.adapter;
    return result;
}

void LinkPicker::setEndpoint(const Endpoint &endpoint)
{
    m_given = endpoint;
    (endpoint.isSerial() ? m_serial : m_network)->setChecked(true);
    if (endpoint.isSerial())
        m_port->setEditText(endpoint.device);
    else
        m_host->setText(endpoint.describe());
}

} // namespace mullion
