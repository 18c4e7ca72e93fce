#pragma once

#include "core/site/site.h"

namespace mullion {

/// Reads and writes sites as JSON; resources/schemas/site.schema.json describes the format.
class SiteFile
{
    Q_DECLARE_TR_FUNCTIONS(SiteFile)

public:
    static constexpr int format = 3;
    static constexpr qint64 maxBytes = 32 << 20;
    static constexpr const char *suffix = "mullion";

    /// A site is read whole or not at all. Errors name the file and the cause.
    static Result<Site> load(const QString &path, const Catalog &catalog);
    /// Atomic, and in turn with every other writer. Refuses a site that load() would not take back.
    static Result<> save(const Site &site, const QString &path);

    /// The same, but only over a file that is just as save() would write `expected`. False if it is not.
    static Result<bool> saveOver(const Site &expected, const Site &site, const QString &path);

    enum class IfAbsent { Fail, Create };
    /// Loads, changes and saves in one step, so that what another program saved during a long job is not lost.
    /// Writes nothing if `edit` fails, changes nothing or leaves the site with problems.
    static Result<> change(const QString &path, const Catalog &catalog, const std::function<Result<>(Site &)> &edit,
                           IfAbsent ifAbsent = IfAbsent::Fail);

    static Result<Site> parse(const QByteArray &bytes, const Catalog &catalog);
    /// In the oldest format that holds the site, so that older programs go on opening it.
    static QByteArray serialise(const Site &site);
};

} // namespace mullion
