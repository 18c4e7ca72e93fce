#include "core/jobs/renumber.h"

#include "core/protocol/autoid.h"
#include "core/protocol/registry.h"

namespace mullion {
namespace {

const AutoIdFeature *autoIdOf(const Model &model)
{
    return findProtocol(model.protocol)->feature<AutoIdFeature>(model);
}

Dialect dialectOf(const Sighting &sighting)
{
    const Result<Endpoint> complete = sighting.endpoint.completed(*sighting.model);
    return {sighting.model, complete ? *complete : sighting.endpoint};
}

Failure refusedRenumbering(const QString &reason)
{
    return {Status::Refused, reason + ' ' + Job::tr("Nothing was changed.")};
}

} // namespace

Sighting sightingOf(const Display &display)
{
    return {display.link()->settings().endpoint, display.modelPtr(), display.address(), display.identity(),
            display.peer().learned};
}

bool hasAutoId(const Model &model)
{
    return autoIdOf(model) != nullptr;
}

QString describeAutoId(const Model &model)
{
    return Job::tr("Every display on the chain gets a new ID, from 1 in cable order. A room controller that uses the "
                   "old IDs will need the new ones.")
        + ' ' + autoIdOf(model)->caution(model);
}

Task<Answer<int>> runAutoId(JobPtr job, Bench bench, Sighting first)
{
    const AutoIdFeature *feature = autoIdOf(*first.model);
    if (!feature || !first.address.isUnit()) {
        co_return Failure{Status::Unsupported,
                          Job::tr("%1 has no Auto ID. Set each ID in the display's menu.").arg(first.model->name)};
    }
    const Dialect dialect = dialectOf(first);
    const Result<Link::Loan> loan = co_await bench.borrow(dialect.endpoint, job->call().cancel);
    if (!loan)
        co_return Failure{Status::Unreachable, loan.message()};
    const Call call = job->call();
    Prober prober(bench, dialect, call);
    job->setStage(Job::tr("Numbering the chain, which can take 30 s"));
    // Silence would otherwise show only after the whole wait. Garbled answers are what Auto ID is there to mend.
    const Answer<Sighting> present = co_await prober.identify(first.address);
    if (!present && !present.error().garbled)
        co_return present.error();
    const Channel channel = prober.display(first.address)->channel(call);
    co_return co_await feature->run(channel);
}

bool canChangeId(const Model &model)
{
    const Control *control = model.control(ownIdControl);
    return control && control->write;
}

Task<Answer<Sighting>> changeId(JobPtr job, Bench bench, Sighting display, int newId)
{
    if (!canChangeId(*display.model) || !display.address.isUnit()) {
        co_return Failure{Status::Unsupported,
                          Job::tr("The ID of %1 can be changed only in its menu.").arg(display.model->name)};
    }
    const Control *control = display.model->control(ownIdControl);
    if (const Result<Value> value = control->parse(QString::number(newId)); !value)
        co_return refusedRenumbering(value.message());
    const Dialect dialect = dialectOf(display);
    const Result<Link::Loan> loan = co_await bench.borrow(dialect.endpoint, job->call().cancel);
    if (!loan)
        co_return Failure{Status::Unreachable, loan.message()};

    const Address wanted = Address::unit(newId);
    Prober checker(bench, dialect, job->call());
    job->setStage(Job::tr("Checking that %1 is free").arg(wanted.describe()));
    const Answer<Sighting> before = co_await checker.identify(display.address);
    if (!before && before.error().garbled) {
        co_return refusedRenumbering(
            Job::tr("Several displays seem to have %1, and all would take the new ID. Use Auto "
                    "ID or their menus, or unplug all but one.")
                .arg(display.address.describe()));
    }
    if (!before || wanted == display.address)
        co_return before;
    const Answer<Sighting> holder = co_await checker.identify(wanted, 1);
    if (holder || holder.error().garbled)
        co_return refusedRenumbering(Job::tr("Another display already answers as %1.").arg(wanted.describe()));
    if (holder.error().status != Status::Timeout)
        co_return holder;

    // From here on a cancel would leave the ID in doubt, so the work is seen through.
    job->setStage(Job::tr("Changing the ID"));
    const Call uncancelled;
    const DisplayPtr old = checker.display(display.address);
    const Channel channel = old->channel(uncancelled);
    const Answer<> written = co_await old->peer().protocol->write(channel, control, newId);
    if (!written && written.error().status == Status::Refused)
        co_return written.error();
    const DisplayPtr renumbered = checker.display(wanted);
    const Answer<Identity> after = co_await renumbered->identify(uncancelled);
    if (after) {
        Sighting result = *before;
        result.address = wanted;
        result.identity = *after;
        co_return result;
    }
    const Answer<Identity> still = co_await old->identify(uncancelled);
    if (still)
        co_return Failure{Status::Refused, Job::tr("The display kept %1.").arg(display.address.describe())};
    co_return Failure{after.error().status,
                      Job::tr("The new ID was sent, but the display now answers to neither. Scan to find it.")};
}

} // namespace mullion
