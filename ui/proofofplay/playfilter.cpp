#include "ui/proofofplay/playfilter.h"

#include "core/base/text.h"
#include "core/link/turns.h"
#include "core/proofofplay/logjobs.h"

#include <QComboBox>
#include <QDateEdit>
#include <QHBoxLayout>
#include <QSet>

namespace mullion {
namespace {

enum PlayPeriodChoice { AllDays, Yesterday, ThisWeek, LastWeek, ThisMonth, LastMonth, ChosenDays };

Task<PlaySelection> nameInTurns(PlaySelection selection, Displays displays, Site site)
{
    constexpr qsizetype perTurn = 1000;
    for (; displays.size() > perTurn; displays.remove(0, perTurn)) {
        selection.name(displays.first(perTurn));
        co_await nextTurn();
    }
    selection.name(displays, site);
    co_return selection;
}

QList<Choice> loggedInputsOf(const Displays &displays)
{
    QSet<const Model *> models;
    Displays samples;
    for (const DisplayPtr &display : displays) {
        if (!models.contains(&display->model())) {
            models << &display->model();
            samples << display;
        }
    }
    PlaySelection selection;
    selection.name(samples);
    return selection.inputs();
}

} // namespace

PlayFilter::PlayFilter(Workspace &workspace)
    : m_workspace(workspace)
    , m_scope(new QComboBox)
    , m_input(new QComboBox)
    , m_period(new QComboBox)
    , m_from(new QDateEdit(QDate::currentDate().addDays(-6)))
    , m_to(new QDateEdit(QDate::currentDate()))
{
    m_scope->setObjectName("playScope");
    m_scope->setAccessibleName(tr("Displays"));
    m_scope->setToolTip(tr("Select displays in the list at the left. The whole site includes displays since removed."));
    m_scope->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_scope->setMinimumContentsLength(14);
    m_scope->addItems({QString(), tr("Whole site")});
    m_input->setObjectName("playInput");
    m_input->setAccessibleName(tr("Input"));
    m_input->setToolTip(tr("With one input chosen, only its time counts as picture."));
    m_input->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_input->setMinimumContentsLength(16);
    connect(m_input, &QComboBox::currentIndexChanged, this, &PlayFilter::changed);
    m_period->setObjectName("playPeriod");
    m_period->setAccessibleName(tr("Days"));
    m_period->addItems({tr("All days"), tr("Yesterday"), tr("This week"), tr("Last week"), tr("This month"),
                        tr("Last month"), tr("Chosen days")});
    m_from->setObjectName("playFrom");
    m_from->setAccessibleName(tr("First day"));
    m_to->setObjectName("playTo");
    m_to->setAccessibleName(tr("Last day"));

    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(m_scope);
    layout->addWidget(m_input);
    layout->addWidget(m_period);
    for (QDateEdit *edit : {m_from, m_to}) {
        edit->setDisplayFormat("yyyy-MM-dd");
        edit->setDateRange({2000, 1, 1}, {2099, 12, 31});
        edit->setCalendarPopup(true);
        edit->setKeyboardTracking(false);
        edit->setToolTip(edit->accessibleName());
        edit->hide();
        layout->addWidget(edit);
        connect(edit, &QDateEdit::dateChanged, this, [this, edit](QDate date) {
            // The other end gives way, so the period is never backwards.
            if (m_from->date() > m_to->date())
                (edit == m_from ? m_to : m_from)->setDate(date);
            m_period->setCurrentIndex(ChosenDays);
            emit changed();
        });
    }
    connect(m_scope, &QComboBox::currentIndexChanged, this, &PlayFilter::changed);
    connect(m_period, &QComboBox::currentIndexChanged, this, &PlayFilter::pickPeriod);
}

void PlayFilter::refresh()
{
    const Displays selected = m_workspace.selectedDisplays();
    m_scope->setItemText(0, selected.isEmpty() ? tr("All displays") : printable(m_workspace.describe(selected)));

    const QSignalBlocker quiet(m_input);
    const QVariant chosen = m_input->currentData();
    const QList<Choice> inputs = loggedInputsOf(scope());
    bool same = m_input->count() == inputs.size() + 1;
    for (int i = 0; same && i < inputs.size(); ++i)
        same = m_input->itemText(i + 1) == printable(inputs[i].fullLabel());
    if (same)
        return;
    m_input->clear();
    m_input->addItem(tr("All inputs"), QString());
    for (const Choice &input : inputs)
        m_input->addItem(printable(input.fullLabel()), input.id);
    m_input->setCurrentIndex(std::max(m_input->findData(chosen), 0));
}

void PlayFilter::pickPeriod()
{
    const QDate today = QDate::currentDate();
    const QDate first(today.year(), today.month(), 1);
    const QDate week = today.addDays(-((today.dayOfWeek() - QLocale().firstDayOfWeek() + 7) % 7));
    const QMap<int, PlayPeriod> named{{Yesterday, {today.addDays(-1), today.addDays(-1)}},
                                      {ThisWeek, {week, today}},
                                      {LastWeek, {week.addDays(-7), week.addDays(-1)}},
                                      {ThisMonth, {first, today}},
                                      {LastMonth, {first.addMonths(-1), first.addDays(-1)}}};
    const PlayPeriod period = named.value(m_period->currentIndex(), {m_from->date(), m_to->date()});
    for (QDateEdit *edit : {m_from, m_to}) {
        const QSignalBlocker quiet(edit);
        edit->setDate(edit == m_from ? period.from : period.to);
        edit->setVisible(m_period->currentIndex() != AllDays);
    }
    emit changed();
}

bool PlayFilter::isWholeSite() const
{
    return m_scope->currentIndex() == 1 || m_workspace.selection().isEmpty();
}

Displays PlayFilter::displays() const
{
    return withPlayLog(scope());
}

QString PlayFilter::title() const
{
    return isWholeSite() ? m_workspace.title() : m_workspace.describe(m_workspace.selectedDisplays());
}

QString PlayFilter::describe() const
{
    const QString days = m_period->currentIndex() == AllDays ? m_period->currentText()
                                                             : tr("%1 to %2").arg(m_from->text(), m_to->text());
    return QStringList{title(), m_input->currentText(), days}.join(" · ");
}

Displays PlayFilter::scope() const
{
    return isWholeSite() ? m_workspace.fleet().displays() : m_workspace.selectedDisplays();
}

PlaySelection PlayFilter::selection() const
{
    PlaySelection selection = limits();
    selection.name(scope(), m_workspace.site());
    return selection;
}

Task<PlaySelection> PlayFilter::selectionInTurns() const
{
    return nameInTurns(limits(), scope(), m_workspace.site());
}

PlaySelection PlayFilter::limits() const
{
    PlaySelection selection;
    selection.catalog = m_workspace.catalog();
    selection.onlyNamed = !isWholeSite();
    selection.input = m_input->currentData().toString();
    if (m_period->currentIndex() != AllDays)
        selection.period = {m_from->date(), m_to->date()};
    return selection;
}

} // namespace mullion
