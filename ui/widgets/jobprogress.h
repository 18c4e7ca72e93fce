#pragma once

#include "core/jobs/job.h"

#include <QWidget>

class QProgressBar;
class QPushButton;

namespace mullion {

class TextLabel;

/// A bar, the time left and Cancel. Shown while its job runs.
class JobProgress : public QWidget
{
    Q_OBJECT

public:
    explicit JobProgress(QWidget *parent = nullptr);

    void setJob(const JobPtr &job);
    bool isRunning() const { return m_job && !m_job->isFinished(); }
    void cancel();

signals:
    void finished(const mullion::JobPtr &job);

private:
    void refresh();

    JobPtr m_job;
    QProgressBar *m_bar;
    TextLabel *m_label;
    QPushButton *m_cancel;
    QTimer m_timer;
};

} // namespace mullion
