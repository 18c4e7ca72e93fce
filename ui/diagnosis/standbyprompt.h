#pragma once

#include "core/device/display.h"

#include <QTimer>

class QMessageBox;

namespace mullion {

class Workspace;

/// Asks before displays are switched off that could not be switched on again over their link. Those that are switched
/// off together get one question.
class StandbyPrompt : public QObject
{
    Q_OBJECT

public:
    StandbyPrompt(Workspace &workspace, QWidget *window);
    ~StandbyPrompt() override;

private:
    struct Question
    {
        Displays displays;
        StandbyChoice choice = StandbyChoice::HoldBack;
        CancelToken answered = CancelToken::create();
    };

    void guardDisplays();
    static Task<StandbyChoice> ask(QPointer<StandbyPrompt> prompt, DisplayPtr display);
    void show();
    void dismiss();

    Workspace &m_workspace;
    QWidget *m_window;
    Displays m_guarded;
    /// The one that displays still join.
    std::shared_ptr<Question> m_gathering;
    QPointer<QMessageBox> m_box;
    std::shared_ptr<Question> m_shown;
    QTimer m_timer;
};

} // namespace mullion
