#pragma once

#include "core/jobs/job.h"
#include "core/site/displaydraft.h"

#include <QDialog>

class QCheckBox;
class QFormLayout;
class QLineEdit;
class QPushButton;

namespace mullion {

class JobProgress;
class LinkOptions;
class LinkPicker;
class MessageBar;
class ModelCombo;
class Workspace;

/// Adds displays to the site or, given a key, changes one.
class DisplayDialog : public QDialog
{
    Q_OBJECT

public:
    DisplayDialog(Workspace &workspace, const QString &displayKey, QWidget *parent);
    ~DisplayDialog() override;

    void accept() override;

private:
    void buildForm();
    void load(const SiteDisplay &display);
    void onModelChanged();
    void onLinkChanged();
    void offerPassword();
    Result<DisplayDraft> draft() const;
    void keepTypedPassword(const DisplayDraft &wanted);
    void test();
    /// Looks for the cause of the last test's first silence.
    void explain();
    void showTest(const JobPtr &job);

    Workspace &m_workspace;
    QString m_key;
    LinkPicker *m_link;
    ModelCombo *m_model;
    QLineEdit *m_ids;
    QLineEdit *m_password;
    QLineEdit *m_name;
    QLineEdit *m_groups;
    QCheckBox *m_moveChain;
    LinkOptions *m_options;
    QPushButton *m_test;
    JobProgress *m_progress;
    MessageBar *m_message;
    QPushButton *m_why;
    QFormLayout *m_form = nullptr;
    DisplayPtr m_silent;
    bool m_explaining = false;
    bool m_optionsEdited = false;
    DisplayDraft m_tested;
};

} // namespace mullion
