#include "ui/service/logonbox.h"

#include "core/base/background.h"
#include "ui/workspace/workspace.h"

namespace mullion {

LogOnBox::LogOnBox(Workspace &workspace, Autostart autostart)
    : m_workspace(workspace)
    , m_autostart(std::move(autostart))
{
    connect(&workspace, &Workspace::fileStateChanged, this, &LogOnBox::refresh);
    connect(this, &QCheckBox::clicked, this, &LogOnBox::change);
    refresh();
}

void LogOnBox::refresh()
{
    const bool isSaved = !m_workspace.path().isEmpty();
    setText(tr("Keep this work going with no &window, whenever I am logged on")
            + (isSaved ? QString() : tr(" (save the site first)")));
    setEnabled(isSaved);
    setChecked(isSaved && m_autostart.isOn(m_workspace.path()));
}

void LogOnBox::change(bool on)
{
    const auto work = [autostart = m_autostart, path = m_workspace.path(), on] {
        const Result<> set = autostart.set(path, on);
        return set && on ? autostart.startNow(path) : set;
    };
    setEnabled(false);
    whenDone(inBackground(work), this, [this](const Result<> &done) {
        if (!done)
            m_workspace.notify(Tone::Bad, tr("Starting at log-on"), done.message());
        refresh();
    });
}

} // namespace mullion
