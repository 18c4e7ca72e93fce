#pragma once

#include "core/service/passwords.h"

namespace mullion {

class Workspace;
struct Endpoint;

/// What was typed since the program started, or else givenPassword(), or else the system's keychain.
PasswordSource keychainPasswords();
/// For a program that must see what the user types into another.
PasswordSource uncachedKeychainPasswords();

/// If the keychain fails, it is still known until the program ends.
Task<Result<>> keepPassword(QString account, QString password);

/// The same for a display at a complete endpoint. The user has asked, so one that it refused is tried again.
/// A failure of the keychain goes into the activity.
void keepDisplayPassword(Workspace &workspace, const Endpoint &endpoint, const QString &password);

} // namespace mullion
