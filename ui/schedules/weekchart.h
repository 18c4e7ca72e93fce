#pragma once

#include "core/protocol/schedule.h"

#include <QWidget>

namespace mullion {

/// Seven bars that show when a schedule's weekly entries leave the display on.
class WeekChart : public QWidget
{
    Q_OBJECT

public:
    /// Minutes from Monday 00:00.
    using Span = std::pair<int, int>;

    WeekChart();

    static QList<Span> spansOn(const Schedule &schedule);
    void setSchedule(const Schedule &schedule);
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QString caption() const;

    QList<Span> m_spans;
};

} // namespace mullion
