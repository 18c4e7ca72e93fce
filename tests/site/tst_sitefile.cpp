#include "core/base/files.h"
#include "core/site/displaydraft.h"
#include "core/site/idlist.h"
#include "core/site/sitefile.h"
#include "core/site/sitejson.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;

class SiteFileTest : public QObject
{
    Q_OBJECT

    static QByteArray sample() { return *readFile(dataFile("sites/format-1.mullion"), 1 << 20); }

    static Site siteOf(int count)
    {
        Site site;
        site.name = "\n    \"displays\": [\n";
        for (int i = 0; i < count; ++i) {
            SiteLink &link = site.links.emplace_back();
            link.key = QString::number(i);
            link.endpoint.host = "host" + link.key;
            site.displays.append({link.key, link.key, "nec-un552s", link.key, Address::unit(1), {"A", "]"}});
        }
        return site;
    }

private slots:
    void aLargeSiteIsWrittenAsASmallOneIs()
    {
        for (const int count : {0, 1, 2, 250, 251, 252, 501, 600}) {
            Site site = siteOf(count);
            QCOMPARE(SiteFile::serialise(site), QJsonDocument(siteToJson(site)).toJson());
            if (count > 0)
                site.displays.first().operatorInputs << "hdmi1";
            QCOMPARE(SiteFile::serialise(site), QJsonDocument(siteToJson(site)).toJson());
        }
        Site site = siteOf(600);
        site.name.clear();
        site.displays[300].name.clear();
        const QString message = SiteFile::save(site, Rig().path("unwritten.mullion")).message();
        QVERIFY2(message.contains("displays[300].name"), qPrintable(message));
    }

    void savingOverAFileSparesAnotherProgramsChange()
    {
        const Rig rig;
        const QString path = rig.path("site.mullion");
        const Site base = *SiteFile::parse(sample(), catalog());
        Site first = base;
        first.name = "First";
        QVERIFY(!*SiteFile::saveOver(base, first, path));
        QVERIFY(SiteFile::save(base, path));
        QVERIFY(*SiteFile::saveOver(base, first, path));
        QVERIFY(!*SiteFile::saveOver(base, {}, path));
        QCOMPARE(SiteFile::load(path, catalog())->name, "First");
    }

    void formatOneOpensWhole()
    {
        const Result<Site> site = SiteFile::parse(sample(), catalog());
        QVERIFY2(site, qPrintable(site.message()));
        QCOMPARE(site->links[0].gap, Millis(0));
        QCOMPARE(site->displays[0].groups, QStringList({"Ground floor", "Entrée"}));
        QCOMPARE(site->displays[2].address, Address());
        QCOMPARE(site->presets[0].settings["p"]["volume"], "12");
        QCOMPARE(QJsonDocument::fromJson(SiteFile::serialise(*site)), QJsonDocument::fromJson(sample()));
    }

    void formatThreeOpensWhole()
    {
        const QByteArray bytes = *readFile(dataFile("sites/format-3.mullion"), 1 << 20);
        const Result<Site> site = SiteFile::parse(bytes, catalog());
        QVERIFY2(site, qPrintable(site.message()));
        QCOMPARE(site->service.timers[0].at, TimerRule({0b100001, {}, {7, 30}}));
        QCOMPARE(QJsonDocument::fromJson(SiteFile::serialise(*site)), QJsonDocument::fromJson(bytes));
        const std::pair<const char *, const char *> faults[] = {{"2026-12-24", "2026-02-30"},
                                                                {"2026-04-03", "2026-13-03"},
                                                                {"mqtts://", "mqtts://me:hunter2@"},
                                                                {"two@", "two\\n@"}};
        for (const auto &[good, bad] : faults) {
            const QString message = SiteFile::parse(QByteArray(bytes).replace(good, bad), catalog()).message();
            QVERIFY2(!message.isEmpty() && !message.contains("hunter2"), bad);
        }
    }

    void formatTwoOpensWhole()
    {
        const QByteArray bytes = *readFile(dataFile("sites/format-2.mullion"), 1 << 20);
        const Result<Site> site = SiteFile::parse(bytes, catalog());
        QVERIFY2(site, qPrintable(site.message()));
        QCOMPARE(site->links[1].endpoint.mode, ServerMode::Automatic);
        QCOMPARE(site->links[2].endpoint.mode, ServerMode::Rfc2217);
        QVERIFY(site->operatorView.pin->admits("2468") && !site->operatorView.pin->admits("2469"));
        QCOMPARE(site->walls[0].orientation, Wall::Orientation::TopAtLeft);
        QCOMPARE(site->walls[0].calibration->panels["a1"].before.Y, 450.25);
        QCOMPARE(QJsonDocument::fromJson(SiteFile::serialise(*site)), QJsonDocument::fromJson(bytes));
        QVERIFY(SiteFile::parse(QByteArray(bytes).replace("399.5", "0"), catalog()).message().contains("calibration"));
    }

