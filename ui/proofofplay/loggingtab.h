#pragma once

#include "core/proofofplay/logjobs.h"
#include "ui/widgets/celltable.h"

class QPushButton;
class QSpinBox;

namespace mullion {

class TextLabel;

/// The state of each display's log, with the buttons that act on the logs themselves.
class LoggingTab : public QWidget
{
    Q_OBJECT

public:
    enum class Action { Read, Start, Stop, SetClock, Erase };

    LoggingTab();

    void setDisplays(const Displays &displays);
    void setBusy(bool busy);
    void take(const PlayLogResults &results);
    void forget() { m_results.clear(); }
    /// Those whose state has not been read.
    Displays unread() const;
    /// The first warning with the names that it is about, and how many more there are. Empty if all is well.
    QString warning() const;
    /// Opens a window with records that came straight from a display.
    void showRecords(const PlayLogResult &result);

signals:
    void requested(mullion::LoggingTab::Action action, const mullion::Displays &displays);
    void rangeRequested(const mullion::DisplayPtr &display, int first, int last);

private:
    CellTable::Cell cell(int row, int column) const;
    /// The rows that are selected, or else all.
    Displays targets() const;
    void refreshButtons();
    void spellOutRemarks();

    Displays m_displays;
    QHash<QString, PlayLogResult> m_results;
    bool m_busy = false;
    CellTable *m_table;
    QMap<Action, QPushButton *> m_buttons;
    TextLabel *m_remarks;
    QSpinBox *m_first;
    QSpinBox *m_last;
    QPushButton *m_showRange;
};

} // namespace mullion
