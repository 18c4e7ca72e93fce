#include "ui/health/healthalert.h"

#include "core/wall/snapshots.h"
#include "ui/workspace/workspace.h"

#include <QApplication>
#include <QPushButton>

namespace mullion {

Tone toneOf(HealthLevel level)
{
    if (level >= HealthLevel::Warning)
        return level == HealthLevel::Critical ? Tone::Bad : Tone::Warning;
    return level == HealthLevel::Good ? Tone::Good : Tone::Dim;
}

Badge healthBadge(HealthLevel level)
{
    return level == HealthLevel::Unknown ? Badge{"unknown", Tone::Dim} : badgeOf(toneOf(level));
}

HealthAlert::HealthAlert(Workspace &workspace, const HealthMonitor &monitor)
    : m_workspace(workspace)
    , m_monitor(monitor)
    , m_restore(addButton(tr("Restore its settings…")))
    , m_show(addButton(tr("Show health")))
{
    setObjectName("healthAlert");
    QPushButton *seen = addButton(tr("Seen"));
    seen->setToolTip(tr("Hides this alert. It stays in the list of events."));
    for (QPushButton *button : {m_show, seen}) {
        connect(button, &QPushButton::clicked, this, [this] {
            m_open.clear();
            refresh();
        });
    }
    connect(m_show, &QPushButton::clicked, this, &HealthAlert::pageRequested);
    connect(m_restore, &QPushButton::clicked, this, [this] {
        if (const DisplayPtr display = m_workspace.fleet().display(m_shownKey))
            emit m_workspace.restoreRequested(display);
    });
    connect(&monitor, &HealthMonitor::changed, this, &HealthAlert::refresh);
    connect(&monitor, &HealthMonitor::happened, this, &HealthAlert::take);
    connect(&monitor, &HealthMonitor::displaysChanged, this, [this] {
        m_open.removeIf([this](const auto &open) { return !m_monitor.holds(open.value()); });
        refresh();
    });
}

void HealthAlert::setOffersPage(bool offers)
{
    m_show->setVisible(offers);
    refresh();
}

void HealthAlert::take(const QList<HealthEvent> &events)
{
    bool raised = false;
    for (const HealthEvent &event : events) {
        const std::pair key(event.displayKey, event.concern.code);
        m_open.remove(key);
        if (!event.ended && m_monitor.holds(event)) {
            m_open.insert(key, event);
            raised = true;
        }
    }
    refresh();
    if (raised)
        QApplication::alert(window());
}

void HealthAlert::refresh()
{
    if (m_open.isEmpty()) {
        clear();
        return;
    }
    const auto rank = [](const HealthEvent &event) { return std::pair(levelOf(event.concern), event.time); };
    const auto isLess = [&](const HealthEvent &a, const HealthEvent &b) { return rank(a) < rank(b); };
    HealthEvent worst = *std::max_element(m_open.cbegin(), m_open.cend(), isLess);
    m_shownKey = worst.displayKey;
    const DisplayPtr display = m_workspace.fleet().display(m_shownKey);
    // As it stands now: a link can come back while its display stays silent.
    for (const Fault &concern : display ? m_monitor.report(*display).concerns : QList<Fault>()) {
        if (concern.code == worst.concern.code)
            worst.concern = concern;
    }
    m_restore->setVisible(display && !m_show->isHidden()
                          && awaitsRestore(m_workspace.site(), *display, m_workspace.fleet().displays()));
    QString text = tr("%1: %2, at %3.").arg(worst.displayName, worst.concern.text, worst.time.toString("HH:mm"));
    if (m_open.size() > 1)
        text = tr("%1 Other alerts: %2.").arg(text, QString::number(m_open.size() - 1));
    setMessage(toneOf(levelOf(worst.concern)), text);
}

} // namespace mullion