    void readsAHostAsIfItWereTyped()
    {
        for (const char *host : {"127.0.0.010", " 127.000.000.010 ", "127.0.0.10:7142"}) {
            const Result<Site> site = SiteFile::parse(sample().replace("127.0.0.1", host), catalog());
            QVERIFY2(site, qPrintable(site.message()));
            QCOMPARE(site->links[1].endpoint.describe(), "127.0.0.10:7142");
        }
    }

    void aChangeIsSavedWholeOrNotAtAll()
    {
        const Rig rig;
        const QString path = rig.path("a.mullion");
        QVERIFY(writeFile(path, sample()));
        const auto rename = [&](const QString &name, const Result<> &result = {}) {
            return SiteFile::change(path, catalog(), [&](Site &site) {
                site.displays[0].name = name;
                return result;
            });
        };
        QVERIFY(rename("Lobby A1"));
        QCOMPARE(rename("Lobby A2").message(), "Two displays are named Lobby A2.");
        QCOMPARE(rename("East", Error{"No."}).message(), "No.");
        QCOMPARE(*readFile(path, 1 << 20), sample());
        QVERIFY(rename("East"));
        QCOMPARE(SiteFile::load(path, catalog())->displays[0].name, "East");
        QCOMPARE(QDir(rig.path({})).entryList(QDir::Files), QStringList{"a.mullion"});
    }

    void editingADisplayKeepsItsSerialNumber()
    {
        Site site = *SiteFile::parse(sample(), catalog());
        DisplayDraft draft;
        draft.link = site.links[0];
        draft.model = model("nec-un552s");
        draft.addresses = {Address::unit(1)};
        draft.identities.insert(Address::unit(1), {"UN552S", "OTHER1", {}});
        changeDisplay(site, "a1", draft, false);
        QCOMPARE(site.displays[0].identity.serial, "91000001NB");
    }

    void survivesAWindowsEditor()
    {
        const QString text = QString::fromUtf8(sample()).replace('\n', "\r\n");
        const Site clean = *SiteFile::parse(sample(), catalog());
        for (const auto encoding : {QStringConverter::Utf8, QStringConverter::Utf16LE, QStringConverter::Utf16BE}) {
            for (const auto flag : {QStringConverter::Flag::WriteBom, QStringConverter::Flag::Default}) {
                const Result<Site> site = SiteFile::parse(QStringEncoder(encoding, flag).encode(text), catalog());
                QVERIFY2(site && *site == clean, qPrintable(site.message()));
            }
        }
    }

