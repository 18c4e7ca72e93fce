#pragma once

#include "core/device/display.h"
#include "core/site/site.h"

namespace mullion {

/// The live links and displays of a site.
class Fleet : public QObject
{
    Q_OBJECT

public:
    explicit Fleet(QObject *parent = nullptr);
    ~Fleet() override;

    const Pacing &pacing() const { return m_pacing; }
    /// Takes effect at the next follow().
    void setPacing(const Pacing &pacing) { m_pacing = pacing; }

    /// Comes into line with a site that has no problems(). What has not changed keeps its state and its work.
    void follow(const Site &site, const Catalog &catalog);
    /// Writes what the displays have told of themselves into the site, but no other panel's serial number over the
    /// one that is stored. Returns whether that changed it.
    bool recordInto(Site &site) const;
    /// The same for some of them, in the site that was last followed.
    bool recordInto(Site &site, const QSet<const Display *> &only) const;

    /// In the site's order.
    const Displays &displays() const { return m_order; }
    DisplayPtr display(const QString &key) const { return m_displays.value(key); }
    /// In the order given, passing over empty and unknown keys.
    Displays displays(const QStringList &keys) const;
    LinkPtr link(const QString &key) const { return m_links.value(key); }
    /// The link that uses the port or socket of a complete endpoint, or null.
    LinkPtr linkAt(const Endpoint &endpoint) const;
    /// Frees that port or socket, if the site uses it, for as long as the loan is kept.
    Task<Link::Loan> borrow(Endpoint endpoint) const;

signals:
    /// Displays were added, removed or replaced.
    void rebuilt();
    void displayChanged(mullion::Display *display);
    void linkLost(mullion::Link *link, const mullion::LinkFault &fault);
    void linkRestored(mullion::Link *link);
    void traffic(mullion::Link *link, mullion::Traffic kind, const QByteArray &bytes);

private:
    using Rewired = std::function<bool(const QString &linkKey)>;

    /// The keys of the links on which anything has come, gone or been changed. Nothing if that may be all.
    std::optional<QSet<QString>> rewiredLinks(const Site &site, const Catalog &catalog) const;
    /// Gives those that are no longer used.
    QList<LinkPtr> followLinks(const Site &site, const Catalog &catalog, const Rewired &isRewired);
    DisplayPtr rewire(const SiteDisplay &entry, QHash<QString, DisplayPtr> &oldDisplays);
    void update(Display &display, const SiteDisplay &entry, const QString &oldSerial);
    bool record(const Display *live, Site &site, qsizetype position) const;
    LinkPtr createLink(const Protocol *protocol, const LinkSettings &settings);

    /// The same model each time for the same names, so that its displays stay as they are.
    ModelPtr withInputNames(const ModelPtr &model, const QMap<QString, QString> &names);

    Pacing m_pacing;
    /// By a model's id and its inputs' names: the model, and its copy with those labels.
    QHash<QStringList, std::pair<ModelPtr, ModelPtr>> m_namedModels;
    QHash<QString, LinkPtr> m_links;
    QHash<QString, DisplayPtr> m_displays;
    Displays m_order;

    // As they were at the last follow().
    QList<SiteLink> m_followedLinks;
    QList<SiteDisplay> m_followedDisplays;
    Pacing m_followedPacing;
    QHash<QString, ModelPtr> m_models;
    /// By display key.
    QHash<QString, QString> m_followedSerials;
};

} // namespace mullion
