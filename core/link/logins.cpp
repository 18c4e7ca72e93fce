#include "core/link/logins.h"

#include "core/base/background.h"
#include "core/base/files.h"
#include "core/base/userfolders.h"

#include <QDir>
#include <QUrl>

namespace mullion {
namespace {

Task<Result<QString>> passwordFromVariable(QString)
{
    co_return qEnvironmentVariable(Logins::variable);
}

QString certificatePath(const Endpoint &endpoint)
{
    return userDataFolder() + "/certificates/" + QString::fromLatin1(QUrl::toPercentEncoding(endpoint.identity()));
}

} // namespace

Logins::Logins()
    : passwords(passwordFromVariable)
    , advice(Endpoint::tr("Give it in %1.").arg(variable))
{
}

Logins &Logins::instance()
{
    static thread_local Logins logins;
    return logins;
}

QString Logins::accountOf(const Endpoint &endpoint)
{
    return "display://" + endpoint.identity();
}

bool Logins::checkCertificate(const Endpoint &endpoint, const QByteArray &fingerprint)
{
    Memory &memory = memoryOf(endpoint);
    if (memory.certificate != fingerprint) {
        if (const Result<QByteArray> stored = readFile(certificatePath(endpoint), 1000))
            memory.certificate = stored->trimmed();
    }
    if (memory.certificate.isEmpty() || (trustsNewCertificates && memory.certificate != fingerprint))
        rememberCertificate(endpoint, fingerprint);
    memory.otherCertificate = memory.certificate == fingerprint ? QByteArray() : fingerprint;
    return memory.otherCertificate.isEmpty();
}

void Logins::rememberCertificate(const Endpoint &endpoint, const QByteArray &fingerprint)
{
    memoryOf(endpoint).certificate = fingerprint;
    // Where it cannot be stored, it holds until the program ends.
    inBackground([path = certificatePath(endpoint), fingerprint] {
        QDir().mkpath(QFileInfo(path).path());
        return writeFile(path, fingerprint + '\n');
    });
}

} // namespace mullion
