#pragma once

#include "core/service/passwords.h"

namespace mullion {

/// What was typed since the program started, or else givenPassword(), or else the system's keychain.
PasswordSource keychainPasswords();

/// If the keychain fails, it is still known until the program ends.
Task<Result<>> keepPassword(QString account, QString password);

} // namespace mullion
