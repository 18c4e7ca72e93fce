#include "core/protocol/pjlink/pjlink.h"

#include <QCryptographicHash>
#include <QRandomGenerator>
#include <QRegularExpression>

namespace mullion::pjlink {
namespace {

const QString md5Method = QStringLiteral("md5");
const QString sha256Method = QStringLiteral("sha256");

class DigestLogin : public Login
{
public:
    DigestLogin(std::shared_ptr<QString> method, QByteArray nonce)
        : m_method(std::move(method))
        , m_nonce(std::move(nonce))
    {
        while (m_nonce.size() < 16)
            m_nonce += char(QRandomGenerator::system()->generate());
    }

    /// A device need take only one client, and closes by itself after 30 s or less.
    Millis idleLife() const override { return Millis(3000); }
    Step begin() override { return {}; }

    Step receive(const QByteArray &bytes) override
    {
        m_heard = (m_heard + bytes).right(1024).replace('\0', "");
        if (m_stage == Stage::Open)
            return watch(bytes);
        if (m_stage == Stage::Probing)
            return m_heard.trimmed().isEmpty() || !m_heard.mid(m_heard.indexOf(m_heard.trimmed())).contains('\r')
                ? Step()
                : takeOffer();
        static const QRegularExpression greeting(R"(PJLINK (?:0|1 (\S+)|(ERRA))\s*\r)",
                                                 QRegularExpression::CaseInsensitiveOption);
        const QRegularExpressionMatch match = greeting.match(QString::fromLatin1(m_heard));
        if (!match.hasMatch())
            return {};
        m_heard.clear();
        if (match.hasCaptured(2))
            return {
                Next::Refused, {}, {}, Messages::tr("it refuses all logins for now, perhaps after wrong passwords.")};
        m_seed = match.captured(1).toLatin1();
        m_stage = m_seed.isEmpty() ? Stage::Open : Stage::Greeting;
        return {m_seed.isEmpty() ? Next::Ready : Next::Password};
    }

    Step withPassword(const QString &password) override
    {
        m_password = password.toUtf8();
        if (*m_method != md5Method) {
            m_stage = Stage::Probing;
            return {Next::Wait, "PJLINK 2\r"};
        }
        m_prefix = QCryptographicHash::hash(m_seed + m_password, QCryptographicHash::Md5).toHex();
        m_stage = Stage::Open;
        return {Next::Ready};
    }

    Step silence() override
    {
        if (triesAgainAfterClose())
            return {Next::Again};
        // Whatever is there can then be explained as for any other protocol.
        m_stage = Stage::Open;
        return {Next::Ready, {}, std::exchange(m_heard, {})};
    }

    // An older device meets the probe with an error, an echo, a hang-up or silence. None means a wrong password.
    bool triesAgainAfterClose() override
    {
        if (m_stage == Stage::Probing && *m_method != sha256Method)
            *m_method = md5Method;
        return m_stage == Stage::Probing;
    }

    QByteArray wrap(const QByteArray &frame) override { return std::exchange(m_prefix, {}) + frame; }

private:
    enum class Stage { Greeting, Probing, Open };

    Step takeOffer()
    {
        static const QRegularExpression offer("PJLINK 2 ([0-9A-F]{32})", QRegularExpression::CaseInsensitiveOption);
        QByteArray mixed =
            QByteArray::fromHex(offer.match(QString::fromLatin1(std::exchange(m_heard, {}))).captured(1).toLatin1());
        *m_method = mixed.isEmpty() ? md5Method : sha256Method;
        if (mixed.isEmpty())
            return {Next::Again};
        for (qsizetype i = 0; i < mixed.size(); ++i)
            mixed[i] = char(mixed[i] ^ m_nonce.at(i));
        m_prefix =
            m_nonce.toHex() + QCryptographicHash::hash(mixed.toHex() + m_password, QCryptographicHash::Sha256).toHex();
        m_stage = Stage::Open;
        return {Next::Ready};
    }

    Step watch(const QByteArray &bytes)
    {
        const bool rejected = m_heard.toUpper().contains("PJLINK ERRA");
        if (rejected && !m_answered && !m_password.isEmpty())
            return {Next::Refused, {}, {}, Messages::tr("the password is wrong.")};
        // On a connection that has worked, it can mean that the seed was renewed.
        if (rejected)
            return {Next::Again};
        m_answered = m_answered || m_heard.contains('%');
        m_heard.remove(0, m_heard.lastIndexOf('\r') + 1);
        return {Next::Ready, {}, bytes};
    }

    std::shared_ptr<QString> m_method;
    QByteArray m_nonce;
    Stage m_stage = Stage::Greeting;
    QByteArray m_heard;
    QByteArray m_seed;
    QByteArray m_password;
    QByteArray m_prefix;
    bool m_answered = false;
};

} // namespace

std::unique_ptr<Login> makeLogin(const std::shared_ptr<QString> &method, const QByteArray &nonce)
{
    return std::make_unique<DigestLogin>(method, nonce);
}

} // namespace mullion::pjlink
