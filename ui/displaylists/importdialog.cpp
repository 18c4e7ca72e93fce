#include "ui/displaylists/importdialog.h"

#include "core/base/background.h"
#include "core/base/codepage.h"
#include "core/base/text.h"
#include "core/workbooks/workbookwriter.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/workspace.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QPushButton>
#include <QScreen>
#include <QScrollArea>
#include <QStyle>

namespace mullion {
namespace {

enum class PreviewColumn { Row, Name, Model, Link, Id, Groups, Wall, Effect };

Result<ListImport> planListImport(const ListFile &file, const QList<ListColumn> &meanings, const Site &site,
                                  const Catalog &catalog)
{
    const Result<DisplayList> list = file.list(meanings, catalog);
    if (!list)
        return list.error();
    return ListImport::plan(*list, site, catalog);
}

/// In the order of ListColumn, up to Ignored.
QStringList meaningLabels()
{
    return {ImportDialog::tr("Name"),        ImportDialog::tr("Model"),    ImportDialog::tr("Host"),
            ImportDialog::tr("Port"),        ImportDialog::tr("ID"),       ImportDialog::tr("Group"),
            ImportDialog::tr("Baud rate"),   ImportDialog::tr("Wall"),     ImportDialog::tr("Wall row"),
            ImportDialog::tr("Wall column"), ImportDialog::tr("Leave out")};
}

void addCodePages(QComboBox *box)
{
    const QList<std::pair<const char *, QString>> pages{{"windows-1252", ImportDialog::tr("Western")},
                                                        {"windows-1250", ImportDialog::tr("Central European")},
                                                        {"windows-1251", ImportDialog::tr("Cyrillic")},
                                                        {"windows-1253", ImportDialog::tr("Greek")},
                                                        {"windows-1254", ImportDialog::tr("Turkish")},
                                                        {"windows-1255", ImportDialog::tr("Hebrew")},
                                                        {"windows-1256", ImportDialog::tr("Arabic")},
                                                        {"windows-1257", ImportDialog::tr("Baltic")},
                                                        {"Shift_JIS", ImportDialog::tr("Japanese")},
                                                        {"GBK", ImportDialog::tr("Simplified Chinese")},
                                                        {"Big5", ImportDialog::tr("Traditional Chinese")},
                                                        {"EUC-KR", ImportDialog::tr("Korean")},
                                                        {"IBM850", ImportDialog::tr("DOS")},
                                                        {"macintosh", ImportDialog::tr("Mac")}};
    for (const auto &[name, label] : pages) {
        if (isKnownCodePage(name))
            box->addItem(QString("%1 (%2)").arg(label, name), QByteArray(name));
    }
    box->setPlaceholderText(ImportDialog::tr("Automatic"));
    box->setCurrentIndex(-1);
}

} // namespace

ImportDialog::ImportDialog(Workspace &workspace, QString path, QWidget *parent)
    : QDialog(parent)
    , m_workspace(workspace)
    , m_path(std::move(path))
    , m_verdict(new MessageBar)
    , m_notes(new MessageBar)
    , m_columns(new QScrollArea)
    , m_table(new CellTable(tr("Displays in the list"),
                            {{tr("Row"), 6},
                             {tr("Name"), 18},
                             {tr("Model"), 17},
                             {tr("Link"), 20},
                             {tr("ID"), 5},
                             {tr("Groups"), 14},
                             {tr("Wall"), 16},
                             {tr("Result")}},
                            [this](int row, int column) { return cell(row, column); }))
    , m_sheet(new QComboBox)
    , m_encodingRow(new QWidget)
    , m_encoding(new QComboBox)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Import %1").arg(printable(QFileInfo(m_path).fileName())));
    m_verdict->setObjectName("verdict");
    m_notes->setObjectName("notes");
    m_encoding->setObjectName("encoding");
    addCodePages(m_encoding);
    auto *label = new QLabel(tr("&Encoding"));
    label->setBuddy(m_encoding);
    auto *encodingLayout = new QHBoxLayout(m_encodingRow);
    encodingLayout->setContentsMargins(0, 0, 0, 0);
    encodingLayout->addWidget(label);
    encodingLayout->addWidget(m_encoding);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_import = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    const QPushButton *again = buttons->addButton(tr("&Read again"), QDialogButtonBox::ActionRole);
    auto *bottom = new QHBoxLayout;
    bottom->addWidget(m_sheet);
    bottom->addWidget(m_encodingRow);
    bottom->addWidget(buttons, 1);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_verdict);
    layout->addWidget(m_notes);
    layout->addWidget(m_columns);
    layout->addWidget(m_table, 1);
    layout->addLayout(bottom);
    m_sheet->setObjectName("sheet");
    m_sheet->setAccessibleName(tr("Sheet"));
    m_sheet->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_columns->setWidgetResizable(true);
    m_columns->setFrameShape(QFrame::NoFrame);
    m_columns->setFocusPolicy(Qt::NoFocus);
    m_columns->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (QWidget *later : QWidgetList{m_encodingRow, m_sheet, m_columns})
        later->hide();
    resize(QSize(1180, 560).boundedTo(screen()->availableSize() * 0.92));

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(again, &QPushButton::clicked, this, &ImportDialog::read);
    connect(m_encoding, &QComboBox::activated, this, &ImportDialog::read);
    connect(&workspace, &Workspace::siteChanged, this, &ImportDialog::plan);
    connect(m_sheet, &QComboBox::activated, this, &ImportDialog::read);
    read();
}

