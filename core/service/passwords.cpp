#include "core/service/passwords.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include <QDir>

namespace mullion {
namespace {

Task<Result<QString>> givenPasswordNow(QString variable, QString account)
{
    co_return givenPassword(variable, account);
}

} // namespace

Result<QString> givenPassword(const QString &variable, const QString &account)
{
    if (const QString direct = qEnvironmentVariable(qPrintable(variable)); !direct.isEmpty())
        return direct;
    const QString path = qEnvironmentVariable("MULLION_PASSWORD_FILE");
    if (path.isEmpty())
        return QString();
    const auto refusal = [&path](const QString &cause) {
        return Error{Server::tr("Cannot use the password file %1. %2").arg(QDir::toNativeSeparators(path), cause)};
    };
#ifdef Q_OS_UNIX
    if (QFile::permissions(path).testAnyFlags(QFile::ReadGroup | QFile::ReadOther))
        return refusal(Server::tr("Others can read it. Give it mode 600."));
#endif
    const Result<QByteArray> bytes = readFile(path, 4 << 20);
    const Result<QString> text = bytes ? decodeText(*bytes) : Result<QString>(bytes.error());
    if (!text)
        return refusal(text.message());
    QString general;
    for (QString line : text->split('\n')) {
        line.remove('\r');
        if (line.startsWith(account + '='))
            return line.mid(account.size() + 1);
        if (line.startsWith(variable + '='))
            general = line.mid(variable.size() + 1);
    }
    return general;
}

PasswordSource givenPasswords()
{
    return givenPasswordNow;
}

QString passwordVariable(Server::Kind kind)
{
    static constexpr std::array names{"MULLION_WEBHOOK_PASSWORD", "MULLION_MAIL_PASSWORD", "MULLION_MQTT_PASSWORD"};
    return names.at(size_t(kind));
}

Task<Result<QString>> passwordOf(PasswordSource source, Server::Kind kind, Server server)
{
    if (server.user.isEmpty())
        co_return QString();
    co_return co_await source(passwordVariable(kind), server.account());
}

} // namespace mullion
