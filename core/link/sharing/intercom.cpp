#include "core/link/sharing/intercom.h"

#include <QtEndian>

namespace mullion {
namespace {

constexpr qsizetype intercomHeader = 5;
constexpr qsizetype longestIntercomMessage = 1 << 20;
constexpr int beatsUntilStuck = 6;

} // namespace

void Intercom::Closer::operator()(Intercom *intercom) const
{
    intercom->m_ended = true;
    intercom->m_pulse.stop();
    intercom->m_socket->disconnectFromServer();
    intercom->deleteLater();
}

Intercom::Intercom(QLocalSocket *socket)
    : m_socket(socket)
{
    socket->setParent(this);
    connect(socket, &QLocalSocket::readyRead, this, &Intercom::read);
    // Queued, as a write can find the other side gone.
    connect(
        socket, &QLocalSocket::disconnected, this,
        [this] {
            read();
            end(false);
        },
        Qt::QueuedConnection);
    m_pulse.setInterval(1000);
    connect(&m_pulse, &QTimer::timeout, this, [this] {
        if (++m_silentBeats >= beatsUntilStuck)
            end(true);
        else
            say(Word::Beat);
    });
}

void Intercom::say(Word word, const QByteArray &content)
{
    if (m_ended || m_socket->state() != QLocalSocket::ConnectedState)
        return;
    QByteArray message(intercomHeader, char(word));
    qToBigEndian(quint32(content.size()), message.data() + 1);
    m_socket->write(message + content);
    m_socket->flush();
    if (m_socket->bytesToWrite() > longestIntercomMessage)
        m_socket->abort();
}

void Intercom::setWaiting(bool waiting)
{
    if (waiting == m_pulse.isActive())
        return;
    m_silentBeats = 0;
    waiting ? m_pulse.start() : m_pulse.stop();
}

void Intercom::read()
{
    if (m_socket->isOpen())
        m_buffer += m_socket->readAll();
    m_silentBeats = 0;
    while (!m_ended && m_buffer.size() >= intercomHeader) {
        const qsizetype size = qFromBigEndian<quint32>(m_buffer.constData() + 1);
        if (size > longestIntercomMessage)
            end(false);
        if (m_ended || m_buffer.size() < intercomHeader + size)
            return;
        const auto word = Word(m_buffer.at(0));
        const QByteArray content = m_buffer.mid(intercomHeader, size);
        m_buffer.remove(0, intercomHeader + size);
        emit heard(word, content);
    }
}

void Intercom::end(bool stuck)
{
    if (!std::exchange(m_ended, true))
        emit ended(stuck);
}

} // namespace mullion
