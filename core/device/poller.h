#pragma once

#include "core/device/display.h"

namespace mullion {

/// Keeps power, input and whatever is on screen fresh. It asks one thing of a display at a time, behind all other
/// work, and slows down on long chains and large sites.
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
        /// What one round of its chain takes.
        Millis chainCost{0};
        QStringList watched;
        bool onScreen = false;
        Clock::time_point polledAt;
        bool busy = false;
        bool identified = false;
        int silentRounds = 0;
    };
    struct View
    {
        Displays displays;
        QStringList controlIds;
    };

    void applyViews();
    void tick();
    Millis interval(const Subject &subject) const;
    QString nextWatched(const Subject &subject, Clock::time_point now) const;
    Task<> poll(std::shared_ptr<Subject> subject, bool roundIsDue);
    static Task<> identify(std::shared_ptr<Subject> subject, Call call);

    QHash<const Display *, std::shared_ptr<Subject>> m_subjects;
    QHash<const QObject *, View> m_views;
    qsizetype m_onScreenCount = 0;
    QTimer m_timer;
    CancelToken m_cancel = CancelToken::create();
};

} // namespace mullion
