#include "core/simulator/model.h"

#include "core/simulator/bytes.h"
#include "core/simulator/lg/lgunit.h"
#include "core/simulator/neclcd/lcdmodel.h"
#include "core/simulator/necplasma/plasmaunit.h"
#include "core/simulator/necprojector/projectormodel.h"
#include "core/simulator/philips/philipsunit.h"
#include "core/simulator/pjlink/pjlinkunit.h"
#include "core/simulator/prestigio/prestigiounit.h"
#include "core/simulator/samsung/samsungunit.h"

namespace mullion::sim {

qsizetype measureSummed(QByteArrayView data)
{
    const qsizetype size = 6 + byteAt(data, 4);
    if (data.size() < size)
        return Framing::Incomplete;
    return byteSum(data.first(size - 1)) == byteAt(data, size - 1) ? size : Framing::NotAFrame;
}

const QList<Model> &models()
{
    // A new protocol registers here.
    static const QList<Model> all = lcdModels() + plasmaModels() + projectorModels() + prestigioModels()
        + samsungModels() + lgModels() + philipsModels() + pjlinkModels();
    return all;
}

const Model *findModel(const QString &name)
{
    for (const Model &model : models()) {
        if (model.name.compare(name, Qt::CaseInsensitive) == 0)
            return &model;
    }
    return nullptr;
}

} // namespace mullion::sim
