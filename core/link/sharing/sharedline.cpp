// The part of SharedLine that finds its role, and acts as a guest.

#include "core/link/sharing/sharedline.h"

#include "core/base/text.h"
#include "core/link/logins.h"
#include "core/link/logintransport.h"
#include "core/link/serialports.h"
#include "core/protocol/protocol.h"

#include <QFileInfo>
#include <QMessageAuthenticationCode>

using namespace std::chrono_literals;

namespace mullion {
namespace {

/// A door that is held and not answered is changing hands, or is not for us.
constexpr int mostKnocks = 25;
constexpr Millis knockPause = 20ms;

Task<QByteArray> signTerms(QByteArray challenge, QString terms, QString account)
{
    Result<QString> password;
    if (!account.isEmpty())
        password = co_await Logins::instance().passwords(account);
    const QString key = terms + ' ' + (password ? *password : QString());
    co_return QMessageAuthenticationCode::hash(challenge, key.toUtf8(), QCryptographicHash::Sha256);
}

} // namespace

QByteArray lineNameOf(const Endpoint &endpoint)
{
    Endpoint plain = endpoint;
    if (plain.host.compare(u"localhost", Qt::CaseInsensitive) == 0)
        plain.host = "127.0.0.1";
#ifdef Q_OS_UNIX
    if (plain.isSerial() && !plain.device.contains('/'))
        plain.device.prepend("/dev/");
    else if (plain.isSerial())
        plain.device = QFileInfo(plain.device).absoluteFilePath();
#endif
    return "mullion-line1-" + QCryptographicHash::hash(plain.identity().toUtf8(), QCryptographicHash::Sha1).toHex();
}

SharedLine::SharedLine(const Protocol *protocol, LinkSettings settings, std::unique_ptr<LineUser> user)
    : m_protocol(protocol)
    , m_settings(std::move(settings))
    , m_user(std::move(user))
{
    if (m_settings.endpoint.adapter.isEmpty()) {
        begin();
        return;
    }
    // The name that the adapter had may be another cable's by now.
    whenDone(listSerialPorts(), this, [this](const QList<SerialPortEntry> &ports) {
        if (m_closed)
            return;
        if (isAdapterMissing(m_settings.endpoint, ports)) {
            openWire();
            return;
        }
        m_settings.endpoint.device = currentDevice(m_settings.endpoint, ports);
        m_settings.endpoint.adapter.clear();
        begin();
    });
}

QString SharedLine::device() const
{
    const QString &name = m_settings.endpoint.device;
    return !m_settings.endpoint.isSerial() || name.contains('/') ? name : "/dev/" + name;
}

void SharedLine::begin()
{
#ifdef Q_OS_UNIX
    // Opening it then says why it cannot be used.
    if (const QFileInfo file(device()); m_settings.endpoint.isSerial() && !(file.isReadable() && file.isWritable())) {
        openWire();
        return;
    }
#endif
    m_name = lineNameOf(m_settings.endpoint);
    join();
}

void SharedLine::join()
{
    if (m_closed)
        return;
    m_door = Door::claim(m_name, device(), [this](QLocalSocket *socket) { welcome(socket); });
    if (m_door || ++m_knocks > mostKnocks) {
        if (const std::optional<Baton> left = Baton::pickUp(m_name))
            m_user->takeBaton(*left);
        openWire();
    } else if (QLocalSocket *socket = Door::knock(m_name, device())) {
        m_toOwner.reset(new Intercom(socket));
        m_toOwner->setWaiting(true);
        connect(m_toOwner.get(), &Intercom::heard, this, &SharedLine::hearOwner);
        connect(m_toOwner.get(), &Intercom::ended, this, &SharedLine::onOwnerGone);
    } else {
        QTimer::singleShot(knockPause, this, &SharedLine::join);
    }
}

Task<QByteArray> SharedLine::terms(const QByteArray &challenge) const
{
    const Endpoint &endpoint = m_settings.endpoint;
    const QStringList parts{m_protocol->traits().id, QString::number(endpoint.baud),
                            QString::number(int(m_settings.parity))};
    const bool locked = !m_protocol->traits().secret.isEmpty() && !endpoint.isSerial() && m_settings.givesPassword;
    return signTerms(challenge + m_name, parts.join(' '), locked ? Logins::accountOf(endpoint) : QString());
}

void SharedLine::openWire()
{
    m_hasTurn = true;
    if (m_protocol->traits().secret.isEmpty() || m_settings.endpoint.isSerial())
        m_wire = Transport::open(m_settings.endpoint, m_settings.parity);
    else
        m_wire.reset(new LoginTransport(m_protocol, m_settings));
    connect(m_wire.get(), &Transport::received, this, &Transport::received);
    connect(m_wire.get(), &Transport::opened, this, [this] {
        m_open = true;
        for (Guest &guest : m_guests)
            greet(guest);
        emit opened();
    });
    connect(m_wire.get(), &Transport::failed, this, [this](const LinkFault &fault) {
        if (fault.kind == LinkFault::Kind::Dropped || fault.kind == LinkFault::Kind::CannotConnect)
            tellGuests(Word::Fault, char(fault.kind) + fault.message.toUtf8());
        emit failed(fault);
    });
}

void SharedLine::close()
{
    m_closed = true;
    m_hasTurn = false;
    m_holder = nullptr;
    // In this order, so that whoever comes next finds the port free.
    m_wire.reset();
    m_door.reset();
    m_guests.clear();
    m_toOwner.reset();
}

void SharedLine::vacate(bool unsent, Millis standBack)
{
    if (!m_closed)
        m_user->onVacated(unsent, standBack);
}

void SharedLine::want(std::optional<Priority> priority, bool done)
{
    if (m_hasTurn && !done)
        return;
    const bool gaveUp = std::exchange(m_hasTurn, false);
    const bool changed = gaveUp || priority != (m_claim ? std::optional(m_claim->first) : std::nullopt);
    stake(m_claim, priority);
    if (!m_toOwner) {
        if (gaveUp && !m_guests.empty())
            tellGuests(Word::Will, m_user->baton().encode());
        dealTurn();
    } else if (changed) {
        // Asked first, so that the next step of a click competes for the turn.
        m_toOwner->say(Word::Ask, priority ? QByteArray(1, char(*priority)) : QByteArray());
        if (gaveUp)
            m_toOwner->say(Word::Return, m_user->baton().encode());
        m_toOwner->setWaiting(priority.has_value());
    }
}

void SharedLine::bequeath(bool onDisk)
{
    if (!m_toOwner && m_guests.empty() && !onDisk)
        return;
    const Baton baton = m_holder && m_will ? *m_will : m_user->baton();
    if (onDisk && !m_name.isEmpty())
        baton.leave(m_name);
    if (m_toOwner && m_hasTurn)
        m_toOwner->say(Word::Will, baton.encode());
    tellGuests(Word::Will, baton.encode());
}

void SharedLine::askRenewal()
{
    if (m_toOwner)
        m_toOwner->say(Word::Renew);
}

void SharedLine::write(const QByteArray &frame)
{
    if (m_wire) {
        m_wire->write(frame);
    } else if (m_toOwner) {
        m_unsent = true;
        m_toOwner->say(Word::Write, frame);
    }
}

void SharedLine::poll()
{
    if (m_wire)
        m_wire->poll();
}

void SharedLine::hearOwner(Word word, const QByteArray &content)
{
    switch (word) {
    case Word::Challenge:
        whenDone(terms(content), m_toOwner.get(),
                 [owner = m_toOwner.get()](const QByteArray &proof) { owner->say(Word::Terms, proof); });
        break;
    case Word::Welcome:
        m_toOwner->setWaiting(false);
        if (!std::exchange(m_open, true))
            emit opened();
        break;
    case Word::Grant:
        m_hasTurn = true;
        m_claim.reset();
        m_toOwner->setWaiting(true);
        m_user->takeBaton(Baton::decode(content));
        m_user->onTurnChanged();
        break;
    case Word::Will:
        m_will = Baton::decode(content);
        break;
    case Word::Writing:
        m_unsent = false;
        break;
    case Word::Received:
        if (m_hasTurn)
            emit received(content);
        break;
    case Word::Fault:
        emit failed({content.startsWith(char(LinkFault::Kind::Dropped)) ? LinkFault::Kind::Dropped
                                                                        : LinkFault::Kind::CannotConnect,
                     printable(QString::fromUtf8(content.mid(1, 1000)))});
        break;
    default:
        break;
    }
}

void SharedLine::onOwnerGone(bool stuck)
{
    if (stuck) {
        emit failed({LinkFault::Kind::InUse,
                     tr("%1 is held by another Mullion program, which does not respond. Resume or close it.")
                         .arg(m_settings.endpoint.describe())});
        return;
    }
    if (m_will && !m_hasTurn)
        m_user->takeBaton(*m_will);
    if (m_open || m_will) {
        vacate(m_unsent, 0ms);
    } else {
        m_toOwner.reset();
        QTimer::singleShot(knockPause, this, &SharedLine::join);
    }
}

} // namespace mullion
