#include "core/link/serialtransport.h"

#include "core/base/text.h"
#include "core/link/serialports.h"

#include <QFileInfo>
#include <QTimer>

namespace mullion {

SerialTransport::SerialTransport(const Endpoint &endpoint, Parity parity)
{
    m_port.setBaudRate(endpoint.baud);
    if (parity != Parity::None)
        m_port.setParity(parity == Parity::Odd ? QSerialPort::OddParity : QSerialPort::EvenParity);
    m_port.setReadBufferSize(readBufferSize);
    // A program that is made to quit may never destroy its links, and the lock file would stay.
    connect(QCoreApplication::instance(), &QCoreApplication::aboutToQuit, this, &SerialTransport::close);

    QTimer::singleShot(0, this, [this, endpoint] {
        if (endpoint.adapter.isEmpty()) {
            openDevice(endpoint.device);
            return;
        }
        whenDone(listSerialPorts(), this, [this, endpoint](const QList<SerialPortEntry> &ports) {
            if (!isAdapterMissing(endpoint, ports)) {
                openDevice(currentDevice(endpoint, ports));
                return;
            }
            emit failed({LinkFault::Kind::NoSuchPort,
                         tr("Cannot connect: the USB adapter that was %1 (%2) is missing. Plug it in, or choose "
                            "another port.")
                             .arg(endpoint.device, printable(endpoint.adapter))});
        });
    });
}

void SerialTransport::openDevice(const QString &device)
{
    if (m_closed)
        return;
    // Qt reaches a port above COM9 only by its name in capitals.
    m_port.setPortName(Endpoint::serial(device).device);
    if (!m_port.open(QIODevice::ReadWrite)) {
        emit failed(explainOpenError(device));
        return;
    }
    // Bytes that came before the port was open answer nothing of ours.
    m_port.clear(QSerialPort::Input);
    // Some displays watch these lines. A port without them refuses, which does no harm.
    m_port.setDataTerminalReady(true);
    m_port.setRequestToSend(true);

    connect(&m_port, &QSerialPort::readyRead, this, [this] { emit received(m_port.readAll()); });
    connect(&m_port, &QSerialPort::errorOccurred, this, [this, device](QSerialPort::SerialPortError error) {
        // A port whose far end has gone stays open and repeats ReadError without pause.
        if (error == QSerialPort::NoError || error == QSerialPort::UnsupportedOperationError)
            return;
        emit failed(
            {LinkFault::Kind::Dropped, tr("%1 stopped working. Check that its adapter is plugged in.").arg(device)});
    });
    emit opened();
}

LinkFault SerialTransport::explainOpenError(const QString &device) const
{
    if (m_port.error() == QSerialPort::DeviceNotFoundError) {
        return {
            LinkFault::Kind::NoSuchPort,
            tr("Cannot connect: there is no serial port %1. Plug in its adapter, or choose another port.").arg(device)};
    }
    if (m_port.error() == QSerialPort::PermissionError) {
        const QFileInfo file(device.startsWith('/') ? device : "/dev/" + device);
        return explainRefusal(device, !file.exists() || (file.isReadable() && file.isWritable()), file.group());
    }
    return {LinkFault::Kind::CannotConnect,
            tr("Cannot connect: %1 does not work as a serial port (%2).").arg(device, m_port.errorString())};
}

LinkFault SerialTransport::explainRefusal(const QString &device, bool mayUseFile, const QString &group)
{
    if (mayUseFile)
        return {LinkFault::Kind::InUse,
                tr("%1 is in use by another program. Close that program and try again.").arg(device)};
    QString message = tr("No permission to use %1.").arg(device) + ' ';
    if (group.isEmpty() || group == u"root" || group == u"wheel") {
        message += tr("Its group is %1. Ask an administrator to give it to a group that you are in, such as dialout.")
                       .arg(group.isEmpty() ? tr("unknown") : group);
    } else {
        message += tr("Join the group %1 (sudo usermod -aG %1 $USER), then log out and in again.").arg(group);
    }
    return {LinkFault::Kind::NoPermission, message};
}

void SerialTransport::write(const QByteArray &frame)
{
    m_port.write(frame);
}

void SerialTransport::close()
{
    m_closed = true;
    m_port.disconnect(this);
    if (m_port.isOpen())
        m_port.close();
}

} // namespace mullion
