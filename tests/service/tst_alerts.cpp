#include "core/base/files.h"
#include "core/service/alerts.h"
#include "tests/service/served.h"

using namespace mullion;
using namespace mullion::test;

class AlertsTest : public QObject
{
    Q_OBJECT

    /// How many mails a day brings, and how long the last event waited.
    static std::pair<int, qint64> mailsOfADay(const std::function<QString(int second)> &displayAt)
    {
        MailPolicy policy;
        QList<Delivery> waiting;
        std::pair<int, qint64> result;
        for (int second = 0; second < 86'400; second += 2) {
            const QDateTime now = utc("2026-03-02T00:00:00").addSecs(second);
            if (const QString key = displayAt(second); !key.isEmpty())
                waiting.append({AlertChannel::Mail, {.time = now, .displayKey = key, .code = "no-answer"}});
            if (second % 10 != 0 || !policy.isDue(waiting, now))
                continue;
            result = {result.first + 1, waiting.last().event.time.secsTo(now)};
            policy.noteSent(std::exchange(waiting, {}), now);
        }
        return result;
    }

    static Task<Result<QString>> fixed(QString password, QString, QString) { co_return password; }

private slots:
    void aWebhookIsToldOnceAndInOrder()
    {
        Served rig;
        Webhook hook;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        rig.site.name = "Hall \"1\"";
        rig.site.displays[0].name = "<b>Café\\ \"A\"";
        rig.site.service.webhook = {hook.url()};
        hook.status = 503;
        rig.start();
        chain.unit(1)->setSignal(false);
        QVERIFY(waitUntil([&] { return hook.turnedDown.size() >= 2; }));
        chain.unit(1)->setSignal(true);
        QCOMPARE(rig.reaches("+no-signal alerts-waiting -no-signal"), "+no-signal alerts-waiting -no-signal");
        QVERIFY(!rig.history().events[1].text.contains("secret-path"));
        rig.stop();
        QCOMPARE(rig.history().alertsWaiting, 2);

        hook.status = 200;
        rig.start();
        QVERIFY(waitUntil([&] { return rig.history().alertsWaiting == 0; }));
        QCOMPARE(hook.summary(), "began:no-signal ended:no-signal");
        QCOMPARE(hook.taken[0], hook.turnedDown[0]);
        QCOMPARE(hook.taken[1]["site"], rig.site.name);
        QCOMPARE(hook.taken[1]["display"], rig.site.displays[0].name);
        QCOMPARE(hook.taken[1]["severity"], "warning");
        QVERIFY(hook.taken[1]["id"] != hook.taken[0]["id"]);
    }

    void aPowerCutIsOneMail()
    {
        MULLION_NEEDS_SERVERS();
        Served rig;
        MailServer mail;
        sim::Chain &chain = rig.addChain("A", "nec-un552s", {1, 2, 3, 4, 5, 6, 7, 8, 9});
        rig.site.service = {
            .mail = {mail.url()}, .mailFrom = "a@example.org", .mailTo = {"b@example.org", "c@example.org"}};
        chain.unplug();
        rig.start();
        QVERIFY(waitUntil([&] { return rig.history().alertsWaiting == 9; }));
        rig.now = rig.now.addSecs(MailPolicy::gatherSeconds);
        QVERIFY(waitUntil([&] { return rig.history().alertsWaiting == 0 && !mail.mails().isEmpty(); }));
        QCOMPARE(mail.mails().size(), 1);
        QCOMPARE(mail.mails()[0].value("subject"), "site: faults begun: 9, ended: 0");
        QCOMPARE(mail.mails()[0].value("text").toString().count("No connection"), 9);
        QCOMPARE(mail.mails()[0].value("to").toArray().size(), 2);
    }

    void flappingIsFewMailsAndHoldsNoNewsBack()
    {
        const auto [mails, wait] = mailsOfADay([](int second) {
            return second == 86'300 ? "other" : (second % 30 == 0 && second < 86'300 ? "flapper" : "");
        });
        QVERIFY2(mails <= 12, qPrintable(QString::number(mails)));
        QVERIFY(wait <= 10);
        // A thousand displays that fail one after another for half an hour.
        QVERIFY(mailsOfADay([](int second) { return second < 2000 ? QString::number(second) : QString(); }).first
                <= 10);
    }

    void mailGoesOverVerifiedTlsWithItsTextIntact()
    {
        MULLION_NEEDS_SERVERS();
        const Certificate certificate;
        MailServer mail(&certificate);
        PostOffice office{{.mail = {mail.url(), "av"}, .mailFrom = "a@example.org", .mailTo = {"b@example.org"}},
                          {},
                          std::bind_front(fixed, "wrong pw")};
        const QString site = "Café 🎄 =?x?= and a name long enough to fold\r\nBcc: c@example.org";
        const auto send = [&] { return await(Alerts::sendTest(office, AlertChannel::Mail, site)).message(); };
        QVERIFY2(send().contains("certificate is not trusted"), qPrintable(send()));
        office.certificates = certificate.path();
        QVERIFY2(send().endsWith("it refused the user or the password."), qPrintable(send()));
        office.passwords = std::bind_front(fixed, "s3cret pw");
        QCOMPARE(send(), "");
        QVERIFY(waitUntil([&] { return mail.mails().size() == 1; }));
        QVERIFY(mail.mails()[0].value("subject").toString().startsWith(site.section('\r', 0, 0)));
        QVERIFY(!mail.mails()[0].value("headers").toArray().contains("Bcc"));

        MailServer plain;
        office.setup.mail.url = plain.url();
        QVERIFY2(send().contains("offers no TLS"), qPrintable(send()));
    }

    void aPasswordFileMustBePrivate()
    {
        const Rig rig;
        QVERIFY(writeFile(rig.path("secrets"), "\xEF\xBB\xBFMULLION_MAIL_PASSWORD=a=b \r\nsmtp://av@host=own\r\n"));
        qputenv("MULLION_PASSWORD_FILE", rig.path("secrets").toLocal8Bit());
        const auto restore = qScopeGuard([] { qunsetenv("MULLION_PASSWORD_FILE"); });
        QFile::setPermissions(rig.path("secrets"), QFile::ReadOwner | QFile::ReadOther);
#ifdef Q_OS_UNIX
        QVERIFY(givenPassword("MULLION_MAIL_PASSWORD", "x").message().contains("Others can read it"));
#endif
        QFile::setPermissions(rig.path("secrets"), QFile::ReadOwner);
        QCOMPARE(*givenPassword("MULLION_MAIL_PASSWORD", "x"), "a=b ");
        QCOMPARE(*givenPassword("MULLION_MAIL_PASSWORD", "smtp://av@host"), "own");
        QCOMPARE(*givenPassword("MULLION_MQTT_PASSWORD", "x"), "");
    }
};

MULLION_TEST(AlertsTest)
#include "tst_alerts.moc"
