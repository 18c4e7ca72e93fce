#include "core/reports/playreport.h"

#include "core/base/text.h"
#include "core/proofofplay/csvexport.h"
#include "core/proofofplay/recordtext.h"
#include "core/reports/daybar.h"
#include "core/reports/pdfdocument.h"
#include "core/schedules/clocks.h"

#include <QDir>
#include <QImageReader>

namespace mullion {
namespace {

class PlayReport
{
    Q_DECLARE_TR_FUNCTIONS(PlayReport)

public:
    PlayReport(const QString &path, const ReportHeading &heading, const QImage &logo, const PlaySelection &selection)
        : m_pdf(path, heading.site.isEmpty() ? tr("Proof of play") : tr("Proof of play: %1").arg(heading.site))
        , m_selection(selection)
        , m_limited(!selection.input.isEmpty())
    {
        if (!logo.isNull()) {
            const QRectF room = m_pdf.reserve(54);
            m_pdf.painter().drawImage(QRectF(room.topLeft(), QSizeF(logo.size()).scaled(200, 46, Qt::KeepAspectRatio)),
                                      logo);
        }
        m_pdf.title(tr("Proof of play"));
        QStringList names{heading.client, heading.campaign};
        names.removeAll(QString());
        if (!names.isEmpty() || !heading.site.isEmpty())
            m_pdf.heading(printable(names.isEmpty() ? heading.site : names.join(" · ")));
        if (!names.isEmpty() && !heading.site.isEmpty())
            m_pdf.paragraph(tr("Site: %1").arg(printable(heading.site)));
    }

    void addOverview(const std::vector<PlaySummary> &summaries, const QString &limit)
    {
        m_bar.inputs = countedInputs(summaries);
        m_bar.showsOthers = m_limited;
        QDate first;
        QDate last;
        QList<QStringList> rows;
        PlayTotals all;
        QStringList uncollected;
        for (const PlaySummary &summary : summaries) {
            first = first.isNull() ? summary.days.first().date : std::min(first, summary.days.first().date);
            last = std::max(last, summary.days.last().date);
            const PlayCollection &panel = summary.panel.latest;
            const PlayTotals totals = summary.totals();
            const QString marks =
                QString(summary.tellsOff() ? "" : " *") + (summary.history.inferred ? tr(" (inferred)") : "");
            rows << QStringList{printable(panel.name) + marks, modelName(panel), printable(panel.serial)}
                    + hours(totals, summary.tellsOff()) + share(totals);
            all += totals;
            if (summary.neverCollected)
                uncollected << printable(panel.name);
        }
        const bool anyTellsOff =
            std::ranges::any_of(summaries, [](const PlaySummary &s) { return s.history.tellsOff; });
        if (rows.size() > 1)
            rows << QStringList{tr("All displays"), {}, {}} + hours(all, anyTellsOff) + share(all);

        m_pdf.paragraph(
            tr("%1 to %2. Made on %3. %4").arg(longDate(first), longDate(last), longDate(QDate::currentDate()), limit));
        m_pdf.paragraph(RecordText::scope() + ' '
                            + tr("Days and times are those of each display's own clock. Time that the log does not "
                                 "cover is counted as unknown. Each figure is rounded to the minute."),
                        PdfDocument::faintInk);
        m_pdf.heading(tr("Totals, in hours and minutes"));
        QList<PdfDocument::Column> columns{{tr("Display"), 2.4}, {tr("Model"), 1.7}, {tr("Serial number"), 1.8}};
        for (const QString &title : titles() + QStringList(tr("Picture share")))
            columns.append({title, 1.3, Qt::AlignRight});
        m_pdf.table(columns, rows);
        if (!uncollected.isEmpty())
            m_pdf.paragraph(tr("Never collected, so all of their time is unknown: %1.")
                                .arg(uncollected.mid(0, 40).join(", ") + (uncollected.size() > 40 ? ", …" : "")));
        if (const QString others = m_selection.describeWithoutLog(summaries); !others.isEmpty())
            m_pdf.paragraph(others);
        if (!std::ranges::all_of(summaries, &PlaySummary::tellsOff))
            m_pdf.paragraph(
                tr("* This model cannot tell off from on, so its other figures may include time switched off."),
                PdfDocument::faintInk);
        if (!m_limited)
            addInputs(summaries);
    }

