#include "core/base/files.h"
#include "core/demo/demosite.h"
#include "tests/support/playrig.h"
#include "tests/uisupport/console.h"
#include "ui/proofofplay/playfilter.h"
#include "ui/proofofplay/playtable.h"
#include "ui/widgets/celltable.h"
#include "ui/widgets/labels.h"

namespace mullion::test {

class ProofOfPlayPageTest : public QObject
{
    Q_OBJECT

    static QString cell(const QAbstractItemView *view, int row, int column)
    {
        QString text;
        waitUntil([&] { return !(text = view->model()->index(row, column).data().toString()).isEmpty(); }, 30'000);
        return text;
    }
    static bool hasRows(const QAbstractItemView *view, int count)
    {
        return waitUntil([=] { return view->model()->rowCount() == count; });
    }
    static QString outcome(Console &console)
    {
        console.settle();
        return console.find<MessageBar>("playOutcome")->text();
    }
    static PlayTable *records(Console &console)
    {
        auto *table = console.window.findChild<PlayTable *>("playRecords");
        qobject_cast<QTabWidget *>(table->parent()->parent()->parent())->setCurrentIndex(2);
        return table;
    }

    QUrl m_opened;

public slots:
    void noteOpened(const QUrl &url) { m_opened = url; }

private slots:
    void aVeryLargeSelectionIsNamedWhole()
    {
        Rig rig;
        Workspace workspace(catalog(), quickPacing());
        for (int i = 0; i < 2100; ++i) {
            SiteLink &link = rig.site.links.emplace_back();
            link.key = QString::number(i);
            link.endpoint.device = rig.path(link.key);
            rig.site.displays.append({link.key, link.key, "nec-un552s", link.key, Address::unit(1), {"Hall"}});
        }
        QVERIFY(await(workspace.open(rig.saveSite())));
        workspace.select({});
        const PlayFilter filter(workspace);
        const PlaySelection selection = await(filter.selectionInTurns());
        for (const char *key : {"0", "999", "1000", "2099"}) {
            PlayPanel panel;
            panel.latest.key = key;
            QVERIFY(selection.memberOf(panel));
            QCOMPARE(selection.memberOf(panel)->name, key);
            QCOMPARE(selection.memberOf(panel)->groups, QStringList{"Hall"});
        }
    }

    void goesFromADisplayToCsvWithOneButton()
    {
        PlayRig rig(45);
        rig.site.displays.first().name = "<b>Hall</b> & co";
        Console console(rig);
        console.showTab("Proof of play");
        QVERIFY(console.find<PlayTable>("playTimeline")->placeholder().startsWith("Nothing has been collected"));
        console.screenshot("play-empty");
        console.click("Raw records");
        console.chooseFile(rig.path("out.csv"));
        QVERIFY2(outcome(console).contains("out.csv"), qPrintable(outcome(console)));
        QCOMPARE(csvRows(rig.path("out.csv")).size(), 45);
        QDesktopServices::setUrlHandler("file", this, "noteOpened");
        console.click("Open file");
        QDesktopServices::unsetUrlHandler("file");
        QCOMPARE(m_opened.toLocalFile(), rig.path("out.csv"));
        QCOMPARE(cell(console.find<PlayTable>("playTimeline"), 0, 1), "<b>Hall</b> & co");

        const PlayTable *table = records(console);
        QVERIFY(hasRows(table, 45));
        QCOMPARE(cell(table, 0, 1), "45");
        const QModelIndex day = console.window.findChild<PlayTable *>("playTimeline")->model()->index(0, 1);
        for (const QModelIndex &name : {table->model()->index(0, 0), day}) {
            const QString tip = QTextDocumentFragment::fromHtml(name.data(Qt::ToolTipRole).toString()).toPlainText();
            QVERIFY2(tip.startsWith("<b>Hall</b> & co"), qPrintable(tip));
        }
        console.screenshot("play-records");

        console.click("Summary for a client");
        console.click("Save as PDF");
        console.chooseFile(rig.path("out.pdf"));
        QVERIFY(outcome(console).contains("out.pdf") && contentOf(rig.path("out.pdf")).startsWith("%PDF"));
        console.trigger("play-semicolons");
        console.trigger("export-play-summary");
        console.chooseFile(rig.path("days.csv"));
        QVERIFY(outcome(console).contains("days.csv")
                && contentOf(rig.path("days.csv")).contains("display;serial;date"));
        console.trigger("play-semicolons");
    }

    void exportsLastWeek()
    {
        PlayRig rig(0);
        rig.unit.fillLogDays(21);
        Console console(rig);
        console.showTab("Proof of play");
        console.find<QComboBox>("playPeriod")->setCurrentText("Last week");
        const QDate first = console.find<QDateEdit>("playFrom")->date();
        QCOMPARE(first.dayOfWeek(), QLocale().firstDayOfWeek());
        QCOMPARE(first.daysTo(QDate::currentDate()) / 7, 1);
        console.click("Raw records");
        console.chooseFile(rig.path("week.csv"));
        QVERIFY(outcome(console).contains("week.csv"));
        QByteArrayList expected;
        for (int number = 1; number <= rig.log.count(); ++number) {
            if (const qint64 day = first.daysTo(rig.log.record(number).time.date()); day >= 0 && day < 7)
                expected << rig.log.raw(number);
        }
        QByteArrayList exported;
        for (const QString &row : csvRows(rig.path("week.csv")))
            exported << QByteArray::fromHex(row.section(',', 16, 16).toLatin1());
        QVERIFY(!expected.isEmpty());
        QCOMPARE(exported, expected);
    }

    void saysWhatIsInferred()
    {
        PlayRig rig(30, "nec-p403");
        rig.log.appendRaw(QByteArray(19, '\x7f'));
        Console console(rig);
        console.showTab("Proof of play");
        console.click("Collect");
        QVERIFY(outcome(console).contains("31 new records"));
        QCOMPARE(cell(console.find<PlayTable>("playTimeline"), 0, 1), "Screen 1 (inferred)");
        QVERIFY(console.find<TextLabel>("playNotes")->text().contains("cannot tell off from on"));
        console.screenshot("play-inferred");
        QCOMPARE(cell(records(console), 0, 3), "invalid");
        QCOMPARE(cell(records(console), 1, 3), "inferred");
    }

    void pagesAndFiltersALargeArchive()
    {
        PlayRig rig(0);
        rig.addChain("Other", "nec-m551", {1});
        const QString archive = PlayArchive::besideSite(rig.saveSite());
        fillArchive(archive, "Screen 1", "S1", 70'000);
        fillArchive(archive, "Other 1", "S2", 300);
        Console console(rig);
        console.showTab("Proof of play");
        PlayTable *table = records(console);
        QVERIFY(hasRows(table, 70'000));
        table->scrollToBottom();
        QCOMPARE(cell(table, 69'999, 2), "2026-01-01 00:00:00");
        console.find<QComboBox>("playScope")->setCurrentIndex(1);
        QVERIFY(hasRows(table, 70'300));
        QCOMPARE(cell(table, 299, 0) + ' ' + cell(table, 299, 1), "Other 1 1");
        QCOMPARE(cell(table, 300, 0) + ' ' + cell(table, 300, 1), "Screen 1 4465");

        console.find<QComboBox>("playPeriod")->setCurrentText("Chosen days");
        for (const char *end : {"playFrom", "playTo"})
            console.find<QDateEdit>(end)->setDate({2026, 1, 2});
        QVERIFY(hasRows(table, 2880));
        QCOMPARE(cell(table, 0, 2), "2026-01-02 23:59:30");
        console.screenshot("play-filtered");
    }

    void warnsAndControlsLogging()
    {
        PlayRig rig(95);
        rig.log.setCapacity(100);
        rig.log.setRunning(false);
        rig.unit.setClockError(std::chrono::minutes(45));
        Console console(rig);
        console.showTab("Proof of play");
        const auto *warning = console.find<MessageBar>("playWarning");
        QVERIFY(warning->text().contains("stopped"));
        console.click("Details");
        QVERIFY(cell(console.find<CellTable>("playLogs"), 0, 4).contains("HDMI 1"));
        QVERIFY(console.find<TextLabel>("playRemarks")->text().contains("min fast"));
        console.screenshot("play-logging");
        console.click("Start logging");
        QVERIFY(console.settle() && rig.log.isRunning());
        console.click("Set clock");
        QVERIFY(console.settle() && std::chrono::abs(rig.unit.clockError()).count() < 120);

        console.click("Show");
        auto *range = console.find<CellTable>("playRange");
        QVERIFY(hasRows(range, 20));
        console.screenshot("play-range", range->window());
        range->window()->close();

        const QByteArrayList all = rawsIn(rig.log);
        console.click("Erase log");
        console.click("Cancel");
        QVERIFY(console.settle() && rig.log.count() == 95);
        console.click("Erase log");
        console.click("Collect and erase");
        QVERIFY(waitUntil([&] { return warning->text().isEmpty(); }));
        QCOMPARE(rig.log.count(), 0);
        QCOMPARE(rawsIn(PlayArchive::besideSite(console.workspace.path())), all);
    }

    void explainsFailures()
    {
        PlayRig rig(5);
        rig.addChain("Beamer", "nec-np-v260x");
        Console console(rig);
        const QString archive = PlayArchive::besideSite(console.workspace.path());
        QVERIFY(writeFile(archive, "someone's notes"));
        console.showTab("Proof of play");
        QVERIFY(outcome(console).contains("not a Mullion"));
        console.click("Collect");
        QVERIFY(outcome(console).contains("not a Mullion"));
        console.screenshot("play-bad-archive");

        QVERIFY(QFile::remove(archive));
        rig.chain.unplug();
        console.click("Raw records");
        console.chooseFile(rig.path("out.csv"));
        QVERIFY(outcome(console).contains("Screen 1 "));
        console.screenshot("play-unreachable");
        console.workspace.select({rig.site.displays.last().key});
        QVERIFY(waitUntil([&] { return console.find<PlayTable>()->placeholder().startsWith("None of the selected"); }));
    }

    void keepsRecordsWhenANewSiteIsSaved()
    {
        PlayRig rig(9);
        Console console;
        QVERIFY(console.workspace.edit("Add", [&rig](Site &site) { site = rig.site; }));
        console.showTab("Proof of play");
        console.click("Collect");
        QVERIFY(outcome(console).contains("9 new"));
        console.showTab("Logging");
        console.click("Erase log");
        QVERIFY(outcome(console).startsWith("Save the site first"));
        QVERIFY(await(console.workspace.save(rig.path("new.mullion"))));
        const QString archive = PlayArchive::besideSite(rig.path("new.mullion"));
        QVERIFY(waitUntil([&] { return QFile::exists(archive); }));
        QCOMPARE(rawsIn(archive), rawsIn(rig.log));
    }

    void survivesClosingDuringACollection()
    {
        for (const bool quits : {false, true}) {
            PlayRig rig(5000);
            auto console = std::make_unique<Console>(rig);
            console->showTab("Proof of play");
            console->click("Raw records");
            console->chooseFile(rig.path("out.csv"));
            QVERIFY(waitUntil([&rig] { return rig.sent("CA1503").size() > 3; }));
            const JobPtr job = console->workspace.activity().runningJobs().first();
            if (quits)
                console.reset();
            else
                console->workspace.newSite();
            QVERIFY(waitUntil([&job] { return job->isFinished(); }));
            const QByteArrayList stored = rawsIn(PlayArchive::besideSite(rig.path("site.mullion")));
            QVERIFY(stored.size() < 5000 && stored == rawsIn(rig.log).first(stored.size()));
            QVERIFY(!QFile::exists(rig.path("out.csv")));
        }
    }

    void hasWeeksInTheDemoAndLeavesNothing()
    {
        Console console;
        QVERIFY(console.workspace.openDemo());
        const QString folder = console.workspace.demo()->folder();
        console.showTab("Proof of play");
        const auto *timeline = console.find<PlayTable>("playTimeline");
        QVERIFY(waitUntil([=] { return timeline->model()->rowCount() >= 9 * 40; }));
        console.screenshot("play-demo");
        console.workspace.select({"lobby-a1"});
        console.click("Collect");
        console.screenshot("play-busy");
        QVERIFY(outcome(console).contains("new records"));
        auto *unit = console.workspace.demo()->chain("lobby")->unit<sim::LcdUnit>(1);
        QCOMPARE(rawsIn(folder + "/demo.sqlite"), rawsIn(unit->log()));
        QVERIFY(waitUntil([=] { return timeline->model()->rowCount() > 40; }));
        console.screenshot("play-demo-one");
        console.workspace.newSite();
        QVERIFY(!QFile::exists(folder));
    }
};

MULLION_TEST(ProofOfPlayPageTest)

} // namespace mullion::test

#include "tst_proofofplay.moc"
