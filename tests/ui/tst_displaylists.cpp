#include "core/base/files.h"
#include "tests/uisupport/console.h"
#include "ui/widgets/labels.h"
#include "ui/workspace/displaylook.h"

#include <QtWidgets>

using namespace mullion;
using namespace mullion::test;

class DisplayListsTest : public QObject
{
    Q_OBJECT

private slots:
    void previewsMendsImportsAndExports()
    {
        Rig rig;
        const QByteArray host = rig.addChain("A", "nec-un552s", {1, 2}).endpoint().toUtf8();
        const QString path = rig.path("list.csv");
        const QByteArray head = "Name;Model;Host;ID\r\nRe\xE8ica;NEC UN552S;" + host + ";1\r\nBar;UN552S;" + host;
        QVERIFY(writeFile(path, head + ";1\r\n"));
        Console console;
        console.trigger("importDisplayList");
        console.chooseFile(path);
        auto *verdict = console.find<MessageBar>("verdict");
        QVERIFY(waitUntil([&] { return verdict->text().contains("Row 3: ID 1 on"); }));
        QVERIFY(console.find<MessageBar>("notes")->text().contains("Reèica"));
        console.screenshot("import-problem", verdict->window());
        static_cast<QDialog *>(verdict->window())->accept();
        QVERIFY(console.workspace.site().displays.isEmpty());

        QVERIFY(writeFile(path, head + ";2\r\n"));
        QTest::keyClick(console.find<QComboBox>("encoding"), Qt::Key_Down);
        QVERIFY(waitUntil([&] { return verdict->text().contains("2 added"); }));
        console.click("Import");
        QCOMPARE(console.workspace.site().displays.first().name, "Rečica");
        QVERIFY(waitUntil([&] { return DisplayLook::summary(console.workspace.fleet().displays()) == "2 of 2 on"; }));

        console.trigger("exportDisplayList");
        console.chooseFile(rig.path("out.csv"));
        QVERIFY(waitUntil([&] { return console.activity().join('\n').contains("exported"); }));
        QVERIFY(readFile(rig.path("out.csv"), 1 << 20)->contains("Rečica,nec-un552s,127.0.0.1,"));
        console.workspace.undoStack().undo();
        QVERIFY(console.workspace.site().displays.isEmpty());
    }
};

MULLION_TEST(DisplayListsTest)
#include "tst_displaylists.moc"
