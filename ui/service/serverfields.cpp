#include "ui/service/serverfields.h"

#include "ui/widgets/prompts.h"
#include "ui/workspace/keychain.h"

#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>

namespace mullion {
namespace {

Task<Result<QString>> typedPassword(QString password, QString, QString)
{
    co_return password;
}

Task<Result<>> nothingToKeep()
{
    co_return Done{};
}

} // namespace

ServerFields::ServerFields(QFormLayout *form, Server::Kind kind, const Server &server)
    : QObject(form)
    , m_kind(kind)
    , m_url(new QLineEdit(server.url))
    , m_user(new QLineEdit(server.user))
    , m_password(new QLineEdit)
{
    static constexpr std::array names{"webhook", "mail", "broker"};
    static constexpr std::array examples{"https://example.org/hook", "smtp://mail.example.org:587",
                                         "mqtts://broker.example.org"};
    const QString name = names.at(size_t(kind));
    m_url->setObjectName(name + "Url");
    m_user->setObjectName(name + "User");
    m_password->setObjectName(name + "Password");
    m_url->setPlaceholderText(examples.at(size_t(kind)));
    m_url->setMaxLength(1000);
    m_user->setMaxLength(200);
    m_user->setPlaceholderText(tr("If it needs a login"));
    m_password->setEchoMode(QLineEdit::Password);
    m_password->setPlaceholderText(server.user.isEmpty() ? tr("Goes into the system's keychain")
                                                         : tr("As it is, or type a new one"));
    m_password->setEnabled(!server.user.isEmpty());
    connect(m_user, &QLineEdit::textChanged, this,
            [this](const QString &user) { m_password->setEnabled(!user.isEmpty()); });
    form->addRow(kind == Server::Kind::Webhook ? tr("&URL") : tr("Ser&ver"), m_url);
    form->addRow(tr("Us&er"), m_user);
    form->addRow(tr("&Password"), m_password);
}

Result<Server> ServerFields::server() const
{
    Result<Server> server = Server::parse(m_kind, m_url->text());
    if (server && server->isSet() && server->user.isEmpty())
        server->user = m_user->text().trimmed();
    return server;
}

PasswordSource ServerFields::passwords() const
{
    return m_password->text().isEmpty() ? keychainPasswords() : std::bind_front(typedPassword, m_password->text());
}

Task<Result<>> ServerFields::keep() const
{
    const Server typed = *server();
    return m_password->text().isEmpty() || typed.user.isEmpty() ? nothingToKeep()
                                                                : keepPassword(typed.account(), m_password->text());
}

QLineEdit *addCertificateRow(QFormLayout *form, const QString &path)
{
    auto *field = new QLineEdit(path);
    field->setObjectName("certificates");
    field->setAccessibleName(ServerFields::tr("Certificates"));
    field->setPlaceholderText(ServerFields::tr("Those that the system trusts"));
    field->setToolTip(ServerFields::tr("For servers whose certificate comes from an authority of your own."));
    auto *browse = new QPushButton(ServerFields::tr("Choose…"));
    browse->setAutoDefault(false);
    QObject::connect(browse, &QPushButton::clicked, field, [field] {
        askOpenPath(field, ServerFields::tr("Certificates to trust"),
                    ServerFields::tr("Certificates (*.pem *.crt);;All files (*)"),
                    [field](const QString &chosen) { field->setText(chosen); });
    });
    auto *row = new QHBoxLayout;
    row->addWidget(field);
    row->addWidget(browse);
    form->addRow(ServerFields::tr("Certificates"), row);
    return field;
}

} // namespace mullion
