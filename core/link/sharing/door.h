#pragma once

#include <QLocalSocket>

#include <functional>
#include <memory>

namespace mullion {

/// The local socket at which a line's owner is found. Only one program can hold the door of a name, and a program
/// that dies lets go of it. `device` is the serial port, or empty for a socket, which anyone can open.
class Door
{
public:
    /// Is given the socket of each visitor who could open the line too.
    using Welcome = std::function<void(QLocalSocket *)>;

    virtual ~Door() = default;

    /// Null if another program holds it.
    static std::unique_ptr<Door> claim(const QByteArray &name, const QString &device, Welcome welcome);
    /// Null if nobody holds it, or somebody who could not open the line.
    static QLocalSocket *knock(const QByteArray &name, const QString &device);
};

} // namespace mullion
