// A secured display speaks first, and a plain one never does. So frames go out at once until one has greeted.

#include "core/protocol/samsung/samsung.h"

namespace mullion::samsung {
namespace {

class SecuredLogin : public Login
{
public:
    explicit SecuredLogin(std::shared_ptr<QString> method)
        : m_method(std::move(method))
        , m_expectsTls(!m_method->isEmpty())
    {
    }

    bool needsTls() const override { return m_expectsTls; }
    Step begin() override { return {m_expectsTls ? Next::Wait : Next::Ready}; }

    Step receive(const QByteArray &bytes) override
    {
        static const QByteArray greeting = "MDCSTART<<TLS>>";
        if (m_stage == Stage::Open)
            return {Next::Ready, {}, bytes};
        m_heard += bytes;
        if (m_stage == Stage::Verdict)
            return verdict();
        if (m_heard.startsWith(greeting)) {
            *m_method = "tls";
            return {m_expectsTls ? Next::Password : Next::Again};
        }
        if (greeting.startsWith(m_heard))
            return begin();
        m_stage = Stage::Open;
        return {Next::Ready, {}, std::exchange(m_heard, {})};
    }

    Step withPassword(const QString &password) override
    {
        m_pin = password.toUtf8();
        return {Next::Secure};
    }

    Step secured() override
    {
        m_stage = Stage::Verdict;
        m_heard.clear();
        return {Next::Wait, m_pin};
    }

    Step silence() override
    {
        // The PIN has gone out, and may have counted as a wrong one.
        if (m_stage == Stage::Verdict)
            return {Next::Refused, {}, {}, Messages::tr("it did not answer the PIN.")};
        m_method->clear();
        return {Next::Again};
    }

private:
    enum class Stage { Greeting, Verdict, Open };

    Step verdict()
    {
        const qsizetype end = m_heard.indexOf(">>");
        if (end < 0 && m_heard.size() < 64)
            return {};
        if (m_heard.startsWith("MDCAUTH<<PASS>>")) {
            m_stage = Stage::Open;
            return {Next::Ready, {}, m_heard.mid(end + 2)};
        }
        return {Next::Refused,
                {},
                {},
                m_heard.contains("0x02") ? Messages::tr("it has blocked logins after too many wrong PINs or passwords.")
                                         : Messages::tr("the PIN (its password) is wrong.")};
    }

    std::shared_ptr<QString> m_method;
    bool m_expectsTls;
    Stage m_stage = Stage::Greeting;
    QByteArray m_heard;
    QByteArray m_pin;
};

} // namespace

std::unique_ptr<Login> makeLogin(const std::shared_ptr<QString> &method)
{
    return std::make_unique<SecuredLogin>(method);
}

} // namespace mullion::samsung
