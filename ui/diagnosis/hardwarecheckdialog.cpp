#include "ui/diagnosis/hardwarecheckdialog.h"

#include "core/base/background.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "ui/widgets/jobprogress.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/prompts.h"
#include "ui/workspace/displaylook.h"
#include "ui/workspace/workspace.h"

#include <QDialogButtonBox>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace mullion {

HardwareCheckDialog::HardwareCheckDialog(Workspace &workspace, const DisplayPtr &display, QWidget *parent)
    : QDialog(parent)
    , m_list(new QTreeWidget)
    , m_progress(new JobProgress)
    , m_message(new MessageBar)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Hardware check"));
    m_list->setObjectName("checked");
    m_list->setAccessibleName(tr("Controls read"));
    m_list->setHeaderLabels({tr("Control"), tr("Result"), tr("Value"), tr("Note")});
    m_list->setUniformRowHeights(true);
    const QList<int> characters{26, 18, 30};
    for (int column = 0; column < characters.size(); ++column)
        m_list->setColumnWidth(column, characters[column] * fontMetrics().horizontalAdvance('0'));
    m_message->setObjectName("checkSummary");
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    m_save = buttons->addButton(tr("&Save report…"), QDialogButtonBox::ActionRole);
    m_save->setEnabled(false);

    auto *layout = new QVBoxLayout(this);
    layout->addWidget(TextLabel::note(printable(display->name() + " · " + DisplayLook::whereabouts(*display)) + '\n'
                                      + tr("Reads every control, and changes nothing. Open a row to see its frames.")));
    layout->addWidget(m_list, 1);
    layout->addWidget(m_progress);
    layout->addWidget(m_message);
    layout->addWidget(buttons);
    resize((fontMetrics().height() * QSize(70, 36)).boundedTo(parent->size()));

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_save, &QPushButton::clicked, this, [this, name = "hardware-check-" + display->model().id + ".txt"] {
        askSavePath(this, tr("Save the report"), tr("Text files (*.txt)"), name,
                    [this](const QString &path) { save(path); });
    });
    m_progress->setJob(m_job);
    const auto checked = [this, alive = QPointer(this)](const CheckedItem &item) {
        if (alive)
            addItem(item);
    };
    whenDone(checkHardware(m_job, workspace.catalog(), display, checked), this,
             [this](const HardwareReport &report) { present(report); });
}

HardwareCheckDialog::~HardwareCheckDialog()
{
    m_job->cancel();
}

void HardwareCheckDialog::addItem(const CheckedItem &item)
{
    const QString label = item.evidence == Evidence::Inferred ? tr("%1 (unverified)").arg(item.label) : item.label;
    auto *row =
        new QTreeWidgetItem(m_list, {printable(label), item.resultText(), printable(item.value), printable(item.note)});
    if (item.status)
        row->setIcon(1, (item.differs ? badgeOf(Tone::Warning) : badgeOf(*item.status)).icon());
    for (int column = 0; column < row->columnCount(); ++column)
        row->setToolTip(column, plainToolTip(row->text(column)));
    for (const Exchange &exchange : item.exchanges) {
        for (const QString &line :
             {"→ " + hexText(exchange.sent), "← " + (exchange.reply ? hexText(*exchange.reply) : tr("no frame"))})
            (new QTreeWidgetItem(row, {line}))->setFirstColumnSpanned(true);
    }
}

void HardwareCheckDialog::present(const HardwareReport &report)
{
    m_job->finish();
    m_report = report.text();
    const auto doubtful = [](const CheckedItem &item) {
        return item.differs || (item.status && item.status != Status::Confirmed);
    };
    const bool clean = report.brokenOff.isEmpty() && std::none_of(report.items.begin(), report.items.end(), doubtful);
    m_message->setMessage(clean ? Tone::Good : Tone::Warning, report.summary());
    m_save->setEnabled(true);
    m_save->setDefault(true);
}

void HardwareCheckDialog::save(const QString &path)
{
    const auto write = [path, text = m_report] { return writeFile(path, text.toUtf8()); };
    whenDone(inBackground(write), this, [this, path](const Result<> &saved) {
        m_message->setMessage(saved ? Tone::Good : Tone::Bad, saved ? tr("Saved to %1").arg(path) : saved.message());
    });
}

} // namespace mullion
