#include "core/link/serialports.h"
#include "tests/support/reads.h"
#include "tests/uisupport/console.h"
#include "ui/canvas/liveface.h"
#include "ui/canvas/wallcanvas.h"
#include "ui/diagnosis/trafficmodel.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/displaylook.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;

class TroubleshootingTest : public QObject
{
    Q_OBJECT

    static bool says(Console &console, const QString &bar, const QString &text)
    {
        return waitUntil([&] { return console.find<MessageBar>(bar)->text().contains(text); });
    }

    static bool isTroubled(Console &console, const QString &key)
    {
        return waitUntil([&] { return DisplayLook::of(*console.workspace.fleet().display(key)).troubled; });
    }

    static bool isOn(Console &console, const QString &key)
    {
        return waitUntil([&] { return console.workspace.fleet().display(key)->isOn(); });
    }

    static QByteArray savedTo(const QString &path)
    {
        QFile file(path);
        return waitUntil([&file] { return file.exists(); }) && file.open(QIODevice::ReadOnly) ? file.readAll()
                                                                                              : QByteArray();
    }

private slots:
    void init()
    {
        QSettings().clear();
        setSerialPortSource([] { return QList<SerialPortEntry>(); });
    }
    void cleanup() { setSerialPortSource({}); }

    void whyOnATileFindsTheIdAndItsFixCanBeUndone()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s", {1}, Via::Pty);
        chain.unit(1)->setId(7);
        Console console(rig, quickPacing(Millis(1000)));
        QVERIFY(isTroubled(console, "A 1"));
        auto *canvas = console.find<WallCanvas>("siteCanvas");
        QTest::mouseClick(canvas->viewport(), Qt::LeftButton, {},
                          whyRect(canvas->tileRect("A 1"), canvas->font()).center());
        QVERIFY(says(console, "finding", "ID 1 is silent, but a UN552S answers as ID 7."));
        console.click("Use ID 7");
        QVERIFY(says(console, "finding", "ID 7 answers now"));
        QVERIFY(isOn(console, "A 1"));
        QCOMPARE(writesTo(chain), QByteArrayList());
        console.workspace.undoStack().undo();
        QCOMPARE(console.workspace.site().displays[0].address, Address::unit(1));
    }

    void whyInTheTreeGoesOnToTheNextSilentDisplay()
    {
        MULLION_NEEDS_PTY();
        Rig rig;
        rig.addChain("A", "nec-42vm5", {}, Via::Pty).unplug();
        rig.addChain("B", "prestigio-p400mw", {}, Via::Pty).unplug();
        Console console(rig);
        QVERIFY(isTroubled(console, "A 1") && isTroubled(console, "B 1"));
        auto *tree = console.find<QTreeView>("siteTree");
        const QModelIndex cell = tree->model()->index(0, 1, tree->model()->index(0, 0));
        QVERIFY(cell.data().toString().contains("Why?"));
        QTest::mouseClick(tree->viewport(), Qt::LeftButton, {}, tree->visualRect(cell).center());
        QVERIFY(says(console, "finding", "no serial port " + rig.site.links[0].endpoint.device));
        console.click("Next display");
        QVERIFY(says(console, "finding", "no serial port " + rig.site.links[1].endpoint.device));
    }

    void markupInAnAdaptersNameStaysText()
    {
        MULLION_NEEDS_PTY();
        Rig rig;
        rig.addChain("A", "nec-un552s", {}, Via::Pty).unplug();
        setSerialPortSource([device = rig.path("other")] {
            return QList<SerialPortEntry>{{device, "<i>USB</i>", "1:2:"}};
        });
        Console console(rig);
        console.trigger("why");
        QVERIFY(says(console, "finding", "no serial port"));
        QVERIFY(QTextDocumentFragment::fromHtml(console.find<QLabel>("detail")->text())
                    .toPlainText()
                    .contains("<i>USB</i>"));
    }

    void aFailedTestOfANewDisplayIsExplained()
    {
        Rig rig;
        rig.addChain("A", "nec-un552s", {2});
        rig.site.displays[0].address.id = 1;
        Console console(rig, quickPacing(Millis(300)));
        console.workspace.select({"A 2"});
        console.trigger("editDisplay");
        console.click("Test connection");
        console.click("Why?", console.find<QDialog>());
        QVERIFY(
            waitUntil([&] { return console.find<MessageBar>({}, console.find<QDialog>())->text().contains("ID 2"); }));
    }

    void aReleasedLinkIsLeftAloneUntilItIsTakenBack()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-np-v260x");
        Console console(rig);
        QVERIFY(isOn(console, "A 1"));
        console.trigger("releaseLink");
        QVERIFY(waitUntil([&] { return chain.clientCount() == 0; }));
        const int connections = chain.connectionCount();
        console.click("Why?", console.find("problem"));
        QVERIFY(says(console, "finding", "released for another program"));
        QCOMPARE(chain.connectionCount(), connections);
        console.click("Take it back");
        QVERIFY(isOn(console, "A 1"));
    }

    void anAdapterThatReturnsUnderANewNameIsFoundAgain()
    {
        MULLION_NEEDS_PTY();
        Rig rig;
        sim::Chain &before = rig.addChain("A", "nec-un552s", {}, Via::Pty);
        const sim::Chain &after = rig.startChain({.model = "nec-un552s"}, Via::Pty);
        rig.site.links[0].endpoint.adapter = "0403:6001:FT1";
        setSerialPortSource([name = before.endpoint()] { return QList<SerialPortEntry>{{name, {}, "0403:6001:FT1"}}; });
        Console console(rig);
        QVERIFY(isOn(console, "A 1"));
        before.unplug();
        QVERIFY(isTroubled(console, "A 1"));
        setSerialPortSource([name = after.endpoint()] { return QList<SerialPortEntry>{{name, {}, "0403:6001:FT1"}}; });
        QVERIFY(isOn(console, "A 1"));
        QVERIFY(waitUntil([&] { return console.activity().join('\n').contains("is now " + after.endpoint()); }));
    }

    void trafficIsFilteredAndSavedAndAFrameCanBeSent()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-un552s");
        Console console(rig);
        console.showTab("Traffic");
        auto *model = static_cast<TrafficModel *>(console.find<QTableView>("frames")->model());
        const QAbstractItemModelTester tester(model);
        console.click("Send a frame");
        console.type(console.find("frameBytes"), "01 3");
        QVERIFY(console.find<QLabel>("framePreview")->text().contains("not a byte"));
        const QString setContrast = "01 30 41 30 45 30 41 02 30 30 31 32 30 30 31 35 03";
        console.type(console.find("frameBytes"), setContrast);
        console.click("Send");
        QVERIFY(says(console, "frameReply", "Received: 01 30 30 41 46"));
        QCOMPARE(chain.unit(1)->value("contrast"), 0x15);
        console.click("Close");

        console.type(console.find("trafficFilter"), "41 30 45 30 41");
        QCOMPARE(model->rowCount(), 1);
        console.click("Save log");
        console.chooseFile(rig.path("log.txt"));
        const QByteArrayList lines = savedTo(rig.path("log.txt")).trimmed().split('\n');
        QCOMPARE(lines.size(), 2);
        QVERIFY(lines[1].contains("\tsent\t" + setContrast.toLatin1()));
        QVERIFY(lines[1].endsWith("ID 1: set Contrast (0012) to 21"));
    }

    void commandBytesAreCopiedFromAControlOrTheDialog()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-np-v260x");
        Console console(rig);
        QVERIFY(isOn(console, "A 1"));
        emit console.find("power")->customContextMenuRequested({});
        auto *menu = console.find<QMenu>();
        menu->actions().first()->trigger();
        menu->close();
        QCOMPARE(QGuiApplication::clipboard()->text(), "02 00 00 00 00 02");

        console.trigger("commandBytes");
        console.find<QComboBox>("bytesValue")->setCurrentIndex(1);
        console.click("Copy");
        QCOMPARE(QGuiApplication::clipboard()->text(), "02 01 00 00 00 03");
        QCOMPARE(writesTo(chain), QByteArrayList());
    }

    void aHardwareCheckIsSavedWithItsFrames()
    {
        Rig rig;
        const sim::Chain &chain = rig.addChain("A", "nec-42vm5", {}, Via::Pty);
        Console console(rig);
        console.trigger("hardwareCheck");
        QVERIFY(says(console, "checkSummary", "reads answered"));
        QCOMPARE(console.find<QTreeWidget>("checked")->topLevelItemCount(), 1 + model("nec-42vm5")->controls.size());
        console.click("Save report");
        console.chooseFile(rig.path("report.txt"));
        QVERIFY(savedTo(rig.path("report.txt")).contains("> " + chain.received().first().toHex(' ').toUpper()));
        QCOMPARE(writesTo(chain), QByteArrayList());
    }

    void theSiteMayBeClosedDuringADiagnosis()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("A", "nec-un552s");
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence));
        Console console(rig);
        console.trigger("why");
        console.button("Cancel");
        console.workspace.newSite();
        QVERIFY(waitUntil([&] { return !QApplication::activeModalWidget() && chain.clientCount() == 0; }));
    }
};

MULLION_TEST(TroubleshootingTest)
#include "tst_diagnosis.moc"
