#pragma once

#include <QDialog>
#include <QSet>

class QLineEdit;
class QListWidget;

namespace mullion {

class MessageBar;
class Workspace;

/// Adds, renames and deletes groups, and ticks their members. It all takes effect as one edit.
class GroupsDialog : public QDialog
{
    Q_OBJECT

public:
    /// With `newMembers` it starts on a new group of those displays.
    GroupsDialog(Workspace &workspace, const QStringList &newMembers, QWidget *parent);

    void accept() override;

private:
    struct Group
    {
        QString name;
        QSet<QString> members;
    };

    void buildLayout();
    void addGroup(const QStringList &members);
    void showGroup();
    void showCount(int row);
    QString problem();

    Workspace &m_workspace;
    QList<Group> m_groups;
    QListWidget *m_list;
    QPushButton *m_delete;
    QWidget *m_detail;
    QLineEdit *m_name;
    QListWidget *m_members;
    MessageBar *m_error;
};

} // namespace mullion