void ImportDialog::read()
{
    m_import->setEnabled(false);
    m_verdict->setMessage(Tone::Busy, tr("Reading…"));
    const QByteArray encoding = m_encodingRow->isHidden() ? QByteArray() : m_encoding->currentData().toByteArray();
    whenDone(inBackground(&ListFile::load, m_path, encoding, m_sheet->currentData().toString()), this,
             [this, number = ++m_reads](const Result<ListFile> &file) {
                 if (number != m_reads)
                     return;
                 if (!file) {
                     m_file.reset();
                     m_columns->hide();
                     m_encodingRow->setVisible(!isWorkbookName(m_path));
                     return present(file.error());
                 }
                 showColumns(*file);
                 plan();
             });
}

void ImportDialog::showColumns(const ListFile &file)
{
    // What the user has said holds for as long as the headings stay.
    if (!m_file || m_file->table.header.cells != file.table.header.cells)
        m_meanings = guessListColumns(file.table);
    m_file = file;
    m_sheet->clear();
    for (const QString &sheet : file.sheets)
        m_sheet->addItem(tr("Sheet: %1").arg(printable(sheet)), sheet);
    m_sheet->setCurrentIndex(m_sheet->findData(file.sheet));
    m_sheet->setVisible(file.sheets.size() > 1);

    auto *strip = new QWidget;
    auto *grid = new QGridLayout(strip);
    grid->setVerticalSpacing(2);
    const auto cut = [this](const QString &text) {
        return fontMetrics().elidedText(printable(text.left(200)), Qt::ElideRight, 10 * fontMetrics().height());
    };
    for (int i = 0; i < m_meanings.size(); ++i) {
        const QString &heading = file.table.header.cells[i];
        auto *meaning = new QComboBox;
        meaning->setObjectName(QString("column-%1").arg(i + 1));
        meaning->setAccessibleName(tr("Meaning of %1").arg(cut(heading)));
        meaning->setPlaceholderText(tr("Not used"));
        meaning->addItems(meaningLabels());
        meaning->setCurrentIndex(m_meanings[i] == ListColumn::Unknown ? -1 : int(m_meanings[i]));
        connect(meaning, &QComboBox::currentIndexChanged, this, [this, strip, meaning, i](int index) {
            m_meanings[i] = ListColumn(index);
            for (QComboBox *other : strip->findChildren<QComboBox *>()) {
                if (other != meaning && other->currentIndex() == index)
                    other->setCurrentIndex(int(ListColumn::Ignored));
            }
            plan();
        });
        grid->addWidget(TextLabel::heading(cut(heading)), 0, i);
        grid->addWidget(new TextLabel(cut(file.table.rows.value(0).cells.value(i)), Tone::Dim), 1, i);
        grid->addWidget(meaning, 2, i);
    }
    grid->setColumnStretch(int(m_meanings.size()), 1);
    m_columns->setWidget(strip);
    m_columns->setFixedHeight(strip->sizeHint().height() + style()->pixelMetric(QStyle::PM_ScrollBarExtent));
    m_columns->show();
}

