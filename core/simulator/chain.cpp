#include "core/simulator/chain.h"

#include "core/simulator/cable.h"
#include "core/simulator/ptyport.h"
#include "core/simulator/tcpport.h"

#include <QThread>

namespace mullion::sim {

namespace {

QString problemWith(const ChainOptions &options, const Model *model)
{
    if (!model)
        return Chain::tr("There is no model \"%1\". The models are: %2.")
            .arg(options.model, Chain::modelNames().join(", "));
    for (const int id : options.ids) {
        if (id < model->framing.lowestId || id > model->framing.highestId)
            return Chain::tr("%1 has IDs %2 to %3, not %4.")
                .arg(model->name)
                .arg(model->framing.lowestId)
                .arg(model->framing.highestId)
                .arg(id);
    }
    if (!options.password.isEmpty() && !model->makeGate)
        return Chain::tr("%1 has no password.").arg(model->name);
    if (options.logRecords < 0 || options.logRecords > 0xFFFF)
        return Chain::tr("A log holds 0 to 65535 records, not %1.").arg(options.logRecords);
    return {};
}

} // namespace

template <typename Function>
auto Chain::ask(Function function) const
{
    decltype(function()) result{};
    run([&] { result = function(); });
    return result;
}

Chain::Chain(const ChainOptions &options, QObject *parent)
    : QObject(parent)
{
    const Model *model = findModel(options.model);
    m_error = problemWith(options, model);
    if (!model || !m_error.isEmpty())
        return;
    m_cable = std::make_unique<Cable>(*model, options, this);
    m_cable->setFrameObserver([this](const QByteArray &frame) {
        if (m_received.size() == ReceivedLimit)
            m_received.removeFirst();
        m_received.append(frame);
        emit frameReceived(frame);
    });
}

Chain::~Chain() = default;

QStringList Chain::modelNames()
{
    QStringList names;
    for (const Model &model : models())
        names.append(model.name);
    return names;
}

void Chain::run(const std::function<void()> &function) const
{
    if (!thread() || thread() == QThread::currentThread() || !thread()->isRunning())
        function();
    else
        QMetaObject::invokeMethod(const_cast<Chain *>(this), function, Qt::BlockingQueuedConnection);
}

bool Chain::open(const std::function<Port *()> &makePort)
{
    run([&] {
        if (!m_cable)
            return;
        m_port.reset();
        m_port.reset(makePort());
    });
    return plugIn();
}

bool Chain::listenTcp(quint16 port, const QHostAddress &address)
{
    return open([&] { return new TcpPort(*m_cable, address, port, this); });
}

bool Chain::openPty()
{
#ifdef Q_OS_UNIX
    return open([this] { return new PtyPort(*m_cable, this); });
#else
    run([this] { m_error = tr("This system has no pseudo-terminals. Use TCP."); });
    return false;
#endif
}

QString Chain::endpoint() const
{
    return ask([this] { return m_port ? m_port->endpoint() : QString(); });
}

quint16 Chain::tcpPort() const
{
    return ask([this] {
        const auto *tcp = dynamic_cast<const TcpPort *>(m_port.get());
        return tcp ? tcp->number() : quint16(0);
    });
}

QString Chain::errorString() const
{
    return ask([this] { return m_error; });
}

QList<Unit *> Chain::units() const
{
    return m_cable ? m_cable->units() : QList<Unit *>();
}

Unit *Chain::unit(int id) const
{
    return ask([this, id]() -> Unit * {
        for (Unit *each : units()) {
            if (each->id() == id)
                return each;
        }
        return nullptr;
    });
}

Frames Chain::received() const
{
    return ask([this] { return m_received; });
}

void Chain::clearReceived()
{
    run([this] { m_received.clear(); });
}

int Chain::tooSoonCount() const
{
    return ask([this] { return m_cable ? m_cable->tooSoonCount() : 0; });
}

int Chain::wrongLoginCount() const
{
    return ask([this] { return m_cable ? m_cable->wrongLoginCount() : 0; });
}

int Chain::misheardCount() const
{
    return ask([this] { return m_port ? m_port->misheardCount() : 0; });
}

int Chain::clientCount() const
{
    return ask([this] { return m_port ? m_port->clientCount() : 0; });
}

int Chain::connectionCount() const
{
    return ask([this] { return m_port ? m_port->connectionCount() : 0; });
}

void Chain::addFault(const Fault &fault)
{
    if (m_cable)
        run([&] { m_cable->addFault(fault); });
}

void Chain::clearFaults(int id)
{
    if (!m_cable)
        return;
    run([this, id] {
        m_cable->faults().clear(id);
        m_cable->transmitter().stopBabbling();
    });
}

int Chain::faultCount() const
{
    return ask([this] { return m_cable ? m_cable->faults().strikeCount() : 0; });
}

void Chain::hangUp()
{
    run([this] {
        if (m_port)
            m_port->dropClients();
    });
}

void Chain::unplug()
{
    run([this] {
        if (m_port)
            m_port->close();
    });
}

bool Chain::plugIn()
{
    return ask([this] {
        if (m_port)
            m_error = m_port->open();
        return m_port && m_error.isEmpty();
    });
}

void Chain::advance(Duration span)
{
    if (m_cable)
        run([this, span] { m_cable->timeline().skip(span); });
}

} // namespace mullion::sim
