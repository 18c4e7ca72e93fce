#include "ui/widgets/jobprogress.h"

#include "ui/widgets/labels.h"

#include <QHBoxLayout>
#include <QProgressBar>
#include <QPushButton>

namespace mullion {

JobProgress::JobProgress(QWidget *parent)
    : QWidget(parent)
    , m_bar(new QProgressBar)
    , m_label(new TextLabel({}, Tone::Dim))
    , m_cancel(new QPushButton(tr("Cancel")))
{
    m_bar->setTextVisible(false);
    m_bar->setFixedHeight(10);
    m_bar->setAccessibleName(tr("Progress"));
    m_label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_cancel->setAutoDefault(false);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_bar, 1);
    layout->addWidget(m_label, 2);
    layout->addWidget(m_cancel);
    connect(m_cancel, &QPushButton::clicked, this, &JobProgress::cancel);
    connect(&m_timer, &QTimer::timeout, this, &JobProgress::refresh);
    hide();
}

void JobProgress::setJob(const JobPtr &job)
{
    if (m_job)
        m_job->disconnect(this);
    m_job = job;
    if (job) {
        const auto ended = [this] {
            refresh();
            emit finished(JobPtr(m_job));
        };
        connect(job.get(), &Job::finished, this, ended);
        // A job with nothing to do has ended before it gets here.
        if (job->isFinished()) {
            QTimer::singleShot(0, this, [this, job, ended] {
                if (m_job == job)
                    ended();
            });
        }
    }
    m_timer.start(200);
    refresh();
}

void JobProgress::cancel()
{
    if (isRunning())
        m_job->cancel();
    refresh();
}

void JobProgress::refresh()
{
    setVisible(isRunning());
    if (!isRunning()) {
        m_timer.stop();
        return;
    }
    m_bar->setRange(0, m_job->steps() > 1 ? 1000 : 0);
    m_bar->setValue(int(1000 * m_job->stepsDone() / std::max<qint64>(m_job->steps(), 1)));
    m_label->setText(m_job->isCancelled() ? tr("Stopping…") : m_job->progressText());
    m_cancel->setEnabled(!m_job->isCancelled());
}

} // namespace mullion
