#pragma once

#include "core/protocol/clock.h"
#include "core/protocol/health.h"
#include "core/protocol/registry.h"
#include "tests/main/testmain.h"

namespace mullion::test {

/// A shipped model behind a channel that answers from a list, and keeps what was sent.
class Script
{
public:
    explicit Script(const QString &model, std::optional<Address> address = {});
    Q_DISABLE_COPY_MOVE(Script)

    /// What arrives after each of the next requests. It passes through scan() and the request's match.
    /// Empty bytes, or none left, are silence.
    void answer(const QByteArrayList &replies) { m_replies += replies; }
    /// The link's own failure, for every request once the answers have run out.
    std::optional<Failure> failure;
    QList<Request> sent;

    const Protocol &protocol() const { return *m_peer->protocol; }
    Peer &peer() const { return *m_peer; }
    const Control &control(const QString &id) const;
    Channel channel();

    Answer<QList<Reading>> read(const QString &id);
    /// The value as the command line spells it, or the name of the failure's status.
    QString get(const QString &id);
    Answer<> write(const QString &id, int code);
    /// "accepted", or the name of the failure's status.
    QString set(const QString &id, const QString &value = {});
    Answer<Identity> identify();
    Answer<Health> health();

    /// The frames sent since the last call, as hex, parted by " | ".
    QString takeSent();

private:
    Reply exchange(const Request &request);

    std::shared_ptr<Peer> m_peer = std::make_shared<Peer>();
    QByteArrayList m_replies;
};

/// The frames that scan() finds in bytes that arrive in these pieces.
QByteArrayList framesIn(const Protocol &protocol, const QByteArrayList &pieces);

/// Hex bytes with their sum added.
QByteArray summed(const char *bytes);

} // namespace mullion::test
