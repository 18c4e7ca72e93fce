#include "ui/service/timerdialog.h"

#include "core/base/text.h"
#include "core/service/timetable.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/rowslayout.h"
#include "ui/workspace/workspace.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDateTimeEdit>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QSpinBox>

namespace mullion {

TimerDialog::TimerDialog(Workspace &workspace, const SiteTimer &timer, QWidget *parent)
    : QDialog(parent)
    , m_workspace(workspace)
    , m_timer(timer)
    , m_rows(new RowsLayout(this))
    , m_name(new QLineEdit(timer.name))
    , m_preset(new QComboBox)
    , m_repeat(new QComboBox)
    , m_week(new QWidget)
    , m_date(new QDateEdit(timer.at.date.isValid() ? timer.at.date : QDate::currentDate().addDays(1)))
    , m_time(new QTimeEdit(timer.at.time.isValid() ? timer.at.time : QTime(8, 0)))
    , m_holidays(new QComboBox)
    , m_catchUp(new QSpinBox)
    , m_enabled(new QCheckBox(tr("In &use")))
    , m_next(new TextLabel({}, Tone::Dim))
    , m_message(new MessageBar)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(timer.key.isEmpty() ? tr("Add a timer") : tr("Edit the timer"));
    m_name->setObjectName("timerName");
    m_name->setMaxLength(Site::maxNameLength);
    m_preset->setObjectName("timerPreset");
    m_preset->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const Preset &preset : workspace.site().presets)
        m_preset->addItem(printable(preset.name), preset.key);
    m_preset->setCurrentIndex(std::max(m_preset->findData(timer.preset), 0));
    m_repeat->addItems({tr("Every week"), tr("On one date")});
    m_repeat->setCurrentIndex(timer.at.date.isValid() ? 1 : 0);
    auto *week = new QHBoxLayout(m_week);
    week->setContentsMargins(0, 0, 0, 0);
    for (int day = 0; day < 7; ++day) {
        QCheckBox *box = m_days.emplace_back(new QCheckBox(QLocale().dayName(day + 1, QLocale::ShortFormat)));
        box->setChecked(timer.at.days == 0 || (timer.at.days >> day & 1) != 0);
        week->addWidget(box);
        connect(box, &QCheckBox::toggled, this, &TimerDialog::refresh);
    }
    m_date->setCalendarPopup(true);
    m_date->setDisplayFormat("yyyy-MM-dd");
    m_time->setDisplayFormat("HH:mm");
    m_holidays->addItems({tr("Does not run"), tr("Runs as usual"), tr("Runs only then")});
    m_holidays->setCurrentIndex(int(timer.holidays));
    m_catchUp->setRange(0, int(SiteTimer::longestCatchUp.count()));
    m_catchUp->setValue(int(timer.catchUp.count()));
    m_catchUp->setPrefix(tr("Make it up within "));
    m_catchUp->setSuffix(tr(" min"));
    m_catchUp->setSpecialValueText(tr("Only report it"));
    m_enabled->setChecked(timer.enabled);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_rows->addRow(tr("&Preset"), m_preset);
    m_rows->addRow(tr("&Name"), m_name);
    m_rows->addRow(tr("&Runs"), m_repeat);
    m_rows->addRow(tr("On"), m_week);
    m_rows->addRow(tr("&Date"), m_date);
    m_rows->addRow(tr("&At"), m_time);
    m_rows->addRow(tr("On &holidays"), m_holidays);
    m_rows->addRow(tr("If &missed"), m_catchUp);
    for (QWidget *wide : QWidgetList{m_enabled, m_next, m_message, buttons})
        m_rows->addRow(wide);
    m_rows->setSizeConstraint(QLayout::SetFixedSize);
    m_rows->setColumnMinimumWidth(1, m_week->sizeHint().width());

    for (QComboBox *box : {m_preset, m_repeat, m_holidays})
        connect(box, &QComboBox::currentIndexChanged, this, &TimerDialog::refresh);
    for (QDateTimeEdit *edit : std::initializer_list<QDateTimeEdit *>{m_date, m_time})
        connect(edit, &QDateTimeEdit::dateTimeChanged, this, &TimerDialog::refresh);
    connect(m_enabled, &QCheckBox::toggled, this, &TimerDialog::refresh);
    connect(buttons, &QDialogButtonBox::accepted, this, &TimerDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    refresh();
}

