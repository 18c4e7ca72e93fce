// On macOS a line is shared among the programs of one user, through a socket file.

#include "core/link/sharing/door.h"

#if !defined(Q_OS_LINUX) && !defined(Q_OS_WIN)

#include <QCryptographicHash>
#include <QDir>
#include <QLocalServer>
#include <QLockFile>

namespace mullion {
namespace {

QString usersDoorName(const QByteArray &name)
{
    const QByteArray digest = QCryptographicHash::hash(name + QDir::homePath().toUtf8(), QCryptographicHash::Sha256);
    return "mullion-" + QString::fromLatin1(digest.toHex().left(24));
}

/// Listening alone proves nothing: a socket file outlives its maker.
std::shared_ptr<void> soleRight(const QString &name)
{
    auto lock = std::make_shared<QLockFile>(QDir::temp().filePath(name + ".lock"));
    lock->setStaleLockTime(0);
    return lock->tryLock() ? lock : nullptr;
}

struct PortableDoor : Door
{
    std::shared_ptr<void> right;
    QLocalServer server;
};

} // namespace

std::unique_ptr<Door> Door::claim(const QByteArray &name, const QString &, Welcome welcome)
{
    const QString own = usersDoorName(name);
    auto door = std::make_unique<PortableDoor>();
    door->right = soleRight(own);
    if (!door->right)
        return nullptr;
    QLocalServer *server = &door->server;
    QLocalServer::removeServer(own);
    server->setSocketOptions(QLocalServer::UserAccessOption);
    server->setListenBacklogSize(4);
    server->listen(own);
    QObject::connect(server, &QLocalServer::newConnection, server, [server, welcome] {
        while (QLocalSocket *socket = server->nextPendingConnection()) {
            socket->setParent(nullptr);
            welcome(socket);
        }
    });
    return door;
}

QLocalSocket *Door::knock(const QByteArray &name, const QString &)
{
    auto socket = std::make_unique<QLocalSocket>();
    socket->connectToServer(usersDoorName(name));
    return socket->state() == QLocalSocket::ConnectedState ? socket.release() : nullptr;
}

} // namespace mullion

#endif
