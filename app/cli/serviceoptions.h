#pragma once

#include "app/cli/target.h"

namespace mullion::cli {

/// --site, and one for each of the service's settings.
QList<QCommandLineOption> serviceOptions();

/// What becomes of a password in a URL: it is used for this run, or refused as it would be stored.
enum class Passwords { Take, Refuse };
Result<Server> serverOption(const Invocation &invocation, const QString &name, Server::Kind kind, Passwords passwords,
                            Server server = {});
Result<> applyServiceOptions(const Invocation &invocation, ServiceSetup &setup, Passwords passwords);

} // namespace mullion::cli
