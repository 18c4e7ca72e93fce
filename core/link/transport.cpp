#include "core/link/transport.h"

#include "core/link/serialtransport.h"
#include "core/link/tcptransport.h"

namespace mullion {

void Transport::Closer::operator()(Transport *transport) const
{
    transport->disconnect();
    transport->close();
    transport->deleteLater();
}

Transport::Owner Transport::open(const Endpoint &endpoint, Parity parity)
{
    if (endpoint.isSerial())
        return Owner(new SerialTransport(endpoint, parity));
    return Owner(new TcpTransport(endpoint));
}

} // namespace mullion
