#include "ui/displaylists/importdialog.h"

#include "core/base/background.h"
#include "core/base/text.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/workspace.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QPushButton>
#include <QStringDecoder>

namespace mullion {
namespace {

enum class PreviewColumn { Row, Name, Model, Link, Id, Groups, Wall, Effect };

Result<ListImport> planListImport(const QString &path, const QByteArray &encoding, const Site &site,
                                  const Catalog &catalog)
{
    const Result<DisplayList> list = DisplayList::load(path, catalog, encoding);
    if (!list)
        return list.error();
    return ListImport::plan(*list, site, catalog);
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
        if (QStringDecoder(name).isValid())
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
    bottom->addWidget(m_encodingRow);
    bottom->addWidget(buttons, 1);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_verdict);
    layout->addWidget(m_notes);
    layout->addWidget(m_table, 1);
    layout->addLayout(bottom);
    m_encodingRow->hide();
    resize(1180, 520);

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(again, &QPushButton::clicked, this, &ImportDialog::read);
    connect(m_encoding, &QComboBox::activated, this, &ImportDialog::read);
    connect(&workspace, &Workspace::siteChanged, this, &ImportDialog::read);
    read();
}

void ImportDialog::read()
{
    m_import->setEnabled(false);
    m_verdict->setMessage(Tone::Busy, tr("Reading…"));
    Site site = m_workspace.site();
    m_workspace.fleet().recordInto(site);
    const QByteArray encoding = m_encodingRow->isHidden() ? QByteArray() : m_encoding->currentData().toByteArray();
    whenDone(inBackground(planListImport, m_path, encoding, site, m_workspace.catalog()), this,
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
        m_encodingRow->show();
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
