#pragma once

#include "core/jobs/prober.h"

namespace mullion {

/// The dialects that displays on that port may speak, the likeliest first. With a model, only its protocol's.
QList<Dialect> dialectsFor(const Endpoint &endpoint, const Catalog &catalog, const ModelPtr &model = {});

struct Detection
{
    /// In the dialect that was answered, and still on the port. Null if none was.
    std::shared_ptr<Prober> prober;
    /// Where it was answered: an ID, or the form without one, or a broadcast whose answer names nobody.
    Address address;
    /// Why the port itself did not work.
    std::optional<LinkFault> fault;
    /// Bytes came that made sense in no dialect.
    bool noisy = false;
};

/// Tries dialects until one is answered: first without an ID where that can be done, then with each of `ids`.
/// Says in the job's stage what it is trying, if `narrate` is set.
Task<Detection> detectDialect(JobPtr job, Bench bench, Call call, QList<Dialect> dialects, QList<int> ids,
                              bool narrate = true);

/// 1, 2, ... `last`.
QList<int> idsUpTo(int last);

} // namespace mullion
