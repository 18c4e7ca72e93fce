#include "core/base/csvreader.h"
#include "core/reports/handoversheet.h"
#include "core/simulator/neclcd/lcdunit.h"
#include "tests/support/pdftext.h"
#include "tests/support/rig.h"

using namespace mullion;
using namespace mullion::test;
using namespace std::chrono_literals;

class HandoverTest : public QObject
{
    Q_OBJECT

    static Handover read(Rig &rig, const QString &siteName, const Pacing &pacing = quickPacing())
    {
        return await(readHandover(std::make_shared<Job>(), siteName, liveWall(rig.site.walls[0], rig.fleet(pacing))));
    }

private slots:
    void saysWhatWasReadAndWhatWasNot()
    {
        Rig rig;
        sim::Chain &chain = rig.addChain("W", "nec-un552s", {1, 2, 3});
        rig.addWall("W", 2, 2);
        rig.site.displays[0].name = "=1+1";
        auto *first = chain.unit<sim::LcdUnit>(1);
        first->setHours(1234, 2000);
        first->setValue("backlight", 61);
        first->setValue("standby-mode", 2);
        first->removeParameter(0x008C);
        chain.addFault(sim::Fault::always(sim::FaultKind::Silence).on(3));
        QVERIFY(writeHandoverCsv(read(rig, {}, quickPacing(700ms)), rig.path("w.csv")));

        QFile file(rig.path("w.csv"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray bytes = file.readAll();
        QVERIFY2(bytes.contains("'=1+1"), "A spreadsheet must not take a name for a formula");
        const CsvTable table = *CsvReader::parse(bytes);
        const auto cell = [&](int row, const char *column) {
            return table.rows[row].cells.value(table.header.cells.indexOf(column));
        };
        QCOMPARE(table.rows.size(), 4);
        QCOMPARE(cell(0, "name"), "=1+1");
        QCOMPARE(cell(0, "link"), chain.endpoint());
        QCOMPARE(cell(0, "serial"), first->serial());
        QCOMPARE(cell(0, "hours"), "1234");
        QCOMPARE(cell(0, "Backlight"), "61");
        QVERIFY(!cell(0, "firmware").isEmpty());
        for (const char *remark : {"Tiling is off", "Not reported: Sharpness.", "cannot be switched on over LAN"})
            QVERIFY2(cell(0, "unverified").contains(remark), remark);
        QCOMPARE(cell(2, "position") + cell(2, "id") + cell(2, "Backlight"), "B13");
        QVERIFY(cell(2, "unverified").startsWith("Not read"));
        QCOMPARE(cell(3, "unverified"), "No display is in this place.");
    }

    void markupInNamesStaysText()
    {
        Rig rig;
        rig.addChain("W", "nec-un552s", {1, 2}).unit(2)->setSerial("<u>7</u>");
        rig.addWall("W", 2, 1).name = "<h1>Hall</h1> %1";
        rig.site.displays[0].name = "<img src=x>&lt;";
        QVERIFY(writeHandoverPdf(read(rig, "<i>Office</i>"), rig.path("w.pdf")));
        const std::optional<QString> text = pdfText(rig.path("w.pdf"));
        if (!text)
            QSKIP("The text is checked only where pdftotext is installed");
        for (const char *part : {"<h1>Hall</h1> %1", "<i>Office</i>", "<img src=x>&lt;", "<u>7</u>"})
            QVERIFY2(text->contains(part), part);
    }

    void theLargestWallLosesNoPanel()
    {
        Handover handover{"Site", {"w", "Wall", 10, 10, {}}, QDateTime::currentDateTime(), {"Red gain"}, {}};
        for (int i = 0; i < 100; ++i) {
            const QString number = QString::number(1000 + i);
            handover.panels.append(
                {handover.wall.placeName(i), "P", "COM1", i + 1, "M", "SN" + number, "1.0", 5, {"G" + number}, {}});
        }
        const Rig rig;
        QVERIFY(writeHandoverPdf(handover, rig.path("none/w.pdf")).message().contains("w.pdf"));
        QVERIFY(writeHandoverPdf(handover, rig.path("w.pdf")));
        const std::optional<QString> text = pdfText(rig.path("w.pdf"));
        if (!text)
            QSKIP("The text is checked only where pdftotext is installed");
        for (const Handover::Panel &panel : std::as_const(handover.panels))
            QVERIFY2(text->contains(panel.serial) && text->contains(panel.values[0]), qPrintable(panel.place));
    }
};

MULLION_TEST(HandoverTest)
#include "tst_handover.moc"
