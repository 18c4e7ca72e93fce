#include "app/cli/target.h"

#include "app/cli/output.h"
#include "core/link/wake.h"
#include "core/protocol/registry.h"
#include "core/site/displaydraft.h"
#include "core/site/idlist.h"
#include "core/site/sitefile.h"

namespace mullion::cli {
namespace {

const QStringList siteSelectors{"all", "group", "wall", "display"};

template <typename List>
QString namesOf(const List &items)
{
    QStringList names;
    for (const auto &item : items.mid(0, 20))
        names << item.name;
    return names.isEmpty() ? Text::tr("none") : names.join(", ");
}

Result<QStringList> selectFromSite(const Invocation &invocation, Target &target, bool all)
{
    const Site &site = target.site;
    QStringList keys;
    for (const SiteDisplay &display : all ? site.displays : QList<SiteDisplay>())
        keys << display.key;
    for (const QString &name : invocation.parser.values("wall")) {
        const Wall *wall = byName(site.walls, name);
        if (!wall)
            return Error{Text::tr("The site has no wall \"%1\". Its walls: %2.").arg(name, namesOf(site.walls))};
        target.wallKey = wall->key;
        keys += wall->tiles;
    }
    for (const QString &name : invocation.parser.values("group")) {
        const QStringList members = site.members(name);
        if (members.isEmpty())
            return Error{Text::tr("The site has no group \"%1\". Its groups: %2.").arg(name, site.groups().join(", "))};
        keys += members;
    }
    for (const QString &name : invocation.parser.values("display")) {
        const SiteDisplay *display = byName(site.displays, name);
        if (!display)
            return Error{Text::tr("The site has no display \"%1\". See \"mullionctl site list\".").arg(name)};
        keys << display->key;
    }
    keys.removeDuplicates();
    keys.removeAll(QString());
    if (keys.isEmpty())
        return Error{Text::tr("That selects no display of the site.")};
    return keys;
}

Result<QStringList> readSite(const Invocation &invocation, Target &target, SiteDefault siteDefault)
{
    for (const char *option : {"port", "host", "baud", "mode", "model", "id"}) {
        if (invocation.has(option))
            return Error{Text::tr("--%1 cannot be used with --site.").arg(option)};
    }
    const bool selects =
        std::any_of(siteSelectors.begin(), siteSelectors.end(), [&](const QString &s) { return invocation.has(s); });
    if (!selects && siteDefault == SiteDefault::Refuse)
        return Error{Text::tr("With --site, give --all, --group NAME, --wall NAME or --display NAME.")};
    target.sitePath = invocation.value("site");
    const Result<Site> site = SiteFile::load(target.sitePath, invocation.catalog);
    if (!site)
        return site.error();
    target.site = *site;
    return selectFromSite(invocation, target, !selects || invocation.has("all"));
}

Result<QStringList> makeSite(const Invocation &invocation, Target &target)
{
    for (const QString &selector : siteSelectors) {
        if (invocation.has(selector))
            return Error{Text::tr("--%1 needs --site.").arg(selector)};
    }
    const Result<Endpoint> endpoint = parseLink(invocation);
    if (!endpoint)
        return endpoint.error();
    if (!invocation.has("model"))
        return Error{Text::tr("Give --model. \"mullionctl models\" lists them.")};
    const Result<ModelPtr> model = invocation.catalog.find(invocation.value("model"));
    if (!model)
        return model.error();
    if (const Result<Endpoint> complete = endpoint->completed(**model); !complete)
        return complete.error();
    if (const ProtocolTraits &traits = findProtocol((*model)->protocol)->traits();
        traits.lanOnly && endpoint->isSerial())
        return Error{Text::tr("%1 works only over LAN. Give --host.").arg(traits.name)};
    if (invocation.has("id") && invocation.value("id").trimmed().isEmpty())
        return Error{Text::tr("--id is empty. Write 5, 1-9 or 1,2,4,3.")};
    const auto addresses = parseAddresses(invocation.value("id"), findProtocol((*model)->protocol)->traits());
    if (!addresses)
        return addresses.error();

    DisplayDraft draft;
    draft.link.endpoint = *endpoint;
    draft.model = *model;
    draft.addresses = *addresses;
    const QStringList keys = addDisplays(target.site, draft);
    for (SiteDisplay &display : target.site.displays) {
        const bool unaddressed = display.address.kind == Address::Kind::Unaddressed;
        display.name = unaddressed ? endpoint->describe() : endpoint->describe() + ' ' + display.address.describe();
    }
    return keys;
}

Result<> applyProtocolOption(const Invocation &invocation, Site &site, const QString &assignment)
{
    const QString id = assignment.section('=', 0, 0).trimmed().toLower();
    const QString value = assignment.section('=', 1).trimmed().toLower();
    if (id == hardwareAddressOption) {
        const Result<QString> address = parseHardwareAddress(value);
        if (!address || invocation.has("site"))
            return address ? Error{Text::tr("--option mac is for a display that is named by --host.")}
                           : address.error();
        for (SiteDisplay &display : site.displays)
            display.options.insert(id, *address);
        return Done{};
    }
    bool used = false;
    QStringList known;
    for (SiteDisplay &display : site.displays) {
        for (const ProtocolOption &option :
             findProtocol((*invocation.catalog.find(display.model))->protocol)->traits().options) {
            for (const auto &alternative : option.alternatives) {
                known << option.id + '=' + alternative.id;
                if (option.id == id && alternative.id == value) {
                    display.options.insert(id, value);
                    used = true;
                }
            }
        }
    }
    known.removeDuplicates();
    if (used)
        return Done{};
    return Error{Text::tr("--option cannot be \"%1\". These displays take: %2.")
                     .arg(assignment, known.isEmpty() ? Text::tr("none") : known.join(", "))};
}

Result<> applyOverrides(const Invocation &invocation, Site &site)
{
    const auto timeout = numberOption(invocation, "timeout", 10, 60'000);
    const auto gap = numberOption(invocation, "gap", 0, 60'000);
    if (!timeout || !gap)
        return timeout ? gap.error() : timeout.error();
    for (SiteLink &link : site.links) {
        if (*timeout)
            link.timeout = Millis(**timeout);
        if (*gap)
            link.gap = Millis(**gap);
        link.cautious = link.cautious || invocation.has("cautious");
    }
    for (const QString &assignment : invocation.parser.values("option")) {
        if (Result<> applied = applyProtocolOption(invocation, site, assignment); !applied)
            return applied;
    }
    return Done{};
}

} // namespace

Result<std::optional<int>> numberOption(const Invocation &invocation, const QString &name, int lowest, int highest)
{
    if (!invocation.has(name))
        return std::optional<int>();
    bool ok = false;
    const int number = invocation.value(name).toInt(&ok);
    if (ok && number >= lowest && number <= highest)
        return std::optional(number);
    return Error{Text::tr("--%1 takes a whole number from %2 to %3, not \"%4\".")
                     .arg(name)
                     .arg(lowest)
                     .arg(highest)
                     .arg(invocation.value(name))};
}

Result<std::optional<int>> choiceOption(const Invocation &invocation, const QString &name, const QStringList &choices)
{
    if (!invocation.has(name))
        return std::optional<int>();
    if (const qsizetype chosen = choices.indexOf(invocation.value(name).trimmed().toLower()); chosen >= 0)
        return std::optional(int(chosen));
    return Error{Text::tr("--%1 takes %2, not \"%3\".").arg(name, choices.join(", "), invocation.value(name))};
}

QCommandLineOption siteOption()
{
    return {"site", Text::tr("The site file."), "SITE"};
}

Result<Site> loadNamedSite(const Invocation &invocation)
{
    if (invocation.value("site").isEmpty())
        return Error{Text::tr("Give --site SITE.")};
    return SiteFile::load(invocation.value("site"), invocation.catalog);
}

Result<> changeNamedSite(const Invocation &invocation, const std::function<Result<>(Site &)> &edit)
{
    if (invocation.value("site").isEmpty())
        return loadNamedSite(invocation).error();
    return SiteFile::change(invocation.value("site"), invocation.catalog, edit);
}

QList<QCommandLineOption> linkOptions()
{
    return {{"port", Text::tr("A serial port, such as /dev/ttyUSB0 or COM3."), "DEVICE"},
            {"baud", Text::tr("The baud rate, in place of the model's."), "N"},
            {"host", Text::tr("A display or serial server on the network."), "HOST[:PORT]"},
            {"mode", Text::tr("What a serial server speaks: auto (the default), raw, telnet or rfc2217."), "MODE"},
            {"trust-certificate", Text::tr("Trust a display's certificate though it has changed.")}};
}

QList<QCommandLineOption> targetOptions()
{
    return linkOptions()
        + QList<QCommandLineOption>{
            {"model", Text::tr("The model, by id or as on its label."), "MODEL"},
            {"id", Text::tr("5, 1-9 or 1,2,4,3; or all, or group-a to group-j."), "IDS"},
            {"site", Text::tr("A site file, in place of a link and a model."), "SITE"},
            {"all", Text::tr("Every display of the site.")},
            {"group", Text::tr("A group of the site."), "NAME"},
            {"wall", Text::tr("A wall of the site."), "NAME"},
            {"display", Text::tr("A display of the site."), "NAME"},
            {"timeout", Text::tr("How long to wait for each answer."), "MS"},
            {"gap", Text::tr("The gap between commands, in place of the model's."), "MS"},
            {"cautious", Text::tr("One display's pause holds up its whole chain.")},
            {"option", Text::tr("Overrides what a protocol finds out, such as check-byte=sum."), "NAME=VALUE"}};
}

Result<Endpoint> parseLink(const Invocation &invocation)
{
    if (invocation.parser.values("port").size() + invocation.parser.values("host").size() != 1)
        return Error{Text::tr("Give one link: --port DEVICE or --host HOST[:PORT].")};
    const auto baud = numberOption(invocation, "baud", 50, 4'000'000);
    if (!baud)
        return baud.error();
    if (invocation.has("port") && invocation.value("port").trimmed().isEmpty())
        return Error{Text::tr("--port is empty.")};
    Result<Endpoint> endpoint = invocation.has("host") ? Endpoint::parseHost(invocation.value("host"))
                                                       : Endpoint::serial(invocation.value("port"));
    if (!endpoint)
        return endpoint;
    endpoint->baud = baud->value_or(0);
    const auto mode = choiceOption(invocation, "mode", serverModeNames);
    if (!mode)
        return mode.error();
    if (*mode) {
        if (endpoint->isSerial())
            return Error{Text::tr("--mode is for a serial server, and needs --host.")};
        endpoint->mode = ServerMode(**mode);
    }
    return endpoint;
}

Result<Target> openTarget(const Invocation &invocation, SiteDefault siteDefault)
{
    Target target;
    const Result<QStringList> keys =
        invocation.has("site") ? readSite(invocation, target, siteDefault) : makeSite(invocation, target);
    if (!keys)
        return keys.error();
    // The overrides are for this run, so they stay out of the site that a command may save.
    Site running = target.site;
    if (const Result<> applied = applyOverrides(invocation, running); !applied)
        return applied.error();
    target.fleet = std::make_shared<Fleet>();
    target.fleet->follow(running, invocation.catalog);
    target.displays = target.fleet->displays(*keys);
    for (const DisplayPtr &display : std::as_const(target.displays)) {
        QObject::connect(display.get(), &Display::warned, display.get(), [name = display->name()](const QString &text) {
            printError(Text::tr("Warning: %1: %2").arg(name, text));
        });
    }
    return target;
}

Result<Target> openOneDisplay(const Invocation &invocation)
{
    Result<Target> target = openTarget(invocation);
    if (target && (target->displays.size() != 1 || target->displays.first()->address().isBroadcast()))
        return Error{Text::tr("Name one display, with --id or --display.")};
    return target;
}

} // namespace mullion::cli