    void addInputs(const std::vector<PlaySummary> &summaries)
    {
        constexpr qsizetype inputsPerTable = 6;
        if (!m_bar.inputs.isEmpty())
            m_pdf.heading(tr("Picture time by input"));
        for (qsizetype from = 0; from < m_bar.inputs.size(); from += inputsPerTable) {
            QList<PdfDocument::Column> columns{{tr("Display"), 1.6}};
            QList<QStringList> rows;
            for (const PlaySummary &summary : summaries)
                rows.append({printable(summary.panel.latest.name)});
            QStringList all{tr("All displays")};
            for (const PlayInput &input : m_bar.inputs.mid(from, inputsPerTable)) {
                columns.append({input.label, 1, Qt::AlignRight});
                qint64 sum = 0;
                for (size_t row = 0; row < summaries.size(); ++row) {
                    const qint64 seconds = summaries[row].secondsOn(summaries[row].totals(), input.id);
                    rows[qsizetype(row)] << (summaries[row].neverCollected ? tr("unknown") : hoursText(seconds));
                    sum += seconds;
                }
                all << hoursText(sum);
            }
            m_pdf.table(columns, rows.size() > 1 ? rows << all : rows);
        }
    }

    void addDisplay(const PlaySummary &summary)
    {
        const PlayCollection &panel = summary.panel.latest;
        // A month stays on one page; anything longer starts where there is room for a week.
        m_pdf.heading(printable(panel.name),
                      80 + rowHeight * double(summary.days.size() <= 31 ? summary.days.size() : 7));
        QStringList facts{modelName(panel)};
        if (!panel.serial.isEmpty())
            facts << tr("serial number %1").arg(printable(panel.serial));
        QStringList sentences(facts.join(", ") + '.');
        if (summary.history.lastCollected > 0)
            sentences << tr("Log last collected %1.").arg(localTimeText(summary.history.lastCollected, panel));
        if (panel.clockError) {
            const ClockReading clock{{}, {}, std::chrono::seconds(*panel.clockError)};
            sentences << tr("Its clock was %1 (time zone %2).").arg(clock.describe(), printable(panel.zone));
        }
        m_pdf.paragraph((sentences + summary.limits() + summary.incidents()).join(' '), PdfDocument::faintInk);
        for (const PlayDay &day : summary.days) {
            const bool isFirst = &day == &summary.days.first();
            if (m_pdf.heightLeft() < (isFirst ? 5 : 2) * rowHeight) {
                m_pdf.newPage();
                m_pdf.heading(tr("%1, continued").arg(printable(panel.name)));
                addHeader();
            } else if (isFirst) {
                addHeader();
            }
            const QRectF bar =
                addRow(QLocale().toString(day.date, "ddd d MMM yyyy"), hours(day.totals, summary.tellsOff()), false);
            m_bar.paintDay(m_pdf.painter(), bar.adjusted(0, 1.5, 0, -1.5), summary, day.date);
        }
        addRow(tr("Total"), hours(summary.totals(), summary.tellsOff()), true);
    }

    Result<> commit() { return m_pdf.commit(); }

private:
    static constexpr double rowHeight = 12;
    static constexpr double dateWidth = 76;
    static constexpr double figureWidth = 52;

    static QString longDate(QDate date) { return QLocale().toString(date, "d MMMM yyyy"); }

    /// In the zone of the display's clock, as all other times are.
    static QString localTimeText(qint64 utc, const PlayCollection &collection)
    {
        const QTimeZone zone(collection.zone.toUtf8());
        const int offset =
            zone.isValid() ? zone.offsetFromUtc(QDateTime::fromSecsSinceEpoch(utc)) : collection.utcOffset;
        return wallTimeText(utc + offset).chopped(3);
    }

    QStringList titles() const
    {
        QStringList cells;
        for (const Showing showing : allShowings)
            cells << RecordText::describe(showing);
        if (m_limited)
            cells.insert(1, tr("Other inputs"));
        return cells;
    }

    QStringList hours(const PlayTotals &totals, bool tellsOff) const
    {
        QStringList cells;
        for (const Showing showing : allShowings)
            cells << (showing == Showing::Off && !tellsOff ? tr("not logged") : totals.text(showing));
        if (m_limited)
            cells.insert(1, totals.otherInputText());
        return cells;
    }

