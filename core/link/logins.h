#pragma once

#include "core/base/async.h"
#include "core/link/endpoint.h"

#include <QHash>

namespace mullion {

/// What this program knows of displays that ask for a password, whichever of its links reaches them.
class Logins
{
public:
    static constexpr const char *variable = "MULLION_PASSWORD";

    struct Memory
    {
        /// See Protocol::login().
        std::shared_ptr<QString> method = std::make_shared<QString>();
        /// It is not tried again, as displays block logins after a few.
        QString refusedPassword;
        QString refusal;
        /// A certificate's fingerprint that differs from the one remembered.
        QByteArray otherCertificate;
        QByteArray certificate;
    };

    static Logins &instance();

    /// "display://192.168.0.10:4352", of a complete endpoint.
    static QString accountOf(const Endpoint &endpoint);

    /// Gives an account's password, or an empty one. At first it reads the variable.
    std::function<Task<Result<QString>>(QString account)> passwords;
    /// Shown after "needs a password".
    QString advice;
    bool trustsNewCertificates = false;

    Memory &memoryOf(const Endpoint &endpoint) { return m_memories[accountOf(endpoint)]; }

    /// The first that a display shows is remembered, in the user's data folder.
    bool checkCertificate(const Endpoint &endpoint, const QByteArray &fingerprint);
    void rememberCertificate(const Endpoint &endpoint, const QByteArray &fingerprint);

private:
    Logins();

    QHash<QString, Memory> m_memories;
};

} // namespace mullion
