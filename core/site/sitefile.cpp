#include "core/site/sitefile.h"

#include "core/base/files.h"
#include "core/base/jsonschema.h"
#include "core/base/text.h"
#include "core/site/sitejson.h"
#include "core/site/sitetext.h"

#include <QDir>
#include <QFileInfo>
#include <QLockFile>

namespace mullion {
namespace {

/// A host in a file is read as a typed one is: 192.168.000.010 is not octal.
Result<> readHostAsTyped(Endpoint &endpoint)
{
    const Result<Endpoint> typed = Endpoint::parseHost(endpoint.host);
    if (!typed)
        return typed.error();
    if (typed->tcpPort != 0 && endpoint.tcpPort != 0 && typed->tcpPort != endpoint.tcpPort)
        return Error{SiteFile::tr("Its host names another port than its tcpPort.")};
    endpoint.host = typed->host;
    endpoint.tcpPort = std::max(endpoint.tcpPort, typed->tcpPort);
    return Done{};
}

QStringList siteShapeProblems(const QJsonObject &root)
{
    QStringList problems;
    for (const SchemaFault &fault : JsonSchema("site").check(root))
        problems << fault.field + ' ' + fault.message + '.';
    return problems;
}

Error problemsError(const QStringList &problems)
{
    constexpr int shown = 8;
    QStringList lines;
    for (const QString &problem : problems.mid(0, shown))
        lines << printable(problem);
    if (problems.size() > shown)
        lines << SiteFile::tr("There are further problems.");
    return {lines.join('\n')};
}

Result<> writeSiteFile(const Site &site, const QString &path)
{
    bool doubtful = std::max(site.links.size(), site.displays.size()) > Site::maxDisplays;
    const QByteArray bytes = siteText(
        site, [&doubtful](const QJsonObject &part) { doubtful = doubtful || !siteShapeProblems(part).isEmpty(); });
    // Only the whole can say where a problem stands.
    QStringList problems = doubtful ? siteShapeProblems(siteToJson(site)) : QStringList();
    if (bytes.size() > SiteFile::maxBytes)
        problems << SiteFile::tr("It would be larger than the limit of %1 MB. Delete old snapshots.")
                        .arg(SiteFile::maxBytes >> 20);
    if (!problems.isEmpty())
        return Error{
            SiteFile::tr("Cannot save %1. %2").arg(QDir::toNativeSeparators(path), problemsError(problems).message)};
    return writeFile(path, bytes);
}

Result<> whileSiteIsLocked(const QString &path, const std::function<Result<>()> &work)
{
    const QFileInfo file(path);
    QLockFile lock((file.exists() ? file.canonicalFilePath() : path) + ".lock");
    // Where no lock can be made, saving fails too, and names the cause.
    if (!lock.tryLock(40'000) && lock.error() == QLockFile::LockFailedError)
        return Error{
            SiteFile::tr("Cannot save %1. Another program keeps it locked.").arg(QDir::toNativeSeparators(path))};
    return work();
}

} // namespace

Result<Site> SiteFile::parse(const QByteArray &bytes, const Catalog &catalog)
{
    const auto parsed = parseJsonObject(bytes);
    if (!parsed)
        return parsed.error();
    const QJsonObject &root = *parsed;
    if (root[u"type"] != siteMarker)
        return Error{tr("It is not a Mullion site file.")};
    if (root[u"format"].toDouble() > format) {
        return Error{
            tr("It was saved by a newer Mullion (format %1; this one reads up to %2). Update Mullion to open it.")
                .arg(root[u"format"].toDouble())
                .arg(format)};
    }
    QStringList problems = siteShapeProblems(root);
    if (!problems.isEmpty())
        return problemsError(problems);

    Site site = siteFromJson(root);
    for (SiteLink &link : site.links) {
        if (link.endpoint.device.isEmpty() == link.endpoint.host.isEmpty())
            problems << tr("The link \"%1\" needs either a device or a host.").arg(link.key);
        else if (const Result<> read = link.endpoint.isSerial() ? Result<>() : readHostAsTyped(link.endpoint); !read)
            problems << tr("The link \"%1\": %2").arg(link.key, read.message());
    }
    for (const Snapshot &snapshot : std::as_const(site.snapshots)) {
        if (!snapshot.taken.isValid())
            problems << tr("The snapshot %1 has no valid time.").arg(snapshot.name);
    }
    if (problems.isEmpty())
        problems = site.problems(catalog);
    if (!problems.isEmpty())
        return problemsError(problems);
    return site;
}

QByteArray SiteFile::serialise(const Site &site)
{
    return siteText(site);
}

Result<Site> SiteFile::load(const QString &path, const Catalog &catalog)
{
    const auto bytes = readFile(path, maxBytes);
    Result<Site> site = bytes ? parse(*bytes, catalog) : bytes.error();
    if (!site)
        return Error{tr("Cannot open %1. %2").arg(QDir::toNativeSeparators(path), site.message())};
    return site;
}

Result<> SiteFile::save(const Site &site, const QString &path)
{
    return whileSiteIsLocked(path, [&] { return writeSiteFile(site, path); });
}

Result<bool> SiteFile::saveOver(const Site &expected, const Site &site, const QString &path)
{
    bool found = false;
    const Result<> saved = whileSiteIsLocked(path, [&] {
        if (const auto bytes = readFile(path, maxBytes))
            found = *bytes == serialise(expected);
        return found && site != expected ? writeSiteFile(site, path) : Result<>();
    });
    if (!saved)
        return saved.error();
    return found;
}

Result<> SiteFile::change(const QString &path, const Catalog &catalog, const std::function<Result<>(Site &)> &edit,
                          IfAbsent ifAbsent)
{
    return whileSiteIsLocked(path, [&]() -> Result<> {
        Result<Site> before = ifAbsent == IfAbsent::Create && !QFileInfo::exists(path) ? Site() : load(path, catalog);
        if (!before)
            return before.error();
        Site after = *before;
        if (Result<> edited = edit(after); !edited || after == *before)
            return edited;
        // A large site takes megabytes, which writing can use.
        before = Site();
        if (const QStringList problems = after.problems(catalog); !problems.isEmpty())
            return Error{problems.first()};
        return writeSiteFile(after, path);
    });
}

} // namespace mullion