SiteTimer TimerDialog::draft() const
{
    SiteTimer timer = m_timer;
    timer.name = m_name->text().trimmed().isEmpty() ? m_name->placeholderText() : m_name->text().simplified();
    timer.preset = m_preset->currentData().toString();
    timer.at = {0, {}, m_time->time()};
    if (m_repeat->currentIndex() == 1)
        timer.at.date = m_date->date();
    for (int day = 0; day < m_days.size() && timer.at.date.isNull(); ++day)
        timer.at.days |= m_days[day]->isChecked() ? 1 << day : 0;
    timer.holidays = OnHolidays(m_holidays->currentIndex());
    timer.catchUp = std::chrono::minutes(m_catchUp->value());
    timer.enabled = m_enabled->isChecked();
    return timer;
}

void TimerDialog::refresh()
{
    const bool weekly = m_repeat->currentIndex() == 0;
    m_rows->showRow(m_week, weekly);
    m_rows->showRow(m_holidays, weekly);
    m_rows->showRow(m_date, !weekly);
    m_name->setPlaceholderText(m_preset->currentText().left(100) + ' ' + m_time->text());
    const QDateTime next = nextRun(draft(), m_workspace.site().service.holidays, QTimeZone::systemTimeZone(),
                                   QDateTime::currentDateTimeUtc());
    m_next->setText(next.isValid()
                        ? tr("Next run: %1").arg(QLocale().toString(next.toLocalTime(), "dddd d MMMM, HH:mm"))
                        : tr("As it is set, it will not run."));
    m_next->setTone(next.isValid() ? Tone::Dim : Tone::Warning);
}

void TimerDialog::accept()
{
    SiteTimer timer = draft();
    if (timer.key.isEmpty())
        timer.key = Site::newKey();
    if (timer.at != m_timer.at || timer.enabled != m_timer.enabled || timer.holidays != m_timer.holidays)
        timer.since = QDateTime::fromSecsSinceEpoch(QDateTime::currentSecsSinceEpoch(), Qt::UTC);
    const Result<> edited = m_workspace.edit(windowTitle(), [&timer](Site &site) {
        SiteTimer *old = byKey(site.service.timers, timer.key);
        (old ? *old : site.service.timers.emplace_back()) = timer;
    });
    m_message->setMessage(Tone::Bad, edited.message());
    if (edited)
        QDialog::accept();
}

void editHolidays(Workspace &workspace, QWidget *parent)
{
    auto *dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(TimerDialog::tr("Holidays"));
    auto *lines = new QPlainTextEdit;
    lines->setAccessibleName(dialog->windowTitle());
    lines->setTabChangesFocus(true);
    for (const Holiday &holiday : workspace.site().service.holidays)
        lines->appendPlainText(holiday.spell());
    auto *message = new MessageBar;
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto *layout = new QVBoxLayout(dialog);
    layout->addWidget(
        TextLabel::note(TimerDialog::tr("One on each line: a date such as 2027-03-26, a day of every year "
                                        "such as 12-25, or a run of days such as 12-24..01-02.")));
    for (QWidget *part : QWidgetList{lines, message, buttons})
        layout->addWidget(part);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [&workspace, dialog, lines, message] {
        QList<Holiday> holidays;
        for (const QString &line : lines->toPlainText().split('\n')) {
            const Result<Holiday> holiday = Holiday::parse(line);
            if (holiday && holidays.size() < 1000) {
                holidays << *holiday;
            } else if (!line.trimmed().isEmpty()) {
                message->setMessage(Tone::Bad,
                                    holiday ? TimerDialog::tr("A site can have 1,000 holidays.") : holiday.message());
                return;
            }
        }
        if (workspace.edit(dialog->windowTitle(), [&holidays](Site &site) { site.service.holidays = holidays; }))
            dialog->accept();
    });
    dialog->resize(dialog->fontMetrics().height() * QSize(28, 22));
    dialog->open();
}

} // namespace mullion
