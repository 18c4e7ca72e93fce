#pragma once

#include "core/service/journal.h"

namespace mullion {

/// Keeps the journal's open faults in line with what the health monitor knows. A fault from before a restart ends only
/// once its display has shown that it is over.
class FaultWatch : public QObject
{
public:
    FaultWatch(const ServiceContext &context, Journal &journal);

private:
    void beginFaults(const QString &displayKey, bool askedAgain);
    void endFaults();

    const ServiceContext &m_context;
    Journal &m_journal;
    QSet<QString> m_asking;
};

} // namespace mullion
