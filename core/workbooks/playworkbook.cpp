#include "core/workbooks/playworkbook.h"

#include "core/proofofplay/csvexport.h"
#include "core/proofofplay/recordwalk.h"

namespace mullion {
namespace {

class PlayWorkbook
{
    Q_DECLARE_TR_FUNCTIONS(PlayWorkbook)

public:
    PlayWorkbook(WorkbookWriter &book, const PlaySelection &selection, std::vector<PlaySummary> summaries)
        : m_book(book)
        , m_selection(selection)
        , m_summaries(std::move(summaries))
        , m_limited(!selection.input.isEmpty())
        , m_inputs(m_limited ? QList<PlayInput>() : countedInputs(m_summaries))
    {
    }

    void addSummary(const ReportHeading &heading, const QString &limit)
    {
        m_book.beginSheet(tr("Summary"));
        m_book.line(heading.site.isEmpty() ? tr("Proof of play") : tr("Proof of play: %1").arg(heading.site), true);
        for (const auto &[label, value] :
             {std::pair(tr("Client"), heading.client), {tr("Campaign"), heading.campaign}}) {
            if (!value.isEmpty())
                m_book.line(tr("%1: %2").arg(label, value));
        }
        for (const QString &note : {RecordText::scope(), limit, m_selection.describeWithoutLog(m_summaries)}) {
            if (!note.isEmpty())
                m_book.line(note);
        }
        m_book.endRow();
        QList<WorkbookWriter::Column> columns = whoColumns()
            << WorkbookWriter::Column{tr("Model"), 16} << WorkbookWriter::Column{tr("First day")}
            << WorkbookWriter::Column{tr("Last day")};
        for (const QString &title : stateTitles())
            columns.append({{tr("%1 hours").arg(title), 11}, {tr("%1 %").arg(title), 11}});
        for (const PlayInput &input : m_inputs)
            columns.append({tr("%1 hours").arg(input.label), 14});
        m_book.header(columns << WorkbookWriter::Column{tr("Notes"), 80});

        PlayTotals all;
        all.byInput.resize(m_inputs.size());
        for (const PlaySummary &summary : m_summaries) {
            const PlayTotals totals = summary.totals();
            const Result<ModelPtr> model = m_selection.catalog.find(summary.panel.latest.model);
            writeWho(summary.panel);
            m_book.text(model ? (*model)->name : summary.panel.latest.model);
            m_book.date(summary.days.value(0).date);
            m_book.date(summary.days.value(summary.days.size() - 1).date);
            writeShares(totals, summary.tellsOff());
            all += totals;
            for (qsizetype i = 0; i < m_inputs.size(); ++i) {
                all.byInput[i] += summary.secondsOn(totals, m_inputs[i].id);
                m_book.hours(summary.secondsOn(totals, m_inputs[i].id));
            }
            m_book.text((summary.limits() + summary.incidents()).join(' '));
            m_book.endRow();
        }
        m_book.text(tr("All displays"), true);
        for (qsizetype i = 1; i < whoColumns().size() + 3; ++i)
            m_book.blank();
        writeShares(all, std::ranges::any_of(m_summaries, [](const PlaySummary &s) { return s.history.tellsOff; }));
        for (const qint64 seconds : std::as_const(all.byInput))
            m_book.hours(seconds);
        m_book.endRow();
    }

    qint64 addDays()
    {
        m_book.beginSheet(tr("Daily totals"));
        QList<WorkbookWriter::Column> columns = whoColumns() << WorkbookWriter::Column{tr("Date")};
        for (const QString &title : stateTitles())
            columns.append({title});
        for (const PlayInput &input : m_inputs)
            columns.append({input.label, 14});
        m_book.header(columns);
        qint64 rows = 0;
        for (const PlaySummary &summary : m_summaries) {
            for (const PlayDay &day : summary.days) {
                writeWho(summary.panel);
                m_book.date(day.date);
                for (const std::optional<qint64> &seconds : statesOf(day.totals, summary.tellsOff()))
                    seconds ? m_book.duration(*seconds) : m_book.text(tr("not logged"));
                for (const PlayInput &input : m_inputs)
                    m_book.duration(summary.secondsOn(day.totals, input.id));
                m_book.endRow();
            }
            rows += summary.days.size();
        }
        return rows;
    }

