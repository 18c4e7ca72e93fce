#include "tests/protocol/script.h"

using namespace mullion;
using namespace mullion::test;

class PrestigioTest : public QObject
{
    Q_OBJECT

    const QByteArray m_on = hex("F7 01 01 01 FA 7F");
    const QByteArray m_fixedOff = hex("F7 01 01 00 0D 7F");

private slots:
    void findsTheRuleOnce()
    {
        Script script("prestigio-p400mw");
        script.answer({{}, m_fixedOff, hex("F7 01 01 01 0D 7F"), m_fixedOff});
        QCOMPARE(script.set("power", "on"), "accepted");
        QCOMPARE(script.get("power"), "off");
        QCOMPARE(script.peer().learned.value("check-byte"), "fixed");
        QCOMPARE(script.takeSent(), "F6 01 01 FF F7 6F | F6 01 01 FF 0D 6F | F6 01 01 01 0D 6F | F6 01 01 FF 0D 6F");
    }

    void aSilentSetIsStillWoken()
    {
        Script script("prestigio-p400mw");
        QCOMPARE(script.set("power", "on"), "timeout");
        for (const Request &request : script.sent.first(5))
            QVERIFY(!request.repeatable && request.anonymous && request.timeout == Millis(500));
        QCOMPARE(script.takeSent(),
                 "F6 01 01 FF F7 6F | F6 01 01 FF 0D 6F | F6 01 01 FF 01 6F | F6 01 01 FF 09 6F | "
                 "F6 01 01 FF FF 6F | F6 01 01 01 F9 6F");
        QCOMPARE(script.set("mute", "on"), "timeout");
        QCOMPARE(script.sent.size(), 5);
        QVERIFY(script.peer().learned.isEmpty());
    }

    void theUsersChoiceWins()
    {
        Script script("prestigio-p400mw");
        script.peer().learned.insert("check-byte", "sum");
        script.peer().options.insert("check-byte", "xor");
        QCOMPARE(script.get("power"), "timeout");
        QVERIFY(!script.identify());
        QCOMPARE(script.takeSent(), "F6 01 01 FF 09 6F | F6 01 01 FF 09 6F");
    }

    void theReplyDecidesWhereTwoRulesAgree()
    {
        Script script("prestigio-p400mw", Address::unit(23));
        script.answer({hex("F7 01 17 01 0D 7F")});
        QVERIFY(script.identify());
        QCOMPARE(script.peer().learned.value("check-byte"), "fixed");
    }

    void aLateOrLostReplyTeachesNoWrongRule()
    {
        Script late("prestigio-p400mw");
        late.answer({{}, m_on});
        QVERIFY(!late.identify());
        QVERIFY(late.peer().learned.isEmpty());

        Script lost("prestigio-p400mw");
        const QByteArray error = hex("F7 01 01 FF F8 7F");
        lost.answer({{}, error, error, error, error, m_on});
        QVERIFY(lost.identify());
        QCOMPARE(lost.peer().learned.value("check-byte"), "sum");
    }

    void aReplyThatBreaksTheRuleMustComeTwice()
    {
        Script script("prestigio-p400mw");
        script.peer().learned.insert("check-byte", "sum");
        const QByteArray odd = hex("F7 01 01 00 55 7F");
        script.answer({hex("F7 01 01 00 FA 7F"), m_on, odd, odd, odd, m_fixedOff, hex("F7 01 01 00 56 7F")});
        QCOMPARE(script.get("power"), "on");
        QCOMPARE(script.get("power"), "off");
        QVERIFY(script.read("power").error().garbled);

        script.answer({m_fixedOff, m_fixedOff, m_fixedOff});
        QCOMPARE(script.get("power"), "off");
        QCOMPARE(script.get("power"), "off");
        QCOMPARE(script.sent.size(), 10);
    }

    void explainsTheErrorReply()
    {
        Script script("prestigio-p400mw");
        const QByteArray error = hex("F7 04 01 FF FB 7F");
        script.answer({m_on, error, error});
        QCOMPARE(script.get("contrast"), "refused");
        QCOMPARE(script.set("contrast", "5"), "refused");
        QCOMPARE(script.sent.last().match(error), Match::Busy);
        QVERIFY(!script.write("contrast", 0xFF));
        QCOMPARE(script.sent.size(), 3);
    }

    void sendsACommandThatAUserAdded()
    {
        Script script("prestigio-p400mw");
        script.peer().model = *loadCatalog({dataFile("models")}).find("sample-tv");
        script.answer({m_on, hex("F7 71 01 0A 73 7F")});
        QCOMPARE(script.set("colour-temperature", "6500"), "accepted");
        QCOMPARE(script.sent.last().frame, hex("F6 71 01 0A 72 6F"));
    }
};

MULLION_TEST(PrestigioTest)
#include "tst_prestigio.moc"
