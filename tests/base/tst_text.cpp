#include "core/base/csvwriter.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "tests/main/testmain.h"

using namespace mullion;
using namespace mullion::test;

class TextTest : public QObject
{
    Q_OBJECT

private slots:
    void aCodePageIsUsedOnlyWhenAskedFor()
    {
        const QByteArray windows = hex("43 61 66 E9 20 80");
        QVERIFY(decodeText(windows).message().contains("UTF-8"));
        QCOMPARE(*decodeText(windows, "windows-1252"), "Café €");
        QCOMPARE(*decodeText("Café €", "windows-1252"), "Café €");
        QCOMPARE(*decodeText("\xC7\xE0\xEB", "windows-1251"), "Зал");
        QCOMPARE(*decodeText("\x93\x8C\x8B\x9E", "Shift_JIS"), "東京");
        QCOMPARE(*decodeText("Z\x81rich", "IBM850"), "Zürich");
        QCOMPARE(*decodeText("\xA3\xF3\x64\xBC", "ISO-8859-2"), "Łódź");
        QVERIFY(decodeText(windows, "windows-9999").message().contains("not known"));
    }

    void markupAndControlCharactersStayText()
    {
        QCOMPARE(printable("a\x1b[2Jb\n"), QString::fromUtf16(u"a\uFFFD[2Jb\uFFFD"));
        QCOMPARE(plainToolTip("<img src=x>\n&"), "<qt>&lt;img src=x&gt;<br>&amp;</qt>");
    }

    void csvQuotesAndGuardsFormulas()
    {
        const QTemporaryDir folder;
        CsvWriter writer(folder.filePath("a.csv"), ';');
        writer.row({"=1+1", "-x", "a;b", "say \"hi\"", "é", ""});
        writer.number(-5);
        writer.endRow();
        QVERIFY(!QFile::exists(folder.filePath("a.csv")));
        QVERIFY(writer.commit());
        QCOMPARE(*readFile(folder.filePath("a.csv"), 1000),
                 "\xEF\xBB\xBF'=1+1;'-x;\"a;b\";\"say \"\"hi\"\"\";é;\r\n-5\r\n");
        for (const char *text : {"=x", "'=x", "'plain", "@", "plain"})
            QCOMPARE(CsvWriter::unguarded(QString::fromUtf8(writer.encode(text))), text);
    }

    void aFileThatCannotBeWrittenIsNamed()
    {
        const QTemporaryDir folder;
        CsvWriter writer(folder.filePath("absent/a.csv"));
        writer.row({"a"});
        QVERIFY(writer.failed());
        QVERIFY(writer.commit().message().contains("a.csv"));
    }
};

MULLION_TEST(TextTest)
#include "tst_text.moc"
