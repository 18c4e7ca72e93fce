#pragma once

#include "core/base/async.h"
#include "core/site/servicesetup.h"

namespace mullion {

/// Gives the password of an account, or an empty one where none is kept. `variable` names the environment variable
/// that can hold it.
using PasswordSource = std::function<Task<Result<QString>>(QString variable, QString account)>;

/// From the variable, or else from the file that $MULLION_PASSWORD_FILE names. That has lines of VARIABLE=PASSWORD or
/// ACCOUNT=PASSWORD, and is refused if others can read it.
Result<QString> givenPassword(const QString &variable, const QString &account);
PasswordSource givenPasswords();

QString passwordVariable(Server::Kind kind);
/// Asks nobody for a server that has no user.
Task<Result<QString>> passwordOf(PasswordSource source, Server::Kind kind, Server server);

} // namespace mullion
