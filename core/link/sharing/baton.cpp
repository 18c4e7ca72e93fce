#include "core/link/sharing/baton.h"

#include "core/base/userfolders.h"

#include <QDataStream>
#include <QDateTime>
#include <QDir>
#include <QtEndian>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr Millis longestBatonPause = 10min;

const QString &pauseFolder()
{
    static const QString folder = userCacheFolder() + "/pauses/";
    return folder;
}

} // namespace

QByteArray Baton::encode() const
{
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    const auto left = [now = Clock::now()](Clock::time_point until) {
        return until <= now ? 0 : qint32(std::min(std::chrono::ceil<Millis>(until - now), longestBatonPause).count());
    };
    out << quint8(spoken) << left(gapUntil) << quint16(quietUntil.size()) << quint16(owed.size());
    for (const auto &[address, until] : quietUntil)
        out << quint8(address.kind) << qint32(address.id) << left(until);
    for (const LateReplies::Debt &debt : owed)
        out << quint8(debt.address.kind) << qint32(debt.address.id) << left(debt.until) << debt.kind << debt.frame;
    return bytes;
}

Baton Baton::decode(const QByteArray &bytes, Millis age)
{
    QDataStream in(bytes);
    const auto take = [&in]<typename T>(T value) {
        in >> value;
        return value;
    };
    const auto time = [&take, then = Clock::now() - age] {
        return then + std::clamp(Millis(take(qint32())), 0ms, longestBatonPause);
    };
    const auto address = [&take] { return Address{Address::Kind(take(quint8()) % 4), take(qint32())}; };

    Baton baton;
    baton.spoken = ServerMode(std::clamp<int>(take(quint8()), int(ServerMode::Raw), int(ServerMode::Rfc2217)));
    baton.gapUntil = time();
    int quiets = take(quint16());
    int debts = take(quint16());
    while (quiets-- > 0 && !in.atEnd()) {
        const Address whose = address();
        baton.quietUntil[whose] = time();
    }
    while (debts-- > 0 && !in.atEnd()) {
        LateReplies::Debt &debt = baton.owed.emplace_back();
        debt.address = address();
        debt.until = time();
        in >> debt.kind >> debt.frame;
    }
    return baton;
}

// Not atomic, as that would wait for the disk. A cut file only shortens a pause.
void Baton::leave(const QByteArray &lineName) const
{
    QFile file(pauseFolder() + lineName);
    if (!file.open(QIODevice::WriteOnly) && !(QDir().mkpath(pauseFolder()) && file.open(QIODevice::WriteOnly)))
        return;
    QByteArray stamp(sizeof(qint64), 0);
    qToBigEndian(QDateTime::currentMSecsSinceEpoch(), stamp.data());
    file.write(stamp + Baton{gapUntil, quietUntil, {}, {}}.encode());
}

std::optional<Baton> Baton::pickUp(const QByteArray &lineName)
{
    QFile file(pauseFolder() + lineName);
    if (!file.open(QIODevice::ReadOnly))
        return std::nullopt;
    const QByteArray bytes = file.read(1 << 16);
    const qint64 now = QDateTime::currentMSecsSinceEpoch();
    const qint64 stamp = bytes.size() > qsizetype(sizeof(qint64)) ? qFromBigEndian<qint64>(bytes.data()) : 0;
    if (stamp > now || stamp < now - longestBatonPause.count()) {
        file.remove();
        return std::nullopt;
    }
    return decode(bytes.sliced(sizeof(qint64)), Millis(now - stamp));
}

} // namespace mullion