void ImportDialog::plan()
{
    if (!m_file)
        return;
    m_import->setEnabled(false);
    Site site = m_workspace.site();
    m_workspace.fleet().recordInto(site);
    whenDone(inBackground(planListImport, *m_file, m_meanings, site, m_workspace.catalog()), this,
             [this, number = ++m_reads](const Result<ListImport> &plan) {
                 if (number == m_reads)
                     present(plan);
             });
}

void ImportDialog::present(const Result<ListImport> &plan)
{
    m_table->setRowCount(0);
    m_plan = plan ? *plan : ListImport();
    m_table->setRowCount(int(m_plan.list.rows.size()));
    m_notes->setMessage(Tone::Warning, m_plan.list.notes.join('\n'));
    if (!m_plan.list.guessedEncoding.isEmpty()) {
        m_encoding->setCurrentIndex(m_encoding->findData(m_plan.list.guessedEncoding));
        m_encodingRow->show();
    }
    if (!plan) {
        m_verdict->setMessage(Tone::Bad, plan.message());
    } else if (!plan->problems.isEmpty()) {
        QStringList lines = plan->problems.mid(0, 3);
        if (plan->problems.size() > lines.size())
            lines << tr("%1 more are marked below.").arg(plan->problems.size() - lines.size());
        m_verdict->setMessage(Tone::Bad,
                              tr("Nothing can be imported yet. Mend the file, then press Read again.") + '\n'
                                  + lines.join('\n'));
    } else {
        m_verdict->setMessage(Tone::Good, tr("Ready to import: %1.").arg(plan->summary()));
        m_import->setEnabled(true);
    }
}

CellTable::Cell ImportDialog::cell(int row, int column) const
{
    const ListedDisplay &display = m_plan.list.rows[row];
    switch (PreviewColumn(column)) {
    case PreviewColumn::Row:
        return {QString::number(display.row)};
    case PreviewColumn::Name:
        return {display.name};
    case PreviewColumn::Model:
        return {display.model ? display.model->name : QString()};
    case PreviewColumn::Link:
        return {display.endpoint.describe()};
    case PreviewColumn::Id:
        return {display.address.isUnit() ? QString::number(display.address.id) : QString()};
    case PreviewColumn::Groups:
        return {display.groups.join("; ")};
    case PreviewColumn::Wall:
        if (display.wallRow == 0)
            return {display.wall};
        return {display.wall + ' ' + QChar('A' + display.wallRow - 1) + QString::number(display.wallColumn)};
    case PreviewColumn::Effect:
        break;
    }
    if (!display.problem.isEmpty())
        return {display.problem, badgeOf(Tone::Bad), 0};
    if (m_plan.effects.isEmpty())
        return {};
    if (m_plan.effects[row] == ListImport::Effect::Add)
        return {tr("New"), {"add", Tone::Good}};
    if (m_plan.effects[row] == ListImport::Effect::Change)
        return {tr("Changes the display of this name"), {"edit", Tone::Warning}};
    return {tr("Unchanged"), {"check", Tone::Dim}};
}

void ImportDialog::accept()
{
    if (!m_import->isEnabled())
        return;
    m_workspace.disconnect(this);
    const Result<> done = m_workspace.edit(tr("Import displays"), [this](Site &site) { site = m_plan.site; });
    if (!done) {
        m_verdict->setMessage(Tone::Bad, done.message());
        return;
    }
    if (m_workspace.selection().isEmpty())
        m_workspace.select({m_plan.site.displays.first().key});
    m_workspace.notify(Tone::Good, windowTitle(), m_plan.summary());
    QDialog::accept();
}

} // namespace mullion
