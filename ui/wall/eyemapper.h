#pragma once

#include "ui/wall/wallsession.h"

namespace mullion {

/// Makes each display stand out in turn, while the user points at its place. The wall changes only at the end.
class EyeMapper : public QObject
{
    Q_OBJECT

public:
    EyeMapper(WallSession &session, QObject *parent);
    ~EyeMapper() override;

    void start(const Displays &displays);
    /// The display that stands out is there. A place that is taken is given up by its display, which comes again.
    void point(int index);
    void skip();
    void stop();

    bool isActive() const { return m_round && !m_round->ended && !m_round->job->isCancelled(); }
    /// These two only while it is active.
    const Displays &draft() const { return m_round->draft; }
    QString prompt() const;

signals:
    void changed();

private:
    struct Round
    {
        JobPtr job;
        Displays waiting;
        Displays draft;
        DisplayPtr current;
        /// What `current` does to stand out. Empty until it does.
        QString sign;
        CancelToken release;
        bool ended = false;
    };

    static Task<> run(QPointer<EyeMapper> self, JobPtr job, std::shared_ptr<Round> round);
    void commit(const Round &round);

    WallSession &m_session;
    std::shared_ptr<Round> m_round;
    Wall m_before;
};

} // namespace mullion
