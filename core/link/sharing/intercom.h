#pragma once

#include <QLocalSocket>
#include <QTimer>

namespace mullion {

/// Messages between a line's owner and one guest. A change to them needs another door name; see lineNameOf().
class Intercom : public QObject
{
    Q_OBJECT

public:
    enum class Word : char {
        Beat,
        // From the owner.
        Challenge, ///< random bytes
        Welcome,
        Grant, ///< a baton
        Writing, ///< the guest's frame is about to go out
        Received, ///< bytes from the line
        Fault, ///< its kind, then its message
        // From a guest.
        Terms, ///< its line settings and password, hashed with the challenge
        Ask, ///< a priority, or nothing to withdraw
        Write, ///< a frame
        Return, ///< a baton
        Renew,
        // From either.
        Will, ///< the baton that holds if the sender is gone
    };

    struct Closer
    {
        void operator()(Intercom *intercom) const;
    };
    /// Closes at once, and is safe to reset from one of its own signals.
    using Owner = std::unique_ptr<Intercom, Closer>;

    /// Takes over the socket.
    explicit Intercom(QLocalSocket *socket);

    void say(Word word, const QByteArray &content = {});
    /// While one side waits for the other, both must show that they are alive.
    void setWaiting(bool waiting);

signals:
    void heard(mullion::Intercom::Word word, const QByteArray &content);
    /// `stuck` if the other program is there, and silent.
    void ended(bool stuck);

private:
    void read();
    void end(bool stuck);

    QLocalSocket *m_socket;
    QByteArray m_buffer;
    QTimer m_pulse;
    int m_silentBeats = 0;
    bool m_ended = false;
};

} // namespace mullion
