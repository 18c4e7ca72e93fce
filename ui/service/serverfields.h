#pragma once

#include "core/service/passwords.h"

#include <QObject>

class QFormLayout;
class QLineEdit;

namespace mullion {

/// A server's address, user and password, as rows of a form.
class ServerFields : public QObject
{
    Q_OBJECT

public:
    ServerFields(QFormLayout *form, Server::Kind kind, const Server &server);

    Result<Server> server() const;
    /// The typed password if there is one, else the one that is kept.
    PasswordSource passwords() const;
    /// Puts a typed password into the keychain. server() must be good.
    Task<Result<>> keep() const;

private:
    Server::Kind m_kind;
    QLineEdit *m_url;
    QLineEdit *m_user;
    QLineEdit *m_password;
};

/// A row for the file of trusted certificates.
QLineEdit *addCertificateRow(QFormLayout *form, const QString &path);

} // namespace mullion
