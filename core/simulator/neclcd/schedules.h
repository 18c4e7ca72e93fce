#pragma once

#include <QDateTime>
#include <QList>
#include <QMap>

namespace mullion::sim {

/// The programs stored in an LCD, each as its wire fields, program number first.
class Schedules
{
public:
    enum class Form { Short, Long, Event };
    struct Action
    {
        bool on = false;
        int input = 0; ///< 0 leaves it as it is, as does a picture mode of 0.
        int pictureMode = 0;
    };

    /// The short and long forms are two views of the same programs.
    Schedules(int programCount, int eventCount)
        : m_programCount(programCount)
        , m_eventCount(eventCount)
    {
    }

    int count(Form form) const { return form == Form::Event ? m_eventCount : m_programCount; }
    /// Empty if there is no such program. Programs count from 0.
    QByteArray fields(Form form, int program) const;
    bool accepts(Form form, const QByteArray &fields) const;
    void store(Form form, const QByteArray &fields);
    void setEnabled(Form form, int program, bool enabled);

    bool anyEnabled() const;
    /// What is to happen in this minute. Programs that run only once are switched off.
    QList<Action> takeDue(const QDateTime &time);

private:
    int m_programCount;
    int m_eventCount;
    QMap<int, QByteArray> m_programs;
    QMap<int, QByteArray> m_events;
};

} // namespace mullion::sim
