#pragma once

#include "core/link/endpoint.h"

#include <QObject>

namespace mullion {

/// Why bytes cannot travel.
struct LinkFault
{
    enum class Kind { CannotConnect, NoSuchPort, InUse, NoPermission, Dropped, Flooded, Released, Login, Certificate };
    Kind kind = Kind::CannotConnect;
    QString message;

    /// Only the user can mend it, so waiting is of no use.
    bool isRefusedLogin() const { return kind >= Kind::Login; }
};

/// One attempt at carrying bytes. After failed() it is of no further use.
class Transport : public QObject
{
    Q_OBJECT

public:
    struct Closer
    {
        void operator()(Transport *transport) const;
    };
    /// Closes at once, and is safe to reset from one of the transport's own signals.
    using Owner = std::unique_ptr<Transport, Closer>;

    /// `endpoint` must be complete. opened() or failed() follows, never before this returns.
    static Owner open(const Endpoint &endpoint, Parity parity);

    /// In one piece: a pause inside a frame can void it. failed() may come before this returns.
    virtual void write(const QByteArray &frame) = 0;
    /// Emits received() or failed() now for what has come, without waiting.
    virtual void poll() {}
    /// To the far end and back, as opening showed it.
    virtual Millis roundTrip() const { return Millis(0); }

signals:
    void opened();
    void received(const QByteArray &bytes);
    void failed(const mullion::LinkFault &fault);

protected:
    static constexpr qint64 readBufferSize = 4096;

    virtual void close() = 0;
};

} // namespace mullion
