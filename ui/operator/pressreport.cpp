#include "ui/operator/pressreport.h"

#include "ui/workspace/workspace.h"

#include <QApplication>
#include <QMessageBox>
#include <QPushButton>
#include <QScrollArea>

namespace mullion {

int touchHeight()
{
    return std::max(48, 3 * QFontMetrics(QApplication::font()).height());
}

void enlargeQuestions(const QWidget *parent)
{
    for (const QMessageBox *box : parent->findChildren<QMessageBox *>(Qt::FindDirectChildrenOnly)) {
        for (QAbstractButton *button : box->buttons())
            button->setMinimumSize(3 * touchHeight(), touchHeight());
    }
}

PressReport::PressReport(Workspace &workspace, QWidget *parent)
    : MessageBar(parent)
    , m_workspace(workspace)
    , m_retry(addButton(tr("Retry")))
    , m_cancel(addButton(tr("Cancel")))
{
    for (QPushButton *button : {m_retry, m_cancel})
        button->setMinimumHeight(touchHeight() - 4);
    connect(m_cancel, &QPushButton::clicked, this, [this] { m_job->cancel(); });
    connect(m_retry, &QPushButton::clicked, this, [this] {
        QStringList keys;
        for (const DisplayPtr &display : m_job->failedDisplays())
            keys << display->key();
        press(QString(m_what), m_workspace.fleet().displays(keys), Start(m_start));
    });
    connect(&workspace, &Workspace::liveStateChanged, this, [this] {
        if (m_job && !m_job->isFinished())
            refresh();
    });
    connect(&workspace, &Workspace::siteReplaced, this, &PressReport::forget);
    // "9 of 9 on" would otherwise still stand there when a schedule has long switched them off.
    m_expiry.setSingleShot(true);
    m_expiry.setInterval(std::chrono::minutes(2));
    connect(&m_expiry, &QTimer::timeout, this, &PressReport::forget);
}

void PressReport::press(const QString &what, const Displays &displays, const Start &start)
{
    if (m_job)
        m_job->disconnect(this);
    m_expiry.stop();
    m_what = what;
    m_displays = displays;
    m_start = start;
    m_job = start(displays);
    connect(m_job.get(), &Job::finished, this, &PressReport::refresh);
    refresh();
}

void PressReport::forget()
{
    if (m_job)
        m_job->disconnect(this);
    m_job.reset();
    m_displays.clear();
    clear();
}

QString PressReport::waitingText() const
{
    for (const DisplayPtr &display : m_displays) {
        // Power comes last: its "Warming…" says less than "Queued until warming is over".
        for (const QString &control : {controls::input, controls::volume, controls::mute, controls::power}) {
            const ValueState value = display->state(control);
            if (value.status == ValueStatus::Pending && !value.message.isEmpty())
                return value.message;
        }
        if (display->link()->quietLeft(display->address()) > Millis(1000))
            return tr("Queued: the display needs a pause first.");
    }
    return tr("working…");
}

void PressReport::refresh()
{
    const bool running = !m_job->isFinished();
    const QList<JobResult> results = m_job->resultsByDisplay();
    const auto any = [&results](auto test) { return std::find_if(results.begin(), results.end(), test); };
    const auto failure = any([](const JobResult &result) { return result.outcome.failed(); });
    const auto doubt = any([](const JobResult &result) { return result.outcome.status > Status::Accepted; });
    m_cancel->setVisible(running);
    m_retry->setVisible(!running && failure != results.end());
    if (running)
        return setMessage(Tone::Busy, tr("%1: %2").arg(m_what, waitingText()));

    QString text = tr("%1: %2").arg(m_what, m_job->summary());
    // "Did not answer" is its own explanation, and "refused" is not.
    if (failure != results.end() && !failure->outcome.endsWork())
        text += '\n' + failure->outcome.message;
    if (failure != results.end()) {
        setMessage(Tone::Bad, text);
        // Once the layout has made room for it.
        QTimer::singleShot(50, this, &PressReport::scrollIntoView);
    } else {
        setMessage(doubt != results.end() ? Tone::Warning : Tone::Good, text);
        m_expiry.start();
    }
}

void PressReport::scrollIntoView()
{
    for (QWidget *above = parentWidget(); above; above = above->parentWidget()) {
        if (auto *area = qobject_cast<QScrollArea *>(above))
            area->ensureWidgetVisible(this, 0, 8);
    }
}

} // namespace mullion
