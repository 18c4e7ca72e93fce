#include "core/discovery/sighting.h"

#include "core/jobs/job.h"

namespace mullion {

QString Sighting::note() const
{
    if (likelyDuplicate)
        return Job::tr("Garbled answers: likely a duplicate ID.");
    if (locked)
        return Job::tr("It asks for a password or PIN.");
    if (!model->generic)
        return {};
    return identity.model.isEmpty() ? Job::tr("Model not told; a general model file is used.")
                                    : Job::tr("Unknown model; a general model file is used.");
}

} // namespace mullion