    void aBadFileIsRefusedWithItsCause_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("cause");
        const auto with = [](const char *from, const char *to) { return sample().replace(from, to); };
        QTest::newRow("empty") << QByteArray() << "It is empty";
        QTest::newRow("cut short") << sample().left(400) << "not valid JSON";
        QTest::newRow("binary") << hex("89 50 4E 47 00 00 FF FE 00") << "text";
        QTest::newRow("other JSON") << QByteArray("{}") << "not a Mullion site";
        QTest::newRow("newer") << with(R"("format": 1)", R"("format": 4, "more": 1)") << "newer Mullion (format 4";
        QTest::newRow("no host") << with("127.0.0.1", "127.0.1") << R"("beamer": "127.0.1" is not a host)";
        QTest::newRow("two ports") << with("127.0.0.1", "127.0.0.1:23") << "another port than its tcpPort";
        QTest::newRow("unknown field") << with("cautious", "careful") << "links[0].careful is not a known field";
        QTest::newRow("wrong type") << with(R"("id": 2)", R"("id": "2")") << "displays[1].id must be a whole number";
        QTest::newRow("same ID") << with(R"("id": 2)", R"("id": 1)") << "Lobby A1 and Lobby A2 both have ID 1 on COM10";
        QTest::newRow("ID too high") << with(R"("id": 2)", R"("id": 101)") << "Lobby A2 needs an ID from 1 to 100";
        QTest::newRow("unknown model") << with("nec-np-v260x", "acme-1") << "Projector: ";
        QTest::newRow("no such link") << with(R"("link": "beamer")", R"("link": "x")")
                                      << "which the site does not have";
        QTest::newRow("mixed chain") << with(R"("link": "tv")", R"("link": "chain")") << "different protocols";
        QTest::newRow("one port twice") << with(R"("host": "localhost", "tcpPort": 4001)", R"("device": "com10")")
                                        << "Two links lead to COM10";
        QTest::newRow("short wall") << with(R"("a2", ""])", R"("a2"])") << "one entry";
        QTest::newRow("nested") << QByteArray(100'000, '[') << "nested";
        QTest::newRow("too large") << QByteArray(SiteFile::maxBytes + 1, ' ') << "larger than the limit of 32 MB";
        QTest::newRow("too many") << with(R"("displays": [)", "\"displays\": [" + QByteArray("{},").repeated(20'000))
                                  << "limit of 20000";
    }

    void aBadFileIsRefusedWithItsCause()
    {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, cause);
        const Rig rig;
        const QString path = rig.path("bad.mullion");
        QVERIFY(writeFile(path, bytes));
        const QString message = SiteFile::load(path, catalog()).message();
        QVERIFY2(message.contains(cause) && message.contains("bad.mullion"), qPrintable(message));
        QVERIFY(*readFile(path, 1 << 30) == bytes);
    }

    void aDamagedFileNeverOpensAsSomethingUnsavable()
    {
        QRandomGenerator random(7);
        int opened = 0;
        for (int round = 0; round < 600; ++round) {
            QByteArray bytes = sample();
            bytes[random.bounded(int(bytes.size()))] = bytes[random.bounded(int(bytes.size()))];
            const Result<Site> site = SiteFile::parse(bytes, catalog());
            if (!site)
                continue;
            ++opened;
            const Result<Site> again = SiteFile::parse(SiteFile::serialise(*site), catalog());
            QVERIFY2(again && *again == *site, bytes.constData());
        }
        QVERIFY(opened > 20);
    }

    void aFailedSaveLeavesTheOldFile()
    {
        const Rig rig;
        Site site = *SiteFile::parse(sample(), catalog());
        QVERIFY(SiteFile::save(site, rig.path("a.mullion")));
        QVERIFY(SiteFile::save(site, rig.path("absent/a.mullion")).message().contains("Cannot write"));
        site.name = QString(2000, 'x');
        QVERIFY(SiteFile::save(site, rig.path("a.mullion")).message().contains("name is longer"));
        QCOMPARE(SiteFile::load(rig.path("a.mullion"), catalog())->name, "Head office");
    }

    void removingADisplayLeavesNoLooseEnds()
    {
        Site site = *SiteFile::parse(sample(), catalog());
        site.removeDisplays({"a1", "p"});
        QCOMPARE(site.problems(catalog()), QStringList());
        QCOMPARE(site.walls[0].tiles, QStringList({"", "a2", ""}));
        QVERIFY(site.presets[0].settings.isEmpty());
        QCOMPARE(site.links.size(), 2);
        QVERIFY(!site.links[0].complete);
    }

    void aChainMovesToAnotherPortWholeOrInPart()
    {
        for (const bool wholeChain : {true, false}) {
            Site site = *SiteFile::parse(sample(), catalog());
            DisplayDraft draft;
            draft.link.endpoint = Endpoint::serial("com4");
            draft.model = model("nec-un552s");
            draft.addresses = {Address::unit(1)};
            changeDisplay(site, "a1", draft, wholeChain);
            QCOMPARE(site.problems(catalog()), QStringList());
            QCOMPARE(byKey(site.links, site.displays[0].link)->endpoint.device, "COM4");
            QCOMPARE(byKey(site.links, site.displays[1].link)->endpoint.device, wholeChain ? "COM4" : "COM10");
        }
    }

    void idListsKeepTheirOrder()
    {
        QCOMPARE(*parseIds("1,2,4,3", 100), QList<int>({1, 2, 4, 3}));
        QCOMPARE(*parseIds(" 1 - 3, 6-4", 100), QList<int>({1, 2, 3, 6, 5, 4}));
        for (const char *bad : {"", "0", "101", "1,1", "1-3,2", "a", "1-", "1,,2", "-1", "99999999999"})
            QVERIFY2(!parseIds(bad, 100), bad);
    }
};

MULLION_TEST(SiteFileTest)
#include "tst_sitefile.moc"
