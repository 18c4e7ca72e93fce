#pragma once

#include "core/device/display.h"

#include <deque>

namespace mullion {

/// Keeps power, input and whatever is on screen fresh. It asks one thing of a display at a time, behind all other
/// work, and slows down on long chains and large sites. A tick costs the same however large the site is.
class Poller : public QObject
{
    Q_OBJECT

public:
    explicit Poller(QObject *parent = nullptr);
    ~Poller() override;

    void setDisplays(const Displays &displays);
    /// Says what `viewer` has on screen, in place of what it said before. It is read first, and then kept fresh.
    void watch(const QObject *viewer, const Displays &displays, const QStringList &controlIds);

private:
    struct Subject
    {
        DisplayPtr display;
        Address address;
        /// What one round of its chain takes.
        Millis chainCost{0};
        QStringList watched;
        bool onScreen = false;
        Clock::time_point polledAt;
        bool busy = false;
        bool identified = false;
        int silentRounds = 0;
        /// It has come on screen, and what it showed last time has yet to be checked for age.
        bool newlyWatched = false;
        /// It is among the candidates of m_everyone, and of m_shown.
        bool candidate = false;
        bool shownCandidate = false;
    };
    using SubjectPtr = std::shared_ptr<Subject>;
    /// Subjects that are looked at a few at a time: those with a reason first, and all of them in rotation.
    struct Rota
    {
        bool Subject::*isCandidate;
        std::vector<SubjectPtr> members = {};
        size_t next = 0;
        std::deque<SubjectPtr> candidates = {};

        /// All of them become candidates.
        void assign(std::vector<SubjectPtr> subjects);
        void propose(const SubjectPtr &subject);
        void rotate();
        SubjectPtr take();
    };
    struct View
    {
        Displays displays;
        QStringList controlIds;
    };

    void applyViews();
    void propose(const SubjectPtr &subject);
    static void markOldValues(Subject &subject);
    void tick();
    Millis interval(const Subject &subject) const;
    bool isRoundDue(const Subject &subject, Clock::time_point now) const;
    QString nextWatched(const Subject &subject, Clock::time_point now) const;
    Task<> poll(SubjectPtr subject, bool roundIsDue);
    static Task<> identify(SubjectPtr subject, Call call);

    QHash<const Display *, SubjectPtr> m_subjects;
    QHash<const QObject *, View> m_views;
    Rota m_everyone{&Subject::candidate};
    Rota m_shown{&Subject::shownCandidate};
    /// The last tick left candidates over.
    bool m_behind = false;
    int m_underWay = 0;
    Clock::time_point m_rotatedAt;
    QTimer m_timer;
    CancelToken m_cancel = CancelToken::create();
};

} // namespace mullion
