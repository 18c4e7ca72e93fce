#pragma once

#include "core/link/linksettings.h"
#include "core/link/sharing/baton.h"
#include "core/link/sharing/door.h"
#include "core/link/sharing/intercom.h"
#include "core/link/transport.h"

#include <list>

namespace mullion {

class Protocol;

/// What a SharedLine needs of its link.
class LineUser
{
public:
    virtual ~LineUser() = default;

    /// With the request in flight taken to go unanswered.
    virtual Baton baton() const = 0;
    virtual void takeBaton(const Baton &baton) = 0;
    virtual void onTurnChanged() = 0;
    virtual QByteArray wrapForGuest(const QByteArray &frame) = 0;
    virtual void renewForGuest() = 0;
    /// The line has no owner, and is of no further use. `unsent` if the last frame surely did not go out.
    virtual void onVacated(bool unsent, Millis standBack) = 0;
};

/// A port or socket that several programs use in turn. The first to come opens it, and the others' bytes pass
/// through that one. Whoever has the turn paces and matches its own requests, and passes a Baton on.
class SharedLine : public Transport
{
    Q_OBJECT

public:
    SharedLine(const Protocol *protocol, LinkSettings settings, std::unique_ptr<LineUser> user);

    bool isBorrowed() const { return m_toOwner != nullptr; }
    bool hasTurn() const { return m_hasTurn; }
    /// A guest has the turn, so what is received belongs to relay().
    bool isLent() const { return m_holder != nullptr; }

    /// Says how urgent the link's next request is, if it has one. With `done`, it first gives up its turn.
    void want(std::optional<Priority> priority, bool done);
    /// Before each frame and before closing: the pauses must outlast this program.
    void bequeath(bool onDisk);
    void relay(const QByteArray &bytes);
    /// Has the owner renew the connection.
    void askRenewal();

    void write(const QByteArray &frame) override;
    void poll() override;
    Millis roundTrip() const override { return m_wire ? m_wire->roundTrip() : Millis(0); }

private:
    using Word = Intercom::Word;

    /// Who has asked first goes first, among equals.
    using Claim = std::optional<std::pair<Priority, quint64>>;

    struct Guest
    {
        Intercom::Owner intercom;
        QByteArray challenge;
        bool admitted = false;
        /// It needs other line settings, so it must open the line itself.
        bool succeeds = false;
        Claim claim = {};
    };

    void close() override;
    void begin();
    void join();
    QString device() const;
    /// With the password, so that a guest gains no login that it could not make itself.
    Task<QByteArray> terms(const QByteArray &challenge) const;
    void openWire();
    void vacate(bool unsent, Millis standBack);
    void hearOwner(Word word, const QByteArray &content);
    void onOwnerGone(bool stuck);

    // In sharedlineowner.cpp.
    void welcome(QLocalSocket *socket);
    void weighTerms(Guest &guest, const QByteArray &offered);
    void greet(Guest &guest);
    void hearGuest(Guest &guest, Word word, const QByteArray &content);
    void dismiss(Guest &guest);
    void tellGuests(Word word, const QByteArray &content);
    void stake(Claim &claim, std::optional<Priority> priority);
    void dealTurn();

    const Protocol *m_protocol;
    LinkSettings m_settings;
    std::unique_ptr<LineUser> m_user;
    QByteArray m_name;
    int m_knocks = 0;
    bool m_open = false;
    bool m_closed = false;
    bool m_hasTurn = false;
    Claim m_claim;
    /// Of the owner, or of the guest that has the turn.
    std::optional<Baton> m_will;

    Intercom::Owner m_toOwner;
    bool m_unsent = false;

    std::unique_ptr<Door> m_door;
    Transport::Owner m_wire;
    std::list<Guest> m_guests;
    Guest *m_holder = nullptr;
    quint64 m_claims = 0;
};

/// The same in every program for one port or socket.
QByteArray lineNameOf(const Endpoint &endpoint);

} // namespace mullion
