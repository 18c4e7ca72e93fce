#pragma once

#include "core/base/light.h"
#include "core/capability/catalog.h"
#include "core/link/endpoint.h"
#include "core/protocol/protocol.h"
#include "core/site/servicesetup.h"

#include <QDateTime>

namespace mullion {

/// Values by control, as Control::spell() writes them.
using Settings = QMap<QString, QString>;

/// One cable or socket.
struct SiteLink
{
    QString key;
    Endpoint endpoint;
    bool cautious = false;
    /// Every display on it is in the site, so a broadcast reaches no other.
    bool complete = false;
    /// In place of the models' own.
    std::optional<Millis> gap;
    std::optional<Millis> timeout;

    bool operator==(const SiteLink &) const = default;
};

struct SiteDisplay
{
    /// Stays the same through renaming, moving and replacing.
    QString key;
    QString name;
    QString model;
    QString link;
    Address address;
    QStringList groups;
    /// As last reported.
    Identity identity;
    /// See Peer.
    QMap<QString, QString> options;
    QMap<QString, QString> learned;
    /// What people call its inputs, by the ids that commands take.
    QMap<QString, QString> inputNames = {};
    /// The inputs that the operator view offers. Empty for all.
    QStringList operatorInputs = {};

    bool operator==(const SiteDisplay &) const = default;
};

/// What a sensor read when displays were last calibrated.
struct Calibration
{
    struct Panel
    {
        Light before;
        Light after;
        QString serial;
        /// The levels with which it gave `after`.
        Settings settings;

        bool operator==(const Panel &) const = default;
    };

    QDateTime taken;
    Light target;
    /// By display key.
    QMap<QString, Panel> panels;

    bool operator==(const Calibration &) const = default;
};

struct Wall
{
    static constexpr int maxSide = 10;

    /// How the panels hang, seen from the front.
    enum class Orientation { Landscape, TopAtLeft, TopAtRight };

    QString key;
    QString name;
    int columns = 2;
    int rows = 2;
    /// Display keys, left to right and then down, one for each place. An empty key is an empty place.
    QStringList tiles;
    Orientation orientation = Orientation::Landscape;
    /// For the handover sheet.
    QString notes = {};
    std::optional<Calibration> calibration = {};

    /// "A1" for the top left, "B1" for the one below it.
    QString placeName(int index) const { return QChar('A' + index / columns) + QString::number(index % columns + 1); }
    bool operator==(const Wall &) const = default;
};

/// As site files and the command line spell Wall::Orientation.
inline const QStringList orientationNames{"landscape", "portrait-top-left", "portrait-top-right"};

struct Preset
{
    QString key;
    QString name;
    /// In QKeySequence's portable form.
    QString shortcut;
    /// By display key.
    QMap<QString, Settings> settings;

    bool operator==(const Preset &) const = default;
};

/// The settings that displays reported at one time.
struct Snapshot
{
    struct Panel
    {
        QString model;
        QString serial;
        Settings settings;

        bool operator==(const Panel &) const = default;
    };

    QString key;
    QString name;
    QDateTime taken;
    /// Taken before a bulk write, not on request.
    bool automatic = false;
    /// By display key.
    QMap<QString, Panel> panels;

    bool operator==(const Snapshot &) const = default;
};

/// A salted hash of a PIN. A short number cannot be hidden from whoever has the file, so it stops only accidents.
struct PinHash
{
    QByteArray salt;
    QByteArray hash;
    int rounds = 0;

    /// Both take a moment, on purpose.
    static PinHash of(const QString &pin);
    bool admits(const QString &pin) const;
    bool operator==(const PinHash &) const = default;
};

struct OperatorSetup
{
    bool fullScreen = false;
    /// Guards the way back to the console.
    std::optional<PinHash> pin;

    bool operator==(const OperatorSetup &) const = default;
};

/// How a site knows its proof-of-play archive again, under whatever names the two files have.
struct ArchiveTie
{
    /// Empty until something has been collected.
    QString id;
    /// Where it last was, from the site's folder.
    QString file;

    bool operator==(const ArchiveTie &) const = default;
};

/// The saved document. A plain value: copies are cheap, which is what undo rests on.
struct Site
{
    Q_DECLARE_TR_FUNCTIONS(Site)

public:
    static constexpr int maxDisplays = 20'000;
    static constexpr int maxNameLength = 200;
    static constexpr int maxInputNameLength = 40;
    static constexpr int maxNotesLength = 1000;

    QString name;
    QList<SiteLink> links;
    QList<SiteDisplay> displays;
    QList<Wall> walls;
    QList<Preset> presets;
    QList<Snapshot> snapshots;
    /// For handover sheets.
    QString customer = {};
    QString installer = {};
    OperatorSetup operatorView = {};
    ArchiveTie archive = {};
    ServiceSetup service = {};

    static QString newKey();

    /// Its name, or else that of its file.
    QString titleAt(const QString &path) const;
    /// Every group that a display is in, sorted.
    QStringList groups() const;
    /// Keys of the displays in a group, whatever the letter case of its name.
    QStringList members(const QString &group) const;
    const Wall *wallOf(const QString &displayKey) const;
    /// `wanted`, or that with a number after it if a display is already called so.
    QString freeName(const QString &wanted) const;

    /// The key of the link to that port or socket, which is added if the site has none.
    QString linkTo(const Endpoint &endpoint, const Model &model);
    /// Also from walls and presets, with any link that is left unused. Snapshots keep what they hold.
    void removeDisplays(const QStringList &keys);
    void removeUnusedLinks();

    /// What keeps the site from being used, such as an unknown model or one ID twice on a link. One sentence each.
    QStringList problems(const Catalog &catalog) const;
    /// The same, far sooner, for a site that was made by a small change to one that has none.
    QStringList problemsSince(const Site &sound, const Catalog &catalog) const;

    bool operator==(const Site &) const = default;
};

/// The link, display, wall, preset or snapshot with that key, or null.
template <typename List>
auto *byKey(List &items, const QString &key)
{
    const auto found = std::find_if(items.begin(), items.end(), [&](const auto &item) { return item.key == key; });
    return found == items.end() ? nullptr : &*found;
}

/// The same by name, in any letter case.
template <typename List>
auto *byName(List &items, const QString &name)
{
    const auto found = std::find_if(items.begin(), items.end(), [&](const auto &item) {
        return item.name.compare(name.trimmed(), Qt::CaseInsensitive) == 0;
    });
    return found == items.end() ? nullptr : &*found;
}

} // namespace mullion
