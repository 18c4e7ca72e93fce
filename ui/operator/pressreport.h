#pragma once

#include "core/jobs/job.h"
#include "ui/widgets/labels.h"

namespace mullion {

class Workspace;

/// The height of a button that a finger can hit.
int touchHeight();
/// Makes the buttons of a question that `parent` is about to ask fit for a finger.
void enlargeQuestions(const QWidget *parent);

/// How the newest press is going, then how it ended, with Retry.
class PressReport : public MessageBar
{
    Q_OBJECT

public:
    using Start = std::function<JobPtr(const Displays &)>;

    explicit PressReport(Workspace &workspace, QWidget *parent = nullptr);

    /// `what` names the button. `start` is called now, and on Retry for the displays that failed.
    void press(const QString &what, const Displays &displays, const Start &start);
    void forget();
    void scrollIntoView();

private:
    void refresh();
    QString waitingText() const;

    Workspace &m_workspace;
    QString m_what;
    Displays m_displays;
    Start m_start;
    JobPtr m_job;
    QPushButton *m_retry;
    QPushButton *m_cancel;
    QTimer m_expiry;
};

} // namespace mullion
