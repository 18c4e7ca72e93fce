// On Windows a line is shared among the programs of one user, through a named pipe.

#include "core/link/sharing/door.h"

#ifdef Q_OS_WIN

#include <QLocalServer>
#include <QScopeGuard>

#include <qt_windows.h>

#include <aclapi.h>
#include <sddl.h>

#include <array>

namespace mullion {
namespace {

using OwnedHandle = std::unique_ptr<void, decltype(&CloseHandle)>;

QString textOfSid(PSID sid)
{
    wchar_t *text = nullptr;
    if (!ConvertSidToStringSidW(sid, &text))
        return {};
    const auto release = qScopeGuard([text] { LocalFree(text); });
    return QString::fromWCharArray(text);
}

const QString &ownUser()
{
    static const QString user = [] {
        HANDLE token = nullptr;
        if (!OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &token))
            return QString();
        const OwnedHandle owned(token, CloseHandle);
        alignas(TOKEN_USER) std::array<char, sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE> buffer{};
        DWORD size = 0;
        return GetTokenInformation(token, TokenUser, buffer.data(), DWORD(buffer.size()), &size)
            ? textOfSid(reinterpret_cast<TOKEN_USER *>(buffer.data())->User.Sid)
            : QString();
    }();
    return user;
}

QString pipeNameOf(const QByteArray &name)
{
    return QString::fromLatin1(name) + '-' + ownUser();
}

/// Anybody can make a pipe of any name, and would then answer for the displays.
bool isOwnUsers(HANDLE pipe)
{
    PSID owner = nullptr;
    PSECURITY_DESCRIPTOR descriptor = nullptr;
    if (GetSecurityInfo(pipe, SE_KERNEL_OBJECT, OWNER_SECURITY_INFORMATION, &owner, nullptr, nullptr, nullptr,
                        &descriptor)
        != ERROR_SUCCESS)
        return false;
    const auto release = qScopeGuard([descriptor] { LocalFree(descriptor); });
    return owner && textOfSid(owner) == ownUser();
}

/// Qt's pipes can be reached over the network. Only a visitor from there has a computer's name.
bool isFromAfar(HANDLE pipe)
{
    // Looked up, as Wine lacks it.
    using NameOf = BOOL(WINAPI *)(HANDLE, wchar_t *, ULONG);
    static const auto nameOf = reinterpret_cast<NameOf>(
        reinterpret_cast<void *>(GetProcAddress(GetModuleHandleW(L"kernel32.dll"), "GetNamedPipeClientComputerNameW")));
    std::array<wchar_t, 256> name{};
    return nameOf && nameOf(pipe, name.data(), sizeof name);
}

struct PipeDoor : Door
{
    OwnedHandle soleRight{nullptr, CloseHandle};
    QLocalServer server;
};

} // namespace

std::unique_ptr<Door> Door::claim(const QByteArray &name, const QString &, Welcome welcome)
{
    // Listening alone proves nothing: several programs can serve one pipe.
    const std::wstring mutexName = ("Global\\" + pipeNameOf(name)).toStdWString();
    auto door = std::make_unique<PipeDoor>();
    HANDLE mutex = CreateMutexW(nullptr, FALSE, mutexName.c_str());
    const bool isNew = mutex && GetLastError() != ERROR_ALREADY_EXISTS;
    door->soleRight.reset(mutex);
    if (!isNew)
        return nullptr;
    QLocalServer *server = &door->server;
    server->setSocketOptions(QLocalServer::UserAccessOption);
    server->setListenBacklogSize(4);
    server->listen(pipeNameOf(name));
    QObject::connect(server, &QLocalServer::newConnection, server, [server, welcome] {
        while (QLocalSocket *socket = server->nextPendingConnection()) {
            socket->setParent(nullptr);
            if (isFromAfar(HANDLE(socket->socketDescriptor())))
                socket->deleteLater();
            else
                welcome(socket);
        }
    });
    return door;
}

QLocalSocket *Door::knock(const QByteArray &name, const QString &)
{
    // QLocalSocket would wait 5 s at a busy pipe, and let its maker act as us.
    const std::wstring path = (R"(\\.\pipe\)" + pipeNameOf(name)).toStdWString();
    HANDLE pipe = CreateFileW(path.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING,
                              FILE_FLAG_OVERLAPPED | SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION, nullptr);
    if (pipe == INVALID_HANDLE_VALUE)
        return nullptr;
    if (!isOwnUsers(pipe)) {
        CloseHandle(pipe);
        return nullptr;
    }
    auto *socket = new QLocalSocket;
    socket->setSocketDescriptor(qintptr(pipe));
    return socket;
}

} // namespace mullion

#endif