    qint64 addRecords(PlayArchive &archive, ArchiveProgress &progress)
    {
        m_book.beginSheet(tr("Records"));
        m_book.header({{tr("Display"), 24},
                       {tr("Serial number"), 16},
                       {tr("Record"), 8},
                       {tr("Display time"), 19},
                       {tr("UTC time"), 19},
                       {tr("State")},
                       {tr("Input"), 22},
                       {tr("Event"), 20},
                       {tr("Decoding")},
                       {tr("Raw bytes"), 42}});
        return walkRecords(archive, m_selection, progress, [this](const PlayPanel &panel) { return rowsFor(panel); });
    }

private:
    static QList<WorkbookWriter::Column> whoColumns()
    {
        return {{tr("Display"), 24}, {tr("Wall"), 16}, {tr("Group"), 16}, {tr("Serial number"), 16}};
    }

    void writeWho(const PlayPanel &panel)
    {
        const PlaySelection::Member *member = m_selection.memberOf(panel);
        m_book.text(panel.latest.name);
        m_book.text(member ? member->wall : QString());
        m_book.text(member ? member->groups.join("; ") : QString());
        m_book.text(panel.latest.serial);
    }

    QStringList stateTitles() const
    {
        QStringList titles;
        for (const Showing showing : allShowings)
            titles << RecordText::describe(showing);
        if (m_limited)
            titles.insert(1, tr("Other inputs"));
        return titles;
    }

    /// In the order of stateTitles(). None for what the model does not log.
    QList<std::optional<qint64>> statesOf(const PlayTotals &totals, bool tellsOff) const
    {
        QList<std::optional<qint64>> states;
        for (const Showing showing : allShowings)
            states << (showing == Showing::Off && !tellsOff ? std::nullopt : std::optional(totals[showing]));
        if (m_limited)
            states.insert(1, totals.otherInput);
        return states;
    }

    void writeShares(const PlayTotals &totals, bool tellsOff)
    {
        for (const std::optional<qint64> &seconds : statesOf(totals, tellsOff)) {
            seconds ? m_book.hours(*seconds) : m_book.text(tr("not logged"));
            m_book.share(seconds.value_or(0), seconds ? totals.sum() : 0);
        }
    }

    /// Whatever repeats is encoded once, as there may be a million rows.
    std::function<bool(const WalkedRecord &)> rowsFor(const PlayPanel &panel)
    {
        return [&book = m_book, name = WorkbookWriter::encode(panel.latest.name),
                serial = WorkbookWriter::encode(panel.latest.serial), text = m_selection.textFor(panel),
                known = QHash<std::pair<int, int>, QByteArray>()](const WalkedRecord &record) mutable {
            const PlayEntry &entry = record.entry;
            const auto words = [&](int column, int code, const auto &describe) {
                if (!known.contains({column, code}))
                    known.insert({column, code}, WorkbookWriter::encode(describe()));
                book.encoded(known[{column, code}]);
            };
            book.encoded(name);
            book.encoded(serial);
            book.number(record.stored.record.number);
            for (const std::optional<qint64> &time : {entry.time, record.utc})
                time ? book.time(*time) : book.blank();
            words(0, int(entry.showing), [&] { return RecordText::describe(entry.showing); });
            words(1, entry.input, [&] { return text.describeInput(entry.input); });
            words(2, entry.event.code, [&] { return RecordText::describe(entry.event); });
            book.encoded(RecordText::spellDecoding(entry));
            book.encoded(record.stored.record.raw.toHex().toUpper());
            book.endRow();
            return !book.failed();
        };
    }

    WorkbookWriter &m_book;
    const PlaySelection &m_selection;
    std::vector<PlaySummary> m_summaries;
    bool m_limited;
    /// Those that get a column each.
    QList<PlayInput> m_inputs;
};

} // namespace

ArchiveExport playWorkbook(const PlaySelection &selection, const ReportHeading &heading, bool withRecords,
                           int rowsPerSheet)
{
    return [=](PlayArchive &archive, const QString &output, ArchiveProgress &progress) -> Result<qint64> {
        WorkbookWriter book(output, rowsPerSheet);
        PlayWorkbook sheets(book, selection, selection.summaries(archive, progress, PlaySelection::Spans::Drop));
        sheets.addSummary(heading, selection.describeLimit(archive));
        qint64 rows = sheets.addDays();
        if (withRecords) {
            progress.done = 0;
            rows = sheets.addRecords(archive, progress);
        }
        if (const Result<> saved = book.commit([&] { return mayFinishExport(archive, progress); }); !saved)
            return saved.error();
        return rows;
    };
}

} // namespace mullion
