#include "ui/panels/controlpanel.h"

#include "core/base/text.h"
#include "core/diagnosis/rawframes.h"
#include "core/jobs/settings.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/prompts.h"
#include "ui/workspace/paintlater.h"
#include "ui/workspace/workspace.h"

#include <QClipboard>
#include <QDeadlineTimer>
#include <QGridLayout>
#include <QGuiApplication>
#include <QMenu>
#include <QScrollBar>

namespace mullion {
namespace {

std::pair<Badge, QString> rowStatus(const ControlView &view, const Control &control)
{
    if (view.status == ValueStatus::Unknown && !control.read)
        return {Badge(), {}};
    if (view.status == ValueStatus::Confirmed && view.isMixed())
        return {Badge{"info", Tone::Dim}, ControlPanel::tr("mixed")};
    return {badgeOf(view.status), labelOf(view.status)};
}

QString rowToolTip(const Control &control)
{
    QStringList lines{control.help};
    if (control.unverified())
        lines << ControlPanel::tr("Unverified: the code for this control is inferred, not taken from a manual.");
    if (!control.read && control.kind != ControlKind::Action)
        lines << ControlPanel::tr("The display cannot report this setting.");
    return plainToolTip(lines.join('\n').trimmed());
}

/// An action such as a reset changes the settings beside it, and does not say which.
void doubtNeighbours(const Displays &displays, const Control &action)
{
    for (const DisplayPtr &display : displays) {
        for (const Control &control : display->model().controls) {
            if (control.advanced && control.group == action.group && control.read)
                display->markStale(control.id);
        }
    }
}

} // namespace

ControlPanel::ControlPanel(Workspace &workspace, QList<ControlGroup> groups, Tier tier, QWidget *parent)
    : QScrollArea(parent)
    , m_workspace(workspace)
    , m_groups(std::move(groups))
    , m_tier(tier)
{
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    viewport()->setAutoFillBackground(false);
    connect(&workspace, &Workspace::selectionChanged, this, &ControlPanel::rebuild);
    connect(&workspace, &Workspace::liveStateChanged, this, [this] {
        if (isVisible())
            m_refresh.ask();
    });
    connect(&workspace.sitting(), &Sitting::limited, this, [this](const QString &control, const QString &words) {
        m_limit = {control, words};
        showAgain(control);
    });
    m_watchTimer.setSingleShot(true);
    m_watchTimer.setInterval(150);
    connect(&m_watchTimer, &QTimer::timeout, this, &ControlPanel::watchRows);
    if (tier == Tier::Advanced)
        connect(verticalScrollBar(), &QScrollBar::valueChanged, &m_watchTimer, qOverload<>(&QTimer::start));
}

QList<Control> ControlPanel::controlsFor(const Displays &displays) const
{
    QList<Control> shared = sharedControls(displays, m_groups);
    shared.removeIf(
        [this](const Control &control) { return control.isPress() || control.advanced != (m_tier == Tier::Advanced); });
    return shared;
}

bool ControlPanel::hasControls() const
{
    return !controlsFor(m_workspace.selectedDisplays()).isEmpty();
}

void ControlPanel::showEvent(QShowEvent *event)
{
    QScrollArea::showEvent(event);
    rebuild();
}

void ControlPanel::hideEvent(QHideEvent *event)
{
    QScrollArea::hideEvent(event);
    m_workspace.poller().watch(this, {}, {});
}

void ControlPanel::resizeEvent(QResizeEvent *event)
{
    QScrollArea::resizeEvent(event);
    if (m_tier == Tier::Advanced)
        m_watchTimer.start();
}

void ControlPanel::setFilter(const QString &words)
{
    m_filter = words.split(' ', Qt::SkipEmptyParts);
    applyFilter();
    refresh();
}

void ControlPanel::applyFilter()
{
    QSet<ControlGroup> groups;
    for (Row &row : m_rows) {
        const Control &control = row.control;
        const QString text = QStringList{control.id, control.label, control.help, labelOf(control.group)}.join(' ');
        const bool matches = std::all_of(m_filter.cbegin(), m_filter.cend(),
                                         [&](const QString &word) { return text.contains(word, Qt::CaseInsensitive); });
        for (QWidget *part : QWidgetList{row.label, row.editor, row.status})
            part->setVisible(matches);
        row.message->hide();
        row.shown.reset();
        if (matches)
            groups << control.group;
    }
    for (auto heading = m_headings.cbegin(); heading != m_headings.cend(); ++heading)
        heading.value()->setVisible(groups.contains(heading.key()));
    if (m_noMatch)
        m_noMatch->setVisible(groups.isEmpty());
    m_watchTimer.start();
}

void ControlPanel::watchRows()
{
    if (!isVisible())
        return;
    QStringList ids;
    for (const Row &row : std::as_const(m_rows)) {
        const QRect place(row.editor->mapTo(viewport(), QPoint()), row.editor->size());
        if (m_tier == Tier::Usual || (!row.editor->isHidden() && place.intersects(viewport()->rect())))
            ids << row.control.id;
    }
    m_workspace.poller().watch(this, m_displays, ids);
}

void ControlPanel::addDivider(QGridLayout *grid, ControlGroup group)
{
    if (m_tier == Tier::Advanced) {
        m_headings.insert(group, TextLabel::heading(labelOf(group)));
        grid->addWidget(m_headings[group], grid->rowCount(), 0, 1, 3);
    } else if (!m_rows.isEmpty()) {
        auto *rule = new QFrame;
        rule->setFrameShape(QFrame::HLine);
        rule->setForegroundRole(QPalette::Mid);
        grid->addWidget(rule, grid->rowCount(), 0, 1, 3);
    }
}

void ControlPanel::rebuild()
{
    if (!isVisible())
        return;
    // The old displays keep their models alive until the shapes have been compared.
    const Displays before = std::exchange(m_displays, m_workspace.selectedDisplays());
    m_limit = {};
    decltype(m_shape) shape{{}, m_displays.size() > 1};
    for (const DisplayPtr &display : std::as_const(m_displays))
        shape.first << &display->model();

    if (std::exchange(m_shape, shape) != shape || !widget()) {
        m_rows.clear();
        m_headings.clear();
        auto *form = new QWidget;
        auto *grid = new QGridLayout(form);
        grid->setColumnStretch(1, 1);
        grid->setHorizontalSpacing(8);
        grid->setVerticalSpacing(6);
        for (const Control &control : controlsFor(m_displays)) {
            if (m_rows.isEmpty() || m_rows.last().control.group != control.group)
                addDivider(grid, control.group);
            addRow(grid, control);
        }
        if (m_tier == Tier::Advanced) {
            m_noMatch = TextLabel::note(tr("No advanced setting matches. The usual ones are on the other tabs."));
            grid->addWidget(m_noMatch, grid->rowCount(), 0, 1, 3);
        }
        grid->setRowStretch(grid->rowCount(), 1);
        setWidget(form);
        form->setAutoFillBackground(false);
        if (m_tier == Tier::Advanced)
            paintLater(m_workspace, form);
    }

    for (Row &row : m_rows) {
        row.shown.reset();
        if (before != m_displays)
            row.editor->discardDraft();
    }
    if (m_tier == Tier::Advanced)
        applyFilter();
    else
        m_watch.ask();
    showRows(false);
}

void ControlPanel::addRow(QGridLayout *grid, const Control &control)
{
    Row row{control, Editor::create(control), new StatusLabel, TextLabel::note({}), std::nullopt};
    const QString name = control.kind == ControlKind::Action ? QString() : printable(control.label);
    auto *label = new TextLabel(control.unverified() ? tr("%1\n(unverified)").arg(name).trimmed() : name);
    row.label = label;
    label->setWordWrap(true);
    label->setFixedWidth(fontMetrics().horizontalAdvance("Compensation") + 14);
    label->setMinimumHeight(fontMetrics().height() * 7 / 4);
    label->setToolTip(rowToolTip(control));
    row.editor->setToolTip(label->toolTip());
    row.status->setObjectName(control.id + "-status");
    row.status->setFixedSize(fontMetrics().horizontalAdvance(labelOf(ValueStatus::Unconfirmed)) + fontMetrics().height()
                                 + 6,
                             label->minimumHeight());
    row.message->setObjectName(control.id + "-message");

    const int line = grid->rowCount();
    const Qt::Alignment alignment = control.id == controls::input ? Qt::AlignTop : Qt::Alignment();
    grid->addWidget(label, line, 0, alignment);
    grid->addWidget(row.editor, line, 1);
    grid->addWidget(row.status, line, 2, alignment);
    grid->addWidget(row.message, line + 1, 1, 1, 2);
    row.message->hide();

    connect(row.editor, &Editor::edited, this, [this, control](const QString &typed) { request(control, typed); });
    connect(row.editor, &Editor::moved, this, [this, id = control.id](int offset) {
        m_workspace.sitting().move(m_displays, id, offset);
        showAgain(id);
    });
    row.editor->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(row.editor, &QWidget::customContextMenuRequested, this,
            [this, control, editor = row.editor](const QPoint &position) { showMenu(control, editor, position); });
    m_rows << row;
}

void ControlPanel::refresh()
{
    showRows(true);
}

void ControlPanel::showRows(bool ownTurn)
{
    if (!isVisible())
        return;
    const bool many = m_displays.size() > Workspace::manyDisplays && m_workspace.isLarge();
    const QDeadlineTimer turn = m_refresh.slice();
    const qsizetype first = std::exchange(m_nextRow, 0);
    bool putOff = false;
    for (qsizetype i = 0; i < m_rows.size(); ++i) {
        Row &row = m_rows[(first + i) % m_rows.size()];
        if (row.editor->isHidden())
            continue;
        const auto summarise = [&](const Displays &some) {
            return ControlView::ofPart(some, row.control.id, m_displays.size() > 1);
        };
        if (many && !putOff
            && (!ownTurn || (i > 0 && turn.hasExpired())
                || !row.digest.catchUp(m_workspace.selectedRuns(), summarise, turn))) {
            putOff = true;
            m_nextRow = (first + i) % m_rows.size();
            m_refresh.ask();
        }
        // Until its turn, a row that may be showing other displays' values shows none.
        if (putOff && row.shown)
            continue;
        const ControlView view = putOff ? ControlView() : row.digest.of(m_workspace.selectedRuns(), summarise);
        if (row.shown == view)
            continue;
        row.shown = view;
        row.editor->present(view);
        row.editor->setEnabled(view.adjustable || (row.control.hasContent() && !row.control.write));
        const auto [badge, words] = rowStatus(view, row.control);
        row.status->setStatus(badge, words);
        row.status->setToolTip(plainToolTip(view.message));

        const bool failed = view.status == ValueStatus::Failed;
        const QString limit = m_limit.first == row.control.id && !failed ? m_limit.second : QString();
        const QString message = failed || view.status == ValueStatus::Pending ? view.message : QString();
        row.message->setTone(failed ? Tone::Bad : (limit.isEmpty() ? Tone::Dim : Tone::Warning));
        row.message->setText(printable(limit.isEmpty() ? view.message : limit));
        row.message->setVisible(!message.isEmpty() || !limit.isEmpty());
    }
}

void ControlPanel::request(const Control &control, const QString &typed)
{
    const auto send = [this, displays = m_displays, control, typed] {
        const JobPtr job = m_workspace.set(displays, control.id, typed);
        if (control.kind == ControlKind::Action && control.advanced)
            connect(job.get(), &Job::finished, this, [displays, control] { doubtNeighbours(displays, control); });
    };
    const QString target = m_workspace.describe(m_displays);
    if (!control.caution.isEmpty()) {
        confirm(this, tr("Change %1 on %2?").arg(control.label, target), control.caution, tr("Change"), send);
    } else if (control.id == controls::power && typed == controls::off && m_displays.size() > 1) {
        confirm(this, tr("Switch off %1?").arg(target), nameList(m_displays, 9), tr("Switch off"), send);
    } else if (control.kind == ControlKind::Range && control.read
               && (control.scope == Scope::Trim || ControlView::of(m_displays, control.id).isMixed())) {
        m_workspace.sitting().set(m_displays, control.id, typed.toInt());
    } else {
        send();
    }
    showAgain(control.id);
}

void ControlPanel::showAgain(const QString &controlId)
{
    for (Row &row : m_rows) {
        if (row.control.id == controlId)
            row.shown.reset();
    }
    QTimer::singleShot(0, this, &ControlPanel::refresh);
}

void ControlPanel::showMenu(const Control &control, Editor *editor, const QPoint &position)
{
    if (m_displays.isEmpty() || !control.write)
        return;
    QList<std::pair<QString, QString>> values;
    for (const Choice &choice : control.choices) {
        if (choice.code)
            values.append({choice.label, choice.id});
    }
    if (values.isEmpty())
        values.append({(control.label + ' ' + editor->current()).trimmed(), editor->current()});

    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const auto &[label, typed] : values) {
        const auto copy = [this, label = label](const Result<QString> &text) {
            if (text)
                QGuiApplication::clipboard()->setText(*text);
            m_workspace.notify(text ? Tone::Plain : Tone::Bad, tr("Command bytes for %1").arg(label),
                               text ? tr("Copied: %1").arg(*text) : text.message());
        };
        menu->addAction(tr("Copy command bytes: %1").arg(withoutMnemonic(label)), this,
                        [this, copy, id = control.id, typed = typed] {
                            whenDone(askCommandBytes(m_displays, id, typed), this, copy);
                        });
    }
    menu->popup(editor->mapToGlobal(position));
}

} // namespace mullion
