#include "core/base/files.h"
#include "tests/main/testmain.h"

#include <QtConcurrentRun>

using namespace mullion;
using namespace mullion::test;

class FilesTest : public QObject
{
    Q_OBJECT

private slots:
    void aFileThatIsOpenElsewhereIsReplacedOrKeptWhole()
    {
        const QTemporaryDir folder;
        const QString path = folder.filePath("Zürich 東京 plays.csv");
        QVERIFY(writeFile(path, "old"));
        QFile spreadsheet(path);
        QVERIFY(spreadsheet.open(QIODevice::ReadOnly));

        const Result<> written = writeFile(path, "new");
        const bool isRefused = QSysInfo::kernelType() == u"winnt";
        QCOMPARE(bool(written), !isRefused);
        QCOMPARE(*readFile(path, 100), isRefused ? "old" : "new");
        QVERIFY(written || written.message().contains("plays.csv: it is open in another program"));
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files).size(), 1);
    }

    void aReaderWhoSoonLetsGoIsWaitedFor()
    {
        const QTemporaryDir folder;
        const QString path = folder.filePath("site.mullion");
        QVERIFY(writeFile(path, "old"));
        QFile scanner(path);
        QVERIFY(scanner.open(QIODevice::ReadOnly));
        const QFuture<Result<>> saving = QtConcurrent::run(writeFile, path, QByteArray("new"));
        QTest::qWait(200);
        scanner.close();
        QVERIFY(saving.result());
        QCOMPARE(*readFile(path, 100), "new");
    }
};

MULLION_TEST(FilesTest)
#include "tst_files.moc"
