#pragma once

#include "core/capability/control.h"

namespace mullion {

/// What one connection must go through before it carries frames. It works on bytes alone.
class Login
{
public:
    enum class Next {
        Wait,
        Ready,
        /// Call withPassword().
        Password,
        /// Start TLS, and call secured().
        Secure,
        /// Connect anew, and repeat the last frame: the display has not acted on it.
        Again,
        Refused,
    };

    struct Step
    {
        Next next = Next::Wait;
        QByteArray send = {};
        /// Received bytes that are not the login's.
        QByteArray pass = {};
        /// Why it was refused.
        QString message = {};
    };

    virtual ~Login() = default;

    /// Asked before connecting.
    virtual bool needsTls() const { return false; }
    /// How long an unused connection is kept, for displays that take one client. Zero for as long as it lasts.
    virtual Millis idleLife() const { return Millis(0); }

    virtual Step begin() = 0;
    virtual Step receive(const QByteArray &bytes) = 0;
    virtual Step withPassword(const QString &password) = 0;
    virtual Step secured() { return {Next::Ready}; }
    /// Nothing came while it waited.
    virtual Step silence() = 0;
    /// Whether a connection that was closed while it waited is worth another, in another way.
    virtual bool triesAgainAfterClose() { return false; }
    virtual QByteArray wrap(const QByteArray &frame) { return frame; }
};

} // namespace mullion
