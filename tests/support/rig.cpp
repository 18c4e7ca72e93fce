#include "tests/support/rig.h"

#include "core/protocol/registry.h"
#include "core/site/sitefile.h"

namespace mullion::test {

const Catalog &catalog()
{
    static const Catalog shipped = loadCatalog({Catalog::shippedFolder()});
    return shipped;
}

ModelPtr model(const QString &id)
{
    const Result<ModelPtr> found = catalog().find(id);
    if (!found)
        qFatal("%s", qPrintable(found.message()));
    return *found;
}

Pacing quickPacing(Millis timeout)
{
    return {0.01, timeout};
}

sim::Chain &Rig::startChain(const sim::ChainOptions &options, Via via)
{
    sim::Chain &chain = *m_chains.emplace_back(std::make_unique<sim::Chain>(options));
    if (!(via == Via::Tcp || QSysInfo::kernelType() == u"winnt" ? chain.listenTcp() : chain.openPty()))
        qFatal("%s", qPrintable(chain.errorString()));
    return chain;
}

Endpoint Rig::endpointOf(const sim::Chain &chain)
{
    return chain.tcpPort() != 0 ? *Endpoint::parseHost(chain.endpoint()) : Endpoint::serial(chain.endpoint());
}

sim::Chain &Rig::addChain(const QString &name, const QString &modelId, const QList<int> &ids, Via via,
                          sim::ChainOptions options)
{
    options.model = modelId;
    options.ids = ids.isEmpty() ? QList<int>{1} : ids;
    options.pauseScale = quickPacing().pauseScale;
    sim::Chain &chain = startChain(options, via);

    SiteDisplay display;
    display.model = modelId;
    display.link = site.linkTo(endpointOf(chain), *model(modelId));
    for (const int id : std::as_const(options.ids)) {
        display.key = display.name = name + ' ' + QString::number(id);
        display.address =
            ids.isEmpty() ? findProtocol(model(modelId)->protocol)->traits().defaultAddress : Address::unit(id);
        site.displays << display;
    }
    return chain;
}

Wall &Rig::addWall(const QString &name, int columns, int rows)
{
    Wall wall;
    wall.key = wall.name = name;
    wall.columns = columns;
    wall.rows = rows;
    for (const SiteDisplay &display : std::as_const(site.displays)) {
        if (display.key.startsWith(name))
            wall.tiles << display.key;
    }
    wall.tiles.resize(columns * rows);
    return site.walls.emplace_back(wall);
}

Fleet &Rig::fleet(const Pacing &pacing)
{
    if (!m_fleet)
        m_fleet = std::make_unique<Fleet>();
    m_fleet->setPacing(pacing);
    m_fleet->follow(site, catalog());
    return *m_fleet;
}

QString Rig::saveSite() const
{
    const QString file = path("site.mullion");
    if (const Result<> saved = SiteFile::save(site, file); !saved)
        qFatal("%s", qPrintable(saved.message()));
    return file;
}

Value valueOf(const DisplayPtr &display, const QString &control, const QString &typed)
{
    const Result<Value> value = display->model().control(control)->parse(typed);
    if (!value)
        qFatal("%s", qPrintable(value.message()));
    return *value;
}

ProgramRun mullionctl(const QStringList &arguments)
{
    QProcess process;
    process.start(MULLION_BIN_DIR "/mullionctl", arguments);
    ProgramRun run;
    if (!waitUntil([&process] { return process.state() == QProcess::NotRunning; }, 240'000))
        return run;
    run.exitCode = process.exitStatus() == QProcess::NormalExit && process.error() == QProcess::UnknownError
        ? process.exitCode()
        : -1;
    run.out = QString::fromUtf8(process.readAllStandardOutput());
    run.err = QString::fromUtf8(process.readAllStandardError());
    for (const QString &line : run.out.split('\n')) {
        if (const QJsonDocument document = QJsonDocument::fromJson(line.toUtf8()); document.isObject())
            run.lines << document.object();
    }
    return run;
}

} // namespace mullion::test
