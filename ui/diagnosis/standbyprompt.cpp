#include "ui/diagnosis/standbyprompt.h"

#include "core/site/changedspan.h"
#include "ui/widgets/prompts.h"
#include "ui/workspace/workspace.h"

#include <QApplication>
#include <QMessageBox>
#include <QPushButton>

using namespace std::chrono_literals;

namespace mullion {

StandbyPrompt::StandbyPrompt(Workspace &workspace, QWidget *window)
    : QObject(window)
    , m_workspace(workspace)
    , m_window(window)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &StandbyPrompt::show);
    connect(&workspace.fleet(), &Fleet::rebuilt, this, &StandbyPrompt::guardDisplays);
    connect(&workspace, &Workspace::siteReplaced, this, &StandbyPrompt::dismiss);
    guardDisplays();
}

StandbyPrompt::~StandbyPrompt()
{
    for (const std::shared_ptr<Question> &question : {m_gathering, m_shown}) {
        if (question)
            question->answered.cancel();
    }
}

void StandbyPrompt::guardDisplays()
{
    const StandbyGuard guard = [self = QPointer(this)](DisplayPtr display) { return ask(self, std::move(display)); };
    const Displays before = std::exchange(m_guarded, m_workspace.fleet().displays());
    const ChangedSpan span(before, m_guarded);
    for (const DisplayPtr &display : span.after)
        display->setStandbyGuard(guard);
}

Task<StandbyChoice> StandbyPrompt::ask(QPointer<StandbyPrompt> prompt, DisplayPtr display)
{
    if (!prompt)
        co_return StandbyChoice::HoldBack;
    if (!prompt->m_gathering)
        prompt->m_gathering = std::make_shared<Question>();
    const std::shared_ptr<Question> question = prompt->m_gathering;
    question->displays << display;
    // The displays of a chain are read one after the other.
    const LinkSettings &settings = display->link()->settings();
    prompt->m_timer.start(500ms + settings.pacing.scaled(2 * settings.gap));
    while (!question->answered.isCancelled())
        co_await sleepFor(1h, question->answered);
    co_return question->choice;
}

void StandbyPrompt::show()
{
    if (m_shown || !m_gathering)
        return;
    m_shown = std::exchange(m_gathering, {});
    const Displays &displays = m_shown->displays;
    QStringList risks;
    for (const DisplayPtr &display : displays)
        risks += standbyRisks(*display);
    risks.removeDuplicates();

    QWidget *modal = QApplication::activeModalWidget();
    m_box = openQuestion(modal ? modal : m_window,
                         tr("Once off, %1 cannot be switched on from here.").arg(m_workspace.describe(displays)),
                         tr("The LAN port is off in standby (%1), so only the remote control or RS-232 would work. "
                            "Mullion can change that first, at the cost of a little more power in standby.")
                             .arg(risks.join(", ")));
    m_box->setIcon(QMessageBox::Warning);
    QPushButton *mend = m_box->addButton(tr("Keep reachable, and switch off"), QMessageBox::AcceptRole);
    const QPushButton *anyway = m_box->addButton(tr("Switch off anyway"), QMessageBox::DestructiveRole);
    m_box->setEscapeButton(m_box->addButton(tr("Leave on"), QMessageBox::RejectRole));
    m_box->setDefaultButton(mend);
    connect(m_box, &QMessageBox::finished, this, [this, mend, anyway] {
        if (m_box->clickedButton() == mend)
            m_shown->choice = StandbyChoice::KeepReachable;
        else if (m_box->clickedButton() == anyway)
            m_shown->choice = StandbyChoice::SwitchOff;
    });
    // Also when it goes with the dialog that it stood on.
    connect(m_box, &QObject::destroyed, this, [this] {
        std::exchange(m_shown, {})->answered.cancel();
        m_timer.start(0);
    });
}

void StandbyPrompt::dismiss()
{
    if (const std::shared_ptr<Question> question = std::exchange(m_gathering, {}))
        question->answered.cancel();
    if (m_box)
        m_box->deleteLater();
}

} // namespace mullion
