// Reads the power state of one display:  power HOST[:PORT] nec-un552s

#include "core/device/display.h"
#include "core/protocol/registry.h"

#include <QCoreApplication>

using namespace mullion;

Task<int> printPower(QString host, QString modelName)
{
    const Result<ModelPtr> model = loadCatalog().find(modelName);
    Result<Endpoint> endpoint = Endpoint::parseHost(host);
    if (model && endpoint)
        endpoint = endpoint->completed(**model);
    if (!model || !endpoint) {
        std::puts(qPrintable(model ? endpoint.message() : model.message()));
        co_return 2;
    }
    const Protocol *protocol = findProtocol((*model)->protocol);
    const auto link = std::make_shared<Link>(protocol, LinkSettings::forModel(*endpoint, **model));
    const auto display = std::make_shared<Display>(link, *model, protocol->traits().defaultAddress);
    const Outcome outcome = co_await display->read(controls::power);
    std::puts(qPrintable(outcome.value ? outcome.value->choice : outcome.message));
    co_return outcome.failed() ? 1 : 0;
}

int main(int argc, char **argv)
{
    const QCoreApplication application(argc, argv);
    return QCoro::waitFor(printPower(QCoreApplication::arguments().value(1), QCoreApplication::arguments().value(2)));
}
