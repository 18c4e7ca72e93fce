#include "ui/diagnosis/trafficview.h"

#include "core/base/background.h"
#include "core/base/files.h"
#include "ui/diagnosis/trafficmodel.h"
#include "ui/widgets/prompts.h"
#include "ui/workspace/paintlater.h"
#include "ui/workspace/workspace.h"

#include <QAction>
#include <QCheckBox>
#include <QClipboard>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QSplitter>
#include <QTableView>
#include <QVBoxLayout>

namespace mullion {

TrafficView::TrafficView(Workspace &workspace, QAction *sendFrame)
    : m_workspace(workspace)
    , m_sendFrame(sendFrame)
{
    setObjectName("traffic");
    connect(&workspace.fleet(), &Fleet::traffic, this, [this](Link *link, Traffic kind, const QByteArray &bytes) {
        m_log.record(*link, kind, bytes, m_linkModels.value(link));
    });
    connect(&workspace.fleet(), &Fleet::rebuilt, &m_noteModels, &SitePass::ask);
    noteModels();
    connect(&workspace, &Workspace::siteReplaced, this, [this] {
        m_log.clear();
        if (m_model)
            reload();
    });
    m_timer.setInterval(150);
    connect(&m_timer, &QTimer::timeout, this, &TrafficView::follow);
}

void TrafficView::noteModels()
{
    const Displays &displays = m_workspace.fleet().displays();
    m_linkModels.clear();
    m_linkModels.reserve(displays.size());
    for (const DisplayPtr &display : displays)
        m_linkModels.insert(display->link().get(), display->modelPtr());
}

void TrafficView::build()
{
    m_model = new TrafficModel(m_log, this);
    m_view = new QTableView;
    m_view->setObjectName("frames");
    m_view->setAccessibleName(tr("Traffic"));
    m_view->setModel(m_model);
    m_view->setFrameShape(QFrame::NoFrame);
    m_view->setShowGrid(false);
    m_view->setWordWrap(false);
    m_view->setTabKeyNavigation(false);
    m_view->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_view->verticalHeader()->hide();
    m_view->verticalHeader()->setMinimumSectionSize(fontMetrics().height());
    m_view->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 3);
    m_view->horizontalHeader()->setStretchLastSection(true);
    m_view->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    m_view->horizontalHeader()->setHighlightSections(false);
    const QList<int> characters{13, 19, 11, 42};
    for (int column = 0; column < characters.size(); ++column)
        m_view->setColumnWidth(column, characters[column] * fontMetrics().horizontalAdvance('0'));
    QAction *copy = m_view->addAction(tr("&Copy"), QKeySequence::Copy, this, &TrafficView::copySelection);
    copy->setShortcutContext(Qt::WidgetShortcut);
    m_view->setContextMenuPolicy(Qt::ActionsContextMenu);

    m_filter = new QLineEdit;
    m_filter->setObjectName("trafficFilter");
    m_filter->setAccessibleName(tr("Filter traffic"));
    m_filter->setPlaceholderText(tr("Filter by link, words or bytes: ID 3:, volume, noise, 02 30 31"));
    m_filter->setClearButtonEnabled(true);
    m_pause = new QCheckBox(tr("Pause"));
    auto *clearButton = new QPushButton(tr("Clear"));
    auto *saveButton = new QPushButton(tr("Save log…"));
    auto *sendButton = new QPushButton(tr("Send a frame…"));
    sendButton->setToolTip(tr("To the one display that is selected"));
    sendButton->setEnabled(m_sendFrame->isEnabled());

    auto *bar = new QHBoxLayout;
    bar->setContentsMargins(2, 2, 4, 0);
    bar->setSpacing(6);
    bar->addWidget(m_filter, 1);
    for (QWidget *widget : std::initializer_list<QWidget *>{m_pause, clearButton, saveButton, sendButton})
        bar->addWidget(widget);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(bar);
    layout->addWidget(m_view, 1);

    connect(m_filter, &QLineEdit::textChanged, this, &TrafficView::reload);
    connect(clearButton, &QPushButton::clicked, this, [this] {
        m_log.clear();
        reload();
    });
    connect(saveButton, &QPushButton::clicked, this, [this] {
        askSavePath(this, tr("Save the traffic log"), tr("Text files (*.txt)"), "traffic.txt",
                    [this](const QString &path) { save(path); });
    });
    connect(sendButton, &QPushButton::clicked, m_sendFrame, &QAction::trigger);
    connect(m_sendFrame, &QAction::enabledChanged, sendButton, &QWidget::setEnabled);
}

void TrafficView::showEvent(QShowEvent *)
{
    if (!m_model) {
        build();
        paintLater(m_workspace, m_view);
        QTimer::singleShot(0, this, &TrafficView::makeRoom);
    }
    m_timer.start();
    follow();
}

void TrafficView::hideEvent(QHideEvent *)
{
    m_timer.stop();
}

void TrafficView::makeRoom()
{
    // The strip at the bottom starts out with room for three lines of activity.
    const int lacking = fontMetrics().height() * 12 - height();
    auto *splitter = window()->findChild<QSplitter *>("bodySplit");
    if (splitter && lacking > 0)
        splitter->setSizes({splitter->sizes().first() - lacking, splitter->sizes().last() + lacking});
    m_view->scrollToBottom();
}

void TrafficView::follow()
{
    if (m_pause->isChecked())
        return;
    const bool atEnd = m_view->verticalScrollBar()->value() == m_view->verticalScrollBar()->maximum();
    m_model->catchUp();
    if (atEnd)
        m_view->scrollToBottom();
}

void TrafficView::reload()
{
    m_model->reload(m_filter->text());
    m_view->scrollToBottom();
}

void TrafficView::copySelection() const
{
    QModelIndexList rows = m_view->selectionModel()->selectedRows();
    std::sort(rows.begin(), rows.end());
    QStringList lines;
    for (const QModelIndex &row : std::as_const(rows))
        lines << m_model->entries().at(row.row()).line();
    if (!lines.isEmpty())
        QGuiApplication::clipboard()->setText(lines.join('\n'));
}

void TrafficView::save(const QString &path)
{
    const QList<TrafficEntry> entries = m_model->entries();
    const auto write = [path, entries] { return writeFile(path, trafficText(entries).toUtf8()); };
    whenDone(inBackground(write), this, [this, path, count = entries.size()](const Result<> &saved) {
        if (saved)
            m_workspace.notify(Tone::Good, tr("Traffic log"),
                               tr("Saved %1 lines to %2").arg(QString::number(count), path));
        else
            emit failed(saved.message());
    });
}

} // namespace mullion
