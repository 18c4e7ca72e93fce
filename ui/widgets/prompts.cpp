#include "ui/widgets/prompts.h"

#include "core/base/text.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>
#include <QTimer>

namespace mullion {
namespace {

QFileDialog *newFileDialog(QWidget *parent, const QString &title, const QString &filter,
                           std::function<void(QString)> chosen)
{
    const QString folder = QSettings().value("lastFolder", QDir::homePath()).toString();
    auto *dialog = new QFileDialog(parent, title, folder, filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, [chosen = std::move(chosen)](const QString &path) {
        QSettings().setValue("lastFolder", QFileInfo(path).absolutePath());
        chosen(path);
    });
    return dialog;
}

} // namespace

QMessageBox *openQuestion(QWidget *parent, const QString &question, const QString &detail)
{
    auto *box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle("Mullion");
    box->setIcon(QMessageBox::Question);
    // The informative text of Qt 6.4 guesses at markup whatever the format, so both parts go in the main text.
    box->setTextFormat(Qt::RichText);
    box->setText("<b>" + printable(question).toHtmlEscaped() + "</b><p>" + detail.toHtmlEscaped().replace('\n', "<br>")
                 + "</p>");
    QTimer::singleShot(0, box, [box] { box->open(); });
    return box;
}

void confirm(QWidget *parent, const QString &question, const QString &detail, const QString &action,
             std::function<void()> confirmed)
{
    QMessageBox *box = openQuestion(parent, question, detail);
    const QPushButton *go = box->addButton(action, QMessageBox::AcceptRole);
    box->setDefaultButton(box->addButton(QMessageBox::Cancel));
    QObject::connect(box, &QMessageBox::finished, parent, [box, go, confirmed = std::move(confirmed)] {
        if (box->clickedButton() == go)
            confirmed();
    });
}

void askOpenPath(QWidget *parent, const QString &title, const QString &filter, std::function<void(QString)> chosen)
{
    QFileDialog *dialog = newFileDialog(parent, title, filter, std::move(chosen));
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void askSavePath(QWidget *parent, const QString &title, const QString &filter, const QString &suggestedName,
                 std::function<void(QString)> chosen)
{
    static const QRegularExpression forbidden(R"([\\/:*?"<>|\x00-\x1f])");
    QFileDialog *dialog = newFileDialog(parent, title, filter, std::move(chosen));
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(QFileInfo(suggestedName).suffix());
    dialog->selectFile(QString(suggestedName).replace(forbidden, "-"));
    dialog->open();
}

} // namespace mullion
