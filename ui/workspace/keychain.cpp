#include "ui/workspace/keychain.h"

#include "core/link/logins.h"
#include "ui/workspace/workspace.h"

#include <QCoroSignal>

#include <qt6keychain/keychain.h>

namespace mullion {
namespace {

const QString keychainService = QStringLiteral("Mullion");

QHash<QString, QString> &knownPasswords()
{
    static QHash<QString, QString> known;
    return known;
}

Task<> runKeychainJob(QKeychain::Job *job, QString account)
{
#ifdef Q_OS_WIN
    // QtKeychain may leave the service out of a credential's name, which all of a user's programs share.
    account.prepend(QCoreApplication::organizationName() + '/');
#endif
    job->setKey(account);
    job->start();
    co_await qCoro(job, &QKeychain::Job::finished);
}

Task<Result<QString>> passwordFromKeychain(QString variable, QString account)
{
    if (knownPasswords().contains(account))
        co_return knownPasswords().value(account);
    const Result<QString> given = givenPassword(variable, account);
    if (!given || !given->isEmpty())
        co_return given;
    auto *job = new QKeychain::ReadPasswordJob(keychainService);
    job->setAutoDelete(false);
    co_await runKeychainJob(job, account);
    job->deleteLater();
    // Also after a failure, or a locked keychain would ask at every retry.
    if (!knownPasswords().contains(account))
        knownPasswords().insert(account, job->textData());
    co_return knownPasswords().value(account);
}

Task<Result<QString>> freshPasswordFromKeychain(QString variable, QString account)
{
    knownPasswords().remove(account);
    return passwordFromKeychain(variable, account);
}

} // namespace

PasswordSource uncachedKeychainPasswords()
{
    return freshPasswordFromKeychain;
}

PasswordSource keychainPasswords()
{
    return passwordFromKeychain;
}

Task<Result<>> keepPassword(QString account, QString password)
{
    knownPasswords().insert(account, password);
    auto *job = new QKeychain::WritePasswordJob(keychainService);
    job->setAutoDelete(false);
    job->setTextData(password);
    co_await runKeychainJob(job, account);
    job->deleteLater();
    if (job->error() == QKeychain::NoError)
        co_return Done{};
    co_return Error{Server::tr("The system's keychain did not take the password, so it is known only until Mullion is "
                               "closed. The keychain said: %1")
                        .arg(job->errorString())};
}

void keepDisplayPassword(Workspace &workspace, const Endpoint &endpoint, const QString &password)
{
    Logins::instance().memoryOf(endpoint).refusedPassword.clear();
    whenDone(keepPassword(Logins::accountOf(endpoint), password), &workspace, [&workspace](const Result<> &kept) {
        if (!kept)
            workspace.notify(Tone::Warning, Workspace::tr("Password not kept"), kept.message());
    });
}

} // namespace mullion
