#include "ui/site/loginprompt.h"

#include "core/base/text.h"
#include "core/jobs/settings.h"
#include "core/link/logins.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/prompts.h"
#include "ui/window/mainwindow.h"
#include "ui/workspace/keychain.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace mullion {
namespace {

struct LoginText
{
    Q_DECLARE_TR_FUNCTIONS(LoginPrompt)
};

bool takesPassword(const DisplayPtr &display)
{
    return !display->link()->protocol()->traits().secret.isEmpty() && !display->link()->settings().endpoint.isSerial();
}

void logInAgain(Workspace &workspace, const Displays &displays)
{
    for (const DisplayPtr &display : displays)
        display->link()->reconnect();
    workspace.run(
        LoginText::tr("%1: log in").arg(workspace.describe(displays)), displays,
        [](JobPtr job, Displays targets) {
            return readSettings(std::move(job), std::move(targets), {controls::power});
        },
        Priority::Click);
}

void askPassword(MainWindow &window, const Displays &displays)
{
    QString secret = displays.first()->link()->protocol()->traits().secret;
    secret[0] = secret[0].toUpper();
    auto *dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(secret);
    auto *field = new QLineEdit;
    field->setObjectName("displayPassword");
    field->setEchoMode(QLineEdit::Password);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto *form = new QFormLayout(dialog);
    form->addRow(TextLabel::note(LoginText::tr("For %1. It is kept in the system's keychain, and not in the site.")
                                     .arg(printable(nameList(displays)))));
    form->addRow(secret, field);
    form->addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, &window, [&workspace = window.workspace(), displays, field] {
        for (const DisplayPtr &display : displays)
            keepDisplayPassword(workspace, display->link()->settings().endpoint, field->text());
        logInAgain(workspace, displays);
    });
    const int width = 28 * dialog->fontMetrics().height();
    dialog->resize(width, dialog->heightForWidth(width));
    dialog->open();
}

void askToTrust(MainWindow &window, const DisplayPtr &display)
{
    const Endpoint endpoint = display->link()->settings().endpoint;
    const QByteArray fingerprint = Logins::instance().memoryOf(endpoint).otherCertificate;
    confirm(&window, LoginText::tr("Trust the new certificate of %1?").arg(display->name()),
            LoginText::tr(
                "Do so only if the display was replaced or reset. Otherwise something else may be answering at %1, "
                "and would be given the PIN.")
                .arg(endpoint.describe()),
            LoginText::tr("Trust it"), [&workspace = window.workspace(), display, endpoint, fingerprint] {
                Logins::instance().rememberCertificate(endpoint, fingerprint);
                logInAgain(workspace, {display});
            });
}

class LoginBar : public MessageBar
{
public:
    explicit LoginBar(MainWindow &window)
        : m_fleet(window.workspace().fleet())
        , m_button(addButton({}))
    {
        setObjectName("loginBar");
        connect(&m_fleet, &Fleet::displayChanged, this, [this](Display *display) {
            if (isLockedOut(*display) && !m_keys.contains(display->key()))
                m_keys << display->key();
        });
        connect(&window.workspace(), &Workspace::liveStateChanged, this, &LoginBar::refresh);
        connect(&window, &MainWindow::aloneChanged, this, [this](bool alone) { m_button->setVisible(!alone); });
        connect(m_button, &QPushButton::clicked, this, [this, &window] {
            if (const DisplayPtr display = m_fleet.display(m_keys.value(0)); display && isLockedOut(*display))
                display->link()->fault()->kind == LinkFault::Kind::Certificate ? askToTrust(window, display)
                                                                               : askPassword(window, {display});
        });
    }

private:
    static bool isLockedOut(const Display &display)
    {
        return display.link()->fault() && display.link()->fault()->isRefusedLogin();
    }

    void refresh()
    {
        m_keys.removeIf(
            [this](const QString &key) { return !m_fleet.display(key) || !isLockedOut(*m_fleet.display(key)); });
        const DisplayPtr first = m_fleet.display(m_keys.value(0));
        if (!first) {
            clear();
            return;
        }
        const LinkFault &fault = *first->link()->fault();
        m_button->setText(fault.kind == LinkFault::Kind::Certificate
                              ? LoginText::tr("Trust it…")
                              : LoginText::tr("Enter the %1…").arg(first->link()->protocol()->traits().secret));
        const QString others = m_keys.size() > 1
            ? ' ' + LoginText::tr("Others that cannot be logged in to: %1.").arg(m_keys.size() - 1)
            : QString();
        setMessage(Tone::Warning, LoginText::tr("%1: %2").arg(first->name(), fault.message) + others);
    }

    const Fleet &m_fleet;
    QPushButton *m_button;
    QStringList m_keys;
};

} // namespace

void installLogins(MainWindow &window)
{
    Logins::instance().passwords = std::bind_front(keychainPasswords(), Logins::variable);
    Logins::instance().advice = LoginText::tr("Enter it with Display > Password.");
    window.addNotice(new LoginBar(window));
    const auto chosen = [&workspace = window.workspace()] {
        Displays displays = workspace.selectedDisplays();
        displays.removeIf(std::not_fn(takesPassword));
        return displays;
    };
    window.addCommand(
        "displayPassword", LoginText::tr("Pass&word…"), {}, {MainWindow::Place::DisplayMenu},
        [&window, chosen] { askPassword(window, chosen()); },
        [&workspace = window.workspace()] {
            return std::ranges::any_of(workspace.selectedDisplays().mid(0, 200), takesPassword);
        });
}

} // namespace mullion
