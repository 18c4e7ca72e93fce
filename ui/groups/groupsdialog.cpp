#include "ui/groups/groupsdialog.h"

#include "core/base/text.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/workspace.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

namespace mullion {

GroupsDialog::GroupsDialog(Workspace &workspace, const QStringList &newMembers, QWidget *parent)
    : QDialog(parent)
    , m_workspace(workspace)
    , m_list(new QListWidget)
    , m_delete(new QPushButton(icon("remove"), tr("&Delete")))
    , m_detail(new QWidget)
    , m_name(new QLineEdit)
    , m_members(new QListWidget)
    , m_error(new MessageBar)
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Groups"));
    buildLayout();

    QHash<QString, QSet<QString>> members;
    for (const SiteDisplay &display : workspace.site().displays) {
        auto *item = new QListWidgetItem(printable(display.name));
        item->setData(Qt::UserRole, display.key);
        item->setCheckState(Qt::Unchecked);
        m_members->addItem(item);
        for (const QString &group : display.groups)
            members[group.toCaseFolded()] << display.key;
    }
    for (const QString &name : workspace.site().groups()) {
        m_groups.append({name, members[name.toCaseFolded()]});
        m_list->addItem(QString());
        showCount(m_list->count() - 1);
    }

    connect(m_list, &QListWidget::currentRowChanged, this, &GroupsDialog::showGroup);
    connect(m_name, &QLineEdit::textEdited, this, [this](const QString &name) {
        m_groups[m_list->currentRow()].name = name.simplified();
        showCount(m_list->currentRow());
    });
    connect(m_members, &QListWidget::itemChanged, this, [this](const QListWidgetItem *item) {
        QSet<QString> &keys = m_groups[m_list->currentRow()].members;
        if (item->checkState() == Qt::Checked)
            keys << item->data(Qt::UserRole).toString();
        else
            keys.remove(item->data(Qt::UserRole).toString());
        showCount(m_list->currentRow());
    });
    connect(m_delete, &QPushButton::clicked, this, [this] {
        const QSignalBlocker blocker(m_list);
        m_groups.removeAt(m_list->currentRow());
        delete m_list->currentItem();
        showGroup();
    });
    connect(&workspace, &Workspace::siteReplaced, this, &QDialog::reject);

    if (!newMembers.isEmpty() || m_groups.isEmpty())
        addGroup(newMembers);
    else
        m_list->setCurrentRow(0);
}

void GroupsDialog::buildLayout()
{
    m_list->setObjectName("groupList");
    m_list->setAccessibleName(tr("Groups"));
    m_name->setObjectName("groupName");
    m_name->setMaxLength(Site::maxNameLength);
    m_name->setPlaceholderText(tr("Such as Boardroom"));
    m_members->setObjectName("groupMembers");
    m_members->setAccessibleName(tr("Members"));
    m_members->setUniformItemSizes(true);
    auto *filter = new QLineEdit;
    filter->setPlaceholderText(tr("Filter"));
    filter->setClearButtonEnabled(true);
    auto *add = new QPushButton(icon("add"), tr("N&ew"));
    add->setAutoDefault(false);
    m_delete->setAutoDefault(false);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);

    auto *form = new QFormLayout(m_detail);
    form->setContentsMargins(8, 0, 0, 0);
    form->addRow(tr("&Name"), m_name);
    form->addRow(tr("&Members"), filter);
    form->addRow(m_members);
    auto *layout = new QGridLayout(this);
    layout->addWidget(m_list, 0, 0, 1, 2);
    layout->addWidget(add, 1, 0);
    layout->addWidget(m_delete, 1, 1);
    layout->addWidget(m_detail, 0, 2, 2, 1);
    layout->addWidget(m_error, 2, 0, 1, 3);
    layout->addWidget(buttons, 3, 0, 1, 3);
    layout->setColumnStretch(2, 1);
    resize(640, 480);

    connect(add, &QPushButton::clicked, this, [this] { addGroup({}); });
    connect(filter, &QLineEdit::textChanged, this, [this](const QString &text) {
        for (int row = 0; row < m_members->count(); ++row)
            m_members->setRowHidden(row, !m_members->item(row)->text().contains(text, Qt::CaseInsensitive));
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &GroupsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void GroupsDialog::addGroup(const QStringList &members)
{
    m_groups.append({{}, {members.begin(), members.end()}});
    m_list->addItem(QString());
    showCount(m_list->count() - 1);
    m_list->setCurrentRow(m_list->count() - 1);
    m_name->setFocus();
}

void GroupsDialog::showCount(int row)
{
    const Group &group = m_groups[row];
    m_list->item(row)->setText(tr("%1 (%2)").arg(group.name.isEmpty() ? tr("New group") : printable(group.name),
                                                 QString::number(group.members.size())));
}

void GroupsDialog::showGroup()
{
    const Group group = m_groups.value(m_list->currentRow());
    m_detail->setEnabled(m_list->currentRow() >= 0);
    m_delete->setEnabled(m_list->currentRow() >= 0);
    m_name->setText(group.name);
    const QSignalBlocker blocker(m_members->model());
    for (int row = 0; row < m_members->count(); ++row) {
        QListWidgetItem *item = m_members->item(row);
        item->setCheckState(group.members.contains(item->data(Qt::UserRole).toString()) ? Qt::Checked : Qt::Unchecked);
    }
    m_members->viewport()->update();
}

QString GroupsDialog::problem()
{
    QSet<QString> names;
    for (int row = 0; row < m_groups.size(); ++row) {
        const Group &group = m_groups[row];
        QString found;
        if (group.name.isEmpty() && !group.members.isEmpty())
            found = tr("Give the group a name.");
        else if (!group.name.isEmpty() && group.members.isEmpty())
            found = tr("%1 has no members. Tick some, or delete the group.").arg(group.name);
        else if (!group.name.isEmpty() && names.contains(group.name.toCaseFolded()))
            found = tr("Two groups are named %1.").arg(group.name);
        if (!found.isEmpty()) {
            m_list->setCurrentRow(row);
            return found;
        }
        names << group.name.toCaseFolded();
    }
    return {};
}

void GroupsDialog::accept()
{
    QHash<QString, QStringList> groupsOf;
    for (const Group &group : std::as_const(m_groups)) {
        for (const QString &key : group.members)
            groupsOf[key] << group.name;
    }
    const auto regroup = [&groupsOf](Site &site) {
        for (SiteDisplay &display : site.displays) {
            const QStringList wanted = groupsOf.value(display.key);
            if (!std::is_permutation(wanted.begin(), wanted.end(), display.groups.cbegin(), display.groups.cend()))
                display.groups = wanted;
        }
    };
    QString error = problem();
    if (error.isEmpty())
        error = m_workspace.edit(tr("Edit groups"), regroup).message();
    m_error->setMessage(Tone::Bad, error);
    if (error.isEmpty())
        QDialog::accept();
}

} // namespace mullion
