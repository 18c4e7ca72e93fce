#include "tests/support/ser2net.h"

#include "core/base/files.h"
#include "tests/support/servers.h"

#include <QTcpServer>

namespace mullion::test {
Ser2net::Ser2net(ServerMode mode, const QString &device, const QString &line, const QString &more)
    : m_port(sparePort())
{
    const QString wrapping = QStringList{"", "", "telnet,", "telnet(rfc2217),"}.at(int(mode));
    const QString config = m_folder.filePath("ser2net.yaml");
    const QString text = QString("connection: &c\n  accepter: %1tcp(nodelay),127.0.0.1,%2\n"
                                 "  connector: serialdev(nouucplock),%3,%4,local\n%5")
                             .arg(wrapping, QString::number(m_port), device, line, more);
    if (const Result<> written = writeFile(config, text.toUtf8()); !written)
        qFatal("%s", qPrintable(written.message()));
    // Without a system bus it cannot announce itself by mDNS.
    m_process.setEnvironment({"DBUS_SYSTEM_BUS_ADDRESS=unix:path=" + m_folder.filePath("none")});
    m_process.start("/usr/sbin/ser2net", {"-n", "-u", "-c", config});
    waitUntil([this] { return m_process.state() == QProcess::NotRunning || isListening(m_port); });
    if (!isListening(m_port))
        qFatal("ser2net did not start. Is it installed? %s", m_process.readAllStandardError().constData());
}

Ser2net::~Ser2net()
{
    m_process.kill();
    m_process.waitForFinished();
}

bool Ser2net::isExpected()
{
    return QSysInfo::kernelType() == u"linux";
}

void addServerModeRows()
{
    QTest::addColumn<ServerMode>("mode");
    for (const ServerMode mode : {ServerMode::Raw, ServerMode::Telnet, ServerMode::Rfc2217})
        QTest::newRow(qPrintable(serverModeNames.at(int(mode)))) << mode;
}

} // namespace mullion::test
