#pragma once

#include <QSslSocket>

namespace mullion::sim {

/// As a server, with a certificate that it has signed itself.
void startTlsOn(QSslSocket &socket);

} // namespace mullion::sim
