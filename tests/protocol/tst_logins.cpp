#include "core/protocol/pjlink/pjlink.h"
#include "tests/protocol/script.h"

using namespace mullion;
using namespace mullion::test;

class LoginsTest : public QObject
{
    Q_OBJECT

    using Next = Login::Next;

private slots:
    void pjlinkWithoutAPassword()
    {
        const auto login = pjlink::makeLogin(std::make_shared<QString>());
        QCOMPARE(login->begin().next, Next::Wait);
        QCOMPARE(login->receive("pjlink ").next, Next::Wait);
        QCOMPARE(login->receive("0\r").next, Next::Ready);
        QCOMPARE(login->wrap("%1POWR 1\r"), "%1POWR 1\r");
    }

    void pjlinkSha256()
    {
        const auto login = pjlink::makeLogin(std::make_shared<QString>(), hex("c14b279e603d8a5f17e849ba360f2dc5"));
        QCOMPARE(login->receive("PJLINK 1 498e4a67\r").next, Next::Password);
        QCOMPARE(login->withPassword("JBMIAProjectorLink").send, "PJLINK 2\r");
        QCOMPARE(login->receive("PJLINK 2 3db25e10f69c47a8").next, Next::Wait);
        QCOMPARE(login->receive("5adb24cf361897e0\r").next, Next::Ready);
        QCOMPARE(login->wrap("%1POWR 1\r"),
                 "c14b279e603d8a5f17e849ba360f2dc5"
                 "70ab129eac6924d4c129c9c4fcf45be42e1e776325a66db67e5b6eee50f2a692%1POWR 1\r");
        QCOMPARE(login->receive("PJLINK ERRA\r").next, Next::Refused);
    }

    void pjlinkFallsBackToMd5()
    {
        for (const QByteArray reaction : {"PJLINK ERRA\r", "%1POWR=ERR1\r", "PJLINK 2\r", ""}) {
            const auto method = std::make_shared<QString>();
            auto login = pjlink::makeLogin(method);
            login->receive("PJLINK 1 00000000\r");
            login->withPassword("JBMIAProjectorLink");
            QCOMPARE((reaction.isEmpty() ? login->silence() : login->receive(reaction)).next, Next::Again);

            login = pjlink::makeLogin(method);
            login->receive("PJLINK 1 498e4a67\r");
            QCOMPARE(login->withPassword("JBMIAProjectorLink").next, Next::Ready);
            QCOMPARE(login->wrap("%1POWR 1\r"), "5d8409bc1c3fa39749434aa3a5c38682%1POWR 1\r");
            QCOMPARE(login->receive("%1POWR=OK\r").pass, "%1POWR=OK\r");
            QCOMPARE(login->wrap("%1POWR ?\r"), "%1POWR ?\r");
            // The password has worked, so this is a renewed seed.
            QCOMPARE(login->receive("PJLINK ERRA\r").next, Next::Again);
        }
    }

    void samsungPin()
    {
        const Script script("generic-samsung-mdc");
        for (const QByteArray verdict : {"PASS", "FAIL:0x01", "FAIL:0x02"}) {
            const auto method = std::make_shared<QString>();
            auto login = script.protocol().login(method);
            QCOMPARE(login->begin().next, Next::Ready);
            QCOMPARE(login->receive("MDCSTART<<TLS>>").next, Next::Again);

            login = script.protocol().login(method);
            QCOMPARE(login->receive("MDCSTART<<").next, Next::Wait);
            QCOMPARE(login->receive("TLS>>").next, Next::Password);
            const Login::Step inClear = login->withPassword("0123");
            QVERIFY(inClear.next == Next::Secure && inClear.send.isEmpty());
            QCOMPARE(login->secured().send, "0123");
            const Login::Step last = login->receive("MDCAUTH<<" + verdict + ">>");
            QCOMPARE(last.next, verdict == "PASS" ? Next::Ready : Next::Refused);
            QCOMPARE(last.message.contains("blocked"), verdict.endsWith('2'));
        }
    }
};

MULLION_TEST(LoginsTest)
#include "tst_logins.moc"
