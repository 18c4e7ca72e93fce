#pragma once

#include "core/discovery/prober.h"

namespace mullion {

/// The dialects that displays on that port may speak, the likeliest first. With a model, only its protocol's.
QList<Dialect> dialectsFor(const Endpoint &endpoint, const Catalog &catalog, const ModelPtr &model = {});

struct Detection
{
    /// In the dialect that was answered, and still on the port. Null if none was.
    std::shared_ptr<Prober> prober;
    /// Where it was answered: an ID, or the form without one, or a broadcast whose answer names nobody.
    Address address;
    /// The answers at `address` were garbled, while another ID was quiet.
    bool garbled = false;
    /// Why the port itself did not work.
    std::optional<LinkFault> fault;
    /// Bytes came that made sense in no dialect.
    bool noisy = false;
    bool hungUp = false;
    /// Dialects that were asked and not answered.
    QList<Dialect> tried;
    /// Of the last attempt.
    LineNotes notes;
    /// The dialect in which a password was asked for.
    std::optional<Dialect> locked = {};
};

/// "NEC LCD at 9600 baud; Prestigio at 9600, 19200 baud"
QString describeDialects(const QList<Dialect> &dialects);

/// How far a search goes with each dialect. Each includes those before it.
enum class Effort {
    Glance, ///< without an ID where that can be done, else at the first ID and by broadcast
    EveryId,
    Patient, ///< also as a display of the site is asked, for one that is slow or particular about its frames
};

struct DialectSearch
{
    QList<Dialect> dialects;
    QList<int> ids;
    Effort effort = Effort::Patient;
    /// Says in the job's stage what is being tried.
    bool narrate = true;
};

/// Tries dialects until one is answered.
Task<Detection> detectDialect(JobPtr job, Bench bench, Call call, DialectSearch search);

/// 1, 2, ... `last`.
QList<int> idsUpTo(int last);

} // namespace mullion
