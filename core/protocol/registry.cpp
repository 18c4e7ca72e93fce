#include "core/protocol/registry.h"

#include "core/capability/modelfile.h"
#include "core/protocol/lg/lg.h"
#include "core/protocol/necmonitor/necmonitor.h"
#include "core/protocol/necplasma/necplasma.h"
#include "core/protocol/necprojector/necprojector.h"
#include "core/protocol/philips/philips.h"
#include "core/protocol/pjlink/pjlink.h"
#include "core/protocol/prestigio/prestigio.h"
#include "core/protocol/samsung/samsung.h"

namespace mullion {
namespace {

ModelFault mustBeOneOf(const QString &field, const QStringList &known)
{
    return {{}, field, QCoreApplication::translate("Codec", "must be one of: %1").arg(known.join(", "))};
}

QList<ModelFault> checkAgainstProtocol(const Model &model)
{
    const Protocol *protocol = findProtocol(model.protocol);
    if (!protocol) {
        QStringList known;
        for (const Protocol *candidate : protocols())
            known << candidate->traits().id;
        return {mustBeOneOf("protocol", known)};
    }
    QList<ModelFault> faults = protocol->check(model);
    for (auto use = model.features.begin(); use != model.features.end(); ++use) {
        const Feature *feature = protocol->feature(use.key());
        if (feature && !feature->forms().contains(use->form))
            faults << mustBeOneOf("features." + nameOf(use.key()) + ".form", feature->forms());
    }
    return faults;
}

} // namespace

const QList<const Protocol *> &protocols()
{
    static const QList<const Protocol *> all{&necmonitor::protocol(), &necprojector::protocol(), &necplasma::protocol(),
                                             &prestigio::protocol(),  &samsung::protocol(),      &lg::protocol(),
                                             &philips::protocol(),    &pjlink::protocol()};
    return all;
}

const Protocol *findProtocol(const QString &id)
{
    for (const Protocol *protocol : protocols()) {
        if (protocol->traits().id == id)
            return protocol;
    }
    return nullptr;
}

Catalog loadCatalog(const QStringList &folders)
{
    return Catalog::load(folders, checkAgainstProtocol);
}

} // namespace mullion
