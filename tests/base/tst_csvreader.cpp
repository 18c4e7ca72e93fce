#include "core/base/csvreader.h"
#include "tests/main/testmain.h"

using namespace mullion;

class CsvReaderTest : public QObject
{
    Q_OBJECT

    /// "1:a|b 2:c|d", or the error.
    static QString read(const QByteArray &bytes, const CsvOptions &options = {})
    {
        const Result<CsvTable> table = CsvReader::parse(bytes, options);
        if (!table)
            return table.message();
        QStringList rows;
        for (const CsvRow &row : QList<CsvRow>{table->header} + table->rows)
            rows << QString::number(row.number) + ':' + row.cells.join('|');
        return rows.join(' ');
    }

private slots:
    void reads_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *name, const QByteArray &bytes, const QString &expected) {
            QTest::newRow(name) << bytes << expected;
        };
        const QString unknownEncoding =
            "It is not valid UTF-8 or UTF-16 text (see line 2). Save it as UTF-8. Or name the encoding that it has.";
        row("plain", "a,b\nc,d", "1:a|b 2:c|d");
        row("semicolons", "a;b\r\nc,x;d\r\n", "1:a|b 2:c,x|d");
        row("tabs and old Mac line ends", "a\tb\r\td\r", "1:a|b 2:|d");
        row("line ends converted twice", "a,b\r\r\nc,d\r\r\n\x1A", "1:a|b 2:c|d");
        row("title and empty rows", "List\n\n a , b ,,\n,,\nc,d\n", "3:a|b 5:c|d");
        row("quotes", "a,b\n \"c,\"\"x\"\"\" ,\"d\ne\"\nf,g", "1:a|b 2:c,\"x\"|d\ne 3:f|g");
        row("inches", "a,b\n55\" screen,\"Big\" one", "1:a|b 2:55\" screen|\"Big\" one");
        row("guarded formulas", "a,b\n'=1+1,=\"007\"", "1:a|b 2:=1+1|007");
        row("UTF-16",
            QByteArray("\xFF\xFE"
                       "a\0\t\0\xE9\0",
                       8),
            "1:a|é");
        row("Western", "a,Caf\xE9", "1:a|Café");
        row("Cyrillic", "a,\xC7\xE0\xEB", "1:a|Зал");
        row("a script that cannot be guessed", "a,b\nc,\xB4\xF3\xCC\xC3", unknownEncoding);
        row("damaged UTF-8", "a,Café Müller\nc,\x92", unknownEncoding);
        row("open quote", "a,b\n\"c,d\ne,f", "Row 2: A cell starts with a quotation mark, but does not end with one.");
        row("open quote that meets another", "a,b\n\"c,d\n55\" e,f",
            "Row 2: A cell starts with a quotation mark, but does not end with one.");
        row("empty", "\xEF\xBB\xBF \n", "It is empty.");
        row("workbook", "PK\x03\x04", "It is a workbook or an archive. Save the sheet as CSV.");
        row("no header", "one\ntwo", "It has no header row.");
    }

    void reads()
    {
        QFETCH(QByteArray, bytes);
        QFETCH(QString, expected);
        QCOMPARE(read(bytes), expected);
    }

    void tellsOfAGuessedCodePageAndTakesAnother()
    {
        QCOMPARE(CsvReader::parse("a,\xE8")->guessedEncoding, "windows-1252");
        QCOMPARE(CsvReader::parse("a,è")->guessedEncoding, "");
        QCOMPARE(read("a,\xE8", {"windows-1250"}), "1:a|č");
    }

    void holdsToItsLimits()
    {
        const QByteArray rows = "a,b\n" + QByteArray("c\n").repeated(CsvReader::maxRows);
        QCOMPARE(CsvReader::parse(rows)->rows.size(), CsvReader::maxRows);
        QCOMPARE(read(rows + "c"), "It has more than 50000 rows.");
        QCOMPARE(read("a,b\n" + QByteArray(100, ',') + 'c'), "Row 2: It has more than 100 columns.");
        QCOMPARE(read("a,b\nc" + QByteArray(20'000, ',')), "1:a|b 2:c");
        QCOMPARE(read("a,b\n" + QByteArray(32'768, 'c')), "Row 2: A cell has more than 32767 characters.");
        QCOMPARE(read(QByteArray(CsvReader::maxBytes + 1, 'c')), "It is larger than the limit of 16 MB.");
    }
};

MULLION_TEST(CsvReaderTest)
#include "tst_csvreader.moc"