    static QStringList share(const PlayTotals &totals) { return {totals.shareText()}; }

    QString modelName(const PlayCollection &panel) const
    {
        const Result<ModelPtr> model = m_selection.catalog.find(panel.model);
        return printable(model ? (*model)->name : panel.model);
    }

    void addHeader()
    {
        QPainter &painter = m_pdf.painter();
        painter.setFont(PdfDocument::font(7));
        const QRectF legend = m_pdf.reserve(
            m_bar.legendHeight(QFontMetricsF(painter.font(), painter.device()), m_pdf.width() - dateWidth) + 3);
        painter.setPen(QColor(PdfDocument::ink));
        m_bar.paintLegend(painter, legend.adjusted(dateWidth, 0, 0, -2));
        const QRectF hours = addRow(tr("Day"), titles(), true);
        painter.setFont(PdfDocument::font(6));
        DayBar::paintHours(painter, hours);
    }

    /// Gives the room for the bar.
    QRectF addRow(const QString &label, const QStringList &figures, bool strong)
    {
        const QRectF row = m_pdf.reserve(rowHeight);
        QPainter &painter = m_pdf.painter();
        if (strong)
            painter.fillRect(row, QColor(0xdfe7f1));
        painter.setFont(PdfDocument::font(7, strong));
        painter.setPen(QColor(PdfDocument::ink));
        painter.drawText(row.adjusted(3, 0, 0, 0), Qt::AlignVCenter, label);
        for (qsizetype i = 0; i < figures.size(); ++i) {
            const double fromRight = 3 + figureWidth * double(figures.size() - 1 - i);
            painter.drawText(row.adjusted(0, 0, -fromRight, 0), Qt::AlignVCenter | Qt::AlignRight, figures[i]);
        }
        return row.adjusted(dateWidth, 0, -figureWidth * double(figures.size()) + 6, 0);
    }

    PdfDocument m_pdf;
    const PlaySelection &m_selection;
    bool m_limited;
    DayBar m_bar{QColor(0xf3f6fa), QColor(0x2c8a57), QColor(0xe09a1a), QColor(PdfDocument::faintInk)};
};

} // namespace

Result<QImage> loadLogo(const QString &path)
{
    QImageReader reader(path);
    reader.setAutoTransform(true);
    reader.setDecideFormatFromContent(true);
    const QImage logo = QFileInfo(path).isFile() ? reader.read() : QImage();
    if (logo.isNull()) {
        return Error{
            PlayReport::tr("Cannot use %1 as a logo. It must be a PNG or JPEG picture of at most %2 MB unpacked.")
                .arg(QDir::toNativeSeparators(path), QString::number(QImageReader::allocationLimit()))};
    }
    const QSize enough(1200, 300);
    return logo.size().boundedTo(enough) == logo.size()
        ? logo
        : logo.scaled(enough, Qt::KeepAspectRatio, Qt::SmoothTransformation);
}

ArchiveExport playReportPdf(const PlaySelection &selection, const ReportHeading &heading)
{
    return [=](PlayArchive &archive, const QString &output, ArchiveProgress &progress) -> Result<qint64> {
        const Result<QImage> logo = heading.logo.isEmpty() ? QImage() : loadLogo(heading.logo);
        if (!logo)
            return logo.error();
        std::vector<PlaySummary> summaries = selection.summaries(archive, progress);
        std::erase_if(summaries, [](const PlaySummary &summary) { return summary.days.isEmpty(); });
        // Reading and drawing get half of the progress each.
        progress.total = 2 * progress.total;
        if (const Result<> allowed = mayFinishExport(archive, progress); !allowed)
            return allowed.error();
        if (summaries.empty())
            return Error{PlayReport::tr(
                "There is nothing to report: no records have been collected for these displays and days.")};

        PlayReport report(output, heading, *logo, selection);
        report.addOverview(summaries, selection.describeLimit(archive));
        qint64 days = 0;
        for (const PlaySummary &summary : summaries) {
            if (const Result<> allowed = mayFinishExport(archive, progress); !allowed)
                return allowed.error();
            report.addDisplay(summary);
            days += summary.days.size();
            progress.done += summary.panel.records;
        }
        if (const Result<> saved = report.commit(); !saved)
            return saved.error();
        return days;
    };
}

} // namespace mullion
