#pragma once

#include "core/proofofplay/observed.h"
#include "core/service/journal.h"

namespace mullion {

/// Notes what displays without a log are showing, and adds that to the site's archive, while the site collects.
/// A state counts only up to the next record, so what a kill loses is unknown time.
class Observer : public QObject
{
    Q_OBJECT

public:
    Observer(const ServiceContext &context, Journal &journal);
    ~Observer() override;

private:
    struct Diary;
    struct Shelf;

    void look();
    void note(Diary &diary, const Observation &seen, const QDateTime &time) const;
    void store();

    const ServiceContext &m_context;
    Journal &m_journal;
    /// By display key.
    std::map<QString, Diary> m_diaries;
    /// Used only on the archive's thread.
    std::shared_ptr<Shelf> m_shelf;
    QDateTime m_lookedAt;
    QDateTime m_storedAt;
    QTimer m_timer;
};

} // namespace mullion
