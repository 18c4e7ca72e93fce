#pragma once

#include "core/jobs/job.h"
#include "core/simulator/chain.h"
#include "core/site/fleet.h"
#include "tests/main/testmain.h"

namespace mullion::test {

/// The shipped models, loaded once.
const Catalog &catalog();
ModelPtr model(const QString &id);

/// Pauses cut to a hundredth. The timeout is still long enough for a loaded machine, unless one is given.
Pacing quickPacing(Millis timeout = Millis(1500));

/// Windows has no pseudo-terminals, so there Pty is TCP too. A test that is about the port says MULLION_NEEDS_PTY.
enum class Via { Tcp, Pty };

/// Simulated chains, and a site that lists their displays.
class Rig
{
public:
    /// The displays are named "NAME ID", and keyed the same. No IDs means one unit, at the default address.
    sim::Chain &addChain(const QString &name, const QString &modelId, const QList<int> &ids = {}, Via via = Via::Tcp,
                         sim::ChainOptions options = {});
    /// Adds nothing to the site.
    sim::Chain &startChain(const sim::ChainOptions &options, Via via = Via::Tcp);
    static Endpoint endpointOf(const sim::Chain &chain);

    /// Adds a wall of the displays whose keys start with `name`, in the site's order.
    Wall &addWall(const QString &name, int columns, int rows);

    /// The live displays of the site as it is now, with no poller.
    Fleet &fleet(const Pacing &pacing = quickPacing());
    DisplayPtr display(const QString &key) { return (m_fleet ? *m_fleet : fleet()).display(key); }

    QString path(const QString &fileName) const { return m_folder.filePath(fileName); }
    /// Saves the site in the rig's own folder, and gives the path.
    QString saveSite() const;

    Site site;

private:
    QTemporaryDir m_folder;
    std::vector<std::unique_ptr<sim::Chain>> m_chains;
    std::unique_ptr<Fleet> m_fleet;
};

/// The value that Control::parse() makes of `typed`.
Value valueOf(const DisplayPtr &display, const QString &control, const QString &typed);

struct ProgramRun
{
    int exitCode = -1;
    QString out;
    QString err;
    /// The lines of `out` that are JSON objects.
    QList<QJsonObject> lines;
};

/// Runs mullionctl to its end, while simulators in this process go on answering.
ProgramRun mullionctl(const QStringList &arguments);

} // namespace mullion::test

#define MULLION_SKIP_ON_WINDOWS(why)                                                                                   \
    if (QSysInfo::kernelType() == u"winnt")                                                                            \
    QSKIP(why)
#define MULLION_NEEDS_PTY() MULLION_SKIP_ON_WINDOWS("It needs a pseudo-terminal")
#define MULLION_NEEDS_TLS_DISPLAY() MULLION_SKIP_ON_WINDOWS("Under Wine the simulator cannot serve TLS")
