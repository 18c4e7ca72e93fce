// The part of SharedLine that deals out turns.

#include "core/link/sharing/sharedline.h"

#include <QRandomGenerator>

using namespace std::chrono_literals;

namespace mullion {
namespace {

constexpr size_t mostGuests = 64;
/// Time for a successor to take the door.
constexpr Millis successionTime = 100ms;

} // namespace

void SharedLine::welcome(QLocalSocket *socket)
{
    Intercom::Owner intercom(new Intercom(socket));
    if (m_guests.size() >= mostGuests)
        return;
    std::array<quint32, 4> random{};
    QRandomGenerator::system()->generate(random.begin(), random.end());
    Guest *guest = &m_guests.emplace_back();
    guest->intercom = std::move(intercom);
    guest->challenge = QByteArray(reinterpret_cast<const char *>(random.data()), sizeof(random));
    connect(guest->intercom.get(), &Intercom::heard, this,
            [this, guest](Word word, const QByteArray &content) { hearGuest(*guest, word, content); });
    connect(guest->intercom.get(), &Intercom::ended, this, [this, guest] { dismiss(*guest); });
    guest->intercom->setWaiting(true);
    guest->intercom->say(Word::Challenge, guest->challenge);
}

void SharedLine::weighTerms(Guest &guest, const QByteArray &offered)
{
    whenDone(terms(guest.challenge), this, [this, challenge = guest.challenge, offered](const QByteArray &own) {
        const auto waiting = std::ranges::find(m_guests, challenge, &Guest::challenge);
        if (waiting == m_guests.end())
            return;
        waiting->admitted = offered == own;
        waiting->succeeds = !waiting->admitted;
        if (waiting->succeeds)
            stake(waiting->claim, Priority::Click);
        greet(*waiting);
        dealTurn();
    });
}

void SharedLine::greet(Guest &guest)
{
    if (!m_open || !guest.admitted)
        return;
    guest.intercom->say(Word::Will, (m_holder && m_will ? *m_will : m_user->baton()).encode());
    guest.intercom->say(Word::Welcome);
    guest.intercom->setWaiting(false);
}

void SharedLine::hearGuest(Guest &guest, Word word, const QByteArray &content)
{
    const bool holds = m_holder == &guest;
    if (word == Word::Terms && !guest.admitted && !guest.succeeds) {
        weighTerms(guest, content);
    } else if (word == Word::Ask && guest.admitted) {
        const auto priority = Priority(std::min<int>(quint8(content.isEmpty() ? 0 : content[0]), int(Priority::Poll)));
        stake(guest.claim, content.isEmpty() ? std::nullopt : std::optional(priority));
        guest.intercom->setWaiting(holds || guest.claim);
    } else if (word == Word::Will && holds) {
        m_will = Baton::decode(content);
        tellGuests(word, content);
    } else if (word == Word::Write && holds) {
        // Said first: a guest that never hears it knows that nothing went out.
        guest.intercom->say(Word::Writing);
        write(m_user->wrapForGuest(content));
    } else if (word == Word::Return && holds) {
        m_holder = nullptr;
        guest.intercom->setWaiting(guest.claim.has_value());
        m_user->takeBaton(Baton::decode(content));
        tellGuests(Word::Will, content);
        m_user->onTurnChanged();
    } else if (word == Word::Renew && holds) {
        m_user->renewForGuest();
    }
    dealTurn();
}

void SharedLine::dismiss(Guest &guest)
{
    if (m_holder == &guest) {
        m_holder = nullptr;
        if (m_will)
            m_user->takeBaton(*m_will);
        m_user->onTurnChanged();
    }
    m_guests.remove_if([&guest](const Guest &each) { return &each == &guest; });
    dealTurn();
}

void SharedLine::tellGuests(Word word, const QByteArray &content)
{
    for (const Guest &guest : m_guests) {
        if (guest.admitted || (guest.succeeds && word == Word::Will))
            guest.intercom->say(word, content);
    }
}

void SharedLine::relay(const QByteArray &bytes)
{
    if (m_holder && !bytes.isEmpty())
        m_holder->intercom->say(Word::Received, bytes);
}

void SharedLine::stake(Claim &claim, std::optional<Priority> priority)
{
    claim = priority ? Claim({*priority, claim ? claim->second : ++m_claims}) : std::nullopt;
}

void SharedLine::dealTurn()
{
    if (m_hasTurn || m_holder || !m_open || m_closed)
        return;
    Guest *next = nullptr;
    for (Guest &guest : m_guests) {
        if (const Claim &best = next ? next->claim : m_claim; guest.claim && (!best || *guest.claim < *best))
            next = &guest;
    }
    if (next && next->succeeds) {
        m_open = false;
        QTimer::singleShot(0, this, [this] { vacate(true, successionTime); });
    } else if (next) {
        m_holder = next;
        m_will.reset();
        next->claim.reset();
        next->intercom->say(Word::Grant, m_user->baton().encode());
        m_user->onTurnChanged();
    } else if (m_claim) {
        m_claim.reset();
        m_hasTurn = true;
        m_user->onTurnChanged();
    }
}

} // namespace mullion
