#include "core/simulator/serials.h"

#include <QCryptographicHash>
#include <QMutex>
#include <QtEndian>

#include <map>
#include <set>

namespace mullion::sim {

namespace {

struct BatchPool
{
    int next = 0;
    std::set<int> returned;
};

QBasicMutex batchMutex;

BatchPool &batchPool(quint32 key)
{
    static std::map<quint32, BatchPool> pools;
    return pools[key];
}

} // namespace

SerialBatch::SerialBatch(const ChainOptions &options)
{
    QByteArray identity = options.model.toLower().toUtf8() + ' ' + QByteArray::number(options.seed);
    for (const int id : options.ids)
        identity += ',' + QByteArray::number(id);
    constexpr quint32 fourCharacters = 36 * 36 * 36 * 36;
    m_key = qFromBigEndian<quint32>(QCryptographicHash::hash(identity, QCryptographicHash::Sha1).constData())
        % fourCharacters;

    const QMutexLocker lock(&batchMutex);
    BatchPool &pool = batchPool(m_key);
    m_batch = pool.returned.empty() ? pool.next++ : pool.returned.extract(pool.returned.begin()).value();
}

SerialBatch::~SerialBatch()
{
    const QMutexLocker lock(&batchMutex);
    batchPool(m_key).returned.insert(m_batch);
}

QString SerialBatch::serial(int position) const
{
    const QChar zero('0');
    return QString("S%1%2%3")
        .arg(m_key, 4, 36, zero)
        .arg(m_batch, 3, 36, zero)
        .arg(position + 1, 3, 10, zero)
        .toUpper();
}

} // namespace mullion::sim
