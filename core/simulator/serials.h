#pragma once

#include "core/simulator/options.h"

namespace mullion::sim {

/// The serial numbers of one chain. They follow from its options, and from how many like it are alive.
class SerialBatch
{
public:
    explicit SerialBatch(const ChainOptions &options);
    ~SerialBatch();
    Q_DISABLE_COPY_MOVE(SerialBatch)

    QString serial(int position) const;

private:
    quint32 m_key = 0;
    int m_batch = 0;
};

} // namespace mullion::sim
