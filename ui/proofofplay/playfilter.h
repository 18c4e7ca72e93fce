#pragma once

#include "core/proofofplay/selection.h"
#include "ui/workspace/workspace.h"

#include <QWidget>

class QComboBox;
class QDateEdit;

namespace mullion {

/// Which displays and days the page shows, collects and exports.
class PlayFilter : public QWidget
{
    Q_OBJECT

public:
    explicit PlayFilter(Workspace &workspace);

    /// Those that keep a log.
    Displays displays() const;
    PlaySelection selection() const;
    /// The same, made over several turns of the event loop if it has many displays.
    Task<PlaySelection> selectionInTurns() const;
    /// The same without its displays, which costs nothing.
    PlaySelection limits() const;
    /// The selection's name, or the site's.
    QString title() const;
    /// "Lobby wall · All inputs · 2026-03-02 to 2026-03-08"
    QString describe() const;
    /// Call it when the site or its selection has changed.
    void refresh();

signals:
    void changed();

private:
    bool isWholeSite() const;
    void pickPeriod();
    /// With those that keep no log.
    Displays scope() const;

    Workspace &m_workspace;
    QComboBox *m_scope;
    QComboBox *m_input;
    QComboBox *m_period;
    QDateEdit *m_from;
    QDateEdit *m_to;
};

} // namespace mullion
