#pragma once

#include "core/discovery/sighting.h"
#include "core/jobs/job.h"
#include "core/site/fleet.h"

namespace mullion {

/// What work on a bare port needs. The fleet lends its ports and shows the traffic, and may go at any time.
struct Bench
{
    Bench(Fleet *owner, Catalog models);

    /// Takes the port from the site for as long as the loan is kept, once its displays have had the pause that they
    /// are owed. Fails if the user has released it. A cancelled wait ends early, as does the work that follows.
    Task<Result<Link::Loan>> borrow(Endpoint endpoint, CancelToken cancel) const;
    /// With its adapter's identity, and under the site's name for it if that adapter has moved.
    Task<Endpoint> asListed(Endpoint endpoint) const;

    QPointer<Fleet> fleet;
    Catalog catalog;
    Pacing pacing;
    /// How long a probe waits until the link's pace is known.
    Millis probeWait;
    /// Leaves room within the 30 s that are promised.
    std::chrono::seconds diagnosisLimit{27};
    /// See LinkSettings.
    bool givesPassword = true;
};

/// One way of talking on a port: a protocol, by one of its models, and line settings.
struct Dialect
{
    ModelPtr model;
    /// Complete.
    Endpoint endpoint;

    const ProtocolTraits &traits() const;
    /// "NEC LCD at 9600 baud"
    QString describe() const;
};

/// Asks who is on a port, in one dialect and with reads only. The port is its own until it goes.
class Prober
{
public:
    enum class Echo { Answer, Silence, Garble, Broken };

    Prober(Bench bench, Dialect dialect, Call call);
    ~Prober();
    Q_DISABLE_COPY_MOVE(Prober)

    /// One short read. Any well-formed reply is an answer, even a refusal. The last of a series waits in full, as
    /// nothing after it would hear a latecomer.
    Task<Echo> probe(Address address, bool last = false);
    /// Whether the displays that are known take requests in quick succession, as anyoneAmong() sends them.
    bool mayHurry() const;
    /// Probes IDs without waiting for each, and tells whether anything at all came back.
    Task<bool> anyoneAmong(QList<int> ids);
    /// Whether `address` garbles again while an ID that is seldom used stays silent, which rules out a bad line.
    Task<bool> garblesAlone(Address address);
    /// The ID that the last answer names, if it names just one.
    std::optional<int> answeringId() const;
    /// Addresses that were given up as silent, and have answered since.
    QList<Address> takeLatecomers() { return std::exchange(m_latecomers, {}); }

    Task<Answer<Sighting>> identify(Address address, int tries = 2);
    /// Of a display that has told nothing of itself.
    Sighting sightingAt(const Address &address) const;
    /// For work beyond reading. It keeps the model's gap from then on.
    DisplayPtr display(const Address &address);
    /// Waits out the gap after the last answer, for whoever has the port next.
    Task<> rest();

    const Dialect &dialect() const { return m_dialect; }
    /// Why the last probe was Broken.
    const Failure &failure() const { return m_failure; }
    const std::optional<LinkFault> &fault() const { return m_link->fault(); }
    const LineNotes &notes() const { return m_link->notes(); }

private:
    Task<Echo> ask(Address address, Millis wait);
    /// Silence proves nothing on a socket that has died. Gives whether it had, and a new one works.
    Task<bool> renewIfDead();
    Task<Echo> askSilentOnesAgain(Address last);
    Request requestFor(const Address &address) const;
    Sighting sightingOf(const ModelPtr &model, const Address &address) const;
    void setLinkGap(Millis gap);
    void onStray(const QByteArray &frame);

    Bench m_bench;
    Dialect m_dialect;
    Call m_call;
    LinkPtr m_link;
    QMetaObject::Connection m_listening;
    /// The dialect's own until the displays are known, and then the longest of theirs.
    std::optional<Millis> m_knownGap;
    Millis m_slowestAnswer{0};
    Clock::time_point m_answeredAt;
    /// How often bytes of any kind have come.
    int m_heard = 0;
    QByteArray m_answer;
    /// Of the last display that was identified: its neighbours most likely want the same frames.
    QMap<QString, QString> m_learned;
    Failure m_failure;
    QList<Address> m_silent;
    QList<Address> m_latecomers;
    std::optional<Address> m_lastToAnswer;
    /// Those that have been silent since the socket was last checked.
    QList<Address> m_unanswered;
};

} // namespace mullion
