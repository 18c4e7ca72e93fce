// Abstract sockets need no file and no folder that users share. All doors have one notifier, as each notifier slows
// every turn of the event loop.

#include "core/link/sharing/door.h"

#ifdef Q_OS_LINUX

#include <QAbstractEventDispatcher>
#include <QFile>
#include <QPointer>
#include <QSocketNotifier>

#include <sys/epoll.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

namespace mullion {
namespace {

/// A socket on which `use`, which is bind() or connect(), has worked. Otherwise -1.
int doorSocket(const QByteArray &name, int (*use)(int, const sockaddr *, socklen_t))
{
    sockaddr_un address{};
    address.sun_family = AF_UNIX;
    std::ranges::copy(name, &address.sun_path[1]);
    const int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    const auto size = socklen_t(offsetof(sockaddr_un, sun_path) + 1 + name.size());
    if (descriptor < 0 || use(descriptor, reinterpret_cast<const sockaddr *>(&address), size) == 0)
        return descriptor;
    close(descriptor);
    return -1;
}

bool peerMayOpen(int descriptor, const QString &device)
{
    if (device.isEmpty())
        return true;
    ucred peer{};
    socklen_t size = sizeof(peer);
    struct stat file = {};
    if (getsockopt(descriptor, SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0
        || stat(QFile::encodeName(device).constData(), &file) != 0)
        return false;
    if (peer.uid == 0 || peer.uid == geteuid())
        return true;
    std::vector<gid_t> groups(1024);
    size = socklen_t(groups.size() * sizeof(gid_t));
    const bool listed = getsockopt(descriptor, SOL_SOCKET, SO_PEERGROUPS, groups.data(), &size) == 0;
    groups.resize(listed ? size / sizeof(gid_t) : 0);
    groups.push_back(peer.gid);
    const int shift = peer.uid == file.st_uid ? 6 : (std::ranges::count(groups, file.st_gid) > 0 ? 3 : 0);
    return (file.st_mode >> shift & 6) == 6;
}

QLocalSocket *admitted(int descriptor, const QString &device)
{
    if (descriptor < 0)
        return nullptr;
    if (!peerMayOpen(descriptor, device)) {
        close(descriptor);
        return nullptr;
    }
    auto *socket = new QLocalSocket;
    socket->setSocketDescriptor(descriptor);
    return socket;
}

class LinuxDoor : public Door
{
public:
    LinuxDoor(int descriptor, QString device, Welcome welcome)
        : m_descriptor(descriptor)
        , m_device(std::move(device))
        , m_welcome(std::move(welcome))
    {
        // Told once for each visitor, so that one who cannot be let in for want of files does not keep us busy.
        epoll_event event{EPOLLIN | EPOLLET, {this}};
        epoll_ctl(hallway(), EPOLL_CTL_ADD, m_descriptor, &event);
    }
    ~LinuxDoor() override
    {
        // A child process may hold a copy of the socket for a moment.
        epoll_ctl(hallway(), EPOLL_CTL_DEL, m_descriptor, nullptr);
        close(m_descriptor);
    }
    Q_DISABLE_COPY_MOVE(LinuxDoor)

private:
    static int hallway()
    {
        static thread_local const int all = epoll_create1(EPOLL_CLOEXEC);
        static thread_local QPointer<QSocketNotifier> notifier;
        if (!notifier && QAbstractEventDispatcher::instance()) {
            notifier = new QSocketNotifier(all, QSocketNotifier::Read, QAbstractEventDispatcher::instance());
            QObject::connect(notifier, &QSocketNotifier::activated, notifier, [] {
                epoll_event event{};
                for (int i = 0; i < 64 && epoll_wait(all, &event, 1, 0) == 1; ++i)
                    static_cast<LinuxDoor *>(event.data.ptr)->answer();
            });
        }
        return all;
    }

    void answer()
    {
        for (;;) {
            const int visitor = accept4(m_descriptor, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC);
            if (visitor < 0)
                return;
            if (QLocalSocket *socket = admitted(visitor, m_device))
                m_welcome(socket);
        }
    }

    int m_descriptor;
    QString m_device;
    Welcome m_welcome;
};

} // namespace

std::unique_ptr<Door> Door::claim(const QByteArray &name, const QString &device, Welcome welcome)
{
    const int descriptor = doorSocket(name, ::bind);
    if (descriptor < 0)
        return nullptr;
    listen(descriptor, 64);
    return std::make_unique<LinuxDoor>(descriptor, device, std::move(welcome));
}

QLocalSocket *Door::knock(const QByteArray &name, const QString &device)
{
    return admitted(doorSocket(name, ::connect), device);
}

} // namespace mullion

#endif
